using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Turnouts;

public class TurnoutRuleTests
{
    private const string Rule = "turnout-speed";

    // ─ H ─┬─
    //      └─
    private static Sketch Diverging(string aspect, string turnout = "") =>
        new Sketch()
            .Signal("H", 30_000, $"'routes': [{{'via': ['1'], 'aspects': {{'*': '{aspect}'}}}}]")
            .Track("branch", 0, 20_000)
            .Turnout("1", 30_100, "up", "branch.from", turnout);

    [Theory]
    [InlineData("'number': 8", "fail", 10)]
    [InlineData("'number': 10", "fail", 15)]
    [InlineData("'number': 15", "fail", 25)]
    [InlineData("'number': 20", "pass", 30)]
    [InlineData("'design': 'curved-30'", "pass", 35)]
    [InlineData("'design': 'curved-45'", "pass", 45)]
    [InlineData("'design': 'elevated'", "pass", 55)]
    [InlineData("'speed': 29", "fail", 29)]
    [InlineData("'number': 8, 'speed': {'freight': 40}", "pass", 40)]
    public void A_turnout_is_good_for_its_stated_speed_or_that_of_its_size(string turnout, string outcome, int good) =>
        Diverging("medium-clear", turnout).Expect(Rule, $"{outcome} 1 from H: 30 for {good}");

    [Theory]
    [InlineData("'number': 10", "show Slow Clear and Slow Approach for the route H to the end of branch via 1")]
    [InlineData("'number': 8", "show Restricting for the route H to the end of branch via 1")]
    public void The_remedies_are_a_lower_aspect_or_a_longer_turnout(string turnout, string aspect)
    {
        var result = Audits.Run(Diverging("clear", turnout).Json, Rule).Results.Single();

        Assert.Equal([aspect, "lay a turnout good for 50 mph at 1"], result.Advice());
        Assert.Equal(["Clear allows any speed; the limit just before the turnout is 50 mph"], result.Working);
    }

    [Theory]
    [InlineData(30_100, "pass 1 from H: 30 for 30")]
    [InlineData(30_099, "fail 1 from H: 50 for 30")]
    public void A_limit_counts_only_if_it_holds_just_before_the_turnout(int to, string line) =>
        Diverging("clear").Set("main", $"'speeds': [{{'from': 20000, 'to': {to}, 'speed': 30}}]").Expect(Rule, line);

    [Fact]
    public void The_fastest_aspect_of_the_route_counts() =>
        Diverging("clear")
            .Set("H", "'routes': [{'via': ['1'], 'aspects': {'stop': 'limited-clear', '*': 'slow-clear'}}]")
            .Expect(Rule, "fail 1 from H: 50 for 30");

    [Fact]
    public void A_trailing_turnout_binds_its_branch_too() =>
        new Sketch()
            .Track("branch", 0, 20_000)
            .Turnout("1", 30_000, "down", "branch.to")
            .Signal("A", 29_000)
            .Signal("B", 19_000, "'track': 'branch'")
            .Expect(Rule, "fail 1 from B: 50 for 30");

