using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>What a signal would demand at each place. Distances are in feet from First, at 1,000 ft.</summary>
public sealed class SurveyTests
{
    // 295 s × 73.33 − 1,000 = 20,633 ft.
    [Fact]
    public void On_level_track_it_warns_a_stopping_distance_on_and_reaches_a_headways_run()
    {
        var site = Sites(Corridors.Line())[22_000];

        Assert.Equal(
            (30_600, 42_633, 300, 60_000, false),
            (Feet(site.Warns), Feet(site.Reach), Math.Round(site.Time.Value), Feet(site.NextBy), site.IsFixed)
        );
    }

    // 8,600 × 4 / (4 + G). Where the descent begins 3,000 ft on, d (4 − (d − 3,000) / d) = 34,400 gives d = 10,467.
    [Theory]
    [InlineData(0, 11_467)]
    [InlineData(14_000, 10_467)]
    [InlineData(30_000, 8600)]
    public void The_room_to_stop_is_on_the_grade_that_it_takes_in(double descent, double room) =>
        Assert.Equal(
            10_000 + room,
            Feet(
                Sites(
                    Corridors
                        .Line()
                        .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
                        .Set("main", $"'grades': [{{'from': {descent}, 'to': 100000, 'percent': -1}}]")
                )[10_000].Warns
            )
        );

    [Fact]
    public void The_places_of_the_shortest_and_longest_blocks_are_tried_too() =>
        Assert.Subset(
            Sites(Corridors.Line()).Keys.ToHashSet(),
            new HashSet<double> { 8600, 17_200, 4300, 12_900, 20_633, 41_266, 12_033, 10_316 }
        );

    [Fact]
    public void Near_a_turnout_it_may_show_a_speed_and_farther_off_it_may_not_govern_it()
    {
        var sites = Sites(Corridors.Junction(), "First-B", lead: 5000);

        Assert.Equal(
            (29_000, 27_340, 59_000),
            (Feet(sites[24_000].SlowsPast), Feet(sites[24_000].WarnsSlowed), Feet(sites[24_000].NextBy))
        );
        Assert.Equal((29_000, double.PositiveInfinity), (Feet(sites[23_000].NextBy), sites[30_000].SlowsPast));
    }

    [Fact]
    public void A_turnout_that_is_taken_on_sight_has_a_signal_soon_after_it()
    {
        var site = Sites(Corridors.Junction().Set("T", "'number': 8"), "First-B", lead: 5000)[24_000];

        Assert.Equal((34_000, double.NegativeInfinity), (Feet(site.NextBy), site.WarnsSlowed));
    }

    [Fact]
    public void A_signal_that_is_there_keeps_what_it_shows()
    {
        var sites = Sites(
            Corridors
                .Line()
                .Signal("F", 11_000, "'aspects': 'four-aspect', 'overlap': 500")
                .Signal("M", 21_000, "'aspects': {'*': 'medium-approach'}")
                .Signal("R", 31_000, "'aspects': {'*': 'restricting'}")
                .Signal("D", 51_000, "'kind': 'distant'")
        );

        Assert.Equal(
            (true, false, 500, true),
            (sites[10_000].IsFourAspect, sites[0].IsFourAspect, Feet(sites[10_000].Overlap), sites[10_000].IsFixed)
        );
        Assert.Equal((20_000, 23_340), (Feet(sites[20_000].SlowsPast), Feet(sites[20_000].WarnsSlowed)));
        Assert.Equal(
            (double.NegativeInfinity, true, "Last"),
            (sites[30_000].Warns, sites[50_000].IsDistant, sites[60_000].Signal.Id)
        );
    }

    // From rest at 2.2 ft/s², v² is 4.4 x up to 44². The emergency brake takes v² / 8.8, and half as much again is added.
    [Theory]
    [InlineData(true, 200, 150)]
    [InlineData(true, 1000, 330)]
    [InlineData(false, 200, 330)]
    public void A_train_stop_needs_room_for_the_speed_that_can_be_reached(
        bool startsFromRest,
        double along,
        double room
    ) =>
        Assert.Equal(
            room,
            Feet(
                new StoppingRoom(
                    Lines
                        .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                        .Standard("'trainStops': true")
                        .Signal("First", 1000, $"'startsFromRest': {(startsFromRest ? "true" : "false")}")
                        .Signal("Last", 9000)
                        .Service("First", "Last", 90)
                        .Corridor()
                ).PastTrainStop(Length.FromFeet(along))
            )
        );

