using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>The car gains 2.2 ft/s² up to 88 ft/s and is tripped at 4.4 ft/s², so with 50% it needs 1.5 v²/8.8: three quarters of its run from rest.</summary>
public sealed class TransitTests
{
    private const string Rule = "train-stop-control";
    private const string Timed = "station-time-control";

    private static Sketch Subway(params double[] places) =>
        Lines
            .Car("'maxSpeed': 60, 'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
            .Standard("'trainStops': true")
            .Set("main", "'speed': 15")
            .Signals("'overlap': 1320", places);

    private static Sketch WithTimer(string clearing, string keys) =>
        Subway(1000, 1400, 1800, 2200, 2600, 3000)
            .Set("S2", $"'stationTime': {{'clearing': '{clearing}', 'speed': 15, {keys}}}");

    [Fact]
    public void The_posted_limit_earns_nothing() =>
        Subway(1000, 1400).Set("S0", "'overlap': 1300").Expect(Rule, "fail S1 from S0: 1300 for 1320");

    [Fact]
    public void Speed_builds_from_a_signal_where_every_train_stops() =>
        Subway(1000, 1400, 1800, 4000)
            .Set("S0", "'startsFromRest': true")
            .Expect(
                Rule,
                "pass S1 from S0: 1320 for 300",
                "pass S2 from S1: 1320 for 600",
                "pass S3 from S2: 1320 for 1320"
            );

    // The head starts a train's length from the buffer.
    [Fact]
    public void Speed_builds_from_a_buffer() =>
        Subway(600, 1000).Set("main", "'buffers': ['from']").Expect(Rule, "pass S1 from S0: 1320 for 600");

    [Fact]
    public void The_margin_can_be_set() =>
        Subway(1000, 1400).Standard("'trainStopMarginPercent': 35").Expect(Rule, "pass S1 from S0: 1320 for 1188");

    // 2% is 0.6435 ft/s²: v² = 2 × 2.8435 × 400, and 1.5 v² / (2 × 3.7565) = 454.2.
    [Fact]
    public void A_descent_adds_speed_and_takes_from_the_brake() =>
        Subway(1000, 1400)
            .Set("main", "'grade': -2")
            .Set("S0", "'startsFromRest': true")
            .Expect(Rule, "pass S1 from S0: 1320 for 454.2");

    // 1.5 × 88² / (2 × 3.7565) = 1,546.1
    [Fact]
    public void The_worse_way_on_from_the_train_stop_counts() =>
        Subway(1000, 1400)
            .Track("ramp", 0, 5000, "'grade': -2")
            .Turnout("T", 1400, "up", "ramp.from")
            .Expect(Rule, "fail S1 from S0: 1320 for 1546.1");

    [Fact]
    public void A_train_may_come_in_at_full_speed_by_an_unsignalled_leg() =>
        Subway(1000, 1400, 1800)
            .Set("S0", "'startsFromRest': true")
            .Track("lead", 0, 5000)
            .Turnout("T", 1200, "down", "lead.to")
            .Expect(Rule, "pass S1 from S0: 1320 for 300", "pass S2 from S1: 1320 for 1320");

    [Fact]
    public void A_buffer_cuts_the_control_short() =>
        Subway(1000, 1400).Set("main", "'to': 2000, 'buffers': ['to']").Expect(Rule, "fail S1 from S0: 600 for 1320");

    [Fact]
    public void The_control_runs_through_a_distant_signal() =>
        Subway(1000, 1400, 1800)
            .Set("S1", "'kind': 'distant', 'overlap': null")
            .Expect(Rule, "pass S2 from S0: 1320 for 1320");

    [Fact]
    public void Without_emergency_braking_it_is_unchecked() =>
        Subway(1000, 1400).Set("car", "'emergencyBraking': null").Expect(Rule, "unchecked S1 from S0");

    // From 15 mph the service brake needs 110 ft.
    [Fact]
    public void It_takes_the_place_of_overlap_reliance()
    {
        Subway(1000, 1100).Expect("overlap-reliance");
        var without = Subway(1000, 1100).Set("S1", "'trainStop': false");
        without.Expect(Rule);
        Assert.Contains(Audits.Run(without.Json, "overlap-reliance").Results, result =>
            result.Line() == "fail S1 from S0: 100 for 110"
        );
    }

    // The timer runs 88/22 = 4 s. Under power the train enters at 22 − 4.4 and leaves at 26.4 ft/s; 400 ft on, v² = 697 + 1,760.
    [Fact]
    public void In_a_short_section_the_worst_train_rolls_in_and_takes_power() =>
        WithTimer("one-block", "'section': 88, 'overlap': 400").Expect(Timed, "fail S3 from S2: 400 for 418.8");

    // The timer runs 400/22 = 18.18 s, and from rest the block takes 19.07: it enters at 2 and leaves at 42 ft/s. v² = 1,764 + 1,760.
    [Fact]
    public void The_whole_block_is_timed_unless_a_section_is_given() =>
        WithTimer("one-block", "'overlap': 700").Expect(Timed, "pass S3 from S2: 700 for 600.7");

    // At 10 mph the timer runs 27.3 s, so the train can stand, and then has 800 ft under power.
    [Fact]
    public void In_a_long_section_the_worst_train_waits_and_then_accelerates()
    {
        var result = WithTimer("one-block", "'overlap': 100")
            .Set("S2", "'stationTime': {'clearing': 'one-block', 'speed': 10, 'overlap': 100}")
            .Expect(Timed, "fail S3 from S2: 100 for 600")[0];
        Assert.Contains(result.Working, line =>
            line.Contains("waits just inside the section", StringComparison.Ordinal)
        );
    }

    // v² = 697 + 2 × 1,760
    [Fact]
    public void Two_block_clearing_leaves_a_block_more_to_gain_speed_in() =>
        WithTimer("two-block", "'section': 88, 'overlap': 750").Expect(Timed, "pass S3 from S2: 750 for 718.8");

    [Fact]
    public void A_timing_section_off_the_plan_is_unchecked() =>
        Subway(1000, 1400, 1800)
            .Set("S1", "'stationTime': {'clearing': 'two-block', 'speed': 15, 'overlap': 900}")
            .Expect(Timed, "unchecked S2 from S1");

    [Theory]
    [InlineData("'overlap': 100", "longer than the signal's own")]
    [InlineData("'trainStop': false", "only a signal with a train stop")]
    public void A_timer_that_makes_no_sense_is_refused(string keys, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() => WithTimer("one-block", "'overlap': 700").Set("S2", keys).Read())
                .Message,
            StringComparison.Ordinal
        );

