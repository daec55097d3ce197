using SignalAudit.Reports.Drawings;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class SchematicTests
{
    private const double Foot = 0.3048;

    [Fact]
    public void A_join_that_reverses_the_stationing_runs_straight_on()
    {
        var (plan, schematic) = Lay(Layouts.Equation());
        var (a, b) = (plan.Signals[0], plan.Signals[1]);

        // 8,000 ft to the join, and 1,000 beyond it.
        Assert.Equal(9000 * Foot, schematic[b.Track].X(b.At) - schematic[a.Track].X(a.At), 6);
        Assert.Equal(1, schematic[b.Track].Heading(b.Direction));
    }

    [Fact]
    public void Two_mains_keep_their_shared_stationing_and_crossovers_take_no_lane()
    {
        var (plan, schematic) = Lay(Layouts.Crossovers());

        Assert.Equal(0, schematic[plan.Tracks[1]].Road.Left, 6);
        Assert.Equal([false, false, true, true], plan.Tracks.Select(track => schematic[track].Road.IsCrossover));
        Assert.All(plan.Turnouts, turnout => Assert.True(schematic.IsMet(turnout)));
    }

    [Theory]
    [InlineData("up", "left", true)]
    [InlineData("up", "right", false)]
    [InlineData("down", "left", false)]
    [InlineData("down", "right", true)]
    public void A_branch_leaves_on_the_side_stated(string facing, string side, bool isAbove)
    {
        var (plan, schematic) = Lay(
            Layouts.Short().Track("spur", 0, 900).Turnout("1", 5000, facing, "spur.from", $"'side': '{side}'")
        );

        Assert.Equal(isAbove, schematic[plan.Tracks[1]].Road.Rank < schematic[plan.Tracks[0]].Road.Rank);
    }

    [Fact]
    public void A_short_siding_nests_inside_a_long_one()
    {
        var (plan, schematic) = Lay(
            Layouts
                .Short()
                .Track("inner", 0, 2000)
                .Track("outer", 0, 6000)
                .Turnout("1", 4000, "up", "inner.from", "'side': 'right'")
                .Turnout("2", 6000, "down", "inner.to")
                .Turnout("3", 2000, "up", "outer.from", "'side': 'right'")
                .Turnout("4", 8000, "down", "outer.to")
        );

        Assert.Equal([0, 1, 2], plan.Tracks.Select(track => schematic[track].Road.Rank));
    }

    [Fact]
    public void A_ladder_yard_meets_at_both_ends_with_its_longest_track_outermost()
    {
        var (plan, schematic) = Lay(Layouts.Ladder(6));
        var main = schematic[plan.Tracks[0]].Road.Rank;
        var away = plan.Tracks.Skip(3).Select(track => Math.Abs(schematic[track].Road.Rank - main)).ToList();

        Assert.All(plan.Turnouts, turnout => Assert.True(schematic.IsMet(turnout)));
        Assert.Equal(away.OrderDescending(), away);
    }

    [Theory]
    [InlineData(5000, true, "siding, 50 mph, not to scale")]
    [InlineData(4000, true, "siding, 50 mph")]
    [InlineData(9000, false, "to switch 2")]
    public void A_siding_is_stretched_to_meet_its_turnouts_only_within_reason(double length, bool isMet, string label)
    {
        var sketch = Layouts
            .Short(40_000)
            .Track("siding", 0, length)
            .Turnout("1", 3000, "up", "siding.from")
            .Turnout("2", 7000, "down", "siding.to");
        var (plan, schematic) = Lay(sketch);

        Assert.Equal(isMet, schematic.IsMet(plan.Turnouts[1]));
        Assert.Contains(label, Pictures.Chart(sketch).Sheets(Pictures.Width)[0].Texts());
    }

    [Fact]
    public void A_second_main_on_a_longer_alignment_still_meets_every_crossover()
    {
        var (plan, schematic) = Lay(
            Layouts
                .Short(60_000)
                .Track("two", 0, 58_000)
                .Track("xa", 0, 300)
                .Track("xb", 0, 300)
                .Turnout("1A", 5000, "up", "xa.from")
                .Turnout("1B", 5300, "down", "xa.to", "'track': 'two'")
                .Turnout("3A", 50_000, "up", "xb.from")
                .Turnout("3B", 52_300, "down", "xb.to", "'track': 'two'")
        );

        Assert.All(plan.Turnouts, turnout => Assert.True(schematic.IsMet(turnout)));
    }

    [Fact]
    public void Tracks_that_do_not_meet_are_separate_districts_in_the_order_of_the_file()
    {
        var (_, schematic) = Lay(Layouts.Short().Track("far", 0, 90_000));

        Assert.Equal(["main", "far"], schematic.Districts.Select(district => district.Roads.Single().First.Track.Id));
    }

    private static (Plan Plan, Schematic Schematic) Lay(Sketch sketch)
    {
        var plan = sketch.Read();
        return (plan, new Schematic(plan));
    }
}
