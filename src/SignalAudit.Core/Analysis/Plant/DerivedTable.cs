namespace SignalAudit;

/// <summary>The control table that the track calls for. Conflicts and traffic are worked out when asked for.</summary>
public sealed class DerivedTable
{
    private readonly Dictionary<Route, DerivedRow> byRoute = [];
    private readonly HashSet<string> leversThatNameOthers;
    private readonly Lazy<Dictionary<DerivedRow, string>> traffic;

    private DerivedTable(Plan plan)
    {
        Conflicts = RouteConflicts.In(plan);
        traffic = new(NameTraffic);
        leversThatNameOthers =
        [
            .. plan.Turnouts.Where(turnout => turnout.Lever != turnout.Id).Select(turnout => turnout.Id),
            .. plan.Derails.Select(derail => derail.Id),
        ];

        // A row's id must not be another signal's, or "conflicts" could mean either.
        var taken = plan.Signals.Select(signal => signal.Id).ToHashSet();
        List<DerivedRow> rows = [];
        foreach (var signal in plan.Signals.Where(ControlledSignals.NeedsRows))
        {
            foreach (var (index, route) in signal.Routes.Index().Where(numbered => CanBeSet(numbered.Item)))
            {
                var numbered = FormattableString.Invariant($"{signal}/{index + 1}");
                var id = signal.Routes.Count == 1 ? signal.Id : Unused(numbered, taken);
                rows.Add(byRoute[route] = new DerivedRow(this, id, route));
            }
        }

        Rows = rows;
    }

    /// <summary>One for each route that clears from a signal that needs rows, unless a lever bars it.</summary>
    public IReadOnlyList<DerivedRow> Rows { get; }

    internal RouteConflicts Conflicts { get; }

    public static DerivedTable Of(Plan plan) => new(plan);

    /// <summary>Null for a route that needs no row. <see cref="Route.Rows"/> has the plan's own rows for it.</summary>
    public DerivedRow? RowOf(Route route) => byRoute.GetValueOrDefault(route);

    public IReadOnlyList<DerivedRow> RowsOf(Plant plant) => RowsOf(plant.Signals.SelectMany(signal => signal.Routes));

    internal IReadOnlyList<DerivedRow> RowsOf(IEnumerable<Route> routes) =>
        [.. routes.Select(RowOf).OfType<DerivedRow>()];

    internal string? TrafficOf(DerivedRow row) => traffic.Value.GetValueOrDefault(row);

    /// <summary>A turnout's lever, unless that name would be read as something else too.</summary>
    internal string NameOf(Element element) =>
        element is Turnout { Lever: { } lever } && !leversThatNameOthers.Contains(lever) ? lever : element.Id;

    private static bool CanBeSet(Route route) => route.Clears && RouteNeeds.LeverBothWays(route) is null;

    private static string Unused(string name, HashSet<string> taken)
    {
        var unused = name;
        for (var number = 2; !taken.Add(unused); number++)
        {
            unused = FormattableString.Invariant($"{name}-{number}");
        }

        return unused;
    }

    // A row has one traffic, so all that oppose each other, however indirectly, share it.
    private Dictionary<DerivedRow, string> NameTraffic()
    {
        Dictionary<DerivedRow, string> names = [];
        HashSet<string> taken = [];
        DerivedRow[] opposed = [.. Rows.Where(row => row.Opposing.Count > 0)];
        foreach (var rows in LinkedGroups.Of(opposed, row => row.Opposing.Append(row)))
        {
            var (first, against) = (rows[0].Route, rows[0].Opposing[0].Route);
            var name = Unused($"{first.From}-{against.From}", taken);
            Array.ForEach(rows, row => names[row] = name);
        }

        return names;
    }
}