    // S1's control, from S0 at 0: its own ends at 800 + 1,320; S2's at 1,200 + 1,320, or 1,200 + 1,000 shortened.
    [Theory]
    [InlineData("two-block", 15, 2200)]
    [InlineData("one-block", 15, 2120)]
    [InlineData("two-block", 14, 2520)]
    [InlineData("one-block", 14, 2520)]
    public void The_headway_credits_a_timer_that_the_train_is_slow_enough_for(string clearing, int mph, double feet) =>
        Assert.Equal(
            feet,
            WithTimer(clearing, "'overlap': 0")
                .Set("S2", $"'stationTime': {{'clearing': '{clearing}', 'speed': {mph}, 'overlap': 1000}}")
                .Service("S0", "S2", 999)
                .Headway()
                .Finding.Diagram.Blocks[1]
                .ClearedAt.Feet
        );

    // 800 ft from L to S1, and 400 more to S2.
    [Fact]
    public void Where_ways_converge_the_faster_counts() =>
        Subway(1000, 1400, 1800)
            .Set("S0", "'startsFromRest': true")
            .Track("lead", 0, 5000)
            .Turnout("T", 1200, "down", "lead.to")
            .Signal("L", 4400, "'track': 'lead', 'overlap': 1320, 'startsFromRest': true")
            .Expect(
                Rule,
                "pass S1 from S0: 1320 for 300",
                "pass S1 from L: 1320 for 600",
                "pass S2 from S1: 1320 for 900"
            );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Speed_builds_all_round_a_ring_wherever_the_station_is(int station) =>
        Subway(200, 600, 1000, 1400)
            .Set("main", "'to': 1600")
            .Join("main.to", "main.from")
            .Set($"S{station}", "'startsFromRest': true")
            .Expect(
                Rule,
                [
                    .. Enumerable
                        .Range(1, 4)
                        .Select(blocks =>
                            $"pass S{(station + blocks) % 4} from S{(station + blocks - 1) % 4}: 1320 for {300 * blocks}"
                        ),
                ]
            );

