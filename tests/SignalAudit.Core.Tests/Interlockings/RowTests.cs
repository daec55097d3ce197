using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

/// <summary>The rules that hold one row to its routes.</summary>
public class RowTests
{
    private const string Table = "route-table";
    private const string Switches = "route-switches";
    private const string Circuits = "route-circuits";

    private static Sketch TabledMerge =>
        Merge.Table(
            "'id': 'M-1', 'signal': 'M', 'normal': ['3'], 'circuits': ['3T']",
            "'id': 'S-1', 'signal': 'S', 'reverse': ['3'], 'circuits': ['3T']"
        );

    [Fact]
    public void A_sound_table_passes()
    {
        Crossover.Expect(Table, "pass 2E", "pass 4E", "pass 2W", "pass 4W");
        TabledMerge.Expect(Switches, "pass 3 from M", "pass 3 from S");
        TabledMerge.Expect(Circuits, "pass 3T from M", "pass 3T from S");
    }

    [Theory]
    [InlineData("'normal': null, 'reverse': ['3']", "row M-1 permits no route: M to the end of main needs 3 normal")]
    [InlineData("'to': 'S'", "row M-1 permits no route: no route that clears from M ends at S")]
    public void A_row_that_permits_nothing_fails_and_leaves_its_route_unchecked(string keys, string message)
    {
        var report = Audits.Run(TabledMerge.Set("M-1", keys).Json, Table);

        Assert.Equal(["fail M", "pass S", "unchecked M"], report.Results.Select(Expectations.Line).Order());
        Assert.Equal(message, report.Results.Single(result => result.Outcome == Outcome.Fail).Message);
    }

    [Theory]
    [InlineData("'normal': null, 'reverse': ['3']")]
    [InlineData("'to': 'S'")]
    public void The_remedy_gives_such_a_row_its_route(string keys)
    {
        var json = TabledMerge.Signal("B", 40_000).Set("M-1", keys).Json;
        var failure = Audits.Run(json, Table).Results.Single(result => result.Outcome == Outcome.Fail);

        var mended = Audits.Run(failure.Finding.Remedies[0].AppliedTo(json), Table, Switches);

        Assert.DoesNotContain(mended.Results, result => result.NeedsAttention);
    }

    [Fact]
    public void A_route_with_no_row_is_given_one_that_is_marked_as_derived()
    {
        var plan = Merge.Table("'signal': 'M', 'normal': ['3'], 'circuits': ['3T']");

        var remedy = plan.ExpectFaults(Table, "unchecked S")[0].Finding.Remedies[0];

        var row = Audits.Read(remedy.AppliedTo(plan.Json)).ControlTable[1];
        Assert.Equal(
            ("S", SwitchPosition.Reverse, "3T", true),
            (row.Signal.Id, row.Switches.Single().Position, row.Circuits.Single().Id, row.IsDerived)
        );
    }

    [Fact]
    public void A_route_that_never_clears_needs_no_row() =>
        Merge.Set("S", "'aspects': {'*': 'stop'}").Table("'signal': 'M'").Expect(Table, "pass M");

    [Theory]
    [InlineData("automatic")]
    [InlineData("distant")]
    public void Any_signal_that_clears_over_a_diamond_must_be_in_the_table(string kind) =>
        Crossing.Set("N", $"'kind': '{kind}'").Table("'signal': 'E'").ExpectFaults(Table, "unchecked N");

    [Fact]
    public void A_route_that_needs_a_lever_both_ways_is_named()
    {
        var plan = TabledMerge
            .Set("3", "'lever': 'L'")
            .Track("spur", 0, 500)
            .Turnout("5", 31_000, "up", "spur.from", "'lever': 'L'");

        Assert.All(plan.ExpectFaults(Table, "unchecked M", "unchecked S"), result =>
            Assert.Contains("needs lever L both ways", result.Message)
        );
    }

    [Fact]
    public void A_trailed_turnout_must_be_listed() =>
        Assert.Equal(
            ["add 3 to \"reverse\" in row S-1"],
            TabledMerge.Set("S-1", "'reverse': null").ExpectFaults(Switches, "fail 3 from S")[0].Edits()
        );

