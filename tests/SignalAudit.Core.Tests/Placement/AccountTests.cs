using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>What placement says that it did, or why it could not.</summary>
public sealed class AccountTests
{
    // Two blocks of 10,000 ft and the train are run in 21,000 / 73.33 + 5 = 291.4 s.
    [Fact]
    public void A_new_signal_takes_a_free_id_and_the_plans_notation()
    {
        var proposal = Corridors.Propose(
            new Sketch()
                .With("'notation': 'station'")
                .Set("main", "'barred': [{'from': 1000, 'to': 11000}, {'from': 11001, 'to': 100000}]")
                .Signal("A1", 1000)
                .Signal("B", 21_000)
                .Signal("C", 31_000)
                .Signal("D", 41_000)
                .Service("A1", "B", 291.4),
            step: 1000
        );

        Assert.Equal(
            [
                "added A2 at 110+00 on main, up: three-aspect",
                "service local: headway 291.4 s, limited by A1, where 291.4 s is asked",
            ],
            proposal.Account
        );
        Assert.Equal("110+00", (string)proposal.Json["signals"][4]["at"]);
    }

    [Fact]
    public void Each_change_to_an_old_signal_is_told() =>
        Assert.Contains(
            "changed B: four-aspect",
            Corridors
                .Propose(
                    Corridors
                        .Line(34_000)
                        .Signal("B", 11_000)
                        .Signal("C", 21_000)
                        .Signal("D", 25_000)
                        .Service("First", "Last", 900)
                )
                .Account
        );

    [Fact]
    public void A_signal_that_must_show_a_speed_says_what_it_shows() =>
        Assert.Contains(
            "changed H: shows Clear, Medium Clear, Approach, Medium Approach",
            Corridors
                .Propose(
                    Corridors
                        .Junction()
                        .Signal("H", 29_000, "'locking': {'type': 'time', 'release': 3000}")
                        .Signal("Beyond", 90_000)
                        .Service("First", "Last", 3000),
                    step: 1000
                )
                .Account
        );

    // From 30 mph the emergency brake needs 220 ft, and 50% more is 330.
    [Fact]
    public void A_longer_overlap_is_told() =>
        Assert.Contains(
            "changed S0: overlap 330 ft",
            Corridors
                .Propose(
                    Lines
                        .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                        .Standard("'trainStops': true")
                        .Signals("", 1000, 2000, 3000)
                        .Service("S0", "S2", 900),
                    step: 100
                )
                .Account
        );

    [Fact]
    public void So_is_one_that_leads_into_or_out_of_the_path_and_no_other() =>
        Assert.Equal(
            ["changed S1: overlap 330 ft", "changed S2: overlap 330 ft", "changed S3: overlap 330 ft"],
            Corridors
                .Propose(
                    Lines
                        .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                        .Standard("'trainStops': true")
                        .Signals("", 1000, 2000, 3000, 4000, 5000, 6000)
                        .Service("S2", "S3", 900),
                    step: 100
                )
                .Account.SkipLast(1)
        );

    [Theory]
    [InlineData("1000", @", time release \d+ s$")]
    [InlineData("null", ", time locking, with its release still to set$")]
    public void A_new_signal_over_a_power_turnout_is_locked_and_says_if_its_release_is_not_known(
        string sighting,
        string told
    ) =>
        Assert.Matches(
            told,
            Corridors
                .Propose(Corridors.Junction().Standard($"'sighting': {sighting}").Services("First-Last"), step: 1000)
                .Account.Single(line => line.Contains("Medium Clear"))
        );

    [Fact]
    public void A_speed_that_a_signal_must_now_show_is_announced_from_before_the_path() =>
        Assert.Contains(
            "changed First: shows Clear, Approach Medium, Approach",
            Corridors
                .Propose(
                    Corridors
                        .Junction()
                        .Set("First", "'aspects': {'stop': 'approach', '*': 'clear'}")
                        .Signal("H", 29_000, "'locking': {'type': 'time', 'release': 3000}")
                        .Signal("Beyond", 90_000)
                        .Service("H", "Last", 3000),
                    step: 1000
                )
                .Account
        );

