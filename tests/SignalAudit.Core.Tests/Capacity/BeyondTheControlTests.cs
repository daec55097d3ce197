using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>
/// The tail clears the control of S0 when the head is at 3,200 ft, in (2,000 + 200) / 44 + 5 = 55 s. The car needs 440 ft to stop and 330 ft to slow to 15 mph.
/// Braking from 2,980 ft leaves it √(1,936 − 4.4 × 220) = 31.11 ft/s there: 1,980/44 + 12.89/2.2 + 5 = 55.9 s.
/// </summary>
public sealed class BeyondTheControlTests
{
    private const string Slowed = "fail local: 55.9 for 55";
    private const string Clear = "pass local: 55 for 55";
    private const string Unknown = "unchecked local";

    private static Sketch Line(string service = "", string car = "") =>
        Lines.Car(car).Signals("", 1000, 2000, 3000, 4000, 5000).Service("S0", "S1", 55, service);

    private static string KnownTo(int end, string more = "") =>
        $"'speed': null, 'speeds': [{{'from': 0, 'to': {end}, 'speed': 30}}{more}]";

    [Fact]
    public void It_brakes_for_a_stop() => Line(Lines.Stop(3420, 30)).Expect("headway", Slowed);

    [Fact]
    public void It_brakes_for_a_limit() =>
        Line().Set("main", "'speeds': [{'from': 3310, 'to': 3900, 'speed': 15}]").Expect("headway", Slowed);

    [Fact]
    public void A_known_limit_counts_though_the_next_is_unknown() =>
        Line().Set("main", KnownTo(3900, ", {'from': 3310, 'to': 3900, 'speed': 15}")).Expect("headway", Slowed);

    [Theory]
    [InlineData(3200, Unknown)]
    [InlineData(3639, Unknown)]
    [InlineData(3641, Clear)]
    public void An_unknown_limit_matters_within_stopping_distance(int from, string line) =>
        Line().Set("main", KnownTo(from)).Expect("headway", line);

    [Fact]
    public void An_unknown_limit_past_a_stop_is_no_matter() =>
        Line(Lines.Stop(3420, 30)).Set("main", KnownTo(3430)).Expect("headway", Slowed);

    [Theory]
    [InlineData("null")]
    [InlineData("-8")]
    public void Where_the_grade_leaves_it_in_doubt_the_missing_limit_is_named(string grade) =>
        Assert.StartsWith(
            "no speed limit for car trains at 4,000 ft",
            Line(car: "'acceleration': null").Set("main", $"{KnownTo(4000)}, 'grade': {grade}").Headway().Message,
            StringComparison.Ordinal
        );

    // At 2,100 ft its 200 ft take 4.55 s more, and slowing and regaining 2.5 s each.
    [Theory]
    [InlineData(2100, "15", "fail local: 64.5 for 55")]
    [InlineData(3310, "15", Slowed)]
    [InlineData(3540, "15", Clear)]
    [InlineData(3200, "null", Unknown)]
    [InlineData(3639, "null", Unknown)]
    [InlineData(3641, "null", Clear)]
    public void A_turnouts_speed_counts_like_a_limit(int at, string speed, string line) =>
        Line()
            .Track("spur", 0, 500)
            .Turnout("T", at, "up", "spur.from", $"'design': 'equilateral', 'number': null, 'speed': {speed}")
            .Expect("headway", line);

    // A limit of 15 mph takes 2,200 / 22 + 5, though the last 150 ft are off the plan.
    [Fact]
    public void The_last_limit_goes_on_past_the_plans_edge() =>
        Lines
            .Car()
            .Set("main", "'to': 3050, 'speed': 15")
            .Signals("", 1000, 2000, 3000)
            .Service("S0", "S1", 105)
            .Expect("headway", "pass local: 105 for 105");

    // With the buffer at 3,200 ft it brakes from 2,760: 1,760/44 + 20 + 5.
    [Theory]
    [InlineData(3200, "pass local: 65 for 90")]
    [InlineData(3199, "outside local")]
    public void A_control_counts_if_the_train_fits_between_it_and_the_buffer(int buffer, string line) =>
        Assert.Equal(
            line,
            Lines
                .Car()
                .Set("main", $"'to': {buffer}, 'buffers': ['to']")
                .Signals("", 1000, 2000, 3000)
                .Service("S0", "S1", 90)
                .Headway()
                .Line()
        );
}