    [Fact]
    public void On_an_unknown_grade_the_train_is_taken_at_its_maximum() =>
        Assert.Equal(
            "car can leave S0 at 0 mph, and under full power reach S1 at 60 mph, its maximum",
            Subway(1000, 1400)
                .Set("S0", "'startsFromRest': true")
                .Set("main", "'grade': null, 'grades': [{'from': 1100, 'to': 9000, 'percent': 0}]")
                .Expect(Rule, "pass S1 from S0: 1320 for 1320")[0]
                .Working.First()
        );

    [Fact]
    public void With_no_acceleration_the_train_is_taken_at_its_maximum() =>
        Assert.Equal(
            "car has no \"acceleration\", so it is taken at its maximum of 60 mph",
            Subway(1000, 1400)
                .Set("S0", "'startsFromRest': true")
                .Set("car", "'acceleration': null")
                .Expect(Rule, "pass S1 from S0: 1320 for 1320")[0]
                .Working.First()
        );

    // √1,760 = 41.95 ft/s.
    [Fact]
    public void A_short_control_shows_its_sum_and_the_overlap_that_would_do()
    {
        var result = Subway(1000, 1400)
            .Set("S0", "'startsFromRest': true, 'overlap': 250")
            .Expect(Rule, "fail S1 from S0: 250 for 300")[0];

        Assert.Equal(
            [
                "car can leave S0 at 0 mph, and under full power reach S1 at 28.6 mph",
                "needed past S1: 200 ft of emergency braking + 50% = 300 ft",
            ],
            result.Finding.Working
        );
        Assert.Equal(["lengthen the overlap of S0 to 300 ft"], result.Advice());
    }

    [Fact]
    public void No_overlap_is_offered_past_a_buffer()
    {
        var result = Subway(1000, 1400)
            .Set("main", "'to': 2000, 'buffers': ['to']")
            .Expect(Rule, "fail S1 from S0: 600 for 1320")[0];

        Assert.Contains("the buffer is 600 ft past S1", result.Working);
        Assert.Equal(["move S1 back, or run trains with better emergency brakes"], result.Advice());
    }

    [Theory]
    [InlineData("'to': 2720, 'buffers': ['to']")]
    [InlineData("'to': 2000")]
    public void Neither_a_buffer_at_its_very_end_nor_the_plans_edge_cuts_the_control(string track) =>
        Assert.DoesNotContain(
            Subway(1000, 1400).Set("main", track).Expect(Rule, "pass S1 from S0: 1320 for 1320")[0].Working,
            line => line.Contains("buffer", StringComparison.Ordinal)
        );

    // 15% is 4.83 ft/s², which is more than the brake has.
    [Fact]
    public void No_overlap_is_offered_to_a_train_that_cannot_stop()
    {
        var result = Subway(1000, 1400).Set("main", "'grade': -15").Expect(Rule, "fail S1 from S0: 1320 for ever")[0];

        Assert.Equal(
            ["car can leave S0 at 60 mph, and under full power reach S1 at 60 mph, its maximum"],
            result.Finding.Working
        );
        Assert.Equal(["move S1 back, or run trains with better emergency brakes"], result.Advice());
    }

    [Fact]
    public void A_block_entered_on_restricting_gets_no_result() =>
        Subway(1000, 1400).Set("S0", "'aspects': {'*': 'restricting'}").Expect(Rule);

    [Fact]
    public void A_shortened_control_needs_a_train_stop_at_the_end_of_its_block()
    {
        var result = WithTimer("one-block", "'overlap': 700")
            .Set("S3", "'trainStop': false")
            .Expect(Timed, "fail S3 from S2")[0];

        Assert.Equal("S2 has a shortened control, but S3 has no train stop", result.Message);
        WithTimer("one-block", "'overlap': 700")
            .Set("S3", "'kind': 'distant', 'overlap': null")
            .Set("S4", "'trainStop': false")
            .Expect(Timed, "fail S4 from S2");
    }

