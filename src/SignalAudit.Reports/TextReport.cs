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
    /// <param name="showsWaivers">Whether to give the waiver that would accept each finding.</param>
    public static void Write(
        Report report,
        Stream stream,
        bool hasColour = false,
        bool showsWorking = false,
        bool showsWaivers = false
    )
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        var text = new TextReport(writer, hasColour, showsWorking);
        var notices = new SharedNotices(report.Plans);
        var followsOneLine = false;
        foreach (var plan in report.Plans)
        {
            var isOneLine = plan.Verdict == Verdict.Pass && !report.Listed(plan).Any();
            writer.Write(followsOneLine && !isOneLine ? "\n" : "");
            text.WriteResults(plan, report.Listed(plan), showsWaivers ? WaiverDraft.For(plan) : []);
            text.Close(plan, notices.Under(plan));
            writer.Write(report.Plans.Count > 1 && !isOneLine ? "\n" : "");
            followsOneLine = isOneLine;
        }

        if (report.Plans.Count > 1)
        {
            writer.Write(followsOneLine ? "\n" : "");
            text.Conclude(report, notices);
        }
    }

    private void WriteResults(PlanReport plan, IEnumerable<Result> listed, List<WaiverDraft> drafts)
    {
        var byResult = drafts.ToLookup(
            draft => draft.Result,
            (IEqualityComparer<Result>)ReferenceEqualityComparer.Instance
        );
        foreach (var result in drafts.Count == 0 ? LikeGaps.Folded(listed) : listed)
        {
            Write(plan, result);
            foreach (var draft in byResult[result])
            {
                Detail($"waiver: {draft.Json(reason: "", approver: "")},");
            }

            writer.WriteLine();
        }
    }

    private void Conclude(Report report, SharedNotices notices)
    {
        foreach (var (plans, lines) in notices.AtEnd)
        {
            writer.WriteLine($"{PlainText.OneLine(plans)}:");
            lines.ForEach(Detail);
            writer.WriteLine();
        }

        var counts = Enum.GetValues<Verdict>()
            .Select(verdict => $"{report.Plans.Count(plan => plan.Verdict == verdict)} {verdict.Word()}");
        var word = Coloured(report.Verdict.Word().ToUpperInvariant());
        writer.WriteLine($"{report.Plans.Count} plans: {word}  {string.Join(", ", counts)}");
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
            result.WaivedAs is { } terms ? $"waived: {terms}"
            : result.Finding.Remedies.Count > 0 ? $"fix: {ResultText.Remedies(result)}"
            : ""
        );
    }

    private void Close(PlanReport plan, IEnumerable<string> notices)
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
        foreach (var notice in notices)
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
