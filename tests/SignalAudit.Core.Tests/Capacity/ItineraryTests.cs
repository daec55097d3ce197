using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

public sealed class ItineraryTests
{
    // ─ S0 ─ T1 ─ S1 ─ T2 ─ S2 ─
    //         ╲         ╲
    //          lead ──── side ─ B
    private static Sketch TwoWays() =>
        Lines
            .Car()
            .Signals("", 1000, 2000, 3000)
            .Track("lead", 0, 500)
            .Track("cross", 0, 200)
            .Track("side", 0, 5000)
            .Turnout("T1", 1500, "up", "lead.from")
            .Turnout("T2", 2500, "up", "cross.from")
            .Turnout("J", 1000, "down", "cross.to", "'track': 'side'")
            .Signal("B", 2000, "'track': 'side'");

    private static string Way(Sketch sketch, string to, string keys = "") =>
        string.Join("; ", Itinerary.Of(sketch.Service("S0", to, 90, keys).Read().Services[0]));

    [Fact]
    public void Two_ways_with_as_many_branches_are_not_guessed_between() =>
        Assert.Equal(
            "more than one way leads from S0 to B: add \"via\" to service local",
            Assert.Throws<MissingDataException>(() => Way(TwoWays().Join("lead.to", "side.from"), "B")).Message
        );

    [Theory]
    [InlineData("T1", "S0 to B via T1")]
    [InlineData("T2", "S0 to S1; S1 to B via T2, J")]
    public void Via_chooses_between_them(string turnout, string way) =>
        Assert.Equal(way, Way(TwoWays().Join("lead.to", "side.from"), "B", $"'via': ['{turnout}']"));

    [Fact]
    public void The_way_with_fewer_branches_wins_though_it_has_more_signals() =>
        Assert.Equal(
            "S0 to S1; S1 to B via T2, J",
            Way(TwoWays().Turnout("T3", 300, "up", "side.from", "'track': 'lead'"), "B")
        );

    [Fact]
    public void A_loop_is_taken_only_if_it_is_named()
    {
        var line = Lines
            .Car()
            .Signals("", 1000, 2000)
            .Track("loop", 0, 600)
            .Turnout("W", 1200, "up", "loop.from")
            .Turnout("E", 1800, "down", "loop.to");

        Assert.Equal(("S0 to S1", "S0 to S1 via W, E"), (Way(line, "S1"), Way(line, "S1", "'via': ['W']")));
    }
}