    // The speed is carried from one route into the next: v² is 4.4 × 400.
    [Fact]
    public void A_train_goes_on_gaining_speed_past_a_signal() =>
        Assert.Equal(
            300,
            Feet(
                new StoppingRoom(
                    Lines
                        .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                        .Signals("", 1000, 1200, 9000)
                        .Set("S0", "'startsFromRest': true")
                        .Service("S0", "S2", 90)
                        .Corridor()
                ).PastTrainStop(Length.FromFeet(400))
            )
        );

    // 0.3 mph/s is 0.44 ft/s², and 5% down gives 1.61. The table is for level track only.
    [Fact]
    public void On_a_descent_a_brake_may_never_stop_the_train_or_its_table_may_not_say()
    {
        static double Warns(Sketch sketch, double along) =>
            sketch
                .Set("main", "'grades': [{'from': 20000, 'to': 100000, 'percent': -5}]")
                .Services("First-Last")
                .Corridor()
                is var corridor
                ? Feet(
                    new StoppingRoom(corridor).From(
                        Length.FromFeet(along),
                        corridor.PlaceAt(Length.FromFeet(along)),
                        _ => null
                    )
                )
                : 0;

        Assert.Equal(
            double.PositiveInfinity,
            Warns(Corridors.Line().Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.3}"), 30_000)
        );
        Assert.Throws<MissingDataException>(() => Warns(Corridors.Line(), 30_000));
    }

    [Fact]
    public void A_signal_that_does_not_yet_show_a_turnouts_speed_is_taken_to_be_given_it() =>
        Assert.Equal(
            3340,
            Feet(
                Sites(Corridors.Junction().Set("First", "'aspects': {'*': 'slow-approach'}"), "First-B")[0].WarnsSlowed
            )
        );

    [Fact]
    public void It_knows_where_a_route_joins_on_sight() =>
        Assert.Equal(
            29_000,
            Feet(
                Sites(
                    Corridors
                        .Line()
                        .Track("yard", 0, 9000)
                        .Turnout("T", 30_000, "down", "yard.to")
                        .Signal("Y", 8000, "'track': 'yard', 'aspects': {'*': 'restricting'}")
                )[10_000].JoinedOnSight
            )
        );

    // Besides the start with no help from the rear. The first site 8,600 ft or more past a signal 5,000 ft in rear is 4,000 ft on.
    [Theory]
    [InlineData("", "doubtful four-aspect 4300")]
    [InlineData("three-aspect", "free 4000")]
    [InlineData("restricting", "")]
    [InlineData("slow", "")]
    public void A_fourth_aspect_in_rear_lets_the_first_block_be_short(string rear, string start)
    {
        var sketch = Corridors.Line().Set("main", $"'from': -9000, 'speed': {(rear == "slow" ? 15 : 50)}");
        var survey = (
            rear is "" or "slow"
                ? sketch
                : sketch.Signal("R", -4000, rear == "restricting" ? "'aspects': {'*': 'restricting'}" : "")
        )
            .Services("First-Last")
            .Corridor()
            .Survey();
        var starts = survey.Starts(survey.Sites(_ => 300), Prices.Usual).ToList();

        Assert.Equal(
            new Chain(0, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, false),
            starts[0].Chain
        );
        Assert.Equal(
            start,
            string.Concat(
                starts
                    .Skip(1)
                    .Select(layout =>
                        (
                            layout.Chain.Cost == 0 ? "free"
                            : layout.Chain.Cost < Prices.Usual.Doubt ? "doubtful"
                            : "worse"
                        )
                        + (layout.Chain.RearIsFour || layout.Site.IsFourAspect ? " four-aspect " : " ")
                        + Feet(layout.Chain.RearWarns)
                    )
            )
        );
    }

    private static double Feet(double metres) => Math.Round(metres / 0.3048);

    private static Dictionary<double, Site> Sites(Sketch sketch, string service = "First-Last", double lead = 99_000) =>
        Corridors.Sites(sketch.Services(service), lead);
}
