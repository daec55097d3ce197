namespace SignalAudit;

/// <summary>One train's failure or missing data in a result, which shows only the worst of them.</summary>
internal sealed class FindingPart(Result result, Finding finding)
{
    /// <summary>The result that shows it.</summary>
    public Result Result { get; private set; } = result;

    public Finding Finding => finding;
    public Waiver? Waiver { get; set; }

    /// <summary>As a result of its own, for its figures.</summary>
    public Result Alone => ReferenceEquals(Result.Finding, finding) ? Result : Result with { Finding = finding };

    /// <summary>The margin in SI units. A failure with none is the worst.</summary>
    public double Room => finding.Margin?.Si ?? double.NegativeInfinity;

    /// <summary>The failures first; none for a result that is neither a failure nor unchecked.</summary>
    public static FindingPart[] Of(Result result) =>
        result.Finding.IsFaulty ? [.. result.Finding.Parts.Select(part => new FindingPart(result, part))] : [];

    /// <summary>Adds a result for the parts that each waiver accepts, and one for the rest.</summary>
    public static void Regroup(FindingPart[] parts, List<Result> results)
    {
        var whole = parts[0].Result;
        if (Array.TrueForAll(parts, part => ReferenceEquals(part.Waiver, parts[0].Waiver)))
        {
            results.Add(Show(parts, parts[0].Waiver is { } waiver ? whole with { Waiver = waiver } : whole));
            return;
        }

        foreach (var alike in parts.GroupBy(part => part.Waiver))
        {
            var finding = Joined(whole.Finding, [.. alike.Select(part => part.Finding)]);
            results.Add(Show(alike, whole with { Finding = finding, Waiver = alike.Key }));
        }
    }

    private static Result Show(IEnumerable<FindingPart> parts, Result result)
    {
        foreach (var part in parts)
        {
            part.Result = result;
        }

        return result;
    }

    // A rule adds the way and the section to the worst train's finding alone.
    private static Finding Joined(Finding whole, List<Finding> parts)
    {
        var first = parts[0];
        var others = parts.Where(part => part.Train is not null && part.Train != first.Train);
        return first with
        {
            OtherTrains = [.. others.DistinctBy(part => part.Train)],
            OutrankedGaps = [],
            Way = first.Way ?? whole.Way,
            Stretch = first.Stretch ?? whole.Stretch,
            Section = first.Section ?? whole.Section,
        };
    }
}
