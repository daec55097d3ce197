namespace SignalAudit.Rules;

internal sealed class BlockCircuits(Plan plan) : IRule
{
    private const string InAutomaticBlock = "236.201";
    private const string InTrafficControl = "236.402";
    private const int MostListed = 5;

    public static RuleDescriptor Descriptor { get; } =
        new(
            "block-circuits",
            "Track circuits run through the whole block of any aspect better than Restricting",
            Severity.Error,
            "49 CFR 236.201 and 236.402"
        )
        {
            Regulation = Part236.Key,
            Sections = [InAutomaticBlock, InTrafficControl],
            Manual = """
                Each route that shows better than Restricting must be covered by `circuits` from its signal to the next one, or
                to the buffer. `actual` is the longest piece that none covers; up to 35 ft is a dead section, which
                `dead-section` judges. A block runs on through a distant signal, but none starts there.

                The subject is the signal, with one result for each route. A route that is covered up to the edge of the plan
                is `outside`. A plan with no circuits at all is `unchecked`. The rule sees that the circuits are there, and not
                that the signal is wired through them.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var route in plan.Routes.Where(CircuitGaps.IsInBlock))
        {
            if (plan.Circuits.Count == 0)
            {
                audit.Report(plan, null, CircuitGaps.NoCircuits);
                return;
            }

            audit.Report(
                route.From,
                null,
                Check(route) with
                {
                    Way = Part236.AtBest(route),
                    Section = Part236.SectionFor(route.From.Track, InTrafficControl, InAutomaticBlock),
                }
            );
        }
    }

    private static Finding Check(Route route)
    {
        var gaps = CircuitGaps.On(route.Stretch);
        var bare = gaps.FindAll(gap => gap.Length > Coverage.LongestGap || gap is { Before: null, After: null });
        var longest = gaps.Count == 0 ? Length.Zero : gaps.Max(gap => gap.Length);
        var finding = Finding.AtMost(
            longest,
            gaps is [{ Before: null, After: null }] ? Length.Zero : Coverage.LongestGap,
            "the longest gap between circuits"
        );
        if (finding.Outcome == Outcome.Pass)
        {
            return route.End == RouteEnd.OpenEnd
                ? finding.AsOutside(
                    $"the block of {route.From} has circuits up to the end of {route.Target}, where it runs off the plan"
                )
                : finding with
                {
                    Message = $"track circuits run through the route {route}",
                };
        }

        Stretch Part(CircuitGap gap) => route.Stretch.Part(gap.From, gap.To);
        var worst = Part(bare.MaxBy(gap => gap.Length));
        return (
            finding with
            {
                Message = $"{worst.Length} of the route {route} has no track circuit",
                Stretch = worst,
                Working =
                [
                    .. bare.Take(MostListed).Select(gap => $"no circuit {CircuitGaps.Where(Part(gap))}: {gap.Length}"),
                    .. bare.Count > MostListed ? new[] { $"{bare.Count} gaps in all" } : [],
                ],
            }
        ).Fix(() =>
            [
                Remedy.Advice(
                    bare.Count == 1
                        ? $"lay a track circuit {CircuitGaps.Where(worst)}"
                        : "lay track circuits over the gaps"
                ),
                route.From.Kind == SignalKind.Distant
                    ? null
                    : Remedy.Advice($"show no better than Restricting at {route.From} for this route"),
            ]
        );
    }
}
