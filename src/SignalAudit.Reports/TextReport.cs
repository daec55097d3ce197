using System.Text;

namespace SignalAudit.Reports;

/// <summary>The report for a terminal.</summary>
internal sealed class TextReport
{
    private readonly StreamWriter writer;
    private readonly bool hasColour;
    private readonly bool showsWorking;

    private TextReport(StreamWriter writer, bool hasColour, bool showsWorking) =>
        (this.writer, this.hasColour, this.showsWorking) = (writer, hasColour, showsWorking);

    /// <param name="report">The report.</param>
    /// <param name="stream">Left open.</param>
    /// <param name="hasColour">Whether to colour the labels.</param>
    /// <param name="showsWorking">Whether to spell out each braking sum.</param>
    public static void Write(Report report, Stream stream, bool hasColour = false, bool showsWorking = false)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        var text = new TextReport(writer, hasColour, showsWorking);
        foreach (var plan in report.Plans)
        {
            foreach (var result in LikeGaps.Folded(report.Listed(plan)))
            {
                text.Write(plan, result);
            }

            text.Close(plan);
            writer.Write(report.Plans.Count > 1 ? "\n" : "");
        }

        if (report.Plans.Count > 1)
        {
            var counts = Enum.GetValues<Verdict>()
                .Select(verdict => $"{report.Plans.Count(plan => plan.Verdict == verdict)} {verdict.Word()}");
            writer.WriteLine(
                $"{report.Plans.Count} plans: {text.Coloured(report.Verdict.Word().ToUpperInvariant())}  {string.Join(", ", counts)}"
            );
        }
    }

    private void Write(PlanReport plan, Result result)
    {
        writer.WriteLine(
            $"{PlainText.OneLine(plan.Where(result))}  {Coloured(ResultText.Label(result))}  {result.Rule.Id}  {PlainText.OneLine(result.Message)}"
        );
        Detail(
            string.Join(
                ": ",
                new[] { ResultText.Path(result), ResultText.Figures(result) }.Where(part => part.Length > 0)
            )
        );
        Detail(ResultText.Braking(result));
        foreach (var line in showsWorking ? result.Working : result.Finding.Working)
        {
            Detail(line);
        }

        Detail(ResultText.OtherFigures(result));
        Detail(
            result.Waiver is { } waiver ? $"waived: {waiver.Terms}"
            : result.Finding.Remedies.Count > 0 ? $"fix: {ResultText.Remedies(result)}"
            : ""
        );
        writer.WriteLine();
    }

    private void Close(PlanReport plan)
    {
        var summary = plan.Plan is null
            ? "refused, so nothing was checked"
            : ResultText.Counts(plan)
                + (
                    plan.Faults.Count > 0
                        ? $"; {Wording.Count(plan.Faults.Count, "fault")} kept rules from running"
                        : ""
                );
        writer.WriteLine(
            $"{PlainText.OneLine(plan.File)}: {Coloured(plan.Verdict.Word().ToUpperInvariant())}  {summary}"
        );
        foreach (var notice in plan.Notices)
        {
            Detail(notice);
        }

        // Not indented, so that the rows paste as they stand.
        foreach (var line in SettlingTable.Of(plan).SelectMany(table => table.Lines.Prepend("")))
        {
            writer.WriteLine(PlainText.OneLine(line));
        }
    }

    private void Detail(string line)
    {
        if (line.Length > 0)
        {
            writer.WriteLine("  " + PlainText.OneLine(line));
        }
    }

    private string Coloured(string word) =>
        !hasColour
            ? word
            : word switch
            {
                "error" or "FAIL" => $"\e[1;31m{word}\e[0m",
                "warning" or "unchecked" or "INCOMPLETE" => $"\e[1;33m{word}\e[0m",
                "pass" or "PASS" => $"\e[1;32m{word}\e[0m",
                _ => $"\e[1;36m{word}\e[0m",
            };
}
