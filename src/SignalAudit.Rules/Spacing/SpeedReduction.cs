namespace SignalAudit.Rules;

internal sealed class SpeedReduction(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "speed-reduction",
            "An aspect that announces a speed gives room to reach it",
            Severity.Error,
            "49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                An aspect such as Approach Medium demands a speed at the next signal. Every train must be able to come down to
                it from its entry speed. The reduction starts one signal earlier if the aspect has no speed of its own and the
                aspect behind demands that speed or less, a stop included, at the second signal.

                An Approach that a route shows before a lower speed, and never before a Stop, is measured too: as a warning,
                down to that speed.

                The subject is the next signal, and `from` is the signal where braking starts. A braking table with no `delay`
                takes the whole stopping distance for any reduction.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(route => route.To is not null))
        {
            foreach (var shown in route.Aspects.Where(aspect => aspect.Next is not null))
            {
                // Under route signalling, even where a reduction starts may hang on a speed that is unknown.
                audit.Check(route.Target, route.From, () => CheckEachWayBack(audit, route, shown));
            }
        }
    }

    private Finding? CheckEachWayBack(Audit audit, Route route, Aspect shown)
    {
        foreach (var warning in AspectWarning.OfSpeeds(route, shown))
        {
            audit.Check(warning.Target, warning.Way.Signal, new BrakingRoom(plan, warning).Judge);
        }

        return null;
    }
}
