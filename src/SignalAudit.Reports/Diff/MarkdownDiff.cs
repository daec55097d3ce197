using System.Text;

namespace SignalAudit.Reports;

/// <summary>A diff in GitHub-flavoured Markdown, for a review.</summary>
internal static class MarkdownDiff
{
    public static void Write(PlanDiff diff, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        writer.WriteLine($"# {MarkdownReport.Escape(diff.New.Plan!.Id)}: {DiffWords.Verdict(diff)}\n");
        writer.WriteLine($"{DiffWords.Counts(diff)}.\n");
        Table(writer, ["Plan", "File", "Verdict", "Results"], [RowOf("Old", diff.Old), RowOf("New", diff.New)]);
        foreach (var same in diff.Listed.GroupBy(finding => finding.Status))
        {
            writer.WriteLine(FormattableString.Invariant($"## {DiffWords.Heading(same.Key)} ({same.Count():N0})\n"));
            Table(writer, ["Rule", "Where", "Was", "Now"], same.Select(finding => RowOf(diff, finding)));
        }

        writer.WriteLine(FormattableString.Invariant($"## Changes ({diff.Changes.Count:N0})\n"));
        if (diff.Changes.Count == 0)
        {
            writer.WriteLine(DiffWords.NoChanges(diff) + "\n");
        }
        else
        {
            Table(writer, ["Change", "Element", "Key", "Value"], diff.Changes.Select(RowOf));
        }

        foreach (var rows in SettlingTable.Of(diff.New))
        {
            writer.WriteLine($"## Rows to add\n\n{MarkdownReport.Escape(rows.Advice)}\n");
            Table(writer, Cells([.. rows.Headers]), rows.Rows.Select(Cells));
        }

        writer.WriteLine("## Notices\n");
        foreach (var notice in DiffWords.Notices(diff).Concat(diff.Faults.Select(fault => $"fault: {fault}")))
        {
            writer.WriteLine($"- {MarkdownReport.Escape(notice)}");
        }
    }

    private static string[] RowOf(string side, PlanReport report) =>
        Cells(side, DiffWords.Title(report), report.Verdict.Word(), DiffWords.OwnCounts(report));

    private static string[] RowOf(PlanChange change) =>
        Cells(change.Type.Word(), DiffWords.Element(change), change.Key, DiffWords.Values(change));

    private static string[] RowOf(PlanDiff diff, FindingChange finding)
    {
        var was = finding.Old is null ? "no result" : Lines(Describe(finding.Old));
        var result = finding.New is null ? [] : Describe(finding.New);
        var now = Lines([.. result, finding.Why ?? "", DiffWords.Advice(finding)]);
        return [.. Cells(finding.Latest.Rule.Id, DiffWords.Where(diff, finding)), was, now];
    }

    private static string[] Describe(Result result) =>
        [$"{ResultText.Label(result)}: {result.Message}", DiffWords.Figures(result)];

    private static string[] Cells(params string[] texts) => Array.ConvertAll(texts, MarkdownReport.Escape);

    private static string Lines(string[] texts) => string.Join("<br>", Cells(texts).Where(line => line.Length > 0));

    private static void Table(TextWriter writer, string[] headings, IEnumerable<string[]> rows)
    {
        foreach (var cells in rows.Prepend(Array.ConvertAll(headings, _ => "---")).Prepend(headings))
        {
            writer.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        writer.WriteLine();
    }
}
