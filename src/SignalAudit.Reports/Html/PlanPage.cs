using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>What the page shows of one plan, once its lists are cut to size.</summary>
internal sealed class PlanPage
{
    /// <summary>Of the drawings, in points. They are scaled to the window.</summary>
    public const double ChartWidth = 780,
        CurveWidth = 380;

    private readonly Dictionary<Result, int> numbers = new(ReferenceEqualityComparer.Instance);
    private int conflicts;

    public PlanPage(Report report, int index, HtmlLimits limits)
    {
        (Audit, Id, Limits, ListsAll) = (report.Plans[index], IdOf(index), limits, report.ListsAll);
        Tables = new PlanTables(report, Audit);
        Interlockings = Tables.Interlockings();
        var passes = ListsAll ? Math.Max(limits.Passes, limits.Findings) : limits.Passes;
        var sorted = Audit.Results.OrderBy(Table.Urgency).ToLookup(result => result.NeedsAttention);
        Results = [.. sorted[true].Take(limits.Findings), .. sorted[false].Take(passes)];
        foreach (var result in Results)
        {
            numbers[result] = numbers.Count + 1;
        }

        var chart = new TrackChart(Audit);
        var views = chart.All(ChartWidth).ToLookup(sheet => sheet.IsCloseView);
        Sheets = [.. views[false].Take(limits.Sheets), .. views[true].Take(limits.Sheets)];
        Sheets.AsParallel().ForAll(sheet => _ = sheet.Drawing);
        Marks = new ChartMarks(chart, Sheets);
        ResultsCut = Cut(
            (sorted[true].Count(), limits.Findings, "findings, the gravest first"),
            (sorted[false].Count(), passes, "results that passed or lie outside the plan")
        );
        SheetsCut = Cut(
            (views[false].Count(), limits.Sheets, "sheets"),
            (views[true].Count(), limits.Sheets, "close views")
        );
    }

    public PlanReport Audit { get; }
    public string Id { get; }
    public HtmlLimits Limits { get; }
    public bool ListsAll { get; }
    public PlanTables Tables { get; }
    public IReadOnlyList<Table> Interlockings { get; }

    /// <summary>Without those that the table of the ledger holds, which would push the findings off the screen.</summary>
    public IEnumerable<string> Notices =>
        Audit.Plan is null ? Audit.Notices : Audit.Notices.Except(LedgerNotices.Of(Audit.Ledger));

    /// <summary>The gravest first.</summary>
    public IReadOnlyList<Result> Results { get; }

    public List<Sheet> Sheets { get; }
    public ChartMarks Marks { get; }

    /// <summary>What to say of a list that was cut; null if it is whole.</summary>
    public string? ResultsCut { get; }

    public string? SheetsCut { get; }

    public static string IdOf(int index) => $"p{index + 1}";

    public static string NameOf(PlanReport audit) => PlainText.OneLine(audit.Plan?.Id ?? audit.File);

    public static string Count(int count) => FormattableString.Invariant($"{count:N0}");

    /// <summary>How the chart shows a conflict between two routes.</summary>
    public static string Legend(RouteMeeting meeting, object route, object other) =>
        PlainText.OneLine($"{route} (solid band) meets {other} (barred band) {meeting}, which is ringed.");

    /// <summary>What a cell of a matrix draws; null once the page holds as many as it does findings.</summary>
    public (string Legend, IReadOnlyList<Mark> Marks)? ConflictOf(Cell cell)
    {
        if (cell.Conflict is not var (row, other) || ++conflicts > Limits.Findings)
        {
            return null;
        }

        return RouteMeeting.Of(row.Route, other.Route) is { } meeting
            ? (Legend(meeting, row, other), Marks.Of(meeting).Marks)
            : null;
    }

    /// <summary>Null for a result that was cut. Anchors are numbers, so that no name from a plan becomes one.</summary>
    public string? AnchorOf(Result? result) =>
        result is not null && numbers.TryGetValue(result, out var number) ? $"{Id}-r{number}" : null;

    private static string? Cut(params (int Total, int Most, string What)[] lists) =>
        lists.Any(list => list.Total > list.Most)
            ? $"Cut: this page holds {string.Join(", and ", lists.Where(list => list.Total > list.Most).Select(list => $"{Count(list.Most)} of {Count(list.Total)} {list.What}"))}."
            : null;
}
