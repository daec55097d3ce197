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
                At an interlocking (236.305), a signal that shows better than Restricting needs approach or time
                locking. In traffic control only 236.407 binds. It takes in a signal that shows only Restricting too, if
                a power turnout can change its route or an opposing signal on that route can change the direction of
                traffic.

                Home signals and dwarfs count as controlled, as does any other but a distant signal that clears over a
                power turnout. One that only lets trains out by a hand-throw switch does not: see `hand-throw-lock`.

                The type `none` fails, as do a release of 0 s and approach locking with an empty list of circuits. With
                no `locking` the result is `unchecked`. The regulation gives no time or length: see `time-release` and
                `approach-section`.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var signal in plan.Signals.Where(ControlledSignals.IsControlled))
        {
            if (signal.Routes.Any(route => route.IsSignalled))
            {
                var section = Part236.SectionFor(signal.Track, InTrafficControl, AtInterlockings);
                audit.Report(
                    signal,
                    null,
                    Part236.Under(section, () => Check(signal, "shows better than Restricting"))
                );
            }
            else if (signal.Track.KnownTerritory != Territory.AutomaticBlock && signal.Routes.Any(CanBeChanged))
            {
                audit.Report(signal, null, Part236.Under(InTrafficControl, () => CheckUnderRestricting(signal)));
            }
        }
    }

    private static bool CanBeChanged(Route route) =>
        route.Clears
        && (InterlockingLimits.LastPowerSwitch(route) is not null || OpposedSignals.On(route.Stretch).Any());

    private static Finding CheckUnderRestricting(Signal signal) =>
        Part236.FailsOnlyInStatedTerritory(signal.Track, Check(signal, "its route or direction can be changed"));

    private static Finding Check(Signal signal, string whyNeeded)
    {
        var finding = Part236.IsLocked(signal) with { Working = [$"{signal} is a controlled signal, and {whyNeeded}"] };
        return finding.Fix($"give {signal} approach or time locking; time-release then checks the setting");
    }
}