    [Fact]
    public void An_equilateral_binds_both_legs() =>
        Diverging("medium-clear", "'design': 'equilateral'")
            .Set("main", "'speed': 79")
            .Train("express", "'maxSpeed': 79, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Expect(Rule, "fail 1 from H: 79 for 70", "pass 1 from H: 30 for 70");

    [Theory]
    [InlineData(Rule)]
    [InlineData("turnout-underuse")]
    public void Restricting_is_passed_over(string rule) => Diverging("restricting", "'number': 8").Expect(rule);

    [Theory]
    [InlineData("1", "'number': 12")]
    [InlineData("1", "'number': null")]
    [InlineData("main", "'speed': null")]
    public void An_unknown_size_or_limit_is_unchecked(string id, string keys)
    {
        Diverging("medium-clear").Set(id, keys).Expect(Rule, "unchecked 1 from H");
        Diverging("medium-clear").Set(id, keys).Expect("turnout-underuse", "unchecked H");
    }

    [Fact]
    public void A_wasted_turnout_is_a_note_with_the_time_lost()
    {
        // 100 + 1,000 ft takes 50 s at 22 ft/s, and 25 s at 44.
        var result = Diverging("slow-clear").Expect("turnout-underuse", "fail H: 15 for 30")[0];

        Assert.Equal(
            "the route H to the end of branch via 1 is good for 30 mph but signalled for 15 mph; freight loses 25 s",
            result.Message
        );
        Assert.Equal(
            ["100 ft to the last turnout + 1,000 ft of train: 50 s at 15 mph, 25 s at 30 mph"],
            result.Working
        );
        Assert.Equal(["signal the route for medium speed"], result.Advice());
    }

    [Theory]
    [InlineData("1", "'speed': 29")]
    [InlineData("main", "'speed': 29")]
    public void Nothing_is_wasted_where_the_next_named_speed_does_not_fit(string id, string keys) =>
        Diverging("slow-clear").Set(id, keys).Expect("turnout-underuse", "pass H: 15 for 15");

    [Fact]
    public void The_slowest_turnout_of_a_route_sets_what_it_is_good_for() =>
        Diverging("slow-clear")
            .Track("other", 0, 50_000)
            .Turnout("2", 100, "down", "branch.to", "'track': 'other', 'number': 10")
            .Expect("turnout-underuse", "pass H: 15 for 15");

    [Fact]
    public void A_plan_may_set_its_own_medium_speed() =>
        Diverging("medium-clear").Standard("'speeds': {'medium': 45}").Expect(Rule, "fail 1 from H: 45 for 30");

    [Theory]
    [InlineData("medium-clear", "A shows Approach before Medium Clear at H; Approach Medium matches")]
    [InlineData("slow-approach", "A shows Approach before Slow Approach at H; Approach Slow matches")]
    [InlineData("limited-clear", "A shows Approach before Limited Clear at H; Approach Limited matches")]
    public void Approach_before_a_diverging_speed_is_a_note_that_names_the_match(string aspect, string message) =>
        Assert.Equal(
            message,
            Diverging(aspect)
                .Set("main", "'speed': null")
                .Signal("A", 20_000)
                .Expect("distant-underuse", "fail A")[0]
                .Message
        );

    [Fact]
    public void A_matching_aspect_passes_and_restricting_needs_none()
    {
        Diverging("medium-clear")
            .Signal("A", 20_000, "'aspects': {'stop': 'approach', '*': 'approach-medium'}")
            .Expect("distant-underuse", "pass A");
        Diverging("restricting").Signal("A", 20_000).Expect("distant-underuse");
    }

    [Fact]
    public void Where_the_book_has_no_match_the_note_says_so()
    {
        var result = Diverging("medium-clear")
            .Signal("A", 20_000, "'aspects': {'*': 'slow-approach'}")
            .Expect("distant-underuse", "fail A")[0];

        Assert.Equal(
            "A shows Slow Approach before Medium Clear at H; the rulebook has no aspect that matches",
            result.Message
        );
        Assert.Empty(result.Advice());
    }

    [Fact]
    public void An_aspect_with_no_speed_is_the_fastest_and_wastes_nothing()
    {
        var sketch = Diverging("clear")
            .Set("H", "'routes': [{'via': ['1'], 'aspects': {'stop': 'slow-approach', '*': 'clear'}}]");

        sketch.Expect(Rule, "fail 1 from H: 50 for 30");
        sketch.Expect("turnout-underuse");
    }

    [Fact]
    public void Of_two_aspects_of_one_speed_the_working_names_the_clear_one() =>
        Assert.Equal(
            ["Medium Clear allows 30 mph; the limit just before the turnout is 50 mph"],
            Diverging("clear")
                .Set("H", "'routes': [{'via': ['1'], 'aspects': {'stop': 'medium-approach', '*': 'medium-clear'}}]")
                .Expect(Rule, "pass 1 from H: 30 for 30")[0]
                .Working
        );

    [Fact]
    public void A_route_that_wastes_nothing_reports_no_time_lost() =>
        Assert.Equal(
            "H just meets the speed that its turnouts allow",
            Diverging("medium-clear").Expect("turnout-underuse", "pass H: 30 for 30")[0].Message
        );

    [Theory]
    [InlineData("'medium': 30", "Medium Clear and Medium Approach")]
    [InlineData("'medium': {'freight': 30, 'express': 45}", "Slow Clear and Slow Approach")]
    [InlineData("'slow': {'freight': 15, 'express': 35}", "Medium Clear and Medium Approach")]
    public void The_aspect_offered_fits_every_class_and_is_the_best_for_the_slowest(string speeds, string aspects) =>
        Assert.Equal(
            $"show {aspects} for the route H to the end of branch via 1",
            Diverging("clear", "'speed': 40")
                .Standard($"'speeds': {{{speeds}}}")
                .Train("express", "'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 2}")
                .Expect(Rule, "fail 1 from H: 50 for 40")[0]
                .Advice()[0]
        );

    [Fact]
    public void A_book_with_no_lower_aspect_leaves_only_a_longer_turnout()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "own.json",
            """
            {"formatVersion": 1, "name": "Own", "units": "us", "aspects": [
              {"id": "clear", "name": "Clear"}, {"id": "approach", "name": "Approach", "next": "stop"}, {"id": "stop", "name": "Stop", "speed": "stop"}]}
            """
        );
        var plan = PlanReader.Read(
            SourceText.Of(scratch.PathOf("a.plan.json"), Diverging("clear").Standard("'rulebook': 'own.json'").Json),
            TurnoutSpeeds.Default
        );

        Assert.Equal(
            ["lay a turnout good for 50 mph at 1"],
            new Auditor(Audits.BuiltIn, Config.None).Run(plan).Results.Single(result => result.Rule.Id == Rule).Advice()
        );
    }

    // The branch fans out. The route that stays on it is taken at 30 mph, and the others at 50.
    [Theory]
    [InlineData(9, 1)]
    [InlineData(10, 0, "11 routes of H fail here, and the worst 10 are listed")]
    public void Only_the_worst_ten_failing_routes_are_listed(int legs, int mild, params string[] note)
    {
        var sketch = Enumerable
            .Range(1, legs)
            .Aggregate(Diverging("medium-clear", "'number': 10"), (built, i) =>
                built
                    .Track($"leg{i}", 0, 5000)
                    .Turnout($"t{i}", 200 * i, "up", $"leg{i}.from", "'track': 'branch', 'speed': 50")
            );
        sketch
            .Signal("E", 9000, "'track': 'branch'")
            .Set("H", "'routes': [{'via': ['1'], 'to': 'E', 'aspects': {'*': 'medium-clear'}}]");

        var results = Audits.Run(sketch.Json, Rule).Results.Where(result => result.Subject.Id == "1").ToList();

        Assert.Equal((10, mild), (results.Count, results.Count(result => result.Actual == 30)));
        Assert.All(results, result => Assert.Equal(note, result.Working.Skip(1)));
    }
}
