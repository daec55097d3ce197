using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>Blocks of 3,000 ft and a 3,000 ft train at 30 mph, which is 44 ft/s: 9,000 / 44 + 5 = 209.5 s.</summary>
public class EntryAndTerminalTests
{
    private const string Rule = "headway";

    private static Sketch Line(string stops = "", double headway = 220) =>
        new Sketch()
            .Set(
                "freight",
                "'length': 3000, 'maxSpeed': 30, 'acceleration': 0.2, 'braking': {'model': 'deceleration', 'rate': 1.5}"
            )
            .Signal("S0", 5000)
            .Signal("S1", 8000)
            .Signal("S2", 11_000)
            .Signal("S3", 14_000)
            .With(
                FormattableString.Invariant(
                    $"'services': [{{'id': 's', 'train': 'freight', 'from': 'S0', 'to': 'S1', 'headway': {headway}, 'stops': [{stops}]}}]"
                )
            );

    // 100 ft after its tail clears 10 mph it is at √(14.67² + 2 × 0.2933 × 100) = 16.55 ft/s. It reaches 44 ft/s in 93.6 s
    // and 2,833.3 ft, and runs the other 6,166.7 ft in 140.2 s: 238.7 s with the signal's 5.
    [Fact]
    public void The_train_enters_no_faster_than_the_limits_behind_allow() =>
        Line().Set("main", "'speeds': [{'from': 1500, 'to': 1900, 'speed': 10}]").Expect(Rule, "fail s: 238.7 for 220");

    [Fact]
    public void A_limit_far_enough_behind_costs_nothing() =>
        Line()
            .Set("main", "'from': -9000, 'speeds': [{'from': -2000, 'to': -1000, 'speed': 10}]")
            .Expect(Rule, "pass s: 209.5 for 220");

    [Fact]
    public void A_train_with_no_top_speed_runs_at_the_limit() =>
        Line().Set("freight", "'maxSpeed': null").Set("main", "'speed': 30").Expect(Rule, "pass s: 209.5 for 220");

    [Theory]
    [InlineData(17_900, "'to': 18000, 'buffers': ['to']")]
    [InlineData(90_000, "")]
    public void A_stop_that_no_signals_time_includes_makes_a_pass_unchecked(int at, string track)
    {
        var plan = Line($"{{'track': 'main', 'at': {at}, 'dwell': 300, 'name': 'Quay'}}").Set("main", track);

        var result = plan.Expect(Rule, "unchecked s")[0];

        Assert.StartsWith(
            "no signal's time includes the stop at Quay, where a train stands for 300 s, and the other signals allow 209.5 s",
            result.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_failure_stays_one() =>
        Line("{'track': 'main', 'at': 90000, 'dwell': 300}", 200).Expect(Rule, "fail s: 209.5 for 200");

    // From rest it reaches 44 ft/s in 150 s and 3,300 ft, and runs the other 5,700 ft in 129.5 s: 284.5 s in all.
    // It draws its own length clear in √(2 × 3,000 / 0.2933) = 143 s, so with 5 s for the signals 152 s of dwell fit in 300.
    [Theory]
    [InlineData(151, "pass s: 284.5 for 300")]
    [InlineData(153, "unchecked s")]
    public void A_stop_at_the_first_signal_must_at_least_leave_room_for_the_next_train(int dwell, string line) =>
        Line($"{{'track': 'main', 'at': 5000, 'dwell': {dwell}}}", 300).Expect(Rule, line);
}
