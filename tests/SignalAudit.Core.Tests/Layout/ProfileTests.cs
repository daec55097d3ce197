using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Layout;

/// <summary>Limits and grades, on a block from 10,000 to 14,000 ft.</summary>
public class ProfileTests
{
    [Theory]
    [InlineData("'speed': 60", 50)]
    [InlineData("'speed': 30, 'speeds': [{'from': 0, 'to': 20000, 'speed': 40}]", 40)]
    [InlineData(
        "'speeds': [{'from': 0, 'to': 20000, 'speed': 40}, {'from': 9000, 'to': 11000, 'speed': 25}, {'from': 9500, 'to': 30000, 'speed': 35}]",
        25
    )]
    [InlineData("'speeds': [{'from': 0, 'to': 10000, 'speed': 25}]", 25)]
    [InlineData("'speeds': [{'from': 10000, 'to': 10001, 'speed': 25}]", 25)]
    [InlineData("'speeds': [{'from': 0, 'to': 9999, 'speed': 25}]", 50)]
    [InlineData("'speeds': [{'from': 0, 'to': 20000, 'speed': 25, 'direction': 'down'}]", 50)]
    [InlineData("'speeds': [{'from': 0, 'to': 20000, 'speed': 25, 'direction': 'up'}]", 25)]
    [InlineData("'speed': 45, 'speeds': [{'from': 0, 'to': 20000, 'speed': {'express': 25}}]", 45)]
    [InlineData("'speed': {'express': 79, 'freight': 40}", 40)]
    public void The_limit_at_a_place_is_the_lowest_that_binds_the_train(string track, double mph) =>
        Assert.All(Blocks(track), block => Assert.Equal(mph, block.Route.From.LimitFor(block.Train).Mph));

    [Theory]
    [InlineData("'speed': null")]
    [InlineData("'speed': {'express': 79}")]
    [InlineData("'speed': null, 'speeds': [{'from': 0, 'to': 9000, 'speed': 25}]")]
    public void A_limit_that_is_not_stated_is_unknown(string track) =>
        Assert.All(Blocks(track), block =>
            Assert.Throws<MissingDataException>(() => block.Route.From.LimitFor(block.Train))
        );

    // The train is 1,000 ft long.
    [Theory]
    [InlineData("{'from': 0, 'to': 20000, 'percent': -1}", -1)]
    [InlineData("{'from': 11000, 'to': 12000, 'percent': -2}", -0.5)] // 20 ft in 4,000, for head and mass alike
    [InlineData("{'from': 9000, 'to': 10000, 'percent': -2}", -0.25)] // the mass starts 10 ft above the head
    [InlineData("{'from': 9000, 'to': 10000, 'percent': 2}", 0)] // the head's mean is the lower
    [InlineData("{'from': 13000, 'to': 14000, 'percent': 2}", 0.25)] // the head rises 20 ft, and the mass 10
    [InlineData("{'from': 13000, 'to': 14000, 'percent': -2}", -0.5)]
    [InlineData("{'from': 0, 'to': 9000, 'percent': -2}, {'from': 14000, 'to': 20000, 'percent': -2}", 0)]
    public void The_grade_is_the_lower_of_the_heads_mean_and_the_masss(string grades, double percent) =>
        Assert.All(Blocks($"'grades': [{grades}]"), block =>
            Assert.Equal(percent, block.Route.Stretch.GradeFor(block.Train).Percent, 1e-9)
        );

    [Fact]
    public void Beyond_the_plans_edge_the_last_grade_goes_on() =>
        Assert.All(Blocks("'from': 9900, 'grades': [{'from': 9900, 'to': 10000, 'percent': -2}]"), block =>
            Assert.Equal(-0.25, block.Route.Stretch.GradeFor(block.Train).Percent, 1e-9)
        );

    [Fact]
    public void A_stretch_of_no_length_takes_the_grade_behind_it() =>
        Assert.All(Blocks("'grades': [{'from': 13999, 'to': 14000, 'percent': -2}]"), block =>
            Assert.Equal(-2, block.Route.Stretch.GradeOverLast(Length.Zero, block.Train).Percent)
        );

    [Theory]
    [InlineData(9000, true)]
    [InlineData(9001, false)]
    public void The_grade_must_be_known_under_the_whole_train(int from, bool isKnown) =>
        Assert.All(Blocks($"'grade': null, 'grades': [{{'from': {from}, 'to': 14000, 'percent': 0}}]"), block =>
            Assert.Equal(
                isKnown,
                Record.Exception(() => block.Route.Stretch.GradeFor(block.Train)) is not MissingDataException
            )
        );

    [Fact]
    public void A_stretch_lists_its_limits_grades_and_curves_in_running_order() =>
        Assert.All(
            Blocks(
                "'speeds': [{'from': 11000, 'to': 12000, 'speed': 30}], 'grades': [{'from': 13000, 'to': 15000, 'percent': 1}], 'curves': [{'from': 0, 'to': 10500, 'degrees': 3}, {'from': 10200, 'to': 10800, 'degrees': 1}]"
            ),
            block =>
            {
                var stretch = block.Route.Stretch;
                Assert.Equal(
                    [(50, 0, 1000), (30, 1000, 2000), (50, 2000, 4000)],
                    stretch.LimitsFor(block.Train).Select(step => (step.Value.Mph, step.From.Feet, step.To.Feet))
                );
                Assert.Equal([(0, 3000), (1, 4000)], stretch.Grades.Select(step => (step.Value.Percent, step.To.Feet)));
                Assert.Equal(
                    [(3, 500), (1, 800), (0, 4000)],
                    stretch.Curves.Select(step => (step.Value, step.To.Feet))
                );
                Assert.Equal(0.25, stretch.MeanGrade.Percent);
            }
        );

