namespace SignalAudit.Rules;

internal sealed class DeadSection(Plan plan, Options options) : IRule
{
    private static readonly RuleOption<Length> ShortestWheelbase = RuleOption.Of(
        "shortestWheelbase",
        Coverage.LongestGap,
        "The shortest outer wheelbase of any locomotive. It lowers the 35 ft, and never raises it."
    );

    public static RuleDescriptor Descriptor { get; } =
        new(
            "dead-section",
            "No dead section between track circuits is longer than 35 ft",
            Severity.Error,
            "49 CFR 236.55"
        )
        {
            Regulation = Part236.Key,
            Sections = ["236.55"],
            Options = [ShortestWheelbase],
            Manual = """
                A dead section is track with no circuit that lies between two circuits, on routes that show better than
                Restricting. It is measured whole, across joins, turnouts and signals. It may be no longer than 35 ft, nor than
                the shortest outer wheelbase of a locomotive that runs over it. Where a special circuit, such as a trap circuit,
                protects a longer one, record that with a waiver.

                Each dead section has one result, whose subject is whichever of its two circuits has the lower id. A plan with
                no dead section has one pass, and one in which a whole block has no circuit is `unchecked`.
                """,
        };

    public void Check(Audit audit)
    {
        var gaps = plan
            .Routes.Where(CircuitGaps.IsInBlock)
            .ToDictionary(route => route, route => CircuitGaps.On(route.Stretch));
        var allowed = Length.Min(Coverage.LongestGap, options.Get(ShortestWheelbase));
        var beyond = gaps
            .Keys.Select(route => route.To)
            .OfType<Signal>()
            .Distinct()
            .ToDictionary(signal => signal, signal => FirstBeyond(signal, gaps));
        HashSet<(Circuit, Circuit, (Place, Place), Length)> seen = [];
        foreach (
            var (before, after, stretch) in plan
                .Routes.Where(gaps.ContainsKey)
                .SelectMany(route => StartingOn(route, gaps, beyond))
        )
        {
            var (first, second, dead) = RunsForward(before, after, stretch)
                ? (before, after, stretch)
                : (after, before, stretch.Reversed);
            if (seen.Add((first, second, CircuitGaps.Ends(dead), dead.Length)))
            {
                audit.Report(
                    first,
                    null,
                    (
                        Finding.AtMost(dead.Length, allowed, "the longest dead section") with
                        {
                            Message =
                                $"the dead section {(first == second ? $"within {first}" : $"between {first} and {second}")} is {dead.Length} long",
                            Stretch = dead,
                            Working = [$"no circuit {CircuitGaps.Where(dead)}"],
                        }
                    ).Fix(() =>
                        [
                            Remedy.Advice($"lengthen {first} by {plan.Notation.Up(dead.Length - allowed)}"),
                            Remedy.Advice("install a special circuit, and record it with a waiver"),
                        ]
                    )
                );
            }
        }

        if (
            plan.Routes.FirstOrDefault(route => gaps.GetValueOrDefault(route) is [{ Before: null, After: null }]) is
            { } bare
        )
        {
            audit.Report(
                plan,
                null,
                plan.Circuits.Count == 0
                    ? CircuitGaps.NoCircuits
                    : Finding.Unchecked(
                        $"dead sections cannot be measured in a block with no circuit, such as {bare}: add its \"circuits\""
                    )
            );
        }
        else if (gaps.Count > 0 && seen.Count == 0)
        {
            audit.Report(plan, null, Finding.Pass("no dead section lies between the circuits of any block"));
        }
    }

    // Each is met from both sides, and by every route over it, so one way round is picked for all.
    private static bool RunsForward(Circuit before, Circuit after, Stretch dead)
    {
        var (start, end) = CircuitGaps.Ends(dead);
        return before != after ? string.CompareOrdinal(before.Id, after.Id) < 0
            : start.Track != end.Track ? string.CompareOrdinal(start.Track.Id, end.Track.Id) < 0
            : start.At < end.At;
    }

    // Worked out once for a signal, since thousands of routes may lead into it and out of it.
    private static Onward FirstBeyond(Signal signal, Dictionary<Route, List<CircuitGap>> gaps)
    {
        var blocks = signal.Routes.Where(gaps.ContainsKey).Select(next => next.Stretch).ToList();
        var nearest = blocks
            .DefaultIfEmpty(signal.Place.Ahead(2 * Coverage.LongestGap))
            .Select(Nearest)
            .OfType<(Circuit Circuit, Stretch UpTo)>();
        return new(
            blocks.Count > 0,
            [.. nearest.DistinctBy(first => (first.Circuit, first.UpTo.End, first.UpTo.Length))]
        );
    }

    private static IEnumerable<(Circuit Before, Circuit After, Stretch Stretch)> StartingOn(
        Route route,
        Dictionary<Route, List<CircuitGap>> gaps,
        Dictionary<Signal, Onward> beyond
    )
    {
        var own = gaps[route];
        foreach (var gap in own.Where(gap => gap is { Before: not null, After: not null }))
        {
            yield return (gap.Before!, gap.After!, route.Stretch.Part(gap.From, gap.To));
        }

        // No block leads in, so only the track just behind the signal can show that this is a gap and not where circuits begin.
        if (
            own is [{ Before: null, After: { } entered } leading, ..]
            && !route.From.RoutesIn.Any(gaps.ContainsKey)
            && Nearest(route.From.Place.Reversed.Ahead(2 * Coverage.LongestGap)) is var (behind, back)
        )
        {
            yield return (behind, entered, back.Reversed.Then(route.Stretch.Part(Length.Zero, leading.To)));
        }

        if (route.To is null || Nearest(route.Stretch.Reversed) is not var (left, tail))
        {
            yield break;
        }

        var onward = beyond[route.To];
        foreach (var (right, head) in onward.Circuits)
        {
            if (tail.Length > Length.Zero || (onward.IsBlock && head.Length > Length.Zero))
            {
                yield return (left, right, tail.Reversed.Then(head));
            }
        }
    }

    private static (Circuit Circuit, Stretch UpTo)? Nearest(Stretch stretch) =>
        stretch.Circuits is [var first, ..] ? (first.Value, stretch.Part(Length.Zero, first.From)) : null;

    /// <summary>Whether a block goes on past a signal, and the first circuit on each way past it.</summary>
    private sealed record Onward(bool IsBlock, List<(Circuit Circuit, Stretch UpTo)> Circuits);
}
