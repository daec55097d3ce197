namespace SignalAudit;

/// <summary>
/// A derived row beside a row of the plan that permits its route. Either is null where it has no counterpart.
/// </summary>
internal sealed class ComparedRow(DerivedRow? derived, ControlRow? own)
{
    public DerivedRow? Derived => derived;
    public ControlRow? Own => own;

    public IReadOnlyList<SwitchSetting> LackedSwitches =>
        [.. (derived?.Switches ?? []).Where(need => own?.PositionOf(need.Switch) != need.Position)];

    public IReadOnlyList<Circuit> LackedCircuits => [.. (derived?.Circuits ?? []).Except(own?.Circuits ?? [])];

    /// <summary>The conflicting routes that neither a switch nor an entry keeps from it.</summary>
    public IReadOnlyList<DerivedRow> LackedConflicts =>
        field ??= [.. (derived?.Conflicting ?? []).Where(other => !LocksOutConflicting(other))];

    /// <summary>The opposing routes that neither traffic locking nor an entry keeps from it.</summary>
    public IReadOnlyList<DerivedRow> LackedTraffic =>
        field ??= [.. (derived?.Opposing ?? []).Where(other => !LocksOutOpposing(other))];

    /// <summary>Those that lie off its routes, and move with none that lies on them.</summary>
    public IReadOnlyList<SwitchSetting> ExtraSwitches
    {
        get
        {
            var turnouts = OwnRoutes.SelectMany(route => route.Turnouts, (_, pass) => pass.Turnout).ToHashSet();
            var derails = OwnRoutes.SelectMany(route => route.Derails, (_, met) => met.Value).ToHashSet();
            var levers = turnouts.Select(turnout => turnout.Lever ?? turnout.Id).ToHashSet();
            bool IsUsed(Element element) =>
                element is Turnout turnout
                    ? levers.Contains(turnout.Lever ?? turnout.Id)
                    : derails.Contains(element) || levers.Contains(element.Id);
            return [.. (own?.Switches ?? []).Where(listed => !IsUsed(listed.Switch))];
        }
    }

    public IReadOnlyList<Circuit> ExtraCircuits =>
        [.. (own?.Circuits ?? []).Except(OwnRoutes.SelectMany(RouteNeeds.Circuits).Select(need => need.Circuit))];

    /// <summary>The entries that name nothing which conflicts with its routes, or opposes them.</summary>
    public IReadOnlyList<Element> ExtraConflicts => field ??= FindExtraConflicts();

    /// <summary>Whether some route that it could meet is not locked out.</summary>
    public bool LacksLocking => LackedConflicts.Count + LackedTraffic.Count > 0;

    public bool HasExtras => ExtraSwitches.Count + ExtraCircuits.Count + ExtraConflicts.Count > 0;

    private IReadOnlyList<Route> OwnRoutes => own?.Routes ?? [];

    /// <summary>One for each route and each row that permits it, and then one for each row that permits none.</summary>
    public static IEnumerable<ComparedRow> Of(Signal signal, DerivedTable table)
    {
        foreach (var derived in table.RowsOf(signal.Routes))
        {
            foreach (var own in derived.Route.Rows.DefaultIfEmpty())
            {
                yield return new ComparedRow(derived, own);
            }
        }

        foreach (var own in signal.Rows.Where(row => table.RowsOf(row.Routes).Count == 0))
        {
            yield return new ComparedRow(null, own);
        }
    }

    /// <summary>Whether it has an entry for another route that no train on its own routes could meet.</summary>
    public bool ListsNeedlessly(Route other) =>
        ExtraConflicts.Any(entry => entry == other.From || other.Rows.Contains(entry));

    // Where the other route has no row, that is told on its own line; here its switches are taken as derived.
    private bool LocksOutConflicting(DerivedRow other) =>
        other.Route.Rows.Count == 0
            ? ListsSignalOf(other) || derived!.LeverAgainst(other) is not null
            : other.Route.Rows.All(row => own is not null && (own.Lists(row) || own.SwitchAgainst(row) is not null));

    private bool LocksOutOpposing(DerivedRow other) =>
        other.Route.Rows.Count == 0
            ? ListsSignalOf(other)
            : other.Route.Rows.All(row => own is not null && (own.Lists(row) || SharesTraffic(row)));

    private bool SharesTraffic(ControlRow other) => other.Traffic is not null && other.Traffic == own?.Traffic;

    private bool ListsSignalOf(DerivedRow other) => own?.Conflicts.Contains(other.Route.From) == true;

    private List<Element> FindExtraConflicts()
    {
        if (own is not { Conflicts.Count: > 0 })
        {
            return [];
        }

        var index = RouteConflicts.In(own.Signal.Track.Plan);
        HashSet<Element> needed = [own.Signal, .. own.Signal.Rows];
        foreach (var other in own.Routes.SelectMany(route => index.Conflicting(route).Concat(index.Opposing(route))))
        {
            needed.Add(other.From);
            needed.UnionWith(other.Rows);
        }

        return [.. own.Conflicts.Where(entry => !needed.Contains(entry))];
    }
}
