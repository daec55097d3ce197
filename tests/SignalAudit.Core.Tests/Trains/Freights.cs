using SignalAudit.Testing;

namespace SignalAudit.Core.Tests;

internal static class Freights
{
    /// <summary>
    /// The usual sketch, with a train that brakes at 0.75 mph/s, which is 1.1 ft/s². On the level it stops from 50 mph
    /// (73.33 ft/s) in 2,444.4 ft, from 25 mph in 611.1 ft, and from 10 mph in 97.8 ft.
    /// </summary>
    public static Sketch Line(double length = 1000, string braking = "'delay': 0") =>
        new Sketch().Set(
            "freight",
            FormattableString.Invariant(
                $"'length': {length}, 'braking': {{'model': 'deceleration', 'rate': 0.75, {braking}}}"
            )
        );
}
