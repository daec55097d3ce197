using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

/// <summary>The checks that a schema cannot make.</summary>
public class PlanRefusalTests
{
    private static Sketch Plant =>
        new Sketch()
            .Track("siding", 0, 5000)
            .Turnout("1", 2000, "up", "siding.from")
            .Circuit("1T", 0, 1000)
            .Signal("A", 1000)
            .Signal("B", 9000);

    [Theory]
    [InlineData("A", "'track': 'mian'", "signal \"A\", track: there is no track \"mian\"; did you mean \"main\"?")]
    [InlineData(
        "A",
        "'at': 100001",
        "signal \"A\", at: 100,001 ft is off track \"main\", which runs from 0 ft to 100,000 ft"
    )]
    [InlineData("A", "'at': -1", "-1 ft is off track")]
    [InlineData("A", "'at': '12+5'", "\"12+5\" is not a position; write it as 12345, \"123+45\" or \"MP 2.34\"")]
    [InlineData("A", "'at': 9000", "signal \"B\", at: it stands at the same place as signal \"A\"")]
    [InlineData("A", "'id': 'B'", "the id is repeated")]
    [InlineData(
        "A",
        "'aspects': {'stop': 'aproach', '*': 'clear'}",
        "the aar rulebook has no aspect \"aproach\"; did you mean \"approach\"?"
    )]
    [InlineData("A", "'aspects': {'stpo': 'approach', '*': 'clear'}", "has no aspect \"stpo\"; did you mean \"stop\"?")]
    [InlineData(
        "A",
        "'kind': 'distant', 'aspects': {'stop': 'stop', '*': 'clear'}",
        "a distant signal cannot show Stop"
    )]
    [InlineData("A", "'routes': [{'via': ['2'], 'aspects': 'two-aspect'}]", "there is no turnout \"2\"")]
    [InlineData("A", "'routes': [{'to': 'C', 'aspects': 'two-aspect'}]", "there is no signal \"C\"")]
    [InlineData(
        "A",
        "'routes': [{'via': ['1'], 'to': 'B', 'aspects': 'two-aspect'}]",
        "applies to no route; check \"via\" and \"to\" against the signal's routes: A to B; A to the end of siding via 1"
    )]
    [InlineData(
        "A",
        "'locking': {'type': 'approach', 'circuits': ['1t']}",
        "there is no circuit \"1t\"; did you mean \"1T\"?"
    )]
    [InlineData("siding", "'to': 0", "track \"siding\": it has no length")]
    [InlineData("siding", "'from': 6000", "it runs backwards, from 6,000 ft to 5,000 ft")]
    [InlineData(
        "siding",
        "'buffers': ['from']",
        "the \"from\" end of track \"siding\" is used twice: it is already a buffer"
    )]
    [InlineData("main", "'speed': {'frieght': 40}", "no train has the class \"frieght\"; did you mean \"freight\"?")]
    [InlineData("main", "'speeds': [{'from': 0, 'to': 100001, 'speed': 30}]", "is off track")]
    [InlineData(
        "main",
        "'grades': [{'from': 0, 'to': 900, 'percent': 1}, {'from': 899, 'to': 950, 'percent': 1}]",
        "it overlaps the grade from 0 ft to 900 ft"
    )]
    [InlineData(
        "1T",
        "'spans': [{'track': 'siding', 'from': 0, 'to': 5001}]",
        "circuit \"1T\", spans[0].to: 5,001 ft is off track \"siding\""
    )]
    [InlineData("1", "'locking': {'type': 'time', 'release': 60}", "a power turnout is locked by its signals")]
    [InlineData("freight", "'maxSpeed': 51", "the table stops at 50 mph, short of the train's maxSpeed of 51 mph")]
    [InlineData(
        "freight",
        "'acceleration': [{'speed': 0, 'rate': 1}, {'speed': 0, 'rate': 2}]",
        "an earlier row has the same speed"
    )]
    public void A_fault_names_its_element_and_its_fix(string id, string keys, string message) =>
        AssertRefused(Plant.Set(id, keys), message);

