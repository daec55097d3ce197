namespace SignalAudit.Rules;

internal sealed class ShortestCircuit(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new("shortest-circuit", "No car can straddle a track circuit", Severity.Error, "49 CFR 236.54")
        {
            Regulation = Part236.Key,
            Sections = ["236.54"],
            IsSupporting = true,
            Manual = """
                Along each route that clears, a circuit runs unbroken for at least `standard.longestWheelbase`: the
                longest inner wheelbase of any locomotive or car. It is measured on past the route's signals, by normal
                legs. A circuit over a turnout has a length by each leg, and the shortest counts. The subject is the
                circuit, and one that is cut short by the edge of the plan is `outside`.

                Where other means protect a shorter circuit, record that with a waiver. The rule runs if the plan gives
                the wheelbase.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Standard.LongestWheelbase is not { } wheelbase)
        {
            audit.NotRun("longestWheelbase");
            return;
        }

        if (plan.Circuits.Count == 0)
        {
            audit.Report(plan, null, CircuitGaps.NoCircuits);
        }

        var runs = plan.Routes.Where(route => route.Clears).SelectMany(RunsOn);
        foreach (var same in runs.GroupBy(run => run.Circuit, run => run.Stretch))
        {
            var distinct = same.DistinctBy(run => (run.Start, run.End, run.Length));
            audit.Report(same.Key, null, Finding.Worst(distinct.Select(run => Check(same.Key, run, wheelbase))));
        }
    }

    /// <summary>Each unbroken run of a circuit that the route passes over, with what lies beyond the route's ends.</summary>
    private static IEnumerable<(Circuit Circuit, Stretch Stretch)> RunsOn(Route route)
    {
        var stretch = route.Stretch;
        foreach (var spans in stretch.Circuits.GroupBy(span => span.Value))
        {
            var (circuit, to) = (spans.Key, (Length?)null);
            foreach (var from in spans.Select(span => span.From))
            {
                if (from <= to)
                {
                    continue;
                }

                to = from + CircuitReach.Along(stretch.Part(from, stretch.Length), [circuit]);
                var behind = from == Length.Zero ? CircuitReach.From(stretch.Start.Reversed, circuit) : Length.Zero;
                var ahead = to == stretch.Length ? CircuitReach.From(stretch.End, circuit) : Length.Zero;
                var run = stretch.Part(from, to.Value);
                yield return (circuit, run.Start.Behind(behind).Then(run).Then(run.End.Ahead(ahead)));
            }
        }
    }

    private Finding Check(Circuit circuit, Stretch run, Length wheelbase)
    {
        var finding = Finding.AtLeast(run.Length, wheelbase, "the longest inner wheelbase") with
        {
            Stretch = run,
            Working = [$"{circuit} runs {CircuitGaps.Where(run)}"],
        };
        if (finding.Outcome == Outcome.Fail && (run.End.IsAtOpenEnd || run.Start.Reversed.IsAtOpenEnd))
        {
            return finding.AsOutside($"{circuit} runs off the plan");
        }

        return finding
            .Fix(() => [Lengthen(circuit, run, plan.Notation.Up(wheelbase - run.Length))])
            .Fix("protect it by other means, and record that with a waiver");
    }

    // Not past a signal, whose joint must stay where it is.
    private static Remedy? Lengthen(Circuit circuit, Stretch run, Length by)
    {
        Stretch[] eitherEnd = [run.End.Ahead(by), run.Start.Reversed.Ahead(by)];
        return eitherEnd
            .Where(added => added.Length == by && added.Signals.Count + added.Reversed.Signals.Count == 0)
            .Select(added => Remedy.ExtendCircuits([(circuit, added)]))
            .FirstOrDefault(remedy => remedy is not null);
    }
}
