using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Finds the tracks whose speed or grade is partly unknown, and fills them only when a flag says with what.
/// </summary>
internal static class MissingProfile
{
    public static void Settle(PlanDraft draft, ImportOptions options)
    {
        var notation = draft.Notation;
        var speed = options.AssumeSpeed is { } typed
            ? Figure.OfFlag("--assume-speed", typed, Unit.Of(Measure.Speed, notation.Units), least: 0.1, most: 1000)
            : (double?)null;
        var grade = options.AssumeGrade is { } slope
            ? Figure.OfFlag("--assume-grade", slope, Unit.Percent, least: -100, most: 100)
            : (double?)null;
        string[] classes = [.. draft.Classes];
        Settle(draft, "speed", speed, notation.Write(notation.SpeedOf(speed ?? 0)), track =>
            classes.All(name => Covers(track, "up", name) && Covers(track, "down", name))
        );
        Settle(
            draft,
            "grade",
            grade,
            grade == 0 ? "level" : notation.Write(Grade.FromPercent(grade ?? 0)) + " going up",
            track => IsCovered(track, track.Objects("grades"), notation)
        );

        bool Covers(JsonObject track, string direction, string name) =>
            IsCovered(
                track,
                track
                    .Objects("speeds")
                    .Where(range =>
                        (range.Text("direction") ?? direction) == direction
                        && (range["speed"] is not JsonObject byClass || byClass.ContainsKey(name))
                    ),
                notation
            );
    }

    public static Length? PositionOf(JsonNode? node, Notation notation) =>
        node.AsText() is { } text ? PositionText.Parse(text, notation.Units)?.FromZero
        : node.AsNumber() is { } number && Math.Abs(number) <= 1e9 ? notation.LengthOf(number)
        : null;

    private static void Settle(
        PlanDraft draft,
        string key,
        double? value,
        string written,
        Func<JsonObject, bool> isCovered
    )
    {
        List<JsonObject> open =
        [
            .. draft.Plan.Objects("tracks").Where(track => !track.ContainsKey(key) && !isCovered(track)),
        ];

        // An exported plan left as much unknown before it was exported.
        if (open.Count == 0 || (value is null && draft.Ledger.IsOfExport))
        {
            return;
        }

        var where =
            open.Count > 1 && open.Count == draft.Plan.Objects("tracks").Count()
                ? "every track"
                : Wording.Few(open.Select(track => track.Text("id") ?? ""));
        if (value is null)
        {
            draft.LeaveOut(
                $"the {key} of some or all of {where}, which is not given and stays unknown; --assume-{key} fills it"
            );
            return;
        }

        open.ForEach(track => track[key] = value);
        draft.Assume($"Where no {key} is given, on {where}, it is taken as {written}.");
    }

    private static bool IsCovered(JsonObject track, IEnumerable<JsonObject> ranges, Notation notation)
    {
        var reached = PositionOf(track["from"], notation);
        foreach (
            var (from, to) in ranges
                .Select(range => (From: PositionOf(range["from"], notation), To: PositionOf(range["to"], notation)))
                .OrderBy(range => range.From)
        )
        {
            reached = from <= reached && to > reached ? to : reached;
        }

        return reached >= PositionOf(track["to"], notation);
    }
}
