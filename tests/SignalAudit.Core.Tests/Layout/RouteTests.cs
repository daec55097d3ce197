using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Layout;

public class RouteTests
{
    private static Sketch Siding =>
        new Sketch()
            .Track("siding", 0, 3000)
            .Turnout("1", 2000, "up", "siding.from")
            .Turnout("2", 4900, "down", "siding.to");

    [Fact]
    public void A_route_takes_either_leg_of_a_power_turnout() =>
        AssertRoutes(Siding.Signal("A", 1000).Signal("B", 9000), "A", "A to B: 8000", "A to B via 1, 2: 8100");

    [Fact]
    public void A_route_takes_only_the_normal_leg_of_a_facing_hand_throw_turnout() =>
        AssertRoutes(Siding.Set("1", "'operation': 'hand'").Signal("A", 1000).Signal("B", 9000), "A", "A to B: 8000");

    [Fact]
    public void A_route_may_trail_through_a_hand_throw_turnout() =>
        AssertRoutes(
            Siding.Set("2", "'operation': 'hand'").Signal("S", 2500, "'track': 'siding'").Signal("B", 9000),
            "S",
            "S to B via 2: 4600"
        );

    [Fact]
    public void A_signal_at_a_turnout_stands_in_rear_of_it()
    {
        var plant = Siding.Signal("A", 1000).Signal("B", 2000).Signal("C", 9000);

        AssertRoutes(plant, "A", "A to B: 1000");
        AssertRoutes(plant, "B", "B to C: 7000", "B to C via 1, 2: 7100");
    }

    [Fact]
    public void A_signal_for_the_other_direction_ends_no_route() =>
        AssertRoutes(
            new Sketch().Signal("A", 1000).Signal("X", 3000, "'direction': 'down'"),
            "A",
            "A to the end of main: 99000"
        );

    [Theory]
    [InlineData("east.from", "up", "A to B: 1500")]
    [InlineData("east.to", "down", "A to B: 2500")]
    public void A_join_may_jump_or_reverse_the_stationing(string end, string direction, string route) =>
        AssertRoutes(
            new Sketch()
                .Track("east", 7000, 9000)
                .Join("main.to", end)
                .Signal("A", 99_000)
                .Signal("B", 7500, $"'track': 'east', 'direction': '{direction}'"),
            "A",
            route
        );

    [Fact]
    public void On_a_ring_a_signal_leads_to_itself() =>
        AssertRoutes(new Sketch().Join("main.to", "main.from").Signal("A", 1000), "A", "A to A: 100000");

    [Fact]
    public void A_double_slip_is_two_turnouts_toe_to_toe() =>
        AssertRoutes(
            new Sketch()
                .Track("west", 0, 500)
                .Track("east", 0, 700)
                .Turnout("F", 2000, "up", "east.from")
                .Turnout("T", 2000, "down", "west.to")
                .Signal("W", 400, "'track': 'west'")
                .Signal("B", 9000),
            "W",
            "W to B via T: 7100",
            "W to the end of east via T, F: 800"
        );

    [Fact]
    public void A_route_is_cut_short_where_it_would_pass_a_turnout_twice() =>
        AssertRoutes(
            new Sketch().Turnout("1", 90_000, "up", "main.to").Signal("A", 1000),
            "A",
            "A to a loop on main: 99000",
            "A to a loop on main via 1: 99000"
        );

    [Theory]
    [InlineData("'buffers': ['to']", RouteEnd.Buffer, "approach stop")]
    [InlineData("", RouteEnd.OpenEnd, "approach clear stop")]
    public void A_buffer_is_a_Stop_and_an_open_end_may_be_Stop_or_Clear(string keys, RouteEnd end, string aspects)
    {
        var signal = new Sketch().Set("main", keys).Signal("A", 1000).Read().Signals[0];

        Assert.Equal((end, aspects), (signal.Routes[0].End, Shown(signal)));
    }

