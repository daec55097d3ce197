namespace SignalAudit.Reports;

/// <summary>The routes and their aspects, as the audit understood the plan.</summary>
internal sealed class RouteTables
{
    private readonly Notation notation;
    private readonly Route[] routes;
    private readonly string[] names;

    public RouteTables(Plan plan)
    {
        (notation, routes) = (plan.Notation, [.. plan.Routes]);
        names =
        [
            .. plan.Signals.SelectMany(signal =>
                signal.Routes.Select(
                    (_, i) => signal.Routes.Count == 1 ? signal.Id : FormattableString.Invariant($"{signal}/{i + 1}")
                )
            ),
        ];
    }

    public Table AspectChart =>
        Table.Of<(int Route, IGrouping<Aspect?, Aspect> Shown)>(
            "Aspect chart",
            Enumerable
                .Range(0, routes.Length)
                .SelectMany(
                    i => routes[i].NextAspects.Reverse().GroupBy(routes[i].Chart.KnownBefore),
                    (i, shown) => (i, shown)
                ),
            new("Route", row => names[row.Route]) { IsGroup = true },
            new("To", row => End(routes[row.Route])) { IsGroup = true },
            new("When that shows", row =>
                routes[row.Route].End == RouteEnd.Buffer
                    ? ""
                    : string.Join(", ", row.Shown.Select(next => PrintedWords.NameAt(routes[row.Route].To, next)))
            ),
            new("The signal shows", row => row.Shown.Key?.Name ?? "not charted"),
            new("Rule", row => row.Shown.Key?.Rule),
            new("At the signal", row =>
                row.Shown.Key?.Speed + (row.Shown.Key is { IsOnSight: true } ? ", on sight" : "")
            ),
            new("At the next", row => row.Shown.Key?.Next?.ToString()),
            new("At the second", row => row.Shown.Key?.Second?.ToString())
        ) with
        {
            Note =
                "What each signal shows with its block clear, and the speeds that the aspect demands. A route is named for its signal, and numbered where there are several. "
                + "A buffer is a Stop, and an open end may be Stop or Clear.",
        };

    public Table Routes
    {
        get
        {
            var nameOf = new Lazy<Dictionary<Route, string>>(() => routes.Zip(names).ToDictionary());
            return Table.Of(
                "Route table",
                Enumerable.Range(0, routes.Length),
                new("Route", i => names[i]),
                new("Track", i => TrackNames.Of(routes[i].From.Track)),
                new(ResultColumns.At("At", notation), i => Cell.Of(routes[i].From.At, notation)) { IsNumber = true },
                new("Facing", i => PrintedWords.Going(routes[i].From.Place)),
                new("To", i => End(routes[i])),
                new($"Length ({notation.Unit(Dimension.Length)})", i => Cell.Of(notation.Number(routes[i].Length)))
                {
                    IsNumber = true,
                },
                new("Turnouts normal", i => Turnouts(routes[i], reversed: false)),
                new("Turnouts reverse", i => Turnouts(routes[i], reversed: true)),
                new("Circuits", i => Ids([.. routes[i].Stretch.Circuits.Select(span => span.Value).Distinct()])),
                new("Conflicts with", i => !routes[i].Clears ? "(never clears)"
                    : RouteConflicts.In(routes[i].From.Track.Plan).Touching(routes[i]) is var others
                        ? Cell.List(others.Select(other => nameOf.Value[other]), others.Count)
                    : default)
            ) with
            {
                Note =
                    "Routes conflict where they share track, a turnout or a diamond; the routes of one signal always do, "
                    + "and are not listed. Overlaps and flank protection are not taken in.",
            };
        }
    }

    public static string End(Route route) =>
        route.End switch
        {
            RouteEnd.Buffer => $"buffer of {route.Target}",
            RouteEnd.OpenEnd => $"open end of {route.Target}",
            RouteEnd.CutShort => $"cut short on {route.Target}",
            _ => route.Target.Id,
        };

    private static Cell Turnouts(Route route, bool reversed) =>
        Ids([.. route.Turnouts.Where(pass => pass.TakesBranch == reversed).Select(pass => pass.Turnout)]);

    private static Cell Ids(List<Element> elements) =>
        Cell.List(elements.Select(element => element.Id), elements.Count);
}
