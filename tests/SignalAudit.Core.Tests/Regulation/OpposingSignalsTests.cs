using SignalAudit.Testing;
using static SignalAudit.Core.Tests.Regulation.Federal;

namespace SignalAudit.Core.Tests.Regulation;

public class OpposingSignalsTests
{
    private const string Rule = "opposing-signals";

    // 8,600 ft from 50 mph, twice.
    [Theory]
    [InlineData(17_200, "pass W from E: 17200 for 17200")]
    [InlineData(17_199, "fail W from E: 17199 for 17200")]
    public void They_are_both_stopping_distances_apart(int length, string line) =>
        Block(AutomaticBlock, length).Expect(Rule, line);

    // 8,600 + 3,340 from 30 mph.
    [Fact]
    public void Each_train_starts_from_its_own_speed()
    {
        Block(AutomaticBlock)
            .Set("W", "'aspects': {'*': 'medium-approach'}")
            .Expect(Rule, "fail W from E: 10000 for 11940");
        Block(AutomaticBlock)
            .Set("main", "'speeds': [{'from': 0, 'to': 100000, 'speed': 30, 'direction': 'up'}]")
            .Expect(Rule, "fail W from E: 10000 for 11940");
    }

    // Each runs down 1% to the middle: 8,600 × 5 / (5 − 1) = 10,750 ft. The mean grade between them is level.
    [Fact]
    public void A_sag_lengthens_both_stops() =>
        Block(AutomaticBlock, 24_000)
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 5}}}}")
            .Set(
                "main",
                "'grades': [{'from': 0, 'to': 32000, 'percent': -1}, {'from': 32000, 'to': 100000, 'percent': 1}]"
            )
            .Expect(Rule, "pass W from E: 24000 for 21500");

    // In 2.5 + 2.5 s a train runs 366.7 ft at 50 mph.
    [Fact]
    public void An_overlap_parts_them_only_if_it_acts_in_time()
    {
        Block(AutomaticBlock).Set("E", "'overlap': 366").Expect(Rule, "fail W from E: 10000 for 17200");
        Block(AutomaticBlock).Set("E", "'overlap': 367").Expect(Rule);
    }

    [Fact]
    public void Staggered_signals_pair_with_the_next_one_out() =>
        AutomaticBlock
            .Signal("E", 20_000)
            .Signal("E2", 30_000)
            .Signal("E3", 40_000, Restricting)
            .Signal("W", 35_000, Down)
            .Signal("W2", 25_000, Down)
            .Signal("W3", 15_000, $"{Down}, {Restricting}")
            .Expect(Rule, "fail W from E: 15000 for 17200");

    [Fact]
    public void A_block_runs_through_a_distant_signal() =>
        Block(AutomaticBlock).Signal("D", 25_000, "'kind': 'distant'").Expect(Rule, "fail W from E: 10000 for 17200");

    [Fact]
    public void Traffic_control_an_interlocking_and_Restricting_give_no_result()
    {
        Block(TrafficControl).Expect(Rule);
        Block(AutomaticBlock).Set("E", Home).Set("W", Home).Expect(Rule);
        Block(AutomaticBlock).Track("branch", 0, 5000).Turnout("1", 25_000, "up", "branch.from").Expect(Rule);
        Block(AutomaticBlock).Set("W", Restricting).Expect(Rule);
    }

    [Fact]
    public void A_hand_throw_switch_between_them_changes_nothing() =>
        Block(AutomaticBlock)
            .Track("spur", 0, 5000)
            .Turnout("9", 25_000, "down", "spur.to", "'operation': 'hand'")
            .Signal("S", 0, "'track': 'spur'")
            .Expect(Rule, "fail W from E: 10000 for 17200");

    [Fact]
    public void Missing_data_is_unchecked()
    {
        Assert.Contains(
            "\"territory\"",
            Block(Unstated).Expect(Rule, "unchecked W from E")[0].Message,
            StringComparison.Ordinal
        );
        Block(AutomaticBlock).Set("main", "'grade': null").Expect(Rule, "unchecked W from E");
    }

    // In 5 s a train runs 220 ft at 30 mph, and it stops in 3,340 ft.
    [Theory]
    [InlineData("main", "'speed': 30")]
    [InlineData("freight", "'maxSpeed': 30")]
    public void A_slower_train_needs_less_overlap(string id, string speed)
    {
        Block(AutomaticBlock).Set(id, speed).Set("E", "'overlap': 220").Expect(Rule, "pass W from E: 10000 for 6680");
        Block(AutomaticBlock).Set(id, speed).Set("E", "'overlap': 221").Expect(Rule);
    }

    // In 5 s the freight runs 366.7 ft, and the express 440 ft at 60 mph. The freight has the longer stop.
    [Fact]
    public void The_overlap_must_act_in_time_for_every_train() =>
        Block(AutomaticBlock)
            .Train("express", "'maxSpeed': 60, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Set("main", "'speed': 60")
            .Set("E", "'overlap': 400")
            .Expect(Rule, "fail W from E: 10000 for 17200");

    [Fact]
    public void An_unknown_limit_is_asked_for_only_where_they_may_be_a_pair()
    {
        Block(AutomaticBlock).Set("main", "'speed': null").Expect(Rule, "unchecked W from E");
        Block(AutomaticBlock)
            .Set("main", "'speed': null")
            .Set("E", "'overlap': 367")
            .Set("W", "'overlap': 367")
            .Expect(Rule);
    }

    // The block of E ends 200 ft past W, which is too little to hold W in time.
    [Fact]
    public void A_signal_that_clears_only_for_a_branch_beyond_the_other_makes_a_pair() =>
        Block(AutomaticBlock)
            .Track("branch", 0, 5000)
            .Turnout("1", 30_100, "up", "branch.from")
            .Set("E2", "'track': 'branch', 'at': 100")
            .Set("E", "'aspects': {'*': 'stop'}, 'routes': [{'via': ['1'], 'aspects': 'three-aspect'}]")
            .Expect(Rule, "fail W from E: 10000 for 17200");

    [Fact]
    public void A_pair_is_checked_though_only_one_of_them_is_in_automatic_block() =>
        Block(AutomaticBlock)
            .East()
            .Set("east", "'territory': 'traffic-control'")
            .Set("E", "'at': 95000")
            .Set("W2", "'at': 95000")
            .Set("W", "'track': 'east', 'at': 5000")
            .Set("E2", "'track': 'east', 'at': 5000")
            .Expect(Rule, "fail W from E: 10000 for 17200");

    // E's train runs down 1% all the way: 8,600 × 5 / (5 − 1) = 10,750 ft. W's stops on the level.
    [Fact]
    public void The_working_gives_each_stop() =>
        Assert.Equal(
            [
                "past E Approach (20,000 ft): freight from 50 mph, grade -1%, stops in 10,750 ft",
                "past W Approach (44,000 ft): freight from 50 mph, level track, stops in 8,600 ft",
            ],
            Graded("{'from': 0, 'to': 32000, 'percent': -1}").Expect(Rule, "pass W from E: 24000 for 19350")[0].Working
        );

    [Fact]
    public void A_descent_that_neither_train_reaches_counts_for_nothing() =>
        Graded("{'from': 30000, 'to': 34000, 'percent': -1}").Expect(Rule, "pass W from E: 24000 for 17200");

    // On the descent alone E's train needs 10,750 ft. That reaches the climb, whose mean gives a stop short of the climb, and so on for ever.
    [Fact]
    public void A_stop_that_never_settles_is_taken_at_its_longest() =>
        Graded("{'from': 0, 'to': 29000, 'percent': -1}, {'from': 29000, 'to': 31000, 'percent': 6}")
            .Expect(Rule, "pass W from E: 24000 for 19350");

    [Fact]
    public void Track_signalled_both_ways_is_bound_though_it_has_no_such_pair()
    {
        Assert.Single(Block(AutomaticBlock).Set("E", "'overlap': 367").LeftBy(Rule));
        Assert.Empty(Block(TrafficControl).LeftBy(Rule));
        Assert.Empty(AutomaticBlock.Signal("A", 10_000).Signal("B", 20_000).LeftBy(Rule));
    }

    [Fact]
    public void A_train_may_pass_toward_either_kind_of_Stop() =>
        Block(AutomaticBlock)
            .Set("E", "'aspects': {'stop': 'restricting', 'stop-and-proceed': 'approach', '*': 'clear'}")
            .Set("E2", "'aspects': {'*': 'stop-and-proceed'}")
            .Expect(Rule, "fail W from E: 10000 for 17200");

    /// <summary>A block from 20,000 to 44,000 ft, which is level but for these grades.</summary>
    private static Sketch Graded(string grades) =>
        Block(AutomaticBlock, 24_000)
            .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 5}}}}")
            .Set("main", $"'grades': [{grades}]");

    /// <summary>E and W face each other over one block, each back to back with the other's next signal.</summary>
    private static Sketch Block(Sketch sketch, int length = 10_000) =>
        sketch
            .Signal("E", 20_000)
            .Signal("E2", 20_000 + length, Restricting)
            .Signal("W", 20_000 + length, Down)
            .Signal("W2", 20_000, $"{Down}, {Restricting}");
}
