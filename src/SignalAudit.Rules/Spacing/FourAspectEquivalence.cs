namespace SignalAudit.Rules;

internal sealed class FourAspectEquivalence(StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "four-aspect-equivalence",
            "A warning of two or more signals is at least stopping distance in sum",
            Severity.Error,
            "I.C.C. Rule 204 of 1939, now 49 CFR 236.24"
        )
        {
            Sections = ["236.24"],
            Manual = """
                Where blocks are shorter than stopping distance, two or more restrictive aspects may give the equivalent.
                The warning of a Stop starts at the signal in rear, and moves back one signal for as long as the present
                aspect has no speed of its own and the aspect behind it means stop at the next or the second signal.
                The whole must be at least every train's stopping distance from its entry speed at the first signal.

                The subject is the Stop, and `from` is the warning's first signal. Each way back is its own result.
                Approach Medium is not a fourth aspect: `speed-reduction` checks it.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Lengthened)
        {
            audit.Check(room.Warning.Target, room.Way.Signal, room.Judge);
        }
    }
}
