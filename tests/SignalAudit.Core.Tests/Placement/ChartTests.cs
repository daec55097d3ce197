using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>What a signal H is given to show.</summary>
public sealed class ChartTests
{
    [Theory]
    [InlineData("H to Last", "clear", "clear")]
    [InlineData("H to Last", "stop", "approach")]
    [InlineData("H to Last", "restricting", "approach")]
    [InlineData("H to Last", "approach", "clear")]
    [InlineData("H to Last", "medium-clear", "approach-medium")]
    [InlineData("H to Last", "slow-clear", "approach-slow")]
    [InlineData("H to Last", "limited-clear", "clear")] // the freight runs no faster than that
    [InlineData("H to B via T", "clear", "medium-clear")]
    [InlineData("H to B via T", "stop", "medium-approach")]
    [InlineData("H to B via T", "slow-clear", "medium-approach-slow")]
    public void A_new_signal_shows_the_best_that_will_do(string route, string next, string shown) =>
        Assert.Equal(
            shown,
            Choice(Corridors.Junction().Signal("H", 20_000), route, next, (choice, aspect) => choice.Best(aspect))
        );

    [Theory]
    [InlineData(69_599, "advance-approach")]
    [InlineData(69_600, "clear")]
    public void It_has_a_fourth_aspect_before_a_short_block(double beyond, string shown) =>
        Assert.Equal(
            shown,
            Choice(
                Corridors.Line().Signal("H", 20_000).Signal("Beyond", beyond),
                "H to Last",
                "approach",
                (choice, aspect) => choice.Best(aspect)
            )
        );

    [Theory]
    [InlineData("'three-aspect'", "H to Last", "clear", "clear")]
    [InlineData("'fixed-approach'", "H to Last", "clear", "approach")]
    [InlineData("'two-aspect'", "H to Last", "stop", "approach")]
    [InlineData("'three-aspect'", "H to B via T", "clear", "medium-clear")]
    [InlineData("'fixed-approach'", "H to B via T", "clear", "medium-approach")]
    [InlineData("{'*': 'slow-clear'}", "H to B via T", "stop", "slow-approach")]
    [InlineData("{'*': 'restricting'}", "H to B via T", "clear", "restricting")]
    public void An_old_signal_keeps_what_will_do_and_never_shows_better(
        string chart,
        string route,
        string next,
        string shown
    ) =>
        Assert.Equal(
            shown,
            Choice(Corridors.Junction().Signal("H", 20_000, $"'aspects': {chart}"), route, next, (choice, aspect) =>
                choice.Kept(aspect, isAsItWas: true)
            )
        );

    // The table's distances include no delay, so slowing from 50 mph to 30 takes 8,600 − 3,340 = 5,260 ft.
    [Theory]
    [InlineData(55_740, "approach-medium")]
    [InlineData(55_741, "approach")]
    public void A_speed_is_announced_only_with_room_to_slow_to_it(double at, string shown) =>
        Assert.Equal(
            shown,
            Choice(
                Corridors.Line().Set("freight", $"'braking': {{{Sketch.SantaFe}, 'delay': 0}}").Signal("H", at),
                "H to Last",
                "medium-clear",
                (choice, aspect) => choice.Best(aspect)
            )
        );

    // Last shows the same for two routes. The one through U is 1,000 ft long.
    [Fact]
    public void One_short_block_beyond_is_enough_to_need_a_fourth_aspect() =>
        Assert.Equal(
            "advance-approach",
            Choice(
                Corridors
                    .Line()
                    .Signal("H", 20_000)
                    .Signal("Beyond", 90_000)
                    .Track("spur", 0, 500, "'buffers': ['to']")
                    .Turnout("U", 61_500, "up", "spur.from"),
                "H to Last",
                "approach",
                (choice, aspect) => choice.Best(aspect)
            )
        );

    [Theory]
    [InlineData(6000, "advance-approach")]
    [InlineData(9600, "clear")]
    public void The_first_signal_has_a_fourth_aspect_if_its_own_block_is_short(double next, string shown) =>
        Assert.Equal(
            shown,
            Choice(Corridors.Line(next), "First to Last", "approach", (choice, aspect) => choice.Best(aspect))
        );

    [Fact]
    public void An_old_signal_shows_Restricting_over_a_turnout_too_slow_for_anything_else() =>
        Assert.Equal(
            "restricting",
            Choice(
                Corridors.Junction().Set("T", "'speed': 14").Signal("H", 20_000),
                "H to B via T",
                "clear",
                (choice, aspect) => choice.Kept(aspect, isAsItWas: true)
            )
        );

