using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>One route of a designer's chart.</summary>
/// <param name="Signal">The signal that it starts at.</param>
/// <param name="Row">Its first row, which names its switches and its next signal.</param>
/// <param name="Entry">Its entry in the signal's routes, with the chart.</param>
internal sealed record ChartedRoute(JsonObject Signal, Row Row, JsonObject Entry);

/// <summary>
/// Matches a chart's routes to those of the track. A Switches cell is exact, but a plan's "via" also takes in any route
/// that reverses more. So the longest come first, and a route that is not listed gets an entry of its own.
/// </summary>
internal sealed partial class ExactRoutes(
    SwitchList switches,
    ElementIds signals,
    CellReader cells,
    bool unlistedNeverClear
)
{
    public const string Setting = "Unlisted routes";
    public const string NeverClear = "never clear";

    private readonly List<Route> unlisted = [];

    private PlanDraft Draft => cells.Draft;

    /// <summary>Whether a cell says that a route ends at no signal, as "Off plan" does.</summary>
    public static bool NamesNoSignal(string text) => NoSignal().IsMatch(Figure.Fold(text));

    public void Write(List<ChartedRoute> charted)
    {
        if (charted.Count == 0 || Draft.HasFaults)
        {
            return;
        }

        var found = RoutesOfTrack();
        foreach (var own in charted.GroupBy(route => route.Signal))
        {
            Write(own.Key, [.. own], found[own.Key.Text("id")!]);
        }

        TellOfUnlisted(charted[0].Row.Owner.Sheet);
    }

    private static List<string> Reversed(Route route) =>
        [.. route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id)];

    // Routes rest on the track alone, so the charts are left out, and may still be wrong.
    private Dictionary<string, IReadOnlyList<Route>> RoutesOfTrack()
    {
        var bare = Draft.ModelOf(plan =>
        {
            plan["name"] = "routes";
            plan["standard"] = new JsonObject { ["rulebook"] = "aar" };
            foreach (var signal in plan.Objects("signals"))
            {
                signal["aspects"] = "two-aspect";
                signal.Remove("routes");
                signal.Remove("stationTime");
                signal.Remove("trainStop");
                signal.Remove("codes");
                signal.Remove("mast");
            }

            Array.ForEach(["services", "cab", "masts", "controlTable"], key => plan.Remove(key));
        });
        return bare.Signals.ToDictionary(signal => signal.Id, signal => signal.Routes);
    }

    private void Write(JsonObject signal, List<ChartedRoute> charted, IReadOnlyList<Route> routes)
    {
        Dictionary<Route, JsonObject> entries = [];
        foreach (var route in charted)
        {
            var matching = Matching(route.Row, routes);
            if (matching is not [var only])
            {
                LeaveUnread(
                    route.Row,
                    matching.Count == 0
                        ? $"it is none of the routes of {signal.Text("id")}"
                        : "it could be any of several routes",
                    routes
                );
            }
            else if (!entries.TryAdd(only, route.Entry))
            {
                LeaveUnread(route.Row, "an earlier row charts the same route", [only]);
            }
        }

        var hasOwnChart = signal.ContainsKey("aspects") || signal.ContainsKey("routes");
        var mayStop = unlistedNeverClear && signal.Text("kind") != "distant";
        var written = new JsonArray();
        foreach (
            var route in routes.OrderByDescending(route => Reversed(route).Count).ThenBy(route => route.To is null)
        )
        {
            if (!entries.TryGetValue(route, out var entry))
            {
                unlisted.AddRange(hasOwnChart ? [] : [route]);
                var chart = signal["aspects"]?.DeepClone() ?? (mayStop ? new JsonObject { ["*"] = "stop" } : []);
                entry = new JsonObject { ["aspects"] = chart };
            }

            entry.Remove("via");
            entry.Put(
                "via",
                Reversed(route) is { Count: > 0 } via ? new JsonArray([.. via.Select(id => (JsonNode)id)]) : null
            );
            entry.Remove("to");
            entry.Put("to", route.To?.Id);
            written.Add(entry);
        }

        var others = signal.Objects("routes").ToList();
        (signal["routes"] as JsonArray)?.Clear();
        signal["routes"] = written;
        others.ForEach(other => written.Insert(0, other));
    }

    private List<Route> Matching(Row row, IReadOnlyList<Route> routes)
    {
        var next = cells.Text(row["Next signal"] ?? row["To"]);
        var reaching = routes.Where(route => Reaches(route, next)).ToList();
        if ((row["Switches"] ?? row["Via"]) is not { } field)
        {
            return reaching.Count == 1 ? reaching : reaching.FindAll(route => Reversed(route).Count == 0);
        }

        return ReversedIn(field) is { } levers ? reaching.FindAll(route => IsSetBy(route, levers)) : [];
    }

    private bool Reaches(Route route, string? next)
    {
        if (next is null)
        {
            return true;
        }

        var named = signals.Named(next);
        return named.Count > 0
            ? named.Exists(row => signals.IdOf(row) == route.To?.Id)
            : route.To is null && NamesNoSignal(next);
    }

    /// <summary>The levers that "5R, 3R" or "1N 3R" reverses. Null if the cell says something else.</summary>
    private static List<string>? ReversedIn(Field field)
    {
        var text = Figure.Fold(field.Text);
        if (field.Column.Title == "Via")
        {
            return [.. CellWords.List(field)];
        }

        if (AllNormal().IsMatch(text))
        {
            return [];
        }

        var match = text.Length < 400 ? Positions().Match(text) : Match.Empty;
        var set = match.Groups["lever"].Captures.Zip(match.Groups["position"].Captures);
        return match.Success
            ? [.. set.Where(pair => pair.Second.Value[0] == 'r').Select(pair => pair.First.Value)]
            : null;
    }

    private bool IsSetBy(Route route, List<string> levers)
    {
        var reversed = Reversed(route).Select(switches.Ids.WithId).OfType<Row>().ToList();
        return reversed.TrueForAll(turnout => levers.Exists(lever => Moves(lever, turnout)))
            && levers.TrueForAll(lever => reversed.Exists(turnout => Moves(lever, turnout)));
    }

    // A lever names all its ends, and either end of a crossover names the other.
    private bool Moves(string lever, Row turnout)
    {
        var named = switches.Ids.Named(lever).Concat(switches.Ids.Named(lever + "A"));
        return lever.Equals(switches.LeverOf(turnout), StringComparison.OrdinalIgnoreCase)
            || lever.Equals(switches.Ids.NumberOf(turnout), StringComparison.OrdinalIgnoreCase)
            || named.Any(row => row == turnout || row == switches.MateOf(turnout));
    }

    private void LeaveUnread(Row row, string why, IReadOnlyList<Route> routes) =>
        Draft.Ledger.Unread(
            InputKind.Row,
            Wording.Digits(row.Cells.Number),
            row.Origin,
            $"{why}; check its switches, written as Normal or 1R, 3R, and its next signal against: "
                + $"{string.Join("; ", routes.Take(6))}"
        );

    private void TellOfUnlisted(Sheet sheet)
    {
        if (unlisted.Count == 0)
        {
            return;
        }

        var routes =
            $"{Wording.Count(unlisted.Count, "route")} of the track "
            + $"({string.Join("; ", unlisted.Take(4))}{(unlisted.Count > 4 ? "; and more" : "")})";
        if (unlistedNeverClear)
        {
            Draft.Assume($"The chart does not list {routes}. As the Plan table says, those never clear.");
            return;
        }

        Draft.Ledger.Doubt(
            InputKind.Sheet,
            sheet.Name,
            sheet.Start,
            $"it does not list {routes}, which may never clear",
            SettlingRow.Setting(Setting, NeverClear)
        );
    }

    [GeneratedRegex(@"^(?:(?:all )?(?:normal|nor|n)|none|nil|straight|-+|n/a)\.?$")]
    private static partial Regex AllNormal();

    [GeneratedRegex(
        @"^(?>(?:(?:switch|sw|no)\b[ .]*|#)?(?<lever>[^,;/+&]*?[0-9][a-z]?)[ :=(-]*(?<position>reversed?|rev|r|normal|"
            + @"nor|n)(?![a-z0-9])[.)]*(?:[ ,;/+&]|and\b)*)+$"
    )]
    private static partial Regex Positions();

    [GeneratedRegex(@"^(?:-+|n/a|none|off.*|end\b.*|buffer.*|bump.*|beyond.*)$")]
    private static partial Regex NoSignal();
}
