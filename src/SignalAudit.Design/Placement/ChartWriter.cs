using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Writes charts into a signal's JSON.</summary>
internal static class ChartWriter
{
    /// <summary>A scheme if one gives these aspects, or else the chart written out over what it was.</summary>
    public static JsonNode Of(Dictionary<Aspect, Aspect> shown, Route route, JsonNode was)
    {
        var book = route.From.Track.Plan.Rulebook;
        var (approach, advance) = (book.Approach, book.AdvanceApproach);
        Aspect? ByScheme(Aspect next, Aspect? beforeApproach) =>
            next switch
            {
                { Speed: not null } => approach,
                { StopsAtNext: true } => beforeApproach,
                _ => book.Clear,
            };

        var diverges = book.SchemesDiverge && route.Turnouts.Any(pass => pass.IsBound);
        bool IsScheme(Aspect? beforeApproach) =>
            !diverges && shown.All(entry => entry.Value == ByScheme(entry.Key, beforeApproach));

        if (was is not JsonObject && (IsScheme(book.Clear) || IsScheme(advance)))
        {
            return IsScheme(book.Clear) ? "three-aspect" : "four-aspect";
        }

        var map = was is JsonObject ? was.DeepClone().AsObject() : [];
        var otherwise = shown[book.Clear];
        map.Remove("*");
        foreach (
            var (next, aspect) in shown
                .OrderBy(entry => !entry.Key.IsStop)
                .ThenBy(entry => entry.Key.Index)
                .Where(entry => entry.Value != otherwise || map.ContainsKey(entry.Key.Id))
        )
        {
            map[next.Id] = aspect.Id;
        }

        map["*"] = otherwise.Id;
        return map;
    }

    /// <summary>Whether a signal's "routes", as they stand, give each route the entry meant for it, and leave none unused.</summary>
    public static bool StillHolds(JsonObject signal, Dictionary<Route, int> meant)
    {
        var entries = signal["routes"]?.AsArray().ToList() ?? [];
        static bool Applies(JsonNode entry, Route route) =>
            ((string?)entry["to"] ?? route.To?.Id) == route.To?.Id
            && (entry["via"]?.AsArray() ?? []).All(id => Branches(route).Contains((string)id!));
        return meant.All(pair => entries.FindIndex(entry => Applies(entry!, pair.Key)) == pair.Value)
            && entries.TrueForAll(entry => meant.Keys.Any(route => Applies(entry!, route)));
    }

    /// <summary>Gives the straightest route's chart as "aspects", and an entry to each diverging route if any differs from it.</summary>
    /// <param name="node">The signal's JSON.</param>
    /// <param name="signal">The signal.</param>
    /// <param name="entryOf">The entry that gives a route its chart now; -1 for "aspects".</param>
    /// <param name="change">Gives a route's new chart from its present one.</param>
    public static void Write(
        JsonObject node,
        Signal signal,
        Func<Route, int> entryOf,
        Func<Route, JsonNode, JsonNode> change
    )
    {
        List<(Route Route, JsonObject Entry)> entries = [];
        foreach (var route in signal.Routes)
        {
            var old =
                entryOf(route) < 0
                    ? new JsonObject { ["aspects"] = node["aspects"]!.DeepClone() }
                    : node["routes"]![entryOf(route)]!.AsObject();
            var entry = new JsonObject
            {
                ["via"] = new JsonArray([.. Branches(route).Select(id => (JsonNode)id)]),
                ["aspects"] = change(route, old["aspects"]!).DeepClone(),
            };
            foreach (var (key, value) in old.Where(member => member.Key is "name" or "properties"))
            {
                entry[key] = value!.DeepClone();
            }

            entries.Add((route, entry));
        }

        node["aspects"] = entries[0].Entry["aspects"]!.DeepClone();
        node.Remove("routes");
        if (
            entries.Exists(pair => pair.Entry.Count > 2 || !JsonNode.DeepEquals(pair.Entry["aspects"], node["aspects"]))
        )
        {
            // The first entry that applies wins, so those that name more turnouts come first.
            node["routes"] = new JsonArray([
                .. entries
                    .Where(pair => pair.Entry.Count > 2 || Branches(pair.Route).Any())
                    .OrderByDescending(pair => Branches(pair.Route).Count())
                    .Select(pair => pair.Entry),
            ]);
        }
    }

    private static IEnumerable<string> Branches(Route route) =>
        route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id);
}