    [Fact]
    public void A_timed_signal_at_either_edge_of_the_plan_never_passes()
    {
        const string Timer = "'stationTime': {'clearing': 'one-block', 'speed': 15, 'overlap': 900}";

        Subway(1000, 1400).Set("S0", Timer).Expect(Timed, "unchecked S1 from S0");
        Subway(1000, 1400).Set("S1", Timer).ExpectEdges(Timed, "outside S1");
        WithTimer("one-block", "'overlap': 700").ExpectEdges(Timed);
    }

    // 312 ft from rest it has √1,372.8 = 37.05 ft/s, and takes 2.23 s over the section. After 800 ft it has √3,520 = 59.33 ft/s.
    [Fact]
    public void A_train_that_cannot_beat_the_timer_runs_through_under_full_power() =>
        Assert.Equal(
            [
                "timer: 88 ft in rear of S2 at 30 mph = 2 s",
                "car enters the section at 25.26 mph, and after 488 ft under full power reaches S3 at 40.45 mph",
            ],
            Subway(1000, 1400, 1800, 2200)
                .Set("S1", "'startsFromRest': true")
                .Set("S2", "'stationTime': {'clearing': 'one-block', 'speed': 30, 'section': 88, 'overlap': 700}")
                .Expect(Timed, "pass S3 from S2: 700 for 600")[0]
                .Working.Take(2)
        );

    // 8% is 2.574 ft/s². With no credit for the timer v² = 88² − 2 × 0.374 × 1,200 = 6,846.6, and 1.5 v² / (2 × 6.974) = 736.3.
    [Fact]
    public void A_timer_earns_nothing_if_its_train_would_stall() =>
        Subway(1000, 1400, 1800, 2200)
            .Set("main", "'grade': 8")
            .Set("S2", "'stationTime': {'clearing': 'one-block', 'speed': 10, 'overlap': 800}")
            .Expect(Timed, "pass S3 from S2: 800 for 736.3");

    [Theory]
    [InlineData(1320, "lengthen the shortened overlap of S2 to 419 ft")]
    [InlineData(419, "lengthen the shortened overlap of S2 to 419 ft")]
    [InlineData(418)]
    public void A_shortened_overlap_is_lengthened_no_farther_than_the_signals_own(int own, params string[] advice) =>
        Assert.Equal(
            [.. advice, "shorten the timing section of S2, or the block beyond it"],
            WithTimer("one-block", "'section': 88, 'overlap': 400")
                .Set("S2", $"'overlap': {own}")
                .Expect(Timed, "fail S3 from S2: 400 for 418.8")[0]
                .Advice()
        );

    [Fact]
    public void Johnsons_design_meets_his_specification()
    {
        var report = Audits.Run(Johnson().ToJsonString());
        var service = report.Plan.Services[0];
        Assert.Equal(
            (90, 200, 50, 17.5),
            (
                service.Headway.Seconds,
                service.Train.Length.Feet,
                service.Stops[^1].Dwell.Seconds,
                service.Speed.Value.Mph
            )
        );
        Assert.Empty(report.Results.Where(result => result.NeedsAttention).Select(result => result.Message));

        // From signal 28 the last 100 ft of braking take 8.26 s. It stands 50 s, runs 530 ft in 20.65 s and 5.83 lost starting; and 5 s.
        Assert.Equal(89.7, report.Results.Single(result => result.Rule.Id == "headway").Actual);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Without_its_timed_signals_it_fails_and_names_the_station(bool keepsTheMasts)
    {
        var plan = Johnson();
        foreach (var signal in plan["signals"].AsArray().Where(signal => signal["stationTime"] is not null).ToList())
        {
            _ = keepsTheMasts ? signal.AsObject().Remove("stationTime") : plan["signals"].AsArray().Remove(signal);
        }

        var result = Audits.Run(plan.ToJsonString(), "headway").Results.Single();
        Assert.Equal(Outcome.Fail, result.Outcome);
        Assert.Contains("Station D", result.Message, StringComparison.Ordinal);
    }

    private static JsonNode Johnson() =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("samples/johnson-station.plan.json")));
}
