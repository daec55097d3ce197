namespace SignalAudit.Reports;

/// <summary>Pairs each result of one audit with the same check in another.</summary>
internal static class ResultMatch
{
    // From the surest sign that two results are one check, to the least sure.
    private static readonly Func<Result, string>[] Likenesses =
    [
        result => $"{Signals(result)}\n{Track(result)}\n{result.Message}",
        result => $"{Signals(result)}\n{Track(result)}\n{Gist(result)}",
        result => $"{Signals(result)}\n{Gist(result)}",
        Gist,
    ];

    /// <summary>The element whose result it is. A plan stays itself when it is renamed.</summary>
    public static (string Kind, string Id) Key(Element element) =>
        (element.ElementKind, element is Plan ? "" : element.Id);

    /// <summary>The old partner of each new result that has one. Checks that need no attention in either audit are passed over.</summary>
    public static Dictionary<Result, Result> Of(IEnumerable<Result> old, IEnumerable<Result> @new)
    {
        Dictionary<Result, Result> partners = new(ReferenceEqualityComparer.Instance);
        var before = old.ToLookup(Check);
        foreach (
            var same in @new.GroupBy(Check)
                .Where(same => same.Concat(before[same.Key]).Any(result => result.NeedsAttention))
        )
        {
            // The worst first, so that results which nothing else tells apart are compared in rank.
            List<Result> was = [.. before[same.Key].OrderBy(Room)],
                now = [.. same.OrderBy(Room)];
            foreach (var likeness in Likenesses)
            {
                Pair(was, now, likeness, likeness, partners);
            }

            // Two failures that say different things are different findings, but a pass is worded unlike its failure.
            Pair(was, now, result => Fails(result) ? "" : null, result => Fails(result) ? null : "", partners);
            Pair(was, now, result => Fails(result) ? null : "", _ => "", partners);
        }

        return partners;
    }

    /// <summary>The margin in SI units. One that nothing would mend is the least, and a result with no figures has none.</summary>
    public static double? Room(Result result) =>
        result.Finding.IsHopeless ? double.NegativeInfinity : result.Finding.Margin?.Si;

    private static bool Fails(Result result) => result.Finding.Outcome == Outcome.Fail;

    private static (string, (string, string), string?, string, string?) Check(Result result) =>
        (
            result.Rule.Id,
            Key(result.Subject),
            result.From?.Id,
            string.Join('\n', result.Via),
            result.Subject is Plan ? result.Finding.Section : null
        );

    private static string Signals(Result result) =>
        string.Join('\n', result.Path.Select(step => $"{step.Element} {step.Aspect.Id}"));

    private static string Track(Result result) =>
        result.Stretch is { Start: var start, End: var end }
            ? $"{start.Track} {start.At.FromZero.Micrometres} {end.Track} {end.At.FromZero.Micrometres}"
            : "";

    private static string Gist(Result result) =>
        $"{result.Finding.Actual?.Dimension} {FindingKeys.WithoutFigures(result.Finding.What ?? result.Message)}";

    private static void Pair(
        List<Result> was,
        List<Result> now,
        Func<Result, string?> oldKey,
        Func<Result, string?> newKey,
        Dictionary<Result, Result> partners
    )
    {
        var waiting = was.GroupBy(oldKey)
            .Where(same => same.Key is not null)
            .ToDictionary(same => same.Key!, same => new Queue<Result>(same));
        HashSet<Result> taken = new(ReferenceEqualityComparer.Instance);
        foreach (var result in now)
        {
            if (newKey(result) is { } key && waiting.GetValueOrDefault(key) is { Count: > 0 } same)
            {
                taken.Add(partners[result] = same.Dequeue());
            }
        }

        was.RemoveAll(taken.Contains);
        now.RemoveAll(partners.ContainsKey);
    }
}