    [Fact]
    public void What_lies_ahead_is_found_across_a_reversing_join_and_ends_with_the_plan()
    {
        var plan = new Sketch()
            .Track("east", 0, 2000)
            .Join("main.to", "east.to")
            .Signal("A", 99_000)
            .Feature("depot", "station", 1800, "'track': 'east', 'to': 1500")
            .Circuit("9T", 98_000, 99_000)
            .Circuit("10T", 99_000, 99_400)
            .Read();
        var ahead = plan.Signals[0].Place.Ahead(Length.FromFeet(50_000));

        Assert.Equal((3000, true), (ahead.Length.Feet, ahead.End.IsAtOpenEnd));
        Assert.Equal([("depot", 1200, 1500)], ahead.Features.Select(met => (met.Value.Id, met.From.Feet, met.To.Feet)));
        Assert.Equal([("10T", 0, 400)], ahead.Circuits.Select(met => (met.Value.Id, met.From.Feet, met.To.Feet)));
        Assert.Equal(
            ("east", 1500, Direction.Down),
            ahead.PlaceAt(Length.FromFeet(1500)) is var at ? (at.Track.Id, at.At.FromZero.Feet, at.Direction) : default
        );
        Assert.Equal(98_500, ahead.Last(Length.FromFeet(3500)).Start.At.FromZero.Feet);
    }

    [Theory]
    [InlineData("'speed': 30", 30)]
    [InlineData("'speeds': [{'from': 0, 'to': 900, 'speed': 30, 'direction': 'down'}]", 30)]
    [InlineData("'speeds': [{'from': 0, 'to': 900, 'speed': 30, 'direction': 'up'}]", 50)]
    public void At_a_join_the_limit_beyond_it_counts_for_the_way_that_the_train_runs_there(string east, double mph)
    {
        var plan = new Sketch().Track("east", 0, 900, east).Join("main.to", "east.to").Signal("A", 100_000).Read();

        Assert.Equal(mph, plan.Signals[0].LimitFor(plan.Trains[0]).Mph);
    }

    // The head falls 20 ft in the first 1,000 of 4,000, and the mass 30: it starts 10 ft above the head.
    [Fact]
    public void The_grade_runs_over_a_join()
    {
        var plan = new Sketch()
            .Set("main", "'grade': -2")
            .Track("east", 0, 9000)
            .Join("main.to", "east.from")
            .Signal("A", 99_000)
            .Signal("B", 3000, "'track': 'east'")
            .Read();

        Assert.Equal(-0.75, plan.Signals[0].Routes[0].Stretch.GradeFor(plan.Trains[0]).Percent, 1e-9);
        Assert.Equal(
            [(50, 4000)],
            plan.Signals[0].Routes[0].Stretch.LimitsFor(plan.Trains[0]).Select(step => (step.Value.Mph, step.To.Feet))
        );
    }

    [Fact]
    public void An_unknown_limit_is_told_from_where_the_stretch_needs_it() =>
        Assert.Contains(
            "at 10,000 ft",
            Assert
                .Throws<MissingDataException>(() =>
                    Blocks("'speed': null").Select(block => block.Route.Stretch.LimitsFor(block.Train)).First()
                )
                .Message
        );

    [Fact]
    public void A_stretch_holds_what_touches_it_and_the_signals_that_face_it()
    {
        var plan = new Sketch()
            .Signal("A", 1000)
            .Signal("X", 1500, "'direction': 'down'")
            .Signal("B", 2000)
            .Feature("long", "cut", 0, "'to': 5000")
            .Feature("early", "mark", 100)
            .Feature("z", "mark", 1000)
            .Feature("y", "mark", 1000)
            .Feature("last", "mark", 2000)
            .Feature("late", "mark", 2001)
            .Read();
        var block = plan.Signals[0].Routes[0].Stretch;

        Assert.Equal(["A", "B"], block.Signals.Select(met => met.Value.Id));
        Assert.Equal(["long", "y", "z", "last"], block.Features.Select(met => met.Value.Id));
    }

    [Fact]
    public void A_stretch_that_ends_at_a_join_stays_on_the_track_that_it_came_by()
    {
        var start = new Sketch()
            .Track("east", 0, 2000)
            .Join("main.to", "east.from")
            .Signal("A", 99_000)
            .Read()
            .Signals[0]
            .Place;
        var (toJoin, over) = (start.Ahead(Length.FromFeet(1000)), start.Ahead(Length.FromFeet(1500)));

        Assert.Equal(("main", "main"), (toJoin.End.Track.Id, over.PlaceAt(Length.FromFeet(1000)).Track.Id));
        Assert.Single(start.Behind(Length.FromFeet(500)).Then(toJoin).Segments);
    }

    [Fact]
    public void A_length_that_makes_no_sense_is_a_fault_and_never_a_stretch()
    {
        var ((route, train), foot) = (Blocks("").First(), Length.FromFeet(1));
        var (block, place) = (route.Stretch, route.From.Place);

        Assert.All<Func<object>>(
            [
                () => block.Part(-foot, foot),
                () => block.Part(foot * 2, foot),
                () => block.Part(foot, block.Length + foot),
                () => place.Ahead(-foot),
                () => place.EveryWayAhead(-foot),
                () => block.GradeOverLast(-foot, train),
            ],
            ask => Assert.Throws<ArgumentOutOfRangeException>(ask)
        );
    }

    private static IEnumerable<(Route Route, Train Train)> Blocks(string track)
    {
        var sketch = new Sketch()
            .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Set("main", track)
            .Signal("A", 10_000)
            .Signal("B", 14_000);
        return new[] { sketch.Json, sketch.MirroredJson }
            .Select(Audits.Read)
            .Select(plan => (plan.Signals[0].Routes[0], plan.Trains[0]));
    }
}
