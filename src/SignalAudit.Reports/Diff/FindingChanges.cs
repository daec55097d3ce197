namespace SignalAudit.Reports;

/// <summary>Says what became of each finding. One is fixed only if nothing else explains why it is gone.</summary>
internal sealed class FindingChanges
{
    private readonly Dictionary<string, RuleState> states;
    private readonly HashSet<(string, string)> elements;
    private readonly Dictionary<Result, Result> partners;
    private readonly ILookup<(string, string), Result> fresh;

    private FindingChanges(PlanReport old, PlanReport @new)
    {
        elements = [.. PlanElements.Of(@new.Plan!).Select(ResultMatch.Key)];
        states = @new.Rules.ToDictionary(run => run.Rule.Id, run => run.State);
        partners = ResultMatch.Of(old.Results, @new.Results);

        // The results that were not so before, and may stand where an old finding did.
        var edges = old.Results.Where(result => result.Outcome == Outcome.Outside).Select(Edge).ToHashSet();
        bool IsFresh(Result result)
        {
            if (result.Outcome == Outcome.Outside)
            {
                return !edges.Contains(Edge(result));
            }

            var outcomeBefore = partners.GetValueOrDefault(result)?.Finding.Outcome;
            return result.NeedsAttention && outcomeBefore != result.Finding.Outcome;
        }

        fresh = @new.Results.Where(IsFresh).ToLookup(result => ResultMatch.Key(result.Subject));
    }

    public static IEnumerable<FindingChange> Between(PlanReport old, PlanReport @new)
    {
        var changes = new FindingChanges(old, @new);
        var paired = changes.partners.Values.ToHashSet<Result>(ReferenceEqualityComparer.Instance);
        var present = @new.Results.Select(changes.Present).OfType<FindingChange>();
        var gone = old.Results.Where(result => result.NeedsAttention && !paired.Contains(result)).Select(changes.Gone);
        return present.Concat(gone);
    }

    private static (string, (string, string), string?) Edge(Result result) =>
        (result.Rule.Id, ResultMatch.Key(result.Subject), result.From?.Id);

    /// <summary>Below 0 if the margin has shrunk, and above 0 if it has grown.</summary>
    private static int Compare(Result old, Result now)
    {
        if (ResultMatch.Room(old) is not { } was || ResultMatch.Room(now) is not { } room || was == room)
        {
            return 0;
        }

        var actual = now.Finding.Actual!.Value;
        if (old.Finding.Actual!.Value.Dimension != actual.Dimension)
        {
            return 0;
        }

        // A plan rewritten in other units differs by its rounding, which is no change.
        var rounding = actual.Dimension is Dimension.Length ? 0.01 : 1e-4;
        var difference = Math.Abs(now.Notation.Number(actual.With(room - was)));
        return difference >= rounding ? room.CompareTo(was) : 0;
    }

    private static bool SayTheSame(Result old, Result now) =>
        old.Message == now.Message && (old.Actual, old.Required) == (now.Actual, now.Required);

    /// <summary>The trains that the worst one hides, and that no waiver names, where both audits have a failure.</summary>
    private static string? NewTrains(Result? old, Result now, Outcome outcome)
    {
        var isOneFailure =
            old is { Finding: { Outcome: Outcome.Fail, Train: not null } } && now.Finding.Outcome == Outcome.Fail;
        if (!isOneFailure || old!.Outcome != now.Outcome || now.Waiver?.Trains is not null)
        {
            return null;
        }

        IEnumerable<string> TrainsOf(Result result) =>
            result.Finding.Parts.Where(part => part.Outcome == outcome).Select(part => part.Train?.Id).OfType<string>();
        return string.Join(", ", TrainsOf(now).Except(TrainsOf(old))) is { Length: > 0 } trains ? trains : null;
    }

