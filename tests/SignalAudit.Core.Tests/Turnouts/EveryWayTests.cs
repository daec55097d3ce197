using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Turnouts;

public class EveryWayTests
{
    // A siding from 2,000 to 5,000 on main, 3,200 ft long, with a hand-throw spur off it.
    private static readonly Plan Siding = new Sketch()
        .Track("siding", 0, 3200)
        .Track("spur", 0, 300, "'buffers': ['to']")
        .Turnout("1", 2000, "up", "siding.from")
        .Turnout("2", 5000, "down", "siding.to")
        .Turnout("3", 1000, "up", "spur.from", "'track': 'siding', 'operation': 'hand'")
        .Signal("A", 1000)
        .Signal("B", 6000)
        .Read();

    [Theory]
    [InlineData(1000, "main 2000")]
    [InlineData(1500, "main 2500, siding 500")]
    [InlineData(5000, "main 6000, main 5800, spur 300")]
    public void Ahead_takes_both_legs_of_facing_turnouts(double feet, string ends) =>
        Assert.Equal(
            ends,
            string.Join(
                ", ",
                Siding
                    .Signals[0]
                    .Place.EveryWayAhead(Length.FromFeet(feet))
                    .Select(way => $"{way.End.Track} {way.End.At.FromZero.Feet}")
            )
        );

    [Fact]
    public void Behind_comes_by_both_legs_of_trailing_turnouts_in_running_order()
    {
        var ways = Siding.Signals[1].Place.EveryWayBehind(Length.FromFeet(1500));

        Assert.Equal(
            ["main 4500", "siding 2700"],
            ways.Select(way => $"{way.Start.Track} {way.Start.At.FromZero.Feet}")
        );
        Assert.All(ways, way => Assert.Equal(Siding.Signals[1].Place, way.End));
    }

    [Fact]
    public void The_length_runs_on_over_a_join() =>
        Assert.Equal(
            [("east", 1000), ("spur", 500)],
            new Sketch()
                .Track("east", 0, 9000)
                .Join("main.to", "east.from")
                .Track("spur", 0, 9000)
                .Turnout("1", 500, "up", "spur.from", "'track': 'east'")
                .Signal("A", 99_000)
                .Read()
                .Signals[0]
                .Place.EveryWayAhead(Length.FromFeet(2000))
                .Select(way => (way.End.Track.Id, way.End.At.FromZero.Feet))
        );

    [Fact]
    public void Too_many_ways_are_refused()
    {
        // Fifteen loops in a row make 32,768 ways.
        var plan = Enumerable
            .Range(1, 15)
            .Aggregate(new Sketch().Feature("F", "mark", 0), (sketch, i) =>
                sketch
                    .Track($"L{i}", 0, 500)
                    .Turnout($"a{i}", 1000 * i, "up", $"L{i}.from")
                    .Turnout($"b{i}", 1000 * i + 500, "down", $"L{i}.to")
            )
            .Read();

        Assert.Contains(
            "too many ways",
            Assert
                .Throws<InputException>(() =>
                    plan.Features[0].PlaceFor(Direction.Up).EveryWayAhead(Length.FromMiles(5))
                )
                .Message
        );
    }
}
