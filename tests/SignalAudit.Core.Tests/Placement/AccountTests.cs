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
        var proposal = Corridors.Propose(new Sketch().With("'notation': 'station'").Set("main", "'barred': [{'from': 1000, 'to': 11000}, {'from': 11001, 'to': 100000}]")
            .Signal("A1", 1000).Signal("B", 21_000).Signal("C", 31_000).Signal("D", 41_000).Service("A1", "B", 291.4), step: 1000);

        Assert.Equal(["added A2 at 110+00 on main, up: three-aspect", "service local: headway 291.4 s, limited by A1, where 291.4 s is asked"], proposal.Account);
        Assert.Equal("110+00", (string)proposal.Json["signals"][4]["at"]);
    }

    [Fact]
    public void Each_change_to_an_old_signal_is_told() => Assert.Contains("changed B: four-aspect",
        Corridors.Propose(Corridors.Line(34_000).Signal("B", 11_000).Signal("C", 21_000).Signal("D", 25_000).Service("First", "Last", 900)).Account);

    [Fact]
    public void A_signal_that_must_show_a_speed_says_what_it_shows() => Assert.Contains("changed H: shows Clear, Medium Clear, Approach, Medium Approach", Corridors.Propose(Corridors.Junction()
        .Signal("H", 29_000, "'locking': {'type': 'time', 'release': 3000}").Signal("Beyond", 90_000).Service("First", "Last", 3000), step: 1000).Account);

    // From 30 mph the emergency brake needs 220 ft, and 50% more is 330.
    [Fact]
    public void A_longer_overlap_is_told() => Assert.Contains("changed S0: overlap 330 ft", Corridors.Propose(Lines.Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
        .Standard("'trainStops': true").Signals("", 1000, 2000, 3000).Service("S0", "S2", 900), step: 100).Account);

    [Fact]
    public void A_plan_with_no_service_is_refused() => Assert.Contains("there is no service", Assert.Throws<InputException>(() => Corridors.Propose(Corridors.Line())).Message);

    [Fact]
    public void A_step_that_is_too_fine_is_refused() =>
        Assert.Contains("a step of 1 ft is too fine", Assert.Throws<InputException>(() => Corridors.Propose(Corridors.Line().Services("First-Last"), step: 1)).Message);

    // The cube root of 18,288 m × 2,621² / 2,000,000 is 39.7 m, or 130 ft.
    [Fact]
    public void The_step_is_a_round_figure_that_suits_the_line()
    {
        var corridor = Corridors.Line().Services("First-Last").Corridor();

        Assert.Equal(100, new CorridorDesign(corridor, corridor.Services, Array.Empty<Route>().ToLookup(_ => (Turnout)null), null).Step.Feet);
    }

    [Fact]
    public void A_train_that_stalls_is_told_of() => Assert.Matches("^freight stalls at .* on main, so no layout can carry service First-Last$", Assert.Throws<NoLayoutException>(
        () => Corridors.Propose(Corridors.Line().Set("main", "'grades': [{'from': 10000, 'to': 50000, 'percent': 5}]").Services("First-Last"))).Message);

    [Fact]
    public void A_refusal_names_the_service_and_what_the_stretch_holds()
    {
        var lines = Assert.Throws<NoLayoutException>(() => Corridors.Propose(Corridors.Junction().Set("main", "'barred': [{'from': 25000, 'to': 48000}]").Services("First-Last"), step: 1000)).Lines;

        Assert.Equal("no layout meets the headway of 300 s for service First-Last", lines[0]);
        Assert.EndsWith("to 48,000 ft on main, and holds the barred stretch from 25,000 ft to 48,000 ft, turnout T", lines[1], StringComparison.Ordinal);
        Assert.EndsWith("with places tried every 1,000 ft", lines[2], StringComparison.Ordinal);
    }
}