    private static FindingStatus? StatusOf(Result? old, Result now) =>
        (old?.Outcome, now.Outcome) switch
        {
            // A script that did not run, or a plan with nothing in it, leaves the comparison as incomplete as the audit.
            _ when now.Rule == Auditor.Coverage => FindingStatus.Unchecked,

            // What is unread in both may have changed for the worse between them.
            (_, Outcome.Unchecked) when now.Subject is LedgerEntry => FindingStatus.Unchecked,
            (Outcome.Fail, Outcome.Fail) when Compare(old!, now) < 0 || now.Severity > old!.Severity =>
                FindingStatus.Worse,
            (Outcome.Fail, Outcome.Fail) when Compare(old!, now) > 0 => FindingStatus.Better,
            (Outcome.Waived, Outcome.Waived)
                when Compare(old!, now) < 0 || old!.Finding.Outcome != now.Finding.Outcome => FindingStatus.Waived,
            var (was, outcome) when was == outcome && now.NeedsAttention => SayTheSame(old!, now)
                ? FindingStatus.Same
                : FindingStatus.Changed,
            (_, Outcome.Fail) => FindingStatus.New,
            (_, Outcome.Unchecked) => FindingStatus.Unchecked,
            (_, Outcome.Waived) => FindingStatus.Waived,
            _ when old is not { NeedsAttention: true } => null,
            (Outcome.Unchecked, Outcome.Outside) => FindingStatus.Changed,
            (_, Outcome.Outside) => FindingStatus.Unchecked,
            _ => FindingStatus.Fixed,
        };

    private FindingChange? Present(Result now)
    {
        var old = partners.GetValueOrDefault(now);
        if (NewTrains(old, now, Outcome.Fail) is { } failing)
        {
            return new(FindingStatus.Worse, old, now, $"it now fails for {failing}");
        }

        return StatusOf(old, now) switch
        {
            null => null,
            FindingStatus.Fixed when Removal(old!) is { } why => new(FindingStatus.Removed, old, now, why),
            FindingStatus.Changed or FindingStatus.Better when NewTrains(old, now, Outcome.Unchecked) is { } unknown =>
                new(FindingStatus.Unchecked, old, now, $"it is now unchecked for {unknown}"),
            { } status => new(status, old, now),
        };
    }

    private string? Removal(Result old)
    {
        IEnumerable<Element?> parts =
        [
            old.Subject,
            old.From,
            old.Finding.Train,
            .. old.Via,
            .. old.Path.Select(step => step.Element),
        ];
        return parts.OfType<Element>().FirstOrDefault(part => !elements.Contains(ResultMatch.Key(part))) is { } removed
            ? $"{removed.Label} is not in the new plan"
            : null;
    }

    private FindingChange Gone(Result old)
    {
        if (Removal(old) is { } why)
        {
            return new(FindingStatus.Removed, old, null, why);
        }

        if (states.GetValueOrDefault(old.Rule.Id) != RuleState.Ran)
        {
            return new(FindingStatus.Unchecked, old, null, $"{old.Rule.Id} did not run on the new plan");
        }

        // Many rules speak only when they fail, and fall silent when the rule that they build on has no answer.
        var near = fresh[ResultMatch.Key(old.Subject)];
        var wider = new[] { ("plan", ""), ("signal", old.From?.Id ?? "") }
            .SelectMany(key => fresh[key])
            .Where(result => result.Rule.Id == old.Rule.Id);
        var doubt = near.Concat(wider)
            .FirstOrDefault(result => result.Finding.Outcome is Outcome.Unchecked or Outcome.Outside);
        if (doubt is not null)
        {
            var status = old.Finding.Outcome == Outcome.Fail ? FindingStatus.Unchecked : FindingStatus.Replaced;
            return new(status, old, null, $"{doubt.Rule.Id} is now {doubt.Finding.Outcome.Word()}: {doubt.Message}");
        }

        return near.FirstOrDefault(result => result.Severity >= old.Severity) is { } failure
            ? new(FindingStatus.Replaced, old, null, $"{failure.Rule.Id} now fails: {failure.Message}")
            : new(FindingStatus.Fixed, old, null, "the rule no longer finds it");
    }
}