    [Theory]
    [InlineData(
        "[{'speed': 20, 'distance': 900}, {'speed': 50, 'distance': 800}]",
        "the distance falls as speed rises: 900 ft from 20 mph, but 800 ft from 50 mph"
    )]
    [InlineData(
        "[{'speed': 50, 'distance': 800}, {'speed': 50, 'distance': 900}]",
        "50 mph already has the distance 800 ft"
    )]
    [InlineData(
        "[{'speed': 20, 'distance': 0}, {'speed': 50, 'distance': 900}]",
        "no train stops from 20 mph in no distance"
    )]
    [InlineData(
        "[{'speed': 50, 'distance': 800}, {'speed': 40, 'distance': 900, 'grade': -1}]",
        "the table stops at 40 mph on -1%"
    )]
    public void A_braking_table_must_make_sense(string points, string message) =>
        AssertRefused(Plant.Set("freight", $"'braking': {{'model': 'table', 'points': {points}}}"), message);

    [Theory]
    [InlineData("main.to", "siding.from", "it is already joined to track \"main\"")]
    [InlineData("main.to", "main.to", "the \"to\" end of track \"main\" is used twice: it is joined to itself")]
    public void An_end_is_used_once(string a, string b, string message) => AssertRefused(Plant.Join(a, b), message);

    [Fact]
    public void Two_turnouts_cannot_share_a_branch() =>
        AssertRefused(Plant.Turnout("2", 3000, "up", "siding.from"), "it is already the branch of turnout \"1\"");

    [Fact]
    public void Signals_on_either_side_of_a_join_are_at_one_place() =>
        AssertRefused(
            new Sketch()
                .Track("east", 0, 900)
                .Join("main.to", "east.from")
                .Signal("A", 100_000)
                .Signal("B", 0, "'track': 'east'"),
            "same place as signal \"A\""
        );

    [Fact]
    public void All_faults_of_a_stage_are_told_at_once() =>
        Assert.Equal(
            ["/signals/0/track", "/signals/1/at", "/turnouts/0/at"],
            Assert
                .Throws<InputException>(Plant.Set("1", "'at': -5").Set("B", "'at': -5").Set("A", "'track': 'x'").Read)
                .Faults.Select(fault => fault.Location.Pointer)
                .Order()
        );

    [Fact]
    public void Grades_that_meet_and_ids_shared_across_kinds_are_fine() =>
        Assert.Equal(
            2,
            Plant
                .Set("main", "'grades': [{'from': 0, 'to': 900, 'percent': 1}, {'from': 900, 'to': 950, 'percent': 2}]")
                .Set("A", "'id': 'main'")
                .Read()
                .Signals.Count
        );

    [Fact]
    public void A_grade_inside_a_long_one_does_not_hide_the_next() =>
        Assert.Equal(
            2,
            Assert
                .Throws<InputException>(
                    Plant
                        .Set(
                            "main",
                            "'grades': [{'from': 0, 'to': 900, 'percent': 1}, {'from': 100, 'to': 200, 'percent': 1}, {'from': 300, 'to': 400, 'percent': 1}]"
                        )
                        .Read
                )
                .Faults.Count
        );

    [Fact]
    public void A_braking_row_that_is_given_twice_or_starts_from_rest_is_harmless() =>
        Assert.Equal(
            400,
            Plant
                .Set(
                    "freight",
                    "'braking': {'model': 'table', 'points': [{'speed': 0, 'distance': 0}, {'speed': 50, 'distance': 800}, {'speed': 50, 'distance': 800}]}"
                )
                .Read()
                .Trains[0]
                .Braking.StoppingDistance(Speed.FromMph(25), Grade.Level)
                ?.Feet
        );

    [Theory]
    [InlineData(5, "A to the end of L1 via T1")]
    [InlineData(6, "A to the end of L2 via T2; 7 in all")]
    public void At_most_six_routes_are_listed_for_an_entry_that_applies_to_none(int turnouts, string end) =>
        Assert.EndsWith(
            end,
            Assert
                .Throws<InputException>(
                    Enumerable
                        .Range(1, turnouts)
                        .Aggregate(
                            new Sketch().Signal("A", 0, "'routes': [{'to': 'A', 'aspects': 'two-aspect'}]"),
                            (sketch, i) => sketch.Track($"L{i}", 0, 500).Turnout($"T{i}", 1000 * i, "up", $"L{i}.from")
                        )
                        .Read
                )
                .Message
        );

    private static void AssertRefused(Sketch sketch, string message) =>
        Assert.Contains(message, Assert.Single(Assert.Throws<InputException>(sketch.Read).Faults).Message);
}
