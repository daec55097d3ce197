using System.Globalization;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Drawings;

/// <summary>Track layouts that are awkward to draw on a line.</summary>
internal static class Layouts
{
    public static IReadOnlyDictionary<string, Func<Sketch>> Named { get; } =
        new Dictionary<string, Func<Sketch>>
        {
            ["crossovers"] = Crossovers,
            ["wye"] = Wye,
            ["balloon"] = Balloon,
            ["ring"] = Ring,
            ["equation"] = Equation,
            ["ladder"] = () => Ladder(8),
            ["heap"] = Heap,
            ["junction"] = Junctions.OffDoubleTrack,
            ["double junction"] = Junctions.DoubleJunction,
            ["foreign line"] = Junctions.ForeignLine,
            ["scissors"] = Junctions.Scissors,
            ["spiral"] = Junctions.Spiral,
        };

    public static Sketch Short(double length = 10_000) => new Sketch().Set("main", $"'to': {length}");

    /// <summary>Two mains that share their stationing, and a crossover each way that is 10 ft longer than its stations.</summary>
    public static Sketch Crossovers() =>
        Short(30_000)
            .Track("two", 0, 30_000)
            .Track("xa", 0, 310)
            .Track("xb", 0, 310)
            .Turnout("1A", 15_000, "up", "xa.from", "'side': 'left'")
            .Turnout("1B", 15_300, "down", "xa.to", "'track': 'two'")
            .Turnout("3A", 15_400, "up", "xb.from", "'track': 'two'")
            .Turnout("3B", 15_700, "down", "xb.to")
            .Signal("2R", 14_900, "'kind': 'home'")
            .Signal("4R", 14_900, "'kind': 'home', 'track': 'two'")
            .Signal("2L", 15_800, "'kind': 'home', 'direction': 'down'")
            .Signal("4L", 15_800, "'kind': 'home', 'track': 'two', 'direction': 'down'");

    public static Sketch Wye() =>
        Short()
            .Track("west-leg", 0, 4000, "'buffers': ['to']")
            .Track("east-leg", 0, 1500)
            .Turnout("W", 3000, "up", "west-leg.from")
            .Turnout("E", 5000, "down", "east-leg.from")
            .Turnout("T", 1500, "down", "east-leg.to", "'track': 'west-leg'")
            .Signal("A", 2900)
            .Signal("B", 700, "'track': 'east-leg'");

    public static Sketch Balloon() => Short().Turnout("1", 6000, "up", "main.to").Signal("A", 5000).Signal("B", 9000);

    public static Sketch Ring() =>
        Short()
            .Track("back", 0, 8000)
            .Join("main.to", "back.from")
            .Join("back.to", "main.from")
            .Signal("A", 1000)
            .Signal("B", 1000, "'track': 'back'");

    /// <summary>Main runs on into a track that is stationed the other way, from 55,000 down to 50,000.</summary>
    public static Sketch Equation() =>
        Short()
            .Track(
                "east",
                50_000,
                55_000,
                "'grade': 0.5, 'speeds': [{'from': 51000, 'to': 53000, 'speed': 30, 'direction': 'down'}]"
            )
            .Join("main.to", "east.to")
            .Signal("A", 2000)
            .Signal("B", 54_000, "'track': 'east', 'direction': 'down'");

    /// <summary>A yard with a lead at each end, in which each track is shorter than the one before.</summary>
    public static Sketch Ladder(int tracks)
    {
        var (lead, length) = (150 * tracks + 300, 300 * tracks + 4000);
        var sketch = Short(length + 2000)
            .Track("west", 0, lead, "'buffers': ['to']")
            .Track("east", 0, lead, "'buffers': ['from']")
            .Turnout("W", 1000, "up", "west.from")
            .Turnout("E", 1000 + length, "down", "east.to");
        for (var n = 1; n <= tracks; n++)
        {
            sketch
                .Track($"y{n}", 0, length - 300 * n, "'speed': 10")
                .Signal($"Y{n}", length - 300 * n - 200, $"'track': 'y{n}', 'kind': 'dwarf'")
                .Turnout($"W{n}", 150 * n, "up", $"y{n}.from", "'track': 'west'")
                .Turnout($"E{n}", lead - 150 * n, "down", $"y{n}.to", "'track': 'east'");
        }

        return sketch;
    }

    /// <summary>More signals within 40 ft than any sheet has room to name.</summary>
    public static Sketch Heap() =>
        Enumerable
            .Range(0, 40)
            .Aggregate(Short(), (sketch, n) => sketch.Signal($"a-long-name-for-signal-{n}", 5000 + n));

    /// <summary>Ends joined to each other and to turnouts at random, with no thought for geometry.</summary>
    public static Sketch Tangle(int seed)
    {
        var random = new Random(seed);
        var sketch = Short(20_000)
            .With($"'units': '{Pick("us", "metric")}', 'notation': '{Pick("plain", "station", "milepost")}'");
        List<(string Id, int From, int To)> tracks = [("main", 0, 20_000)];
        for (var n = random.Next(1, 8); n > 0; n--)
        {
            var from = random.Next(-5000, 50_000);
            tracks.Add(($"t{n}", from, from + Pick(20, 300, 300, 2000, 15_000)));
            sketch.Track($"t{n}", from, tracks[^1].To, Pick("", "'grade': null", "'speed': null", "'grade': -0.75"));
        }

        string[] ends = [.. tracks.SelectMany(track => new[] { $"{track.Id}.from", $"{track.Id}.to" })];
        random.Shuffle(ends);
        for (var n = 0; n < ends.Length - 1; n += random.Next(6) == 0 ? 2 : 1)
        {
            var (track, at) = Somewhere();
            _ =
                random.Next(4) == 0
                    ? sketch.Join(ends[n], ends[++n])
                    : sketch.Turnout(
                        $"W{n}",
                        at,
                        Pick("up", "down"),
                        ends[n],
                        $"'track': '{track}'{Pick("", ", 'side': 'left'", ", 'side': 'right'")}"
                    );
        }

        for (var n = random.Next(20); n > 0; n--)
        {
            var (track, at) = Somewhere();
            sketch.Signal(
                $"S{n}",
                at,
                $"'track': '{track}', 'direction': '{Pick("up", "down")}', 'kind': '{Pick("automatic", "home", "dwarf")}'"
            );
        }

        var diamonds = Enumerable
            .Range(0, seed % 4)
            .Select(n => $"{{'id': 'D{n}', 'clearance': 60, 'a': {Spot()}, 'b': {Spot()}}}");
        sketch.With($"'diamonds': [{string.Join(", ", diamonds)}]");
        return tracks
            .Where(_ => random.Next(2) == 0)
            .Aggregate(sketch, (_, track) =>
                sketch.Circuit(track.Id.ToUpper(CultureInfo.InvariantCulture), track.From, track.To - 5, track.Id)
            );

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        string Spot()
        {
            var (track, at) = Somewhere();
            return FormattableString.Invariant($"{{'track': '{track}', 'at': {at}}}");
        }

        (string, double) Somewhere()
        {
            var (id, from, to) = Pick([.. tracks]);
            return (
                id,
                random.Next(12) == 0 ? Pick(from, to) : from + Math.Round(random.NextDouble() * (to - from), 2)
            );
        }
    }
}
