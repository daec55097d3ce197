using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Regulation;

public class NamedSpeedsTests
{
    private const string Rule = "named-speeds";

    private static Sketch Line => Federal.Unstated.Signal("A", 10_000).Signal("B", 20_000);

    [Fact]
    public void The_definitions_themselves_pass() =>
        Line.Standard("'speeds': {'medium': 40, 'slow': 20, 'restricted': 20}")
            .Expect(Rule, "pass Sketch: 40 for 40", "pass Sketch: 20 for 20", "pass Sketch: 20 for 20");

    [Fact]
    public void Each_fails_under_its_own_section()
    {
        var results = Line.Standard("'speeds': {'medium': 41, 'restricted': 21, 'slow': 22}")
            .Expect(Rule, "fail Sketch: 41 for 40", "fail Sketch: 21 for 20", "fail Sketch: 22 for 20");

        Assert.Equal(["236.811", "236.812", "236.813"], results.Select(result => result.Finding.Section));
    }

    [Fact]
    public void The_fastest_class_governs() =>
        Assert.Equal(
            "express",
            Line.Train("express", "'maxSpeed': 79, 'braking': {'model': 'deceleration', 'rate': 1}")
                .Standard("'speeds': {'medium': {'express': 45, 'freight': 30}}")
                .Expect(Rule, "fail Sketch: 45 for 40", "pass Sketch: 15 for 20", "pass Sketch: 15 for 20")[0]
                .Finding.Train.Id
        );

    // 40 mph is 64.37 km/h, and 15 and 20 mph are 24.14 and 32.19.
    [Fact]
    public void A_metric_plan_is_held_to_the_same_speeds() =>
        Line.With("'units': 'metric'")
            .Standard("'speeds': {'medium': 65}")
            .Expect(Rule, "fail Sketch: 65 for 64.4", "pass Sketch: 24.1 for 32.2", "pass Sketch: 24.1 for 32.2");

    [Fact]
    public void A_name_that_the_rulebook_lacks_gives_no_result() =>
        Line.Standard("'rulebook': 'bnsf'").Expect(Rule, "pass Sketch: 20 for 20");

    [Fact]
    public void A_class_left_out_keeps_the_figure_of_the_rulebook() =>
        Line.Train("express", "'maxSpeed': 79, 'braking': {'model': 'deceleration', 'rate': 1}")
            .Standard("'rulebook': 'norac', 'speeds': {'medium': {'express': 30}}")
            .Expect(Rule, "pass Sketch: 30 for 40", "pass Sketch: 20 for 20", "pass Sketch: 15 for 20");

    [Fact]
    public void With_no_block_inside_the_plan_only_a_failure_is_given() =>
        Federal
            .Unstated.Signal("A", 10_000)
            .Standard("'speeds': {'medium': 41}")
            .Expect(Rule, "fail Sketch: 41 for 40");
}
