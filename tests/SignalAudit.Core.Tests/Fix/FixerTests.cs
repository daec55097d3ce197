using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Fix;

// The sketch's freight stops in 8,600 ft from the line's 50 mph, and in 3,340 ft from 30 mph.
public class FixerTests
{
    private const string Locked = "'kind': 'home', 'locking': {'type': 'time', 'release': 60}";

    [Fact]
    public void A_fourth_aspect_is_preferred_to_a_move()
    {
        var repair = ShortSecondBlock().Mended();

        Assert.Equal(["show Advance Approach at A"], repair.Lines());
        Assert.Equal(0, repair.Errors());
    }

    [Fact]
    public void A_timer_is_set_again_when_the_warning_that_it_covers_grows()
    {
        var repair = ShortSecondBlock().Standard("'sighting': 1000, 'locking': 'aar'").Set("C", Locked).Mended();

        Assert.Equal(
            [EditKind.Timer, EditKind.Aspects, EditKind.Timer],
            repair.Edits.Select(made => made.Remedy.Kind.Value)
        );
        Assert.Equal([false, false, true], repair.Edits.Select(made => made.FollowsOn));
        Assert.Equal(Verdict.Pass, repair.Plan.Report.Verdict);
    }

    [Fact]
    public void A_signal_moves_with_its_joint_and_the_signal_that_shares_it()
    {
        var repair = FirstBlockShort()
            .Signal("A2", 20_000, "'direction': 'down'")
            .Circuit("1T", 0, 20_000)
            .Circuit("2T", 20_000, 28_000)
            .Circuit("3T", 28_000, 100_000)
            .Mended();

        var plan = repair.Plan.Report.Plan;
        Assert.Equal(["move A with A2 and their joint back to 19,400 ft"], repair.Lines());
        Assert.Equal([19_400, 28_000, 19_400], plan.Signals.Select(signal => signal.At.FromZero.Feet));
        Assert.Equal([19_400, 8600, 72_000], plan.Circuits.Select(circuit => circuit.Length.Feet));
    }

    [Fact]
    public void A_signal_that_would_pass_a_joint_goes_on_to_the_next_one()
    {
        var repair = FirstBlockShort()
            .Circuit("0T", 0, 19_000)
            .Circuit("1T", 19_000, 19_700)
            .Circuit("2T", 19_700, 20_000)
            .Circuit("3T", 20_000, 100_000)
            .Mended();

        Assert.Equal(["move A back to 19,000 ft"], repair.Lines());
        Assert.Equal(
            [19_000, 700, 300, 80_000],
            repair.Plan.Report.Plan.Circuits.Select(circuit => circuit.Length.Feet)
        );
    }

    [Fact]
    public void A_signal_goes_on_past_a_bridge()
    {
        var repair = FirstBlockShort().Feature("River", "bridge", 19_000, "'to': 19500").Mended();

        Assert.Equal(["move A back to 18,950 ft"], repair.Lines());
    }

    [Fact]
    public void Where_the_first_signal_would_stand_foul_the_Stop_moves_ahead()
    {
        // 19,400 ft is 200 ft from the points, and the tracks have parted only at 300 ft.
        var repair = FirstBlockShort()
            .Track("spur", 0, 1000, "'buffers': ['to']")
            .Turnout("1", 19_200, "up", "spur.from", "'operation': 'hand', 'clearance': 300")
            .Mended();

        Assert.Equal(["move B ahead to 28,600 ft"], repair.Lines());
    }

    [Fact]
    public void A_lower_speed_is_shown_only_where_no_signal_can_move()
    {
        var repair = new Sketch()
            .Set("main", "'from': 20000, 'to': 28000")
            .Signal("A", 20_000)
            .Signal("B", 28_000)
            .Mended();

        Assert.Equal(["show Medium Approach at A"], repair.Lines());
        Assert.Equal(0, repair.Errors());
    }

    [Fact]
    public void An_edit_that_would_leave_a_check_without_its_data_is_not_made()
    {
        var grades = "'grade': null, 'grades': [{'from': 19000, 'to': 28000, 'percent': 0}]";

        var repair = ShortSecondBlock().Set("main", grades).Mended();

        Assert.DoesNotContain("show Advance Approach at A", repair.Lines());
        Assert.Equal(
            Audits.Run(ShortSecondBlock().Set("main", grades).Json).Count(Outcome.Unchecked),
            repair.Plan.Report.Count(Outcome.Unchecked)
        );
    }

    [Fact]
    public void A_waived_failure_is_left_as_it_is()
    {
        var config = Audits.ConfigOf(
            """{"waivers": [{"rule": "signal-spacing", "subject": "C", "from": "B", "margin": -600, "reason": "Existing", "approver": "Chief"}]}"""
        );

        var repair = Mending.Run(ShortSecondBlock().Json, config);

        Assert.Equal(1, repair.Plan.Report.Count(Outcome.Waived));
        Assert.Empty(repair.Edits);
    }

    [Fact]
    public void A_sighting_distance_is_never_changed()
    {
        var repair = new Sketch().Set("main", "'speed': 20").Signal("A", 20_000, "'sighting': 500").Mended();

        Assert.Contains(repair.Plan.Failures, failure => failure.Rule.Id == "sighting-distance");
        Assert.Empty(repair.Edits);
    }

    [Fact]
    public void Faults_that_lie_far_apart_are_mended_side_by_side()
    {
        var sketch = new Sketch().Set("main", "'to': 5000000");
        var at = 0;
        for (var i = 0; i < 400; i++)
        {
            sketch.Signal($"S{i}", at += i % 20 == 10 ? 8000 : 10_000);
        }

        var repair = sketch.Mended();

        var expected = Enumerable.Range(0, 20).Select(fault => $"show Advance Approach at S{20 * fault + 8}");
        Assert.Equal(expected.Order(), repair.Lines().Order());
    }

    private static Sketch ShortSecondBlock() =>
        new Sketch().Signal("A", 10_000).Signal("B", 20_000).Signal("C", 28_000);

    private static Sketch FirstBlockShort() => new Sketch().Signal("A", 20_000).Signal("B", 28_000);
}
