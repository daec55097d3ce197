namespace SignalAudit;

/// <summary>The signals that one interlocking works, and the turnouts and diamonds that they govern.</summary>
public sealed class Plant
{
    private Plant(Interlocking? named, IReadOnlyList<Signal> signals)
    {
        Named = named;
        Signals = signals;

        var routes = signals.Where(ControlledSignals.NeedsRows).SelectMany(ClearingRoutes).ToList();
        var governed = routes.SelectMany(route => route.Turnouts, (_, pass) => pass.Turnout).Where(IsPower);
        var crossed = routes.SelectMany(route => route.Diamonds, (_, pass) => pass.Diamond);
        Turnouts = [.. (named?.Turnouts ?? []).Union(governed.OrderBy(turnout => turnout.Index))];
        Diamonds = [.. (named?.Diamonds ?? []).Union(crossed.OrderBy(diamond => diamond.Index))];
    }

    /// <summary>Null where the plan names none, and it is inferred from the routes.</summary>
    public Interlocking? Named { get; }

    public IReadOnlyList<Signal> Signals { get; }
    public IReadOnlyList<Turnout> Turnouts { get; }
    public IReadOnlyList<Diamond> Diamonds { get; }

    /// <summary>The id of a named one. An inferred one is called after its turnouts, diamonds or signals.</summary>
    public string Title
    {
        get
        {
            IReadOnlyList<Element>[] members = [Turnouts, Diamonds, Signals];
            return Named?.Id ?? Describe(members.First(some => some.Count > 0));
        }
    }

    /// <summary>
    /// The named interlockings, and then those inferred for the other signals that need rows: signals are in one if
    /// their routes share a power turnout, a lever or a diamond.
    /// </summary>
    public static IReadOnlyList<Plant> In(Plan plan)
    {
        var named = plan.Interlockings.Select(interlocking => new Plant(interlocking, interlocking.Signals));
        var others = plan.Signals.Where(signal =>
            signal.Interlockings.Count == 0 && ControlledSignals.NeedsRows(signal)
        );
        var inferred = LinkedGroups.Of([.. others], GovernedBy).Select(signals => new Plant(null, signals));
        return [.. named, .. inferred];
    }

    public override string ToString() => Title;

    private static bool IsPower(Turnout turnout) => turnout.Operation == TurnoutOperation.Power;

    private static IEnumerable<Route> ClearingRoutes(Signal signal) => signal.Routes.Where(route => route.Clears);

    private static IEnumerable<object> GovernedBy(Signal signal)
    {
        var turnouts = ClearingRoutes(signal).SelectMany(route => route.Turnouts, (_, pass) => pass.Turnout);
        var diamonds = ClearingRoutes(signal).SelectMany(route => route.Diamonds, (_, pass) => pass.Diamond);
        return turnouts.Where(IsPower).Select(turnout => (object?)turnout.Lever ?? turnout).Concat(diamonds);
    }

    private static string Describe(IReadOnlyList<Element> members) =>
        members.Count == 1
            ? members[0].Label
            : $"{members[0].ElementKind}s {Wording.Few(members.Select(member => member.Id))}";
}
