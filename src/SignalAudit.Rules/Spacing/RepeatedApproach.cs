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
        foreach (var warning in warnings.All.Where(warning => warning.Way.Count > 1))
        {
            var repeat = warning.Way.Steps.FirstOrDefault(step =>
                step.Ahead is not null && step.Aspect.StopsAtNext && step.NextAspect.StopsAtNext
            );
            var finding = repeat is null
                ? Finding.Pass("no two aspects in a row announce a stop at the next signal")
                : Finding
                    .Fail($"{repeat.Signal} and {repeat.Ahead!.Signal} both announce a stop at the next signal")
                    .Fix(() =>
                        [
                            audit.Plan.Rulebook.Find(aspect =>
                                aspect.StopsAtSecond && aspect.Speed == repeat.Aspect.Speed
                            )
                                is { } advance
                                ? Remedy.Show([(repeat.Route, repeat.NextAspect, advance)])
                                : null,
                        ]
                    );
            audit.Report(warning.Stop, warning.Way.Signal, finding with { Way = warning.Way });
        }
    }
}
