using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Engine;

/// <summary>The edits that remedies carry.</summary>
public class RemedyTests
{
    [Theory]
    [InlineData("main", Direction.Up, "/signals/0/at 500")]
    [InlineData("main", Direction.Down, "/signals/0/at 500|/signals/0/track 'main'|/signals/0/direction 'down'")]
    [InlineData("west", Direction.Up, "/signals/0/at 500|/signals/0/track 'west'|/signals/0/direction 'up'")]
    public void A_signal_that_is_moved_changes_track_only_if_it_must(string track, Direction direction, string edits)
    {
        var plan = new Sketch().Track("west", 0, 900).Signal("A", 1000).Read();

        Assert.Equal(
            edits,
            Edits(
                Remedy.MoveBack(
                    plan.Signals[0],
                    new Place(
                        plan.Tracks.Single(found => found.Id == track),
                        Position.At(Length.FromFeet(500)),
                        direction
                    )
                )
            )
        );
    }

    [Theory]
    [InlineData(1000, "", "/tracks/0/speeds [{'from':900,'to':1000,'speed':{'freight':40},'direction':'up'}]")]
    [InlineData(0, "", "/tracks/0/speeds [{'from':0,'to':100,'speed':{'freight':40},'direction':'up'}]")]
    [InlineData(
        1000,
        "'speeds': [{'from': 0, 'to': 970, 'speed': {'express': 10}}]",
        "/tracks/0/speeds/- {'from':970,'to':1000,'speed':{'freight':40},'direction':'up'}"
    )]
    public void A_limit_is_short_and_never_reaches_over_another(double at, string track, string edits)
    {
        var signal = new Sketch()
            .Train("express", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Set("main", track)
            .Signal("A", at)
            .Read()
            .Signals[0];

        Assert.Equal(edits, Edits(Remedy.LimitSpeed(signal.Place, signal, [("freight", Speed.FromMph(40))])));
    }

    [Theory]
    [InlineData("", "/signals/0/routes [ENTRY]")]
    [InlineData("'routes': [{'to': 'C', 'aspects': 'two-aspect'}]", "/signals/0/routes/0 ENTRY")]
    public void A_diverging_route_gets_an_entry_ahead_of_the_others(string keys, string edits)
    {
        var plan = new Sketch()
            .Track("spur", 0, 9000)
            .Turnout("1", 2000, "up", "spur.from")
            .Signal("A", 1000, keys)
            .Signal("B", 500, "'track': 'spur', 'aspects': {'*': 'slow-clear'}")
            .Signal("C", 9000)
            .Read();
        Aspect Aspect(string id) => plan.Rulebook.Aspects.Single(aspect => aspect.Id == id);

        Assert.Equal(
            edits.Replace(
                "ENTRY",
                "{'via':['1'],'to':'B','aspects':{'stop':'medium-approach','slow-clear':'medium-approach','*':'medium-clear'}}"
            ),
            Edits(Remedy.ChartRoute(plan.Signals[0].Routes[1], Aspect("medium-approach"), Aspect("medium-clear")))
        );
    }

    [Fact]
    public void A_lock_of_no_type_is_given_one_with_its_release() =>
        Assert.Equal(
            "/turnouts/0/locking/type 'time'|/turnouts/0/locking/release 90",
            Edits(
                Remedy.SetRelease(
                    new Sketch()
                        .Track("spur", 0, 900)
                        .Turnout("1", 2000, "up", "spur.from", "'operation': 'hand', 'locking': {'type': 'none'}")
                        .Read()
                        .Turnouts[0],
                    Duration.FromSeconds(90)
                )
            )
        );

    private static string Edits(Remedy remedy) =>
        string.Join('|', remedy.Edits.Select(edit => $"{edit.Path} {edit.Json.Replace('"', '\'')}"));
}