    [Theory]
    [InlineData("'aspects': 'four-aspect'", "advance-approach approach clear stop")]
    [InlineData("'aspects': 'two-aspect'", "clear stop")]
    [InlineData("'aspects': 'fixed-approach', 'kind': 'distant'", "approach")]
    [InlineData(
        "'aspects': {'medium-clear': 'approach-medium', 'stop': 'approach', '*': 'clear'}",
        "approach clear stop"
    )]
    public void A_signal_shows_its_chart_applied_to_all_that_the_next_can_show(string keys, string aspects) =>
        Assert.Equal(aspects, Shown(new Sketch().Signal("A", 1000, keys).Signal("B", 9000).Read().Signals[0]));

    [Fact]
    public void The_first_entry_that_applies_wins_and_a_route_that_never_clears_enters_no_signal()
    {
        var signals = Siding
            .Signal(
                "A",
                1000,
                "'routes': [{'via': ['2'], 'aspects': {'*': 'stop'}}, {'to': 'B', 'aspects': {'*': 'slow-clear'}}]"
            )
            .Signal("B", 9000)
            .Read()
            .Signals;

        Assert.Equal("slow-clear stop", Shown(signals[0]));
        Assert.Equal("A to B", Assert.Single(signals[1].RoutesIn).ToString());
    }

    [Theory]
    [InlineData("A to B", "advance-approach approach clear")]
    [InlineData("A to B via 1, 2", "diverging-advance-approach diverging-approach diverging-clear")]
    public void In_a_route_signalled_book_a_scheme_diverges_with_the_route(string route, string aspects) =>
        Assert.Equal(
            aspects,
            string.Join(
                ' ',
                Siding
                    .Standard("'rulebook': 'neutral'")
                    .Signal("A", 1000, "'aspects': 'four-aspect'")
                    .Signal("B", 9000)
                    .Read()
                    .Routes.Single(found => found.ToString() == route)
                    .Aspects.Select(aspect => aspect.Id)
                    .Order(StringComparer.Ordinal)
            )
        );

    [Fact]
    public void Elsewhere_it_does_not() =>
        Assert.Equal(
            "approach clear stop",
            Shown(Siding.Standard("'rulebook': 'bnsf'").Signal("A", 1000).Signal("B", 9000).Read().Signals[0])
        );

    [Fact]
    public void The_rest_of_a_chart_may_come_first() =>
        Assert.Equal(
            "approach clear stop",
            Shown(new Sketch().Signal("A", 1000, "'aspects': {'*': 'clear', 'stop': 'approach'}").Read().Signals[0])
        );

    [Fact]
    public void A_route_is_as_slow_as_its_slowest_turnout_and_a_design_with_no_row_goes_by_its_size()
    {
        var plan = Siding.Set("2", "'number': 15, 'design': 'elevated'").Signal("A", 1000).Signal("B", 9000).Read();

        Assert.Equal([null, 25], plan.Signals[0].Routes.Select(route => route.TurnoutSpeedFor(plan.Trains[0])?.Mph));
        Assert.Equal(
            [(1000, true), (4000, false)],
            plan.Signals[0].Routes[1].Turnouts.Select(pass => (pass.Distance.Feet, pass.IsFacing))
        );
    }

    [Fact]
    public void Turnouts_at_one_place_are_met_in_the_same_order_either_way() =>
        AssertRoutes(
            new Sketch()
                .Track("left", 0, 500)
                .Track("right", 0, 700)
                .Turnout("1", 2000, "up", "left.from")
                .Turnout("2", 2000, "up", "right.from", "'number': 10")
                .Signal("A", 1000),
            "A",
            "A to the end of main: 99000",
            "A to the end of right via 2: 1700",
            "A to the end of left via 1: 1500"
        );

