using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

/// <summary>The rules on warnings of two or more signals, and on overlaps.</summary>
public class LongWarningTests
{
    private const string Equivalence = "four-aspect-equivalence";
    private const string Four = "'aspects': 'four-aspect'";
    private const string Repeats = "'aspects': {'stop': 'approach', 'approach': 'approach', '*': 'clear'}";
    private const string Medium = "{'stop': 'medium-approach', '*': 'medium-clear'}";

    // ─ A ── B ── C ─
    private static Sketch Blocks(double first, double second, string a = Four) =>
        new Sketch().Signal("A", 20_000, a).Signal("B", 20_000 + first).Signal("C", 20_000 + first + second);

    // ─ A ─ B ─┬── C ─
    //          └ D ─
    private static Sketch Junction(string a = Four) =>
        Blocks(4000, 9000, a)
            .Track("branch", 0, 20_000)
            .Turnout("1", 24_100, "up", "branch.from")
            .Signal("D", 2900, "'track': 'branch'");

    [Theory]
    [InlineData(4600, "pass C from A: 8600 for 8600")]
    [InlineData(4599, "fail C from A: 8599 for 8600")]
    public void Two_blocks_count_in_sum(double second, string line) => Blocks(4000, second).Expect(Equivalence, line);

    [Fact]
    public void A_short_sum_may_be_mended_by_a_third_signal() =>
        Assert.Equal(
            ["move A back to 19,400 ft", "limit freight to 48 mph at A", "show Advance Approach at Z"],
            Blocks(4000, 4000).Signal("Z", 10_000).Expect(Equivalence, "fail C from A: 8000 for 8600")[0].Advice()
        );

    [Fact]
    public void Each_route_beyond_a_turnout_has_its_own_sum() =>
        Junction().Expect(Equivalence, "pass C from A: 13000 for 8600", "fail D from A: 7000 for 8600");

    [Fact]
    public void An_aspect_with_a_speed_of_its_own_starts_the_warning() =>
        Junction()
            .Set("B", $"'routes': [{{'via': ['1'], 'aspects': {Medium}}}]")
            .Expect(Equivalence, "pass C from A: 13000 for 8600");

    [Fact]
    public void Approach_medium_is_not_a_fourth_aspect() =>
        Blocks(5000, 5000, "'aspects': {'stop': 'approach', 'approach': 'approach-medium', '*': 'clear'}")
            .Expect(Equivalence);

    [Fact]
    public void Each_way_back_is_its_own_result()
    {
        // ─ A ─┬ B ── C ─
        // ─ Y ─┘
        var sketch = Blocks(5000, 5000)
            .Track("branch", 0, 24_000)
            .Turnout("1", 24_000, "down", "branch.to")
            .Signal("Y", 22_000, $"'track': 'branch', {Four}");

        sketch.Expect(Equivalence, "pass C from A: 10000 for 8600", "fail C from Y: 8000 for 8600");
        sketch
            .Set("Y", "'at': 15000, 'aspects': 'three-aspect'")
            .Expect(
                "signal-spacing",
                "fail C from B: 5000 for 8600",
                "pass B from Y: 10000 for 8600",
                "outside B from A: 5000 for 8600"
            );
    }

    [Fact]
    public void A_way_back_round_a_ring_passes_no_signal_twice() =>
        new Sketch()
            .Set("main", "'to': 9000")
            .Join("main.to", "main.from")
            .Signal("A", 0, Repeats)
            .Signal("B", 3000, Repeats)
            .Signal("C", 6000, Repeats)
            .Expect(
                Equivalence,
                "fail A from B: 6000 for 8600",
                "fail B from C: 6000 for 8600",
                "fail C from A: 6000 for 8600"
            );

    [Theory]
    [InlineData(Equivalence)]
    [InlineData("excess-warning")]
    public void An_unknown_grade_is_unchecked(string rule) =>
        Blocks(5000, 5000).Set("main", "'grade': null").Expect(rule, "unchecked C from A");

