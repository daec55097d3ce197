namespace SignalAudit.Rules;

internal sealed class LockingPresent(Plan plan) : IRule
{
    private const string AtInterlockings = "236.305";
    private const string InTrafficControl = "236.407";

    public static RuleDescriptor Descriptor { get; } =
        new(
            "locking-present",
            "A controlled signal has approach or time locking",
            Severity.Error,
            "49 CFR 236.305 and 236.407"
        )
        {
            Regulation = Part236.Key,
            Sections = [AtInterlockings, InTrafficControl],
            Manual = """
                At an interlocking, a signal that shows better than Restricting needs approach or time locking. In traffic
                control so does one that shows only Restricting, if a power turnout can change its route or an opposing signal
                on that route can change the direction of traffic.

                Home signals and dwarfs count as controlled, as does any other but a distant signal that clears over a power
                turnout. One that only lets trains out by a hand-throw switch does not.

                The type `none` fails, as do a release of 0 s and approach locking with an empty list of circuits. With no
                `locking` the result is `unchecked`. The regulation gives no time or length: see `time-release` and
                `approach-section`.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(Interlockings.IsControlled))
        {
            var isSignalled = signal.Routes.Any(route => route.IsSignalled);
            var canChange = signal.Routes.Any(route =>
                route.Clears && (Interlockings.HasPowerTurnout(route) || Interlockings.Opposing(route.Stretch).Any())
            );
            if (isSignalled || (canChange && signal.Track.KnownTerritory != Territory.AutomaticBlock))
            {
                var section =
                    !isSignalled ? InTrafficControl
                    : canChange ? Part236.SectionFor(signal.Track, InTrafficControl, AtInterlockings)
                    : AtInterlockings;
                audit.Report(signal, null, Part236.Under(section, () => Check(signal, isSignalled)));
            }
        }
    }

    private static Finding Check(Signal signal, bool isSignalled)
    {
        var finding = signal.Locking is { } locking
            ? Part236.Holds(signal, locking)
            : Finding.Unchecked(
                $"the locking of signal {signal} is not stated: add \"locking\" to it, with \"type\" and \"release\""
            );

        finding = finding with
        {
            Working =
            [
                $"{signal} is a controlled signal, and {(isSignalled ? "shows better than Restricting" : "its route or direction can be changed")}",
            ],
        };
        return (isSignalled ? finding : Part236.IfTerritoryIsStated(signal.Track, finding)).Fix(
            $"give {signal} approach or time locking; time-release then checks the setting"
        );
    }
}
