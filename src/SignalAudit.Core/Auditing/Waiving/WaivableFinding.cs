namespace SignalAudit;

/// <summary>What one waiver accepts: a failure or a gap, for every train and by every way back.</summary>
internal sealed class WaivableFinding
{
    /// <summary>What stands before the rank of a finding that nothing else tells from another.</summary>
    public const string RankMark = " #";

    private int rank;

    private WaivableFinding(List<FindingPart> parts) => Parts = parts;

    public List<FindingPart> Parts { get; }
    public Result Result => Parts[0].Result;
    public Outcome Outcome => Parts[0].Finding.Outcome;

    /// <summary>Its key before any rank.</summary>
    public string Words
    {
        get => field ??= FindingKeys.Of(Parts[0]);
        private init;
    }

    public string Key => rank == 0 ? Words : FormattableString.Invariant($"{Words}{RankMark}{rank}");

    /// <summary>Whether its rule has another of its outcome for the same subject and "from".</summary>
    public bool HasSiblings { get; private set; }

    /// <param name="results">The parts of each result.</param>
    public static List<WaivableFinding> Among(IEnumerable<FindingPart[]> results)
    {
        OrderedDictionary<(string, Element, Signal?, Outcome), List<List<FindingPart>>> checks = [];
        foreach (var parts in results)
        {
            foreach (var outcome in (ReadOnlySpan<Outcome>)[Outcome.Fail, Outcome.Unchecked])
            {
                List<FindingPart> side = [.. Array.FindAll(parts, part => part.Finding.Outcome == outcome)];
                if (side is not [{ Result: var result }, ..])
                {
                    continue;
                }

                var check = (result.Rule.Id, result.Subject, result.From, outcome);
                if (!checks.TryGetValue(check, out var sides))
                {
                    checks[check] = sides = [];
                }

                sides.Add(side);
            }
        }

        return [.. checks.Values.SelectMany(sides => sides is [var only] ? [new(only)] : TellApart(sides))];
    }

    private static List<WaivableFinding> TellApart(List<List<FindingPart>> sides)
    {
        List<WaivableFinding> all = [];
        foreach (var alike in sides.GroupBy(side => FindingKeys.Of(side[0])))
        {
            List<WaivableFinding> findings =
            [
                .. alike
                    .GroupBy(Identity)
                    .Select(one => new WaivableFinding([.. one.SelectMany(side => side)]) { Words = alike.Key })
                    .OrderBy(finding => finding.Parts.Min(part => part.Room)),
            ];

            // The worst is first, so that mending any one leaves the others within the margins of their new ranks.
            for (var i = 0; findings.Count > 1 && i < findings.Count; i++)
            {
                findings[i].rank = i + 1;
            }

            all.AddRange(findings);
        }

        all.ForEach(finding => finding.HasSiblings = all.Count > 1);
        return all;
    }

    // Of those with one key, these are the same: ways back, and a built-in rule's results that say just the same.
    private static object Identity(List<FindingPart> side)
    {
        if (FindingKeys.HasWaysBack(side[0]))
        {
            return "";
        }

        return side[0].Result.Rule.Script is null ? side[0].Alone.Message : side;
    }
}
