using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Spacing;

public class EveryDemandTests
{
    private static Sketch Pair(string a, string b, double length = 1000) =>
        Freights.Line().Signal("A", 20_000, a).Signal("B", 20_000 + length, b);

    // From 50 to 15 mph: (73.33² − 22²) / 2.2 = 2,224.4 ft.
    [Fact]
    public void An_approach_before_a_distant_signals_speed_is_measured() =>
        Pair("", "'kind': 'distant', 'aspects': {'*': 'slow-approach'}")
            .Expect("speed-reduction", "fail B from A: 1000 for 2224.4");

    [Fact]
    public void It_is_lengthened_as_a_warning_is() =>
        Pair("", "'kind': 'distant', 'aspects': {'*': 'slow-approach'}")
            .Signal("Z", 18_000, "'aspects': 'four-aspect'")
            .Expect("speed-reduction", "pass B from Z: 3000 for 2224.4");

    [Fact]
    public void An_approach_that_also_comes_before_a_stop_is_measured_only_there() =>
        Pair("", "'aspects': {'*': 'slow-approach'}").Expect("speed-reduction");

    [Fact]
    public void Each_kind_of_stop_is_checked() =>
        Pair(
                "'aspects': {'stop': 'restricting', 'stop-and-proceed': 'approach', '*': 'clear'}",
                "'aspects': {'stop': 'stop-and-proceed', '*': 'clear'}"
            )
            .Expect("signal-spacing", "fail B from A: 1000 for 2444.4");

    [Fact]
    public void Stops_that_are_answered_alike_give_one_result_and_one_remedy() =>
        Pair("'aspects': 'two-aspect'", "'aspects': {'stop': 'stop-and-proceed', '*': 'clear'}", 3000)
            .Expect("signal-spacing", "fail B from A: 0 for 2444.4");

    [Fact]
    public void A_signal_must_not_drop_when_the_next_one_clears()
    {
        var result = Pair("'aspects': {'stop': 'approach', '*': 'stop'}", "").Expect("aspect-drop", "fail A")[0];

        Assert.Equal("A shows Approach before Stop at B, and drops to Stop before Clear or Approach", result.Message);
    }

    [Theory]
    [InlineData("{'stop': 'approach', '*': 'clear'}", "pass A")]
    [InlineData("{'stop': 'stop', 'approach': 'stop', '*': 'clear'}")]
    [InlineData("{'*': 'stop'}")]
    public void A_signal_that_waits_for_a_better_aspect_does_not_drop(string chart, params string[] lines) =>
        Pair($"'aspects': {chart}", "").Expect("aspect-drop", lines);

    [Fact]
    public void A_route_into_a_loop_is_cut_short_and_not_dropped()
    {
        var plan = Freights
            .Line()
            .Track("loop", 0, 5000)
            .Turnout("1", 10_100, "up", "loop.from", "'number': 8")
            .Turnout("2", 1000, "up", "loop.to", "'track': 'loop', 'speed': 50")
            .Signal("B", 10_000);

        plan.Expect("signal-spacing", "unchecked B");
        plan.Expect(
            "turnout-speed",
            "fail 1 from B: 50 for 10",
            "fail 1 from B: 50 for 10",
            "pass 2 from B: 50 for 50"
        );
        plan.Set("B", "'routes': [{'via': ['1'], 'aspects': {'*': 'stop'}}]").Expect("signal-spacing");
    }

    // 0.5 mph/s is 0.7333 ft/s²: 3,666.7 ft. The local's table stops at 40 mph.
    [Fact]
    public void A_result_names_every_train_that_fails_or_is_unchecked()
    {
        var plan = Pair("", "", 2000)
            .Train("ore", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 0.5}")
            .Train("railcar", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Train("local", "'braking': {'model': 'table', 'points': [{'speed': 40, 'distance': 900}]}");

        var result = Audits.Run(plan.Json, "signal-spacing").Results.Single(result => result.Subject.Id == "B");

        Assert.Equal(
            "B is 1,666.7 ft short of stopping distance; it fails for ore by 1,666.7 ft, freight by 444.4 ft; it is unchecked for local "
                + "(the braking table of train local stops at 40 mph: add rows up to 50 mph, or give the train its \"maxSpeed\")",
            result.Message
        );
        Assert.Equal(["freight", "local"], result.Finding.OtherTrains.Select(finding => finding.Train.Id));
    }
}
