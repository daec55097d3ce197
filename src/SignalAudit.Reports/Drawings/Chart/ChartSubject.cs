namespace SignalAudit.Reports.Drawings;

/// <summary>What all the sheets of one plan's chart draw from.</summary>
internal sealed class ChartSubject(PlanReport report, Schematic schematic)
{
    private readonly HashSet<Element> failed =
    [
        .. report
            .Results.Where(result => result is { Outcome: Outcome.Fail, Severity: > Severity.Note })
            .Select(result => result.Subject),
    ];
    private readonly HashSet<Element> notChecked =
    [
        .. report.Results.Where(result => result.Outcome == Outcome.Unchecked).Select(result => result.Subject),
    ];

    public Plan Plan { get; } = report.Plan!;
    public Schematic Schematic => schematic;
    public Notation Notation => Plan.Notation;
    public ILookup<District, ApproachSection> Sections { get; } = ApproachSection.Of(report.Plan!, schematic);

    /// <summary>One train of each class, the fastest first.</summary>
    public IReadOnlyList<Train> Classes { get; } =
    [.. report.Plan!.Trains.OrderByDescending(train => train.TopSpeed).DistinctBy(train => train.Class)];

    /// <summary>A track that is known by a number says what it is, lest it be read as a signal or a position.</summary>
    public static string Name(Track track) => track.Id.Any(char.IsLetter) ? track.Id : track.Label;

    /// <summary>An element's label, flagged if it has an error or a warning, or is unchecked.</summary>
    public Caption Caption(Element element, Style usual, string text, params string?[] smallPrint) =>
        failed.Contains(element) ? new(Styles.Failed, $"▲ {text}", smallPrint)
        : notChecked.Contains(element) ? new(Styles.Unchecked, $"? {text}", smallPrint)
        : new(usual, text, smallPrint);
}
