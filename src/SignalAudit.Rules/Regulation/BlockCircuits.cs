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
                Each route that shows better than Restricting must be covered by `circuits` from its signal to the next
                one, or to the buffer. `actual` is the longest piece that none covers; up to 35 ft is a dead section,
                which `dead-section` judges. A block runs on through a distant signal, but none starts there. One
                circuit that runs over 13 ft past both ends of a block fails too, since the block has none of its own.

                The subject is the signal, with one result for each route. A route that is covered up to the edge of the
                plan is `outside`. A plan with no circuits at all is `unchecked`. The rule sees that the circuits are
                there, and not that the signal is wired through them. In traffic control a result counts for 236.201
                too, which 236.401 carries in.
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

            var section = Part236.SectionFor(route.From.Track, InTrafficControl, InAutomaticBlock);
            audit.Report(route.From, null, Check(route) with { Way = Part236.AtBest(route), Section = section });
        }
    }

    private static Finding Check(Route route)
    {
        var gaps = CircuitGaps.On(route.Stretch);
        var longest = gaps.Select(gap => gap.Length).DefaultIfEmpty(Length.Zero).Max();

        // However short a block is, it needs a circuit.
        var allowed = CircuitGaps.IsBare(gaps) ? Length.Zero : Coverage.LongestGap;
        var finding = Finding.AtMost(longest, allowed, "the longest gap between circuits");
        if (finding.Outcome == Outcome.Fail)
        {
            var tooLong = gaps.Where(gap => gap.Length > allowed).Select(gap => route.Stretch.Part(gap.From, gap.To));
            return Uncovered(finding, route, [.. tooLong]);
        }

        if (Joints.PastBothEnds(route) is { } circuit)
        {
            return Finding
                .Fail($"{circuit} runs past both ends of the block of {route.From}, so it cannot tell it from the next")
                .Fix(() => [Joints.PutAt(route.From)]);
        }

        if (route.End == RouteEnd.CutShort)
        {
            return finding.AsOutside($"the route {route} has circuits as far as it was followed");
        }

        if (route.End == RouteEnd.OpenEnd)
        {
            return finding.AsOutside(
                $"the block of {route.From} has circuits up to the end of {route.Target}, where it runs off the plan"
            );
        }

        return finding with
        {
            Message = $"track circuits run through the route {route}",
        };
    }

    private static Finding Uncovered(Finding finding, Route route, List<Stretch> gaps)
    {
        var worst = gaps.MaxBy(gap => gap.Length)!;
        var working = gaps.Take(MostListed)
            .Select(gap => $"no circuit {CircuitGaps.Where(gap)}: {gap.Length}")
            .ToList();
        if (gaps.Count > MostListed)
        {
            working.Add($"{gaps.Count} gaps in all");
        }

        var failure = finding with
        {
            Message = $"{worst.Length} of the route {route} has no track circuit",
            Stretch = worst,
            Working = working,
        };
        failure = failure.Fix(
            gaps.Count == 1 ? $"lay a track circuit {CircuitGaps.Where(worst)}" : "lay track circuits over the gaps"
        );
        return !route.From.CanShowStop
            ? failure
            : failure.Fix($"show no better than Restricting at {route.From} for this route");
    }
}
