namespace SignalAudit.Rules;

internal sealed class RepeatedApproach(StopWarnings warnings) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "repeated-approach",
            "No two signals in a row announce a stop at the next",
            Severity.Warning,
            "\"Rule 204\", Railway Signaling editorial"
        )
        {
            Manual = """
                Two Approach aspects in a row give the distance, but they delay trains, and they teach drivers that the first
                one may be crowded. Advance Approach gives the same distance and says what it means.

                The subject is the Stop, and `from` is the warning's first signal.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var room in warnings.Lengthened)
        {
            audit.Report(
                room.Warning.Target,
                room.Way.Signal,
                Check(room.Way, audit.Plan.Rulebook) with
                {
                    Way = room.Way,
                }
            );
        }
    }

    private static Finding Check(Way way, Rulebook rulebook)
    {
        var repeat = way.Steps.FirstOrDefault(step =>
            step is { Ahead: not null, Aspect.StopsAtNext: true, NextAspect.StopsAtNext: true }
        );
        if (repeat is null)
        {
            return Finding.Pass("no two aspects in a row announce a stop at the next signal");
        }

        var failure = Finding.Fail(
            $"{repeat.Signal} and {repeat.Ahead!.Signal} both announce a stop at the next signal"
        );
        var advance = rulebook.Find(aspect => aspect.StopsAtSecond && aspect.Speed == repeat.Aspect.Speed);
        return advance is null
            ? failure
            : failure.Fix(() => [Remedy.Show([(repeat.Route, repeat.NextAspect, advance)])]);
    }
}