    [Fact]
    public void Two_approach_aspects_in_a_row_are_a_warning()
    {
        var result = Blocks(5000, 5000, Repeats).Expect("repeated-approach", "fail C from A")[0];

        Assert.Equal(
            (Severity.Warning, "A and B both announce a stop at the next signal"),
            (result.Severity, result.Message)
        );
        Assert.Equal(["show Advance Approach at A"], result.Advice());
        Junction(Repeats).Set("main", "'speed': null").Expect("repeated-approach", "fail C from A", "fail D from A");
        Blocks(5000, 5000).Expect("repeated-approach", "pass C from A");
    }

    [Fact]
    public void A_warning_that_would_do_without_its_first_signal_is_a_note()
    {
        var result = Blocks(5000, 8600).Expect("excess-warning", "fail C from A")[0];

        Assert.Equal(
            (Severity.Note, "Advance Approach at A is not needed: B is 8,600 ft from C, and 8,600 ft will do"),
            (result.Severity, result.Message)
        );
        Blocks(5000, 8599).Expect("excess-warning", "pass C from A");
        Junction().Expect("excess-warning", "fail C from A", "pass D from A");
    }

    [Theory]
    [InlineData(8000, 600, "pass B from A: 8600 for 8600", "fail B from A: 8000 for 8600")]
    [InlineData(8000, 599, "fail B from A: 8599 for 8600")]
    [InlineData(8600, 600, "pass B from A: 8600 for 8600", "pass B from A: 8600 for 8600")]
    [InlineData(8000, 0, "fail B from A: 8000 for 8600")]
    public void An_overlap_counts_toward_a_short_warning_and_relying_on_it_fails(
        int block,
        int overlap,
        string spacing,
        params string[] reliance
    )
    {
        var sketch = new Sketch().Signal("A", 20_000, $"'overlap': {overlap}").Signal("B", 20_000 + block);

        sketch.Expect("signal-spacing", spacing);
        sketch.Expect("overlap-reliance", reliance);
    }

    [Fact]
    public void A_home_signal_has_no_overlap_to_run_into()
    {
        var sketch = new Sketch().Signal("A", 20_000, "'overlap': 1000").Signal("B", 28_000, "'kind': 'home'");

        sketch.Expect("signal-spacing", "fail B from A: 8000 for 8600");
        sketch.Expect("overlap-reliance");
    }

    [Fact]
    public void The_overlap_is_that_of_the_signal_in_rear_of_the_stop()
    {
        var sketch = Junction().Set("B", "'overlap': 2000");

        var result = sketch.Expect(Equivalence, "pass D from A: 9000 for 8600", "pass C from A: 13000 for 8600")[0];
        Assert.Equal("given: 7,000 ft and an overlap of 2,000 ft", result.Working.First());
        sketch.Expect("overlap-reliance", "fail D from A: 7000 for 8600", "pass C from A: 13000 for 8600");
        sketch
            .Set("branch", "'grade': null")
            .Expect("overlap-reliance", "unchecked D from A", "pass C from A: 13000 for 8600");
    }

    [Fact]
    public void A_warning_that_is_long_enough_relies_on_no_overlap()
    {
        var sketch = new Sketch().Signal("A", 20_000).Signal("B", 29_000);

        sketch.Expect("overlap-reliance");
        Assert.Equal(
            "B meets stopping distance with 400 ft to spare",
            sketch.Set("A", "'overlap': 500").Expect("overlap-reliance", "pass B from A: 9000 for 8600")[0].Message
        );
    }

    // Z lengthens the warning, and X is at Stop, but Y still brings a train to A on Clear.
    [Fact]
    public void One_route_that_does_not_lengthen_a_warning_keeps_its_short_check() =>
        new Sketch()
            .Signal("Z", 10_000, Four)
            .Signal("A", 20_000)
            .Signal("B", 25_000)
            .Track("y", 0, 19_000)
            .Turnout("1", 19_000, "down", "y.to")
            .Signal("Y", 10_000, "'track': 'y'")
            .Track("x", 0, 18_000)
            .Turnout("2", 18_000, "down", "x.to")
            .Signal("X", 10_000, "'track': 'x', 'aspects': {'stop': 'approach', 'approach': 'stop', '*': 'clear'}")
            .Expect(
                "signal-spacing",
                "fail B from A: 5000 for 8600",
                "pass A from X: 10000 for 8600",
                "pass A from Y: 10000 for 8600",
                "pass A from Z: 10000 for 8600"
            );
}
