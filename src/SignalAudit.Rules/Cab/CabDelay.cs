namespace SignalAudit.Rules;

internal sealed class CabDelay(Plan plan) : IRule
{
    private const string Scope = "236.563 binds train stop and train control; it is applied here to all cab signals";

    private static readonly Duration Longest = Duration.FromSeconds(8);

    public static RuleDescriptor Descriptor { get; } =
        new("cab-delay", "The cab delay is stated, and is 8 s or less", Severity.Error, "49 CFR 236.563")
        {
            Sections = ["236.563"],
            Regulation = "fra",
            IsSupporting = true,
            Manual = """
                `cab.delay` must be at most 8 s, whether or not the trains' braking holds it. The section binds train
                stop and train control, and is applied here to all cab signals.

                The subject is the plan. The rule runs if the plan has a `cab`, and is `unchecked` with no `delay`.
                """,
        };

    public void Check(Audit audit)
    {
        if (!plan.Cab.IsGiven)
        {
            audit.NotRunWithout("delay");
            return;
        }

        audit.Report(plan, null, Judge() with { Working = [Scope] });
    }

    private Finding Judge()
    {
        if (plan.Cab.KnownDelay is not { } delay)
        {
            return Finding.Unchecked("the cab delay is not stated: add \"delay\" to \"cab\"");
        }

        var finding = Finding.AtMost(delay, Longest, "the longest delay") with
        {
            Message = $"the cab delay is {delay}, and may be {Longest} at most",
        };
        return finding.Fix($"set the equipment to apply the brakes within {Longest}");
    }
}
