using SignalAudit.Reports;

namespace SignalAudit.Library;

/// <summary>What differs between the audits of two revisions of a plan, neither of which was refused.</summary>
internal sealed class PlanComparison(PlanAudit earlier, PlanAudit later, bool listsAll, DateOnly date)
{
    private readonly PlanDiff diff = new(earlier.Report, later.Report, listsAll);

    public Verdict Verdict => diff.Verdict;
    public IReadOnlyList<Fault> Faults => diff.Faults;

    /// <summary>Throws <see cref="InputException"/> on a name that no comparison can have.</summary>
    public static void RefuseBadName(string file, IEnumerable<string> plans)
    {
        FormatOf(file);
        OutputFile.RefuseInputs(file, plans);
    }

    /// <param name="stream">Left open.</param>
    /// <param name="format">text, json, markdown, html or pdf.</param>
    public void Write(Stream stream, string format)
    {
        Action<PlanDiff, Stream> write = format switch
        {
            "json" => JsonDiff.Write,
            "markdown" => MarkdownDiff.Write,
            "html" => (compared, to) => Reports.Html.HtmlReport.Write(compared, to),
            "pdf" => (compared, to) => Reports.Pdf.PdfDiff.Write(compared, date, to),
            _ => TextDiff.Write,
        };
        write(diff, stream);
    }

    /// <summary>Gives the faults, if the file was not written.</summary>
    public IReadOnlyList<Fault> Save(string file) =>
        OutputFile.TryWrite(file, earlier.Inputs.Concat(later.Inputs), stream => Write(stream, FormatOf(file)));

    private static string FormatOf(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".txt" => "text",
            ".json" => "json",
            ".md" => "markdown",
            ".html" => "html",
            ".pdf" => "pdf",
            _ => throw new InputException(
                file,
                null,
                "the extension names no format of diff; use .html, .json, .md, .pdf or .txt"
            ),
        };
}
