using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Completes the rows made from railML routes with what only the plan's own routes can tell. Locking that is filled in
/// marks its row as derived and is a doubt, so it neither fails a file that does not state it nor lets that file pass.
/// </summary>
internal sealed class UnstatedLocking(Dictionary<XmlPart, JsonObject> rows, Layout layout)
{
    // A route of the file may pass distant signals and markers, at each of which a route of the plan ends.
    private const int MostSignalsPassed = 4;

    /// <summary>Gives each row the signal at which the plan's route toward its exit ends.</summary>
    public void EndAtExits(Func<XmlPart, string?> exitOf)
    {
        var signals = layout.Draft.Model().Signals.ToDictionary(signal => signal.Id);
        foreach (var (route, row) in rows)
        {
            if (exitOf(route) is { } exit)
            {
                row.Put("to", FirstToward(signals[row.Text("signal")!], signals[exit])?.Id);
            }
        }
    }

    public void AddTrailedTurnouts()
    {
        foreach (var (part, json, row) in Modelled())
        {
            var trailed = row.Routes is [var only] ? only.Turnouts.Where(pass => !pass.IsFacing) : [];
            foreach (var pass in trailed.Where(pass => row.PositionOf(pass.Turnout) is null))
            {
                json.AddOnce(pass.TakesBranch ? "reverse" : "normal", pass.Turnout.Id);
                Derive(
                    part,
                    "route with no trailing switches",
                    "railML 3.1 lists only facing ones, so the rest are taken as locked"
                );
            }
        }
    }

    public void AddConflicts()
    {
        var modelled = Modelled();
        var conflicts = RouteConflicts.In(modelled[0].Row.Signal.Track.Plan);
        foreach (var (part, json, row) in modelled)
        {
            var others = row
                .Routes.SelectMany(route => conflicts.Conflicting(route).Concat(conflicts.Opposing(route)))
                .SelectMany(route => route.Rows)
                .Distinct();
            foreach (var other in others.Where(other => row.SwitchAgainst(other) is null))
            {
                json.ListAt("conflicts").Add((JsonNode)other.Id);
                Derive(
                    part,
                    "routes with no conflicts",
                    "the file has no conflictingRoutes, so those that the track calls for are taken as locked, and nothing has checked that"
                );
            }
        }
    }

    // The exit itself if nothing leads there, so that the row fails; null if several signals do.
    private static Signal? FirstToward(Signal entry, Signal exit)
    {
        static IEnumerable<Signal> Next(Signal signal) => signal.Routes.Select(route => route.To).OfType<Signal>();

        var ways = Next(entry).Select(first => (First: first, Last: first)).ToHashSet();
        for (var passed = 0; passed <= MostSignalsPassed; passed++)
        {
            if (ways.Where(way => way.Last == exit).ToList() is [_, ..] arrived)
            {
                return arrived is [var only] ? only.First : null;
            }

            ways = [.. ways.SelectMany(way => Next(way.Last), (way, next) => (way.First, next))];
        }

        return exit;
    }

    private List<(XmlPart Part, JsonObject Json, ControlRow Row)> Modelled()
    {
        var byId = layout.Draft.Model().ControlTable.ToDictionary(row => row.Id);
        return [.. rows.Select(row => (row.Key, row.Value, byId[row.Value.Text("id")!]))];
    }

    private void Derive(XmlPart route, string doubt, string why)
    {
        rows[route]["derived"] = true;
        layout.Doubts.Add(route, doubt, why);
    }
}
