namespace SignalAudit.Reports.Drawings;

/// <summary>
/// The aspect chart along a run of routes. Under each signal stand its aspects, with their heads and cab codes, and a line
/// joins each to the aspects of the next signal that it is shown for.
/// </summary>
internal sealed class AspectDiagram
{
    private const double BoxWidth = 92;
    private const double BoxHeight = 24;
    private const double RowHeight = 28;
    private const double LeastGap = 36;
    private const double FirstRow = 12;

    private const string Key =
        "Trains run to the right; not to scale. A line joins each aspect to those of the next signal that it is shown for. "
        + "Heads read from the top: G green, Y yellow, R red, L lunar, F flashing, - dark. An aspect with no line onward is shown "
        + "for another route, or for a train in the block.";

    private readonly IReadOnlyList<Route> routes;
    private readonly Canvas canvas;
    private readonly Aspect[][] columns;

    private AspectDiagram(IReadOnlyList<Route> routes, double width)
    {
        (this.routes, canvas) = (routes, new Canvas(width));
        columns = [.. routes.Select(route => InOrder(route.From.Aspects)), InOrder(routes[^1].NextAspects)];
    }

    /// <summary>One for each run of routes that clear, made only when it is asked for. A plan with no masts or codes has none.</summary>
    public static List<Func<Drawing>> Of(Plan plan, double width)
    {
        if (plan.Masts.Count == 0 && !plan.Cab.CodesAnyAspect)
        {
            return [];
        }

        var routesToASheet = Math.Max(1, (int)((width - BoxWidth) / (BoxWidth + LeastGap)));
        Drawing Draw(Route[] routes) =>
            Drawing.Guard(width, () => new AspectDiagram(routes, width).Draw(), apology => apology);
        return
        [
            .. Runs(plan)
                .SelectMany(run => run.Chunk(routesToASheet))
                .Select(routes => new Func<Drawing>(() => Draw(routes))),
        ];
    }

    // From the signals that nothing leads into first, so that the main lines come out whole.
    private static IEnumerable<List<Route>> Runs(Plan plan)
    {
        var waiting = plan.Routes.Where(route => route.Clears).ToHashSet();
        foreach (var first in plan.Routes.OrderBy(route => route.From.RoutesIn.Count > 0).Where(waiting.Contains))
        {
            List<Route> run = [];
            for (var route = first; route is not null; route = route.To?.Routes.FirstOrDefault(waiting.Contains))
            {
                waiting.Remove(route);
                run.Add(route);
            }

            yield return run;
        }
    }

    // The least restrictive at the top, as rulebooks mostly list them, and Stop at the foot.
    private static Aspect[] InOrder(IEnumerable<Aspect> aspects) =>
        [.. aspects.OrderBy(aspect => (aspect.IsStop, aspect.IsOnSight, aspect.Index))];

    private static string Details(Signal? signal, Route? drawn, Aspect aspect)
    {
        var route =
            drawn?.Aspects.Contains(aspect) == true
                ? drawn
                : signal?.Routes.FirstOrDefault(other => other.Aspects.Contains(aspect));
        var code = (route ?? signal?.Routes[0])?.CodeFor(aspect);
        string?[] parts = [signal?.Mast?.LampsOf(aspect)?.ToString(), code is null ? null : $"code {code}"];
        return string.Join(", ", parts.OfType<string>());
    }

    private double LeftOf(int column) =>
        1 + column * Math.Min(2.2 * BoxWidth, (canvas.Width - BoxWidth - 2) / routes.Count);

    private double MiddleOf(int column, Aspect aspect) =>
        FirstRow + Array.IndexOf(columns[column], aspect) * RowHeight + BoxHeight / 2;

    private Drawing Draw()
    {
        canvas.Draw(Styles.Track, new(0, 0), new(LeftOf(routes.Count) + BoxWidth, 0));
        for (var column = 0; column < routes.Count; column++)
        {
            DrawColumn(column, routes[column].From, routes[column]);
            DrawRoute(column, routes[column]);
        }

        DrawColumn(routes.Count, routes[^1].To, null);
        canvas.Footnote(0, Key);
        var end = routes[^1].To?.Id ?? $"the end of {TrackNames.Label(routes[^1].Stretch.End.Track)}";
        return canvas.Finish($"Aspects: {routes[0].From} to {end}");
    }

    private void DrawColumn(int column, Signal? signal, Route? route)
    {
        var (left, middle) = (LeftOf(column), LeftOf(column) + BoxWidth / 2);
        var place = signal?.Place ?? routes[^1].Stretch.End;
        var name = signal?.Id ?? (place.IsAtBuffer ? "buffer" : "beyond the plan");
        canvas.Draw(Styles.Stroke, new(middle, -5), new(middle, 5));
        Write(Styles.Name, name, new(middle, -17));
        Write(Styles.Small, place.Track.PlanNotation.Write(place.At), new(middle, -8));
        foreach (var aspect in columns[column])
        {
            var y = MiddleOf(column, aspect);
            canvas.Paint(
                new Polygon(Styles.Hollow, new Box(left, y - BoxHeight / 2, left + BoxWidth, y + BoxHeight / 2).Corners)
            );
            var details = Details(signal, route, aspect);
            Write(Styles.Text, PrintedWords.NameAt(signal, aspect), new(middle, y + (details.Length == 0 ? 2.5 : -2)));
            Write(Styles.Circuit, details, new(middle, y + 7.5));
        }
    }

    private void DrawRoute(int column, Route route)
    {
        var (from, to) = (LeftOf(column) + BoxWidth, LeftOf(column + 1));
        foreach (var way in route.Ways)
        {
            canvas.Draw(
                Styles.Section,
                new(from, MiddleOf(column, way.Aspect)),
                new(to, MiddleOf(column + 1, way.NextAspect))
            );
        }

        var branches = route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id).ToList();
        var via = branches.Count == 0 ? "" : $" via {string.Join(", ", branches)}";
        Write(
            Styles.Small,
            PrintedFigures.GivenLength(route.Length, route.From.PlanNotation) + via,
            new((from + to) / 2, 9)
        );
    }

    private void Write(Style style, string text, Point at)
    {
        if (text.Length > 0)
        {
            canvas.Mark(new Label(style, at, TextMetrics.Fit(style, text, BoxWidth - 4), Anchor.Middle));
        }
    }
}
