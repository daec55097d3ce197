namespace SignalAudit.Rules;

internal sealed class CabSpacing(Plan plan, StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "cab-spacing",
            "Each warning and speed reduction allows for the cab delay",
            Severity.Error,
            "49 CFR 236.502, 236.511 and 236.563"
        )
        {
            Sections = ["236.502", "236.511", "236.563"],
            Manual = """
                Each warning of `signal-spacing` and `four-aspect-equivalence`, and each `speed-reduction`, must also be
                the cab distance: the braking distance with `cab.delay` more of delay. That is added to the `delay` of a
                deceleration model, is a first stage of a staged one, and is run at steady speed before a table.
                An overlap earns nothing.

                The subject, `from` and the results at the plan's edge are those of the rule that it repeats. There is
                no result where the delay adds nothing: where it is 0, where `cab.delayInBraking` says that the trains'
                braking holds it, and where no train has speed to lose.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Cab is { KnownDelay: null, DelayInBraking: false })
        {
            audit.NotRunWithout("delay");
            return;
        }

        if (plan.Cab.AddedDelay == Duration.Zero)
        {
            LeaveToSpacingRules(audit);
            return;
        }

        CheckWarnings(audit);
        foreach (var route in plan.Routes.Where(route => route.To is not null))
        {
            foreach (var shown in route.Aspects.Where(aspect => aspect.Next is not null))
            {
                audit.Check(route.Target, route.From, () => CheckReductions(audit, route, shown));
            }
        }

        foreach (var signal in plan.Signals)
        {
            SignalSpacing.ReportEdges(audit, signal);
        }
    }

    private void LeaveToSpacingRules(Audit audit)
    {
        foreach (var section in plan.Signals.Count > 0 ? Descriptor.Sections : [])
        {
            audit.LeaveUnchecked(section, "the spacing, for which see 236.24, as the cab delay adds nothing to it");
        }
    }

    private void CheckWarnings(Audit audit)
    {
        foreach (var warning in warnings.Given.Select(room => room.Warning))
        {
            audit.Check(warning.Target, warning.Way.Signal, () => Judge(warning));
        }

        foreach (var warning in warnings.NotGiven.Select(room => room.Warning))
        {
            audit.Check(warning.Target, warning.Way.Signal, () =>
                warning.Way.Route.IsSlow ? null : SignalSpacing.Unwarned(RoomOf(warning))
            );
        }
    }

    private Finding? CheckReductions(Audit audit, Route route, Aspect shown)
    {
        foreach (var warning in AspectWarning.OfSpeeds(route, shown))
        {
            audit.Check(warning.Target, warning.Way.Signal, () => Judge(warning));
        }

        return null;
    }

    private Finding? Judge(AspectWarning warning)
    {
        var finding = RoomOf(warning).Judge();
        var noTrainBrakes = finding is { Outcome: Outcome.Pass, Braking: { } run } && run.From <= run.To;
        return noTrainBrakes ? null : finding;
    }

    private BrakingRoom RoomOf(AspectWarning warning) => new(plan, warning) { CabDelay = plan.Cab.AddedDelay };
}
