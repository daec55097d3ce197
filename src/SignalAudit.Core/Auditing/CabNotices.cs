namespace SignalAudit;

/// <summary>What a report must say of cab signals and curves that no rule has checked.</summary>
internal static class CabNotices
{
    private const string CurveSection = "213.57";

    /// <summary>The credits that the audit takes on the plan's word.</summary>
    public static IEnumerable<string> Assumptions(Plan plan)
    {
        if (plan.Standard.CabSignals && !plan.Cab.CodesAnyAspect && plan.Cab.ControlLines.Count == 0)
        {
            yield return "cab signals earn their credit in time releases; the plan sends no codes to check it by";
        }

        if (plan.Cab.ControlLines.Count > 0 && plan.Turnouts.Count > 0)
        {
            yield return "a control line gives its code only while the turnouts lie for the way to its last circuit";
        }

        if (plan.Cab.DelayInBraking)
        {
            yield return "the trains' braking already holds the cab delay";
        }
    }

    /// <summary>Only a script reads superelevation, and it runs only when it is asked for.</summary>
    public static IEnumerable<string> UncheckedCurves(PlanReport report, Plan plan)
    {
        var isGiven = plan.Tracks.Any(track => track.ListedCurves.Any(curve => curve.Superelevation is not null));
        if (isGiven && !report.Rules.Any(run => CfrSections.CitedBy(run.Rule).Contains(CurveSection)))
        {
            yield return "not checked: speeds on curves against their \"superelevation\"; add --rules bundled:curve-speed";
        }
    }
}