    [Fact]
    public void A_row_that_forgets_a_facing_turnout_fails_for_both_routes()
    {
        var results = Crossover
            .Set("2E-2", "'reverse': null")
            .ExpectFaults(Switches, "fail 1A from 2E", "fail 1B from 2E");

        Assert.Equal(2, results[0].Working.Count());
        Assert.Equal(["add 1 to \"reverse\" in row 2E-2"], results[0].Edits());
    }

    [Theory]
    [InlineData(Power, "'reverse': ['3']", "fail R from S")]
    [InlineData(Power, "'reverse': ['3'], 'normal': ['R']", "fail R from S")]
    [InlineData(Power, "'reverse': ['3', 'R']")]
    [InlineData(Hand, "'reverse': ['3']")]
    public void A_power_derail_goes_in_reverse(string operation, string keys, params string[] lines) =>
        TabledMerge.Derail("R", "siding", 29_650, operation).Set("S-1", keys).ExpectFaults(Switches, lines);

    [Theory]
    [InlineData(Hand)]
    [InlineData(Spring)]
    public void A_turnout_with_no_power_need_not_be_listed(string operation) =>
        TabledMerge.Set("3", operation).Set("S-1", "'reverse': null").Expect(Switches);

    [Fact]
    public void Each_circuit_up_to_the_last_power_turnout_must_be_listed() =>
        Assert.Equal(
            ["add 2T to \"circuits\" in row 2E-2"],
            Crossover.Set("2E-2", "'circuits': ['1T']").ExpectFaults(Circuits, "fail 2T from 2E")[0].Edits()
        );

    [Fact]
    public void A_row_that_leaves_its_list_out_lists_nothing() =>
        TabledMerge.Set("S-1", "'circuits': null").ExpectFaults(Circuits, "fail 3T from S");

    [Theory]
    [InlineData(29_613)]
    [InlineData(29_614, "fail AT from M")]
    public void A_circuit_that_ends_within_13_ft_does_not_count(int joint, params string[] lines) =>
        TabledMerge
            .Circuit("AT", 20_000, joint)
            .Spans("3T", ("main", joint, 30_100), ("siding", 29_600, 30_000))
            .ExpectFaults(Circuits, lines);

    [Fact]
    public void With_no_turnout_the_first_circuit_counts() =>
        new Sketch()
            .Home("E", "main", 10_000, "up")
            .Circuit("1T", 10_000, 11_000)
            .Circuit("2T", 11_000, 12_000)
            .Table("'signal': 'E', 'circuits': []")
            .Expect(Circuits, "fail 1T from E");

    [Fact]
    public void Restricting_needs_none() =>
        TabledMerge
            .Set("S", "'aspects': {'*': 'restricting'}")
            .Set("S-1", "'circuits': []")
            .Expect(Circuits, "pass 3T from M");

    [Fact]
    public void A_fouling_circuit_is_needed_except_by_the_train_that_stands_on_it() =>
        TabledMerge
            .Circuit("ST", 21_000, 29_600, "siding")
            .Set("3", "'foulingCircuits': ['ST']")
            .ExpectFaults(Circuits, "fail ST from M");

    [Fact]
    public void Where_a_joint_stands_at_the_points_both_circuits_guard_the_turnout()
    {
        // Circuit 3T covers the branch, and MT the normal leg. A car on MT fouls a train from the siding.
        var plan = TabledMerge
            .Spans("3T", ("main", 30_000, 30_100), ("siding", 29_600, 30_000))
            .Circuit("MT", 29_600, 30_000)
            .Set("M-1", "'circuits': ['MT', '3T']");

        plan.Expect("fouling-circuit", "pass 3: 400 for 320");
        plan.ExpectFaults(Circuits, "fail MT from S");
    }

    [Fact]
    public void The_other_tracks_circuit_over_a_diamond_is_needed() =>
        Crossing.Set("E-1", "'circuits': ['MT']").ExpectFaults(Circuits, "fail CT from E");

    [Fact]
    public void So_are_those_on_each_side_of_a_dead_section_over_it() =>
        Crossing
            .Spans("CT", ("cross", 29_700, 29_990))
            .Circuit("DT", 30_010, 30_300, "cross")
            .ExpectFaults(Circuits, "fail DT from E", "fail DT from N");

    [Fact]
    public void A_diamond_with_no_circuit_on_one_track_is_unchecked_for_both() =>
        Crossing.Spans("CT", ("cross", 29_700, 29_800)).ExpectFaults(Circuits, "unchecked E", "unchecked N");
}
