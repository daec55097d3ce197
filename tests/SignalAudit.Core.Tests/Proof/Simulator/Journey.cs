using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>
/// One way across a plan, from edge to edge, laid out flat: x is feet from its start. It reads the plan's JSON for itself,
/// and knows only plans like <see cref="Corridor"/>'s, whose tracks share one numbering.
/// </summary>
internal sealed class Journey
{
    private readonly (JsonObject Track, double From, double To)[] legs;
    private readonly (double From, double To, double Rise)[] slopes;
    private readonly string direction;
    private readonly Dictionary<(JsonObject Train, int Step, bool IsComingOut), double> limits = [];

    private Journey(
        JsonObject plan,
        string direction,
        (JsonObject Track, double From, double To)[] legs,
        JsonObject[] branches
    )
    {
        (this.direction, this.legs) = (direction, legs);
        Signals =
        [
            .. legs.SelectMany(leg =>
                    plan.All("signals").Where(signal => signal.Text("direction") == direction && IsOn(signal, leg))
                )
                .Select(signal => (signal, X(signal.Figure("at"))))
                .OrderBy(met => met.Item2),
        ];
        Branches = [.. branches.Select(turnout => (turnout, X(turnout.Figure("at"))))];
        var trailed = legs.SelectMany(leg => plan.All("turnouts").Where(turnout => IsOn(turnout, leg)))
            .Concat(branches);
        JsonObject[] entry =
        [
            .. trailed.Where(turnout => turnout.Text("facing") != direction && X(turnout.Figure("at")) < PlaceOf(0)),
        ];
        Entry = string.Join(' ', entry.Select(turnout => turnout.Text("id")));
        var byHand = entry.Intersect(branches).Where(turnout => turnout.Text("operation") == "hand");
        EntryEnds = byHand.Select(turnout => X(turnout.Figure("at"))).DefaultIfEmpty(double.NegativeInfinity).Max();

        var ranges = legs.SelectMany(leg => leg.Track.All("speeds")).Select(Span);
        var changes = ranges.SelectMany(range => new[] { range.From, range.To }).Concat(legs.Select(leg => X(leg.To)));
        LimitChanges = [.. changes.Where(x => x > 0 && x < Length).Distinct().Order()];
        slopes =
        [
            .. legs.SelectMany(leg =>
                    leg.Track.All("grades")
                        .Select(grade =>
                            (
                                Math.Max(X(leg.From), Span(grade).From),
                                Math.Min(X(leg.To), Span(grade).To),
                                grade.Figure("percent") / 100 * Sign
                            )
                        )
                )
                .Where(slope => slope.Item1 < slope.Item2)
                .Order(),
        ];
    }

    public (JsonObject Signal, double X)[] Signals { get; }

    /// <summary>The turnouts whose branch it takes.</summary>
    public (JsonObject Turnout, double X)[] Branches { get; }

    public double Length => X(legs[^1].To);
    public string LastTrack => legs[^1].Track.Text("id");
    public bool StartsAtBuffer => HasBuffer(legs[0].Track, Sign > 0 ? "from" : "to");
    public bool EndsAtBuffer => HasBuffer(legs[^1].Track, Sign > 0 ? "to" : "from");

    /// <summary>The signals that can show Stop, by their places in <see cref="Signals"/>. One past the last is a buffer.</summary>
    public IEnumerable<int> Stops
    {
        get
        {
            var signals = Enumerable.Range(0, Signals.Length).Where(i => Signals[i].Signal.Text("kind") != "distant");
            return EndsAtBuffer && Signals.Length > 0 ? signals.Append(Signals.Length) : signals;
        }
    }

    /// <summary>The ids of the turnouts that it trails through before it meets any signal.</summary>
    public string Entry { get; }

    /// <summary>Whether it comes out of a branch by a hand-throw turnout, with no signal. It stops to throw that, and goes on on sight.</summary>
    public bool EntersByHand => EntryEnds > double.NegativeInfinity;

    /// <summary>The last such turnout.</summary>
    public double EntryEnds { get; }

    public double[] LimitChanges { get; }

    private int Sign => direction == "up" ? 1 : -1;

