using System.Text.Json.Nodes;

namespace SignalAudit;

/// <summary>Advice on mending a failure. All but <see cref="Advice"/> carry the edit to the plan that they describe.</summary>
public sealed partial class Remedy
{
    internal Remedy(string text, params IEnumerable<PlanEdit> edits) => (Text, Edits) = (text, [.. edits]);

    internal Remedy(EditKind kind, string text, params IEnumerable<PlanEdit> edits)
        : this(text, edits) => Kind = kind;

    public string Text { get; }

    /// <summary>
    /// Null for what <c>fix</c> leaves to the engineer: advice, new signals, less locking, and changes to the track, its
    /// limits or a signal's view.
    /// </summary>
    internal EditKind? Kind { get; private init; }

    internal IReadOnlyList<PlanEdit> Edits { get; }

    public static Remedy Advice(string text) => new(text);

    /// <summary>A limit that ends at the place, for each class named.</summary>
    public static Remedy LimitSpeed(Place place, Element at, IReadOnlyList<(string Class, Speed Speed)> limits)
    {
        var (track, notation) = (place.Track, at.PlanNotation);
        var speeds = new JsonObject();
        foreach (var (trainClass, speed) in limits)
        {
            speeds[trainClass] = Notation.Round(notation.Number(speed), 6);
        }

        var (from, to) = ShortRangeAt(place);
        var range = new JsonObject
        {
            ["from"] = Number(at, from),
            ["to"] = Number(at, to),
            ["speed"] = speeds,
            ["direction"] = place.Direction.Word(),
        };
        var words = string.Join(" and ", limits.Select(limit => $"{limit.Class} to {notation.Write(limit.Speed)}"));
        var edit =
            track.SpeedRanges.Count == 0 ? Set(track, "speeds", new JsonArray(range)) : Set(track, "speeds/-", range);
        return new($"limit {words} at {at}", edit);
    }

    /// <summary>Changes the chart of each route, so that it shows one aspect before another.</summary>
    public static Remedy Show(IReadOnlyList<(Route Route, Aspect Next, Aspect Shown)> changes) =>
        Show(changes, EditKind.Aspects);

    internal static Remedy Show(IReadOnlyList<(Route Route, Aspect Next, Aspect Shown)> changes, EditKind kind)
    {
        var words = changes
            .GroupBy(change => change.Shown)
            .Select(same =>
                $"{same.Key} at {string.Join(" and ", same.Select(change => change.Route.From.Id).Distinct())}"
            );
        var byChart = changes.GroupBy(change => (change.Route.From, change.Route.Entry));
        return new(kind, $"show {string.Join(", and ", words)}", byChart.Select(same => Rechart([.. same])));
    }

    /// <summary>Gives a diverging route a chart of its own, ahead of the signal's other entries.</summary>
    public static Remedy ChartRoute(Route route, Aspect beforeStop, Aspect otherwise)
    {
        var signal = route.From;
        var entry = new JsonObject
        {
            ["via"] = new JsonArray([
                .. route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => (JsonNode)pass.Turnout.Id),
            ]),
        };
        if (route.To is { } to)
        {
            entry["to"] = to.Id;
        }

