using System.Text;

namespace SignalAudit.Reports;

/// <summary>A diff for a terminal.</summary>
internal sealed class TextDiff(PlanDiff diff, TextWriter writer)
{
    public static void Write(PlanDiff diff, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        var text = new TextDiff(diff, writer);
        text.WriteChanges();
        text.WriteFindings();
        text.WriteSummary();
    }

    private void WriteChanges()
    {
        var heading = FormattableString.Invariant($"Changes ({diff.Changes.Count:N0})");
        Line(0, diff.Changes.Count == 0 ? DiffWords.NoChanges(diff) : heading);
        foreach (var change in diff.Changes)
        {
            var what = $"{change.Type.Word(),-9}  {DiffWords.Element(change)}  {change.Key}".TrimEnd();
            var values = DiffWords.Values(change);
            Line(1, values.Length == 0 ? what : $"{what}: {values}");
        }
    }

    private void WriteFindings()
    {
        foreach (var same in diff.Listed.GroupBy(finding => finding.Status))
        {
            writer.WriteLine(FormattableString.Invariant($"\n{DiffWords.Heading(same.Key)} ({same.Count():N0})"));
            foreach (var finding in same)
            {
                WriteFinding(finding);
            }
        }
    }

    private void WriteFinding(FindingChange finding)
    {
        var result = finding.Latest;
        var label = (finding.New is null ? "was " : "") + ResultText.Label(result);
        Line(1, $"{DiffWords.Where(diff, finding)}  {label}  {result.Rule.Id}  {result.Message}");
        Line(2, DiffWords.Figures(result));
        Line(2, DiffWords.Was(finding), "was: ");
        Line(2, finding.Why ?? "", "now: ");
        Line(2, DiffWords.Advice(finding));
    }

    private void WriteSummary()
    {
        writer.WriteLine();
        WritePlan("old: ", diff.Old);
        WritePlan("new: ", diff.New);
        foreach (var notice in DiffWords.Notices(diff))
        {
            Line(1, notice);
        }

        foreach (var line in SettlingTable.Of(diff.New).SelectMany(table => table.Lines.Prepend("").Append("")))
        {
            writer.WriteLine(PlainText.OneLine(line));
        }

        Line(0, $"{DiffWords.Verdict(diff)}  {DiffWords.Counts(diff)}");
    }

    private void WritePlan(string side, PlanReport report)
    {
        var verdict = report.Verdict.Word().ToUpperInvariant();
        Line(0, $"{DiffWords.Title(report)}: {verdict}  {DiffWords.OwnCounts(report)}", side);
    }

    private void Line(int depth, string text, string label = "")
    {
        if (text.Length > 0)
        {
            writer.WriteLine(new string(' ', 2 * depth) + label + PlainText.OneLine(text));
        }
    }
}
