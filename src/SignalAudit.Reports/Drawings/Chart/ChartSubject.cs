namespace SignalAudit.Reports.Drawings;

/// <summary>What all the sheets of one plan's chart draw from.</summary>
internal sealed class ChartSubject(
    PlanReport report,
    Schematic schematic,
    IReadOnlyDictionary<Element, string>? changes
)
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

    /// <summary>An element's label, flagged if it has an error or a warning, or is unchecked.</summary>
    public Caption Caption(Element element, Style usual, string text, params string?[] smallPrint)
    {
        var (style, flag) =
            failed.Contains(element) ? (Styles.Failed, "▲ ")
            : notChecked.Contains(element) ? (Styles.Unchecked, "? ")
            : (usual, "");
        return changes?.GetValueOrDefault(element) is { } change
            ? new(Styles.Changed, $"{flag}{text} ({change})", smallPrint) { Subject = element }
            : new(style, flag + text, smallPrint) { Subject = element };
    }
}
