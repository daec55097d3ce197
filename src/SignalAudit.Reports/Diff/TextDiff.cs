using System.Text;

namespace SignalAudit.Reports;

/// <summary>A diff for a terminal.</summary>
internal static class TextDiff
{
    public static void Write(PlanDiff diff, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        void Line(int depth, string text, string label = "")
        {
            if (text.Length > 0)
            {
                writer.WriteLine(new string(' ', 2 * depth) + label + PlainText.OneLine(text));
            }
        }

        Line(
            0,
            diff.Changes.Count == 0
                ? DiffWords.NoChanges(diff)
                : FormattableString.Invariant($"Changes ({diff.Changes.Count:N0})")
        );
        foreach (var change in diff.Changes)
        {
            var what = $"{DiffWords.Element(change)}  {change.Key}".TrimEnd();
            Line(
                1,
                $"{change.Type.Word(),-9}  {what}{(DiffWords.Values(change) is { Length: > 0 } values ? $": {values}" : "")}"
            );
        }

        foreach (var same in diff.Listed.GroupBy(finding => finding.Status))
        {
            writer.WriteLine(FormattableString.Invariant($"\n{DiffWords.Heading(same.Key)} ({same.Count():N0})"));
            foreach (var finding in same)
            {
                var result = finding.Latest;
                Line(
                    1,
                    $"{DiffWords.Where(diff, finding)}  {(finding.New is null ? "was " : "")}{ResultText.Label(result)}  {result.Rule.Id}  {result.Message}"
                );
                Line(2, DiffWords.Figures(result));
                Line(2, DiffWords.Was(finding), "was: ");
                Line(2, finding.Why ?? "", "now: ");
                Line(2, DiffWords.Advice(finding));
            }
        }

        writer.WriteLine();
        foreach (var (side, report) in new[] { ("old: ", diff.Old), ("new: ", diff.New) })
        {
            Line(
                0,
                $"{DiffWords.Title(report)}: {report.Verdict.Word().ToUpperInvariant()}  {DiffWords.Standing(report)}",
                side
            );
        }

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
}
