namespace SignalAudit.Rules;

internal sealed class ApproachSection(Plan plan, Options options, Approaches approaches, Dutton dutton) : IRule
{
    private const string What = "the approach section needed";

    public static RuleDescriptor Descriptor { get; } =
        new(
            "approach-section",
            "The approach section reaches back as far as a train can have seen the signal clear",
            Severity.Error,
            "Dutton, \"Approach Distances and Times\"; \"Adjustment of Clock-Work Time Releases\""
        )
        {
            Options = [Dutton.BehindFirstClear],
            Manual = """
                Approach locking holds a route only while a train is in the approach section, so the listed `circuits` must run
                unbroken from the signal or locked turnout, along every way back, as far as the plan's method demands. A gap of
                over 35 ft ends the section. A buffer shortens the demand. A section that is short only because the plan ends is
                `outside`. Time locking needs no section.

                `from` is the farthest approach signal.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var locked in approaches.All.Where(locked => locked.Type is null or LockingType.Approach))
        {
            if (locked.Instead is not null)
            {
                audit.Report(locked.Subject, null, locked.Instead);
            }

            foreach (var approach in locked.Approaches)
            {
                audit.Check(locked.Subject, approach.From, () =>
                    approach.AtEdge(Check(approach)) with
                    {
                        Way = approach.Way,
                    }
                );
            }
        }
    }

    private Finding Check(Approach approach)
    {
        if (Railroads.Section(plan.Standard.Locking, approach) is { } section)
        {
            return Check(approach, section);
        }

        if (!approach.ToSignal.IsOperative)
        {
            return Finding.Worst(plan.Trains, train => Check(approach, dutton.SectionOnSight(approach, train)));
        }

        if (approach.ToSignal.FirstClear is not { } clear)
        {
            return Check(approach, Railroads.UsualSection(approach));
        }

        var toClear = clear.Length + approach.Beyond.Length;
        return Check(approach, Railroads.Behind(clear.Signal, toClear, options.Get(Dutton.BehindFirstClear)));
    }

    private static Finding Check(Approach approach, (Length Length, string Working) demand)
    {
        var listed = approach.Locking.Circuits.ToHashSet();
        var lookBack = Length.Max(demand.Length, TwiceRound(listed)) + Coverage.LongestGap;
        var back = approach.Stretch.Last(lookBack).Reversed;
        var reach = Coverage.Reach(back.Circuits.Where(span => listed.Contains(span.Value)));
        var required = back.End.IsAtBuffer ? Length.Min(demand.Length, back.Length) : demand.Length;
        var isCoveredRing = reach == lookBack;

        string[] atBuffer = required < demand.Length ? [$"a buffer ends the track at {required}"] : [];
        var finding = Finding.AtLeast(isCoveredRing ? required : reach, required, What) with
        {
            Stretch = approach.Stretch.Last(required),
            Working = [demand.Working, .. atBuffer],
        };
        if (finding.Outcome == Outcome.Fail && reach == back.Length && back.End.IsAtOpenEnd)
        {
            return finding.AsOutside($"the approach section of {approach.Subject} runs off the plan");
        }

        return finding.Fix(() => Lengthen(approach, back, listed, Length.Min(required, back.Length)));
    }

    // Far enough for the circuits to be met twice, as round a balloon. Only a ring is covered farther.
    private static Length TwiceRound(IEnumerable<Circuit> circuits) =>
        2
        * circuits.Aggregate(Length.Zero, (sum, circuit) =>
            sum + circuit.Length + Coverage.LongestGap * circuit.Spans.Count
        );

    private static IEnumerable<Remedy> Lengthen(
        Approach approach,
        Stretch back,
        HashSet<Circuit> listed,
        Length required
    )
    {
        var spans = back.Circuits;
        List<Circuit> added = [];
        Length Reach() =>
            Coverage.Reach(spans.Where(span => listed.Contains(span.Value) || added.Contains(span.Value)));

        for (var reach = Reach(); reach < required; reach = Reach())
        {
            var adjoining = spans.Where(span => span.To > reach && span.From - reach <= Coverage.LongestGap).ToList();
            if (adjoining.Count == 0)
            {
                var gap = back.PlaceAt(reach);
                var lay = Remedy.Advice(
                    $"lay track circuits back from {gap} on {gap.Track}, and add them to the section"
                );
                return [lay, Remedy.UseTimeLocking(approach.Subject)];
            }

            added.Add(adjoining.MaxBy(span => span.To).Value);
        }

        return [Remedy.AddCircuits(approach.Subject, added)];
    }
}
