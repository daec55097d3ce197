namespace SignalAudit.Rules;

/// <summary>Knows which codes tell a train that the line is clear.</summary>
internal sealed class ClearCodes(Plan plan) : IAnalysis
{
    private readonly Lazy<List<CabCode>> anywhere = new(() => SentAnywhere(plan));

    /// <summary>Whether a code is Clear's on the route, or faster for some train.</summary>
    public bool Include(CabCode code, Route route)
    {
        if (route.CodeFor(plan.Rulebook.Clear) is { } own)
        {
            return code == own || IsFaster(code, own);
        }

        // A route that never shows Clear may name no code for it, but the cab still reads what it is sent.
        var others = anywhere.Value;
        return others.Contains(code) || (others.Count > 0 && others.TrueForAll(other => IsFaster(code, other)));
    }

    private static List<CabCode> SentAnywhere(Plan plan)
    {
        var clear = plan.Rulebook.Clear;
        List<CabCode> sent = [.. plan.Routes.Select(route => route.CodeFor(clear)).OfType<CabCode>().Distinct()];
        var allowed = plan.Cab.CodesAllowedWith(clear) ?? [];
        return sent.Count > 0 ? sent : [.. allowed.OrderByDescending(code => Pace(plan, code)).Take(1)];
    }

    /// <summary>A speed to rank codes by.</summary>
    public static Speed? Pace(Plan plan, CabCode code) => plan.Trains.Max(code.KnownSpeedFor);

    private bool IsFaster(CabCode code, CabCode other) =>
        plan.Trains.Any(train => code.KnownSpeedFor(train) > other.KnownSpeedFor(train));
}
