using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>What a headway result says. The car runs 44 ft/s, is 200 ft long, and 5 s are added.</summary>
public sealed class HeadwayWorkingTests
{
    private static Sketch Even(string keys = "") =>
        Lines.Car().Signals(keys, [.. Enumerable.Range(1, 12).Select(i => 1000.0 * i)]);

    private static Sketch Stopping() =>
        Even().Feature("Mill", "station", 3300, "'to': 3500").Service("S0", "S4", 90, Lines.Stop(3500, 30));

    // The critical speed is √(2 × 2.2 × 200 / 2) = 20.98 ft/s, from which the car stops in 100 ft.
    [Fact]
    public void The_working_can_be_redone_by_hand()
    {
        var result = Even().Service("S1", "S4", 90).Headway();

        Assert.Equal(
            "S1 limits local to a headway of 55 s: 65.4 trains an hour, where 90 s is asked; the critical speed is 14.3 mph",
            result.Message
        );
        Assert.Equal(
            [
                "S1 is restricted until the tail clears the block of S2, at 4,000 ft",
                "the head runs 2,000 ft + 200 ft of train in 50 s, at a mean of 30 mph",
                "50 s + 2.5 s to clear + 2.5 s to read the signal = 55 s",
                "critical speed, with no stops and blocks spaced for it: (2 × 100 ft + 200 ft) at 14.3 mph + 5 s = 24.1 s",
            ],
            result.Working
        );
    }

    // 50 s and 20 lost: 2,200 / 70 = 31.43 ft/s.
    [Fact]
    public void Standing_is_shown_apart_from_running() =>
        Assert.Equal(
            [
                "the head runs 2,000 ft + 200 ft of train in 70 s, at a mean of 21.43 mph",
                "70 s + 30 s standing + 2.5 s to clear + 2.5 s to read the signal = 105 s",
            ],
            Stopping().Headway().Working.Skip(1).Take(2)
        );

    [Fact]
    public void An_overlap_is_named() =>
        Assert.Equal(
            "S0 is restricted until the tail clears the block of S1 and its overlap of 440 ft, at 3,440 ft",
            Even("'overlap': 440").Service("S0", "S4", 90).Headway().Working.First()
        );

    [Theory]
    [InlineData(100, "100 ft, at 4,100 ft")]
    [InlineData(0, "0 ft, at 4,000 ft")]
    public void A_shortened_overlap_is_named_even_if_it_is_nothing(int overlap, string words) =>
        Assert.Equal(
            $"S1 is restricted until the tail clears the block of S2 and its shortened overlap of {words}",
            Lines
                .Car()
                .Standard("'trainStops': true")
                .Signals("", 1000, 1500, 2500, 4000, 5000, 6000)
                .Set(
                    "S2",
                    $"'overlap': 440, 'stationTime': {{'clearing': 'two-block', 'speed': 31, 'overlap': {overlap}}}"
                )
                .Service("S0", "S2", 90)
                .Headway()
                .Working.First()
        );

    [Fact]
    public void With_train_stops_and_no_emergency_braking_there_is_no_critical_speed()
    {
        var result = Even().Standard("'trainStops': true").Service("S0", "S4", 90).Headway();

        Assert.Equal("S0 limits local to a headway of 55 s: 65.4 trains an hour, where 90 s is asked", result.Message);
        Assert.Equal(
            ["critical speed", "headway at the critical speed"],
            result.Finding.Figures.Where(figure => figure.Value is null).Select(figure => figure.Name)
        );
        Assert.Equal(3, result.Working.Count());
    }

    // S1 and S2 take (2,880 + 200) / 44 + 5 = 75 s. S0 and S3 take just the 55 s asked.
    [Fact]
    public void The_remedies_name_only_the_signals_that_are_over() =>
        Assert.Equal(
            ["shorten the blocks beyond S1, S2 (signalaudit place proposes signals)", "ask for a headway of 75 s"],
            Lines.Car().Signals("", 1000, 2000, 3000, 4880, 5880, 6880).Service("S0", "S4", 55).Headway().Advice()
        );

    [Theory]
    [InlineData("S6", "S0, S1, S2, S3, S4, S5")]
    [InlineData("S7", "S0, S1, S2, S3, S4 and 2 more")]
    public void A_list_of_over_six_signals_is_cut_short(string to, string signals) =>
        Assert.Equal(
            $"shorten the blocks beyond {signals} (signalaudit place proposes signals)",
            Even().Service("S0", to, 50).Headway().Advice()[0]
        );

    [Theory]
    [InlineData("false", "shorten the stop at Mill")]
    [InlineData("true", "shorten the stop at Mill, or add station-time signals on its approach")]
    public void Station_time_signals_are_advised_only_where_there_are_train_stops(string trainStops, string advice) =>
        Assert.Equal(advice, Stopping().Standard($"'trainStops': {trainStops}").Headway().Advice()[1]);
}
