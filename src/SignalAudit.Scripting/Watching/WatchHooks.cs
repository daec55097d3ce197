namespace SignalAudit.Scripting;

/// <summary>What the calls that the compiler put into a script lead to, by the names of their fields.</summary>
internal static class WatchHooks
{
    public static IReadOnlyDictionary<string, Delegate> ByField { get; } =
        new Dictionary<string, Delegate>
        {
            ["__Made"] = Made,
            ["__Weighed"] = Weighed,
            ["__Distance"] = Distance,
            ["__NullNoticed"] = NullNoticed,
            ["__LoopBegan"] = LoopBegan,
            ["__LoopLeft"] = LoopLeft,
            ["__LoopEnded"] = LoopEnded,
            ["__Asked"] = Asked,
            ["__Dropped"] = Dropped,
            ["__Owed"] = Owed,
        };

    private static ScriptWatch? Watch => ScriptRun.Current.Watch;

    private static Finding? Made(Finding? finding, string site) =>
        finding is null ? null : Watch?.Made(finding, site) ?? finding;

    private static Finding? Weighed(Finding? finding, bool isOneOfSeveral)
    {
        if (finding is not null)
        {
            Watch?.Weighed(finding, isOneOfSeveral);
        }

        return finding;
    }

    private static Length? Distance(Length? distance, string site)
    {
        if (distance is null)
        {
            Watch?.CannotStop(site);
        }

        return distance;
    }

    private static Finding? Owed(Finding? finding)
    {
        if (finding is { Outcome: Outcome.Unchecked, Trace: { } trace })
        {
            Watch?.Owed(trace);
        }

        return finding;
    }

    private static void Dropped(Exception gap, string site) => Watch?.Dropped(gap, site);

    private static void NullNoticed() => Watch?.NullNoticed();

    private static void LoopBegan(object?[] inHand) => Watch?.Loops.Began(inHand);

    private static void LoopLeft(object?[] inHand, System.Collections.IEnumerator? rest, string site) =>
        Watch?.Loops.Left(inHand, rest, site);

    // An exception filter, which catches nothing.
    private static bool LoopEnded(Exception gap, string site)
    {
        Watch?.Loops.Ended(gap, site);
        return false;
    }

    private static void Asked(string key, bool isExact, string? name) => Watch?.Names.Add(key, isExact, name);
}