        var book = signal.Track.Plan.Rulebook;
        var slowing = route.NextAspects.Where(next => next.Speed is not null).Prepend(book.Stop).Distinct();
        entry["aspects"] = new JsonObject(
            slowing.Select(next => KeyValuePair.Create(next.Id, (JsonNode?)beforeStop.Id))
        )
        {
            ["*"] = otherwise.Id,
        };
        var aspects = beforeStop == otherwise ? otherwise.Name : $"{otherwise} and {beforeStop}";
        var hasEntries = signal.Routes.Any(other => other.Entry >= 0);
        var edit = hasEntries ? Set(signal, "routes/0", entry) : Set(signal, "routes", new JsonArray(entry));
        return new(EditKind.Aspects, $"show {aspects} for the route {route}", edit);
    }

    public static Remedy SetTurnoutSpeed(Turnout turnout, Speed speed) =>
        new(
            $"lay a turnout good for {turnout.PlanNotation.Write(speed)} at {turnout}",
            Set(turnout, "speed", Notation.Round(turnout.PlanNotation.Number(speed), 6))
        );

    /// <param name="locked">A signal or a turnout that has a "locking".</param>
    /// <param name="release">The new setting.</param>
    public static Remedy SetRelease(Element locked, Duration release)
    {
        var set = Set(locked, "locking/release", release.Seconds);
        return LockingOf(locked)?.Type == LockingType.None
            ? new(
                EditKind.Timer,
                $"add time locking with a release of {locked.PlanNotation.Write(release)}",
                Set(locked, "locking/type", "time"),
                set
            )
            : new(EditKind.Timer, $"set the release to {locked.PlanNotation.Write(release)}", set);
    }

    /// <summary>With a release of 0 s, which still fails until the timer is set. Null if it has locking.</summary>
    internal static Remedy? AddTimeLocking(Element locked)
    {
        var text = $"give {locked} time locking";
        return LockingOf(locked)?.Type switch
        {
            null => new(
                EditKind.NewLocking,
                text,
                Set(locked, "locking", new JsonObject { ["type"] = "time", ["release"] = 0 })
            ),
            LockingType.None => new(
                EditKind.NewLocking,
                text,
                Set(locked, "locking/type", "time"),
                Set(locked, "locking/release", 0)
            ),
            _ => null,
        };
    }

    public static Remedy UseTimeLocking(Element locked) =>
        new(EditKind.NewLocking, "use time locking", Set(locked, "locking/type", "time"));

    public static Remedy AddCircuits(Element locked, IReadOnlyList<Circuit> circuits) =>
        new(
            EditKind.CircuitList,
            $"add {string.Join(", ", circuits)} to the approach section",
            circuits.Select(circuit => Set(locked, "locking/circuits/-", circuit.Id))
        );

    public static Remedy AddRouteCircuits(Signal signal, IReadOnlyList<Circuit> circuits) =>
        new(
            EditKind.CircuitList,
            $"add {string.Join(", ", circuits)} to the route locking",
            circuits.Select(circuit => Set(signal, "locking/routeCircuits/-", circuit.Id))
        );

    public static Remedy SetSighting(Signal signal, Length sighting) =>
        new(
            $"clear the view of {signal} to {signal.PlanNotation.Write(sighting)}",
            Set(signal, "sighting", Notation.Round(signal.PlanNotation.Number(sighting), 6))
        );

    public static Remedy SetOverlap(Signal signal, Length overlap) =>
        new(
            EditKind.Overlap,
            $"lengthen the overlap of {signal} to {signal.PlanNotation.Write(overlap)}",
            Set(signal, "overlap", Notation.Round(signal.PlanNotation.Number(overlap), 6))
        );

    /// <param name="signal">A signal that has a "stationTime".</param>
    /// <param name="overlap">The new shortened control.</param>
    public static Remedy SetShortenedOverlap(Signal signal, Length overlap) =>
        new(
            EditKind.Overlap,
            $"lengthen the shortened overlap of {signal} to {signal.PlanNotation.Write(overlap)}",
            Set(signal, "stationTime/overlap", Notation.Round(signal.PlanNotation.Number(overlap), 6))
        );

    public override string ToString() => Text;

    // In rear of the place, if its track goes back from there. It stays within one step of the present limits,
    // or it could raise a lower one that lies beside it.
    private static (Position From, Position To) ShortRangeAt(Place place)
    {
        var track = place.Track;
        var isAtStart = place.At == track.EndAhead(place.Direction.Opposite()).At;
        var side = isAtStart ? place.Direction : place.Direction.Opposite();
        var reach = track.PlanNotation.LengthOf(100);
        foreach (var train in track.Plan.Trains)
        {
            var limits = track.LimitsFor(train, place.Direction);
            var step = limits[limits.StepAhead(place.At, side)];
            reach = Length.Min(reach, side == Direction.Up ? step.To - place.At : place.At - step.From);
        }

        return side == Direction.Up ? (place.At, place.At + reach) : (place.At - reach, place.At);
    }

    // The changes are all to one chart, which is written out with them in it.
    private static PlanEdit Rechart(List<(Route Route, Aspect Next, Aspect Shown)> changes)
    {
        var route = changes[0].Route;
        var (chart, rulebook) = (route.Chart, route.From.Track.Plan.Rulebook);
        var path = route.Entry < 0 ? "aspects" : $"routes/{route.Entry}/aspects";
        var addsFourthAspect = changes.TrueForAll(change =>
            change.Next == rulebook.Approach && change.Shown == rulebook.AdvanceApproach
        );
        if (chart.Scheme == "three-aspect" && addsFourthAspect)
        {
            return Set(route.From, path, "four-aspect");
        }

        bool IsAlike(Aspect a, Aspect b) =>
            a == b || (a.IsStop && b.IsStop && chart.KnownBefore(a) == chart.KnownBefore(b));
        Aspect? Before(Aspect next) =>
            changes.Find(change => IsAlike(change.Next, next)).Shown ?? chart.KnownBefore(next);

        // A chart with gaps keeps them: nobody has said what fills them.
        var otherwise = chart.AnswersAll ? Before(rulebook.Clear) : null;
        var written = new JsonObject();
        foreach (var next in rulebook.Aspects)
        {
            var implied = next.IsStop ? Before(rulebook.Stop) : otherwise;
            if (Before(next) is { } shown && (next == rulebook.Stop || shown != implied))
            {
                written[next.Id] = shown.Id;
            }
        }

        if (otherwise is not null)
        {
            written["*"] = otherwise.Id;
        }

        return Set(route.From, path, written);
    }

    private static Locking? LockingOf(Element locked) => (locked as Signal)?.Locking ?? (locked as Turnout)?.Locking;

    private static double Number(Element element, Position position) =>
        Notation.Round(element.PlanNotation.Number(position), 6);

    private static PlanEdit Set(Element element, string path, JsonNode value) =>
        PlanEdit.Of($"{element.Pointer}/{path}", value);
}