    // With no delay stated, slowing to 30 mph takes the whole 8,600 ft.
    [Theory]
    [InlineData(true, "approach-medium")]
    [InlineData(false, "approach")]
    public void A_speed_that_it_announces_must_have_room_once_its_block_is_cut(bool isAsItWas, string shown) =>
        Assert.Equal(
            shown,
            Choice(
                Corridors.Line().Signal("H", 55_000, "'aspects': {'medium-clear': 'approach-medium', '*': 'approach'}"),
                "H to Last",
                "medium-clear",
                (choice, aspect) => choice.Kept(aspect, isAsItWas)
            )
        );

    [Theory]
    [InlineData("approach clear clear", "'two-aspect'", "'three-aspect'")]
    [InlineData("approach advance-approach clear", "'three-aspect'", "'four-aspect'")]
    [InlineData(
        "medium-approach medium-clear medium-clear",
        "'three-aspect'",
        "{'stop': 'medium-approach', '*': 'medium-clear'}"
    )]
    [InlineData(
        "approach advance-approach clear",
        "{'*': 'clear'}",
        "{'stop': 'approach', 'approach': 'advance-approach', '*': 'clear'}"
    )]
    [InlineData(
        "approach clear clear",
        "{'slow-clear': 'approach-slow', 'approach': 'approach', '*': 'approach'}",
        "{'slow-clear': 'approach-slow', 'approach': 'clear', 'stop': 'approach', '*': 'clear'}"
    )]
    public void A_chart_is_written_as_a_scheme_if_it_was_one_and_can_be(
        string beforeStopApproachClear,
        string was,
        string written
    )
    {
        var plan = Corridors.Line().Read();
        var shown = "stop approach clear"
            .Split(' ')
            .Zip(beforeStopApproachClear.Split(' '))
            .ToDictionary(pair => Aspect(plan, pair.First), pair => Aspect(plan, pair.Second));

        Assert.Equal(written, Text(ChartWriter.Of(shown, plan.Route("First to Last"), Json(was))));
    }

    [Theory]
    [InlineData("[]", -1, -1, true)]
    [InlineData("[{'via': ['T']}]", -1, 0, true)]
    [InlineData("[{'via': ['T']}]", 0, 0, false)]
    [InlineData("[{'to': 'B'}, {'to': 'Last'}]", 1, 0, true)]
    [InlineData("[{'via': ['T']}, {}]", 1, 0, true)]
    [InlineData("[{'via': ['T', 'U']}]", -1, 0, false)]
    [InlineData("[{'via': ['T']}, {'to': 'Gone'}]", -1, 0, false)]
    public void Entries_are_kept_if_each_still_applies_where_it_did(
        string entries,
        int straight,
        int diverging,
        bool hold
    )
    {
        var routes = Corridors.Junction().Read().Signals[0].Routes;

        Assert.Equal(
            hold,
            ChartWriter.StillHolds(
                Json($"{{'routes': {entries}}}").AsObject(),
                new() { [routes[0]] = straight, [routes[1]] = diverging }
            )
        );
    }

    [Theory]
    [InlineData("{'aspects': 'a'}", "{'aspects': 'a'}")]
    [InlineData(
        "{'aspects': 'b'}",
        "{'aspects': 'a', 'routes': [{'via': ['T', 'U'], 'aspects': 'b'}, {'via': ['T'], 'aspects': 'b'}]}"
    )]
    [InlineData(
        "{'aspects': 'a', 'name': 'n', 'to': 'Gone'}",
        "{'aspects': 'a', 'routes': [{'via': ['T', 'U'], 'aspects': 'a', 'name': 'n'}, {'via': ['T'], 'aspects': 'a', 'name': 'n'}]}"
    )]
    public void Diverging_routes_get_entries_if_any_differs_with_the_most_turnouts_first(string entry, string written)
    {
        var signal = Corridors
            .Junction()
            .Track("spur", 0, 900)
            .Turnout("U", 100, "up", "spur.from", "'track': 'branch'")
            .Read()
            .Signals[0];
        var node = Json($"{{'aspects': 'a', 'routes': [{entry}]}}").AsObject();

        ChartWriter.Write(node, signal, route => route.To?.Id == "Last" ? -1 : 0, (_, chart) => chart);

        Assert.Equal(written, Text(node));
    }

    private static Aspect Aspect(Plan plan, string id) => plan.Rulebook.Aspects.Single(aspect => aspect.Id == id);

    private static JsonNode Json(string text) => JsonNode.Parse(text.Replace('\'', '"'));

    private static string Text(JsonNode node) => PlanJson.OneLine(node).Replace('"', '\'');

    private static string Choice(Sketch sketch, string route, string next, Func<AspectChoice, Aspect, Aspect> choose) =>
        sketch.Read() is var plan ? choose(new AspectChoice(plan.Route(route)), Aspect(plan, next)).Id : null;
}
