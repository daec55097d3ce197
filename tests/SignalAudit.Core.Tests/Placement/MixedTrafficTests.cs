using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Signals are placed for the train that asks the most, whichever that is.</summary>
public sealed class MixedTrafficTests
{
    private const string Car =
        "'length': 200, 'maxSpeed': 30, 'acceleration': 1.5, 'braking': {'model': 'deceleration', 'rate': 1.5}";

    [Fact]
    public void A_train_that_is_shorter_and_slower_and_stops_sooner_changes_nothing()
    {
        static Sketch Hill() =>
            Corridors
                .Junction()
                .Set("freight", $"'braking': {{{Sketch.SantaFe}, 'gradeFactor': {{'down': 4}}}}")
                .Set("main", "'grades': [{'from': 0, 'to': 1000, 'percent': -1}]")
                .Services("First-Last");

        Assert.Equal(
            Corridors.Propose(Hill(), step: 1000).Account,
            Corridors.Propose(Hill().Train("car", Car), step: 1000).Account
        );
    }

    // Slow is 15 mph, and medium is 30.
    [Fact]
    public void A_turnout_is_signalled_for_the_class_that_must_take_it_slowest()
    {
        var plan = Corridors.Junction().Train("car", Car).Set("T", "'speed': {'freight': 20, 'car': 40}").Read();
        var route = plan.Route("First to B via T");

        Assert.Equal(
            ("slow-clear", 15),
            (
                new AspectChoice(route).Best(plan.Rulebook.Clear).Id,
                TurnoutSignalling.SpeedThrough(TurnoutSignalling.Slowing(route), plan.Trains[1])?.Mph
            )
        );
    }

    // From 30 mph, 3 mph/s takes 220 ft and 2.1 mph/s takes 314.3. Half as much again is 471.4.
    [Fact]
    public void A_train_stop_has_room_for_the_weakest_brake_to_the_next_whole_foot()
    {
        var sites = Corridors.Sites(
            Lines
                .Car("'emergencyBraking': {'model': 'deceleration', 'rate': 3}")
                .Train("old", $"{Car}, 'emergencyBraking': {{'model': 'deceleration', 'rate': 2.1}}")
                .Signal("First", 1000, "'trainStop': true")
                .Signal("Last", 9000, "'trainStop': true")
                .Service("First", "Last", 90)
        );

        Assert.Equal((0, 0, 472), (sites[0].Trip, sites[4000].Trip, Math.Round(sites[8000].Trip / 0.3048, 3)));
    }

    // In 295 s the freight's tail gets 20,633 ft on, and the car's 295 × 44 − 200 = 12,780.
    [Fact]
    public void A_control_reaches_only_as_far_as_every_service_allows() =>
        Assert.Equal(
            12_780,
            Math.Round(
                Corridors
                    .Sites(
                        Corridors
                            .Line()
                            .Train("car", Car)
                            .With(
                                $"'services': [{Lines.Running("a", "First", "Last", 300, train: "freight")}, {Lines.Running("b", "First", "Last", 300)}]"
                            )
                    )[0]
                    .Reach / 0.3048
            )
        );
}