    public static IEnumerable<Journey> Across(JsonObject plan)
    {
        JsonObject TurnoutAt(JsonObject track, string end) =>
            plan.All("turnouts")
                .SingleOrDefault(turnout =>
                    turnout["branch"].Text("track") == track.Text("id") && turnout["branch"].Text("end") == end
                );

        IEnumerable<Journey> Onward(
            string direction,
            string end,
            JsonObject track,
            double at,
            (JsonObject, double, double)[] legs,
            JsonObject[] branches
        )
        {
            var rest = (track, at, track.Figure(end));
            var diverging = plan.All("turnouts")
                .Where(turnout =>
                    IsOn(turnout, rest) && turnout.Text("facing") == direction && turnout.Text("operation") != "hand"
                )
                .SelectMany(turnout =>
                    Onward(
                        direction,
                        end,
                        plan.Named("tracks", turnout["branch"].Text("track")),
                        turnout.Figure("at"),
                        [.. legs, (track, at, turnout.Figure("at"))],
                        [.. branches, turnout]
                    )
                );
            return diverging.Concat(
                TurnoutAt(track, end) is { } trailing
                    ? Onward(
                        direction,
                        end,
                        plan.Named("tracks", trailing.Text("track")),
                        trailing.Figure("at"),
                        [.. legs, rest],
                        [.. branches, trailing]
                    )
                    : [new Journey(plan, direction, [.. legs, rest], branches)]
            );
        }

        return new[]
        {
            (Direction: "up", Start: "from", End: "to"),
            (Direction: "down", Start: "to", End: "from"),
        }.SelectMany(way =>
            plan.All("tracks")
                .Where(track => TurnoutAt(track, way.Start) is null)
                .SelectMany(track => Onward(way.Direction, way.End, track, track.Figure(way.Start), [], []))
        );
    }

    /// <summary>The aspect of each signal before the one at Stop. One past the last signal is the end of the track.</summary>
    public string[] AspectsBefore(int stop)
    {
        var aspects = new string[stop];
        for (var i = stop - 1; i >= 0; i--)
        {
            var taken = BranchesAfter(i).Select(branch => branch.Turnout.Text("id")).ToList();
            var entry = Signals[i]
                .Signal.All("routes")
                .FirstOrDefault(route => route["via"].AsArray().All(id => taken.Contains((string)id)));
            aspects[i] = Meanings.Shown(
                (entry ?? Signals[i].Signal)["aspects"],
                i == stop - 1 ? "stop" : aspects[i + 1]
            );
        }

        return aspects;
    }

    public double PlaceOf(int signal) => signal < Signals.Length ? Signals[signal].X : Length;

    public string IdOf(int signal) => signal < Signals.Length ? Signals[signal].Signal.Text("id") : LastTrack;

    public IEnumerable<(JsonObject Turnout, double X)> BranchesAfter(int signal) =>
        Branches.Where(branch => PlaceOf(signal) < branch.X && branch.X < PlaceOf(signal + 1));

    /// <summary>In mph, at a place where no limit changes.</summary>
    public double Limit(JsonObject train, double x)
    {
        // Reading the JSON is most of a long run's time, and each limit is asked for many times.
        var step = (train, Array.BinarySearch(LimitChanges, x), x < EntryEnds);
        return limits.TryGetValue(step, out var known) ? known : limits[step] = ReadLimit(train, x);
    }

    /// <summary>The lowest limit under the train whose head is there, in mph.</summary>
    public double Allowed(JsonObject train, double head)
    {
        var tail = head - train.Figure("length");
        var steps = LimitChanges.Where(x => tail < x && x <= head).Append(tail);
        return steps.Min(x => Limit(train, x + 0.5));
    }

    /// <summary>The most that is allowed as the head runs between two places. It can rise only where the tail clears a limit.</summary>
    public double HighestAllowed(JsonObject train, double from, double to)
    {
        var cleared = LimitChanges.Select(x => x + train.Figure("length")).Where(head => from < head && head < to);
        return cleared.Append(from).Max(head => Allowed(train, head));
    }

    /// <summary>Feet above the start. Past either end the last grade goes on.</summary>
    public double Height(double x)
    {
        var height = slopes[0].Rise * Math.Min(x, 0) + slopes[^1].Rise * Math.Max(x - slopes[^1].To, 0);
        foreach (var (from, to, rise) in slopes)
        {
            height += rise * (Math.Clamp(x, from, to) - from);
        }

        return height;
    }

    private static bool IsOn(JsonObject element, (JsonObject Track, double From, double To) leg) =>
        element.Text("track") == leg.Track.Text("id")
        && (element.Figure("at") - leg.From) * (element.Figure("at") - leg.To) < 0;

    private static bool HasBuffer(JsonObject track, string end) =>
        track["buffers"]?.AsArray().Any(buffer => (string)buffer == end) ?? false;

    private double ReadLimit(JsonObject train, double x)
    {
        double For(JsonNode owner) =>
            owner["speed"] is JsonObject classes ? classes.Figure(train.Text("class")) : owner.Figure("speed");
        x = Math.Clamp(x, 0.5, Length - 0.5);
        var track = legs.First(leg => x < X(leg.To)).Track;
        var ranges = track
            .All("speeds")
            .Where(range =>
                (range.Text("direction") ?? direction) == direction && Span(range).From < x && x < Span(range).To
            );
        var most = x < EntryEnds ? Meanings.Aar["restricting"].Here : train.Figure("maxSpeed");
        return Math.Min(most, ranges.Select(For).DefaultIfEmpty(For(track)).Min());
    }

    private double X(double position) => (position - legs[0].From) * Sign;

    private (double From, double To) Span(JsonObject range) =>
        Sign > 0 ? (X(range.Figure("from")), X(range.Figure("to"))) : (X(range.Figure("to")), X(range.Figure("from")));
}
