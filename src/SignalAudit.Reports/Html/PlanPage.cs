using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>What the page shows of one plan, once its lists are cut to size.</summary>
internal sealed class PlanPage
{
    /// <summary>Of the drawings, in points. They are scaled to the window.</summary>
    public const double ChartWidth = 780,
        CurveWidth = 380;

    private readonly Dictionary<Result, int> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Result, string> keys = new(ReferenceEqualityComparer.Instance);
    private readonly IReadOnlyList<CfrSection> sections;
    private int conflicts;

    public PlanPage(Report report, int index, HtmlLimits limits)
    {
        (Audit, Id, Limits, ListsAll) = (report.Plans[index], IdOf(index), limits, report.ListsAll);
        Tables = new PlanTables(report, Audit);
        Interlockings = Tables.Interlockings();
        var passes = ListsAll ? Math.Max(limits.Passes, limits.Findings) : limits.Passes;
        Ranked = [.. Ranking.WorstFirst(Audit.Results)];
        var sorted = Ranked.ToLookup(result => result.NeedsAttention);
        Results = [.. sorted[true].Take(limits.Findings), .. Tightest(sorted[false], passes)];
        foreach (var result in Results)
        {
            numbers[result] = numbers.Count + 1;
        }

        Key = KeyOf(Audit, report);
        NameResults();
        var cited = Audit.Results.SelectMany(CfrSections.CitedBy).ToHashSet();
        sections = [.. CfrSections.Including(cited).Where(section => IsUnder(section, cited))];

        var chart = new TrackChart(Audit);
        var views = chart.All(ChartWidth).ToLookup(sheet => sheet.IsCloseView);
        Sheets = [.. views[false].Take(limits.Sheets), .. views[true].Take(limits.Sheets)];
        Sheets.AsParallel().ForAll(sheet => _ = sheet.Drawing);
        Marks = new ChartMarks(chart, Sheets);
        Elements = new ElementIndex(Sheets);
        ResultsCut = Cut(
            (sorted[true].Count(), limits.Findings, "findings, the gravest first"),
            (sorted[false].Count(), passes, "results that passed or lie outside the plan, the tightest of each rule")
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

    /// <summary>What an address knows the plan by.</summary>
    public string Key { get; }

    /// <summary>Every result, the gravest first.</summary>
    public IReadOnlyList<Result> Ranked { get; }

    /// <summary>Those of them that the page holds in full.</summary>
    public IReadOnlyList<Result> Results { get; }

    /// <summary>The sections of 49 CFR that have results.</summary>
    public IEnumerable<string> Sections => sections.Select(section => section.Number);

    /// <summary>What the list opens on. With no findings, a reviewer wants to know where the plan is nearest to one.</summary>
    public string FirstOutcome =>
        ListsAll ? "all"
        : Results.Any(result => result.NeedsAttention) ? "findings"
        : Results.Any(HasMarginToSpare) ? "margins"
        : "all";

    public ElementIndex Elements { get; }

    public List<Sheet> Sheets { get; }
    public ChartMarks Marks { get; }

    /// <summary>What to say of a list that was cut; null if it is whole.</summary>
    public string? ResultsCut { get; }

    public string? SheetsCut { get; }

    public static string IdOf(int index) => $"p{index + 1}";

    public static string NameOf(PlanReport audit) => PlainText.OneLine(audit.Plan?.Id ?? audit.File);

    /// <summary>Its name; and its file too, if another plan has that name.</summary>
    public static string KeyOf(PlanReport audit, Report report)
    {
        var namesakes = report.Plans.Where(other => (other.Plan?.Id ?? other.File) == (audit.Plan?.Id ?? audit.File));
        return namesakes.Count() == 1 ? NameOf(audit) : PlainText.OneLine($"{NameOf(audit)} ({audit.File})");
    }

    public static bool HasMarginToSpare(Result result) => result is { Outcome: Outcome.Pass, Margin: not null };

    /// <summary>Tells apart the results that one subject has for different ways to it.</summary>
    public static string Where(Result result)
    {
        var via = Cell.List(result.Via.Select(turnout => turnout.Id), result.Via.Count(), 6).Text;
        var from = result.From is null ? "" : $", from {result.From}";
        return PlainText.OneLine(result.Subject.Label + from + (via.Length == 0 ? "" : $", via {via}"));
    }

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

    /// <summary>What an address knows a result by, such as: signal-spacing at signal 4R from 2R.</summary>
    public string KeyOf(Result result) => keys[result];

    /// <summary>The rows of the compliance table that count it.</summary>
    public IEnumerable<string> SectionsOf(Result result)
    {
        var cited = CfrSections.CitedBy(result).ToList();
        return sections.Where(section => IsUnder(section, cited)).Select(section => section.Number);
    }

    /// <summary>Whether a filter, rule or section, would find any result for that value.</summary>
    public bool HasResults(string filter, string value) =>
        filter == "section" ? Sections.Contains(value) : Ranked.Any(result => result.Rule.Id == value);

    private static bool IsUnder(CfrSection section, ICollection<string> cited) =>
        cited.Contains(section.Number) || (section.AlsoShownBy is { } other && cited.Contains(other));

    // Each rule has its turn, so that a cut leaves no rule or section with nothing to show.
    private static IEnumerable<Result> Tightest(IEnumerable<Result> ranked, int most) =>
        ranked
            .Index()
            .GroupBy(result => (result.Item.Rule.Id, result.Item.Outcome))
            .SelectMany(results => results.Select((result, turn) => (result.Index, result.Item, Turn: turn)))
            .OrderBy(result => (result.Turn, result.Index))
            .Take(most)
            .OrderBy(result => result.Index)
            .Select(result => result.Item);

    private void NameResults()
    {
        var names = new ResultNames();
        foreach (var result in Audit.Results.Where(numbers.ContainsKey))
        {
            keys[result] = PlainText.OneLine($"{result.Rule.Id} at {names.Next(Audit.Plan!, result)}");
        }
    }

    private static string? Cut(params (int Total, int Most, string What)[] lists) =>
        lists.Any(list => list.Total > list.Most)
            ? $"Cut: this page holds {string.Join(", and ", lists.Where(list => list.Total > list.Most).Select(list => $"{Count(list.Most)} of {Count(list.Total)} {list.What}"))}."
            : null;
}