    [Fact]
    public void An_entry_whose_route_is_cut_is_rewritten_and_told_after_the_new_signals() =>
        Assert.Equal(
            ["added A1", "changed First:", "service local:"],
            Corridors
                .Propose(
                    Corridors
                        .Line(21_000)
                        .Set("First", "'routes': [{'to': 'Last', 'aspects': 'three-aspect'}]")
                        .Service("First", "Last", 300),
                    step: 1000
                )
                .Account.Select(line => string.Join(' ', line.Split(' ')[..2]))
        );

    // 11,000 ft is MP 2.08333…
    [Fact]
    public void A_place_that_the_notation_cannot_give_exactly_is_a_plain_figure() =>
        Assert.Equal(
            "11000",
            Corridors
                .Propose(
                    Corridors.Line(21_000).With("'notation': 'milepost'").Service("First", "Last", 300),
                    step: 1000
                )
                .Json["signals"][2]["at"]
                .ToJsonString()
        );

    [Fact]
    public void A_plan_with_no_service_is_refused() =>
        Assert.Contains(
            "there is no service",
            Assert.Throws<InputException>(() => Corridors.Propose(Corridors.Line())).Message
        );

    [Fact]
    public void A_step_that_is_too_fine_is_refused() =>
        Assert.Contains(
            "a step of 1 ft is too fine for its path; give 26.2 ft or more",
            Assert
                .Throws<InputException>(() => Corridors.Propose(Corridors.Line().Services("First-Last"), step: 1))
                .Message
        );

    [Theory]
    [InlineData("freight", 10_000, 300, 50)]
    [InlineData("freight", 60_000, 300, 100)] // the cube root of 18,288 m × 2,621² / 2,000,000 is 39.8 m, or 130 ft
    [InlineData("freight", 200_000, 300, 200)]
    [InlineData("car", 900_000, 30, 20)] // 440 ft / 25 is 18 ft
    [InlineData("car", 3_000_000, 30, 50)] // 50,000 places are 60 ft apart
    [InlineData("car", 900_000, 3000, 100)] // the square root of 274,320 m × 40,234 m / 20,000,000 is 23.5 m, or 77 ft
    public void The_step_is_a_round_figure_that_suits_the_line(string train, double length, double headway, double step)
    {
        var corridor = (train == "car" ? Lines.Car() : new Sketch().Set("freight", "'acceleration': 0.5"))
            .Set("main", "'to': 4000000")
            .Signals("", 1000, 1000 + length)
            .Service("S0", "S1", headway)
            .Corridor();

        Assert.Equal(
            step,
            new CorridorDesign(corridor, corridor.Services, Array.Empty<Route>().ToLookup(_ => (Turnout)null), null)
                .Step
                .Feet
        );
    }

    [Fact]
    public void A_train_that_stalls_is_told_of() =>
        Assert.Matches(
            "^freight stalls at .* on main, so no layout can carry service First-Last$",
            Assert
                .Throws<NoLayoutException>(() =>
                    Corridors.Propose(
                        Corridors
                            .Line()
                            .Set("main", "'grades': [{'from': 10000, 'to': 50000, 'percent': 5}]")
                            .Services("First-Last")
                    )
                )
                .Message
        );

    [Fact]
    public void A_refusal_names_the_service_and_what_the_stretch_holds()
    {
        var lines = Assert
            .Throws<NoLayoutException>(() =>
                Corridors.Propose(
                    Corridors.Junction().Set("main", "'barred': [{'from': 25000, 'to': 48000}]").Services("First-Last"),
                    step: 1000
                )
            )
            .Lines;

        Assert.Equal("no layout meets the headway of 300 s for service First-Last", lines[0]);
        Assert.EndsWith(
            "to 48,000 ft on main, and holds the barred stretch from 25,000 ft to 48,000 ft, turnout T",
            lines[1],
            StringComparison.Ordinal
        );
        Assert.EndsWith("with places tried every 1,000 ft", lines[2], StringComparison.Ordinal);
    }
}
