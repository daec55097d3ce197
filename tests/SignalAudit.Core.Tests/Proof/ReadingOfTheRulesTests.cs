using SignalAudit.Core.Tests.Locks;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

public class ReadingOfTheRulesTests
{
    [Fact]
    public void A_turnout_taken_too_fast_is_told_with_its_signal_and_both_speeds()
    {
        var sketch = new Sketch()
            .Signal("H", 30_000, "'aspects': {'*': 'medium-clear'}")
            .Track("branch", 0, 9000)
            .Turnout("5", 30_100, "up", "branch.from", "'number': 15");

        Assert.Equal(
            "H lets a train take turnout 5 at 30 mph, and it is good for 25 mph",
            sketch.Expect("turnout-speed", "fail 5 from H: 30 for 25")[0].Message
        );
    }

    // From S itself: 15 + (1,000 + 200) / 15.
    [Fact]
    public void A_lock_is_checked_for_each_route_over_it_even_one_that_never_clears() =>
        LockedSketches
            .HandThrow("'type': 'time', 'release': 90, 'sighting': 200")
            .Set("S", "'aspects': {'*': 'stop'}")
            .Expect("time-release", "fail 1 from B: 90 for 95");
}