    [Theory]
    [InlineData("'direction': 'down'", true)]
    [InlineData("'aspects': {'*': 'stop'}", false)]
    public void A_signal_is_at_the_edge_unless_another_faces_its_way_behind_it(string behind, bool isAtEdge) =>
        Assert.Equal(
            isAtEdge,
            new Sketch()
                .Signal("A", 9000)
                .Signal("X", 1000, behind)
                .Signal("Y", 2000, "'direction': 'down'")
                .Read()
                .Signals[0]
                .IsAtEdge
        );

    // On a ring, each of the two routes into B leads back to A, and no farther: D is where the way ends.
    [Fact]
    public void No_way_back_passes_a_signal_twice_though_another_way_may_pass_it()
    {
        var plan = Siding
            .Join("main.to", "main.from")
            .Signal("A", 1000)
            .Signal("B", 9000)
            .Signal("C", 20_000)
            .Signal("D", 30_000)
            .Read();
        var ends = Way.Over(plan.Signals[2].Routes[0], plan.Rulebook.Stop).TraceBack(_ => true);

        Assert.Equal(
            [("A B C", 29_000), ("A B C", 29_100)],
            ends.Select(end => (string.Join(' ', end.Way.Steps.Select(step => step.Signal)), end.Way.Length.Feet))
                .Order()
        );
    }

    // Behind X lies a ring of P and Q that X is not on, so only the way's own signals can end it.
    [Fact]
    public void A_way_back_onto_a_ring_goes_round_it_once()
    {
        var plan = new Sketch()
            .Join("main.to", "main.from")
            .Track("spur", 0, 9000)
            .Turnout("1", 50_000, "up", "spur.from")
            .Signal("X", 1000, "'track': 'spur'")
            .Signal("P", 10_000)
            .Signal("Q", 20_000)
            .Read();
        var end = Assert.Single(Way.Over(plan.Signals[0].Routes[0], plan.Rulebook.Stop).TraceBack(_ => true));

        Assert.Equal(
            ("P Q X", "Q"),
            (string.Join(' ', end.Way.Steps.Select(step => step.Signal)), end.Behind.Single().Signal.Id)
        );
    }

    [Theory]
    [InlineData(Limits.WaySteps - 1, 0, false)]
    [InlineData(Limits.WaySteps, 0, true)]
    [InlineData(0, Limits.WaysForPlan - 1, false)]
    [InlineData(0, Limits.WaysForPlan, true)]
    public void Each_step_and_each_way_back_counts_against_the_plans_limit(int steps, int ways, bool isRefused)
    {
        var plan = new Sketch().Signal("A", 1000).Signal("B", 9000).Read();
        using var budget = WayBudget.Open(plan);
        budget.Spend(steps, ways);

        Assert.Equal(
            isRefused,
            Record.Exception(() => Way.Over(plan.Signals[1].Routes[0], plan.Rulebook.Stop).TraceBack(_ => true))
                is InputException
        );
    }

    // Fourteen loops in a row make 16,384 routes.
    [Fact]
    public void A_signal_with_too_many_routes_is_refused() =>
        Assert.Contains(
            "over the limit of 10,000 routes",
            Assert
                .Throws<InputException>(
                    Enumerable
                        .Range(1, 14)
                        .Aggregate(new Sketch().Signal("A", 0), (sketch, i) =>
                            sketch
                                .Track($"L{i}", 0, 500)
                                .Turnout($"a{i}", 1000 * i, "up", $"L{i}.from")
                                .Turnout($"b{i}", 1000 * i + 500, "down", $"L{i}.to")
                        )
                        .Read
                )
                .Message
        );

    private static string Shown(Signal signal) =>
        string.Join(' ', signal.Aspects.Select(aspect => aspect.Id).Order(StringComparer.Ordinal));

    private static void AssertRoutes(Sketch sketch, string signal, params string[] routes) =>
        Assert.All(new[] { sketch.Json, sketch.MirroredJson }, json =>
            Assert.Equal(
                routes,
                Audits
                    .Read(json)
                    .Signals.Single(found => found.Id == signal)
                    .Routes.Select(route => $"{route}: {route.Length.Feet}")
            )
        );
}
