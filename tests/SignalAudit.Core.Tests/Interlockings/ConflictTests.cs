using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Interlockings.Layouts;

namespace SignalAudit.Core.Tests.Interlockings;

/// <summary>The rules that hold one row against another.</summary>
public class ConflictTests
{
    private const string Conflicts = "route-conflicts";
    private const string Traffic = "traffic-locking";
    private const string Needless = "needless-conflict";

    [Fact]
    public void Rows_are_locked_by_a_lever_or_by_an_entry() =>
        Crossover.Expect(
            Conflicts,
            "pass 2E from 4E",
            "pass 2E from 2W",
            "pass 2E from 4W",
            "pass 4E from 2E",
            "pass 4E from 4W",
            "pass 2W from 2E",
            "pass 2W from 4W",
            "pass 4W from 2E",
            "pass 4W from 4E",
            "pass 4W from 2W"
        );

    [Fact]
    public void A_one_sided_entry_fails_and_the_finding_says_where_they_meet()
    {
        var result = Crossing.Set("N-1", "'conflicts': null").Expect(Conflicts, "fail N from E", "pass E from N")[0];

        Assert.Equal(
            "N to the end of cross meets E to the end of main at diamond D, and row N-1 does not list row E-1",
            result.Message
        );
        Assert.Equal(["add E to \"conflicts\" in row N-1"], result.Edits());
    }

    [Fact]
    public void An_entry_for_the_wrong_row_of_the_right_signal_fails() =>
        Assert.Equal(
            ["add 2E-1 to \"conflicts\" in row 2W-1"],
            Crossover.Set("2W-1", "'conflicts': ['2E-2']").ExpectFaults(Conflicts, "fail 2W from 2E")[0].Edits()
        );

    [Fact]
    public void Traffic_does_not_lock_routes_that_conflict() =>
        Crossing
            .Table("'signal': 'E', 'traffic': 'T'", "'signal': 'N', 'traffic': 'T'")
            .Expect(Conflicts, "fail E from N", "fail N from E");

    [Theory]
    [InlineData(Power)]
    [InlineData(Hand)]
    [InlineData(Spring, "fail M from S", "fail S from M")]
    public void A_spring_switch_keeps_no_trailing_moves_apart(string operation, params string[] lines) =>
        Merge
            .Set("3", operation)
            .Table("'signal': 'M', 'normal': ['3']", "'signal': 'S', 'reverse': ['3']")
            .ExpectFaults(Conflicts, lines);

    [Theory]
    [InlineData("'signals': ['E', 'N']", "236.403")]
    [InlineData("'signals': ['E', 'N'], 'kind': 'automatic'", "236.308")]
    public void The_section_follows_the_kind_of_interlocking(string keys, string section) =>
        Assert.Equal(
            section,
            Crossing.UnderFra().Named(keys).Expect(Conflicts, "pass E from N", "pass N from E")[0].Finding.Section
        );

    [Fact]
    public void Routes_oppose_through_automatic_signals()
    {
        SingleLine.Expect(Traffic, "pass E from W", "pass W from E");

        var result = SingleLine.Set("W-1", "'traffic': null").Expect(Traffic, "fail W from E", "fail E from W")[0];

        Assert.Contains("head-on at 50,000 ft on main", result.Message);
        Assert.Equal(["give row W-1 the \"traffic\" line", "add E to \"conflicts\" in row W-1"], result.Edits());
    }

    [Fact]
    public void Two_names_for_one_line_lock_nothing() =>
        SingleLine.Set("W-1", "'traffic': 'other'").Expect(Traffic, "fail E from W", "fail W from E");

    [Fact]
    public void With_no_traffic_in_the_table_it_is_unchecked_except_within_one_interlocking()
    {
        var plan = SingleLine.Table("'signal': 'E', 'conflicts': ['W']", "'signal': 'W'");

        Assert.Single(plan.Expect(Traffic, "unchecked W", "pass E from W")[0].Edits());
        plan.Named("'signals': ['E', 'W']").Expect(Traffic, "pass E from W", "fail W from E");
    }

    [Theory]
    [InlineData(30_000)]
    [InlineData(29_999, "fail E from W", "fail W from E")]
    public void Controlled_signals_back_to_back_hold_both_trains_short_of_each_other(int at, params string[] lines) =>
        SingleLine
            .Set("AE", "'kind': 'home'")
            .Set("AW", $"'kind': 'home', 'at': {at}")
            .Set("W-1", "'traffic': null")
            .Expect(Traffic, lines);

    [Fact]
    public void Routes_oppose_over_a_join_where_the_stationing_turns_round() =>
        SingleLine
            .Track("east", 0, 10_000)
            .Join("main.to", "east.to")
            .Set("W", "'track': 'east', 'at': 1000, 'direction': 'up'")
            .Set("W-1", "'traffic': null")
            .Expect(Traffic, "fail E from W", "fail W from E");

    [Fact]
    public void A_needless_entry_is_a_note_and_only_it_is_taken_out()
    {
        var plan = Crossover.Set("4E-2", "'conflicts': ['4W-2', '2W']");

        var result = plan.ExpectFaults(Needless, "fail 4E from 2W")[0];

        Assert.Equal(Severity.Note, result.Severity);
        var mended = Audits.Read(result.Finding.Remedies[0].AppliedTo(plan.Json));
        Assert.Equal("4W-2", mended.ControlTable[2].Conflicts.Single().Id);
    }

    [Fact]
    public void An_entry_is_not_needless_for_being_locked_twice_or_naming_its_own_signal()
    {
        Crossover.Set("4E-2", "'conflicts': ['4W', '2E-2', '4E']").ExpectFaults(Needless);
        SingleLine.Set("E-1", "'conflicts': ['W', 'AW']").Expect(Needless, "pass E from W", "pass E from AW");
    }

    [Fact]
    public void Some_route_must_pass_over_the_other_track_of_a_diamond()
    {
        Crossing.Expect("unsignalled-entry", "pass D");
        Crossing.Set("N", "'at': 31000").Expect("unsignalled-entry", "unchecked D");
    }

    [Fact]
    public void A_derail_protects_a_leg_with_no_signal()
    {
        var plan = Merge.Set("S", "'direction': 'down'");

        plan.Expect("unsignalled-entry", "unchecked 3");
        plan.Derail("R", "siding", 29_650, Hand).Expect("unsignalled-entry", "pass 3");
    }
}
