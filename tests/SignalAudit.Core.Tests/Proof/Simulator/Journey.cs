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

    /// <summary>The steepest climb less the steepest descent, as a fraction.</summary>
    public double Unevenness => slopes.Max(slope => slope.Rise) - slopes.Min(slope => slope.Rise);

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
        double For(JsonNode owner) =>
            owner["speed"] is JsonObject classes ? classes.Figure(train.Text("class")) : owner.Figure("speed");
        var track = legs.First(leg => x < X(leg.To)).Track;
        var ranges = track
            .All("speeds")
            .Where(range =>
                (range.Text("direction") ?? direction) == direction && Span(range).From < x && x < Span(range).To
            );
        return Math.Min(train.Figure("maxSpeed"), ranges.Select(For).DefaultIfEmpty(For(track)).Min());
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

    private double X(double position) => (position - legs[0].From) * Sign;

    private (double From, double To) Span(JsonObject range) =>
        Sign > 0 ? (X(range.Figure("from")), X(range.Figure("to"))) : (X(range.Figure("to")), X(range.Figure("from")));
}
