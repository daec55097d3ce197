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

    private Finding Check(Approach approach) =>
        Railroads.Section(plan.Standard.Locking, approach) is { } section ? Check(approach, section)
        : !approach.IsOperative
            ? Finding.Worst(plan.Trains, train => Check(approach, dutton.SectionOnSight(approach, train)))
        : Check(
            approach,
            approach.FirstClear is { } clear
                ? Railroads.Behind(
                    clear.Signal,
                    clear.Length + approach.Beyond.Length,
                    options.Get(Dutton.BehindFirstClear)
                )
                : Railroads.UsualSection(approach)
        );

    private static Finding Check(Approach approach, (Length Length, string Working) demand)
    {
        var listed = approach.Locking.Circuits.ToHashSet();

        // Far enough for the circuits to be met twice, as round a balloon. Only a ring is covered farther.
        var total = listed.Aggregate(Length.Zero, (sum, circuit) =>
            sum + circuit.Length + Coverage.LongestGap * circuit.Spans.Count
        );
        var far = Length.Max(demand.Length, 2 * total) + Coverage.LongestGap;
        var back = approach.Stretch.Last(far).Reversed;
        var spans = back.Circuits;
        var reach = Coverage.Reach(spans.Where(span => listed.Contains(span.Value)));
        var required = back.End.IsAtBuffer ? Length.Min(demand.Length, back.Length) : demand.Length;

        var finding = Finding.AtLeast(reach == far ? required : reach, required, What) with
        {
            Stretch = approach.Stretch.Last(required),
            Working =
                required < demand.Length
                    ? [demand.Working, $"a buffer ends the track at {required}"]
                    : [demand.Working],
        };
        return finding.Outcome == Outcome.Fail && reach == back.Length && back.End.IsAtOpenEnd
            ? finding.AsOutside($"the approach section of {approach.Subject} runs off the plan")
            : finding.Fix(() => Lengthen(approach, back, spans, listed, Length.Min(required, back.Length)));
    }

    private static IEnumerable<Remedy> Lengthen(
        Approach approach,
        Stretch back,
        IReadOnlyList<Along<Circuit>> spans,
        HashSet<Circuit> listed,
        Length required
    )
    {
        List<Circuit> added = [];
        while (
            Coverage.Reach(spans.Where(span => listed.Contains(span.Value) || added.Contains(span.Value))) is var reach
            && reach < required
        )
        {
            var next = spans.Where(span => span.To > reach && span.From - reach <= Coverage.LongestGap).ToList();
            if (next.Count == 0)
            {
                var gap = back.PlaceAt(reach);
                return
                [
                    Remedy.Advice($"lay track circuits back from {gap} on {gap.Track}, and add them to the section"),
                    Remedy.UseTimeLocking(approach.Subject),
                ];
            }

            added.Add(next.MaxBy(span => span.To).Value);
        }

        return [Remedy.AddCircuits(approach.Subject, added)];
    }
}
