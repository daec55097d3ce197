using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace SignalAudit.Reports.Pdf;

/// <summary>The most that one plan's pages hold: rows in a table, drawings in a section, and braking curves.</summary>
internal sealed record PdfLimits(int Rows = 5_000, int Sheets = 300, int Curves = 48);

/// <summary>The compliance report, for signing.</summary>
internal static class PdfReport
{
    private static readonly XSize Letter = new(792, 612);
    private static readonly XSize A4 = new(842, 595);

    // PDFsharp keeps its fonts in shared caches.
    private static readonly Lock OneAtATime = new();

    public static void Write(Report report, Stream stream) => Write(report, stream, new PdfLimits());

    public static void Write(Report report, Stream stream, PdfLimits limits) =>
        WriteDocument(Title(report), report.Date, stream, document => WritePages(document, report, limits));

    public static XSize PaperFor(IEnumerable<PlanReport> plans) =>
        plans.Any(plan => plan.Plan?.Notation.Units == UnitSystem.Metric) ? A4 : Letter;

    public static void WriteDocument(string title, DateOnly date, Stream stream, Action<PdfDocument> writePages)
    {
        lock (OneAtATime)
        {
            using var document = new PdfDocument();
            document.Info.Title = title;
            document.Info.Creator = $"SignalAudit {Report.ToolVersion}";
            document.Info.CreationDate = date.ToDateTime(new TimeOnly(12, 0), DateTimeKind.Utc);
            document.Language = "en";
            document.Options.CompressContentStreams = true;
            writePages(document);
            using var saved = new MemoryStream();
            document.Save(saved, closeStream: false);
            stream.Write(SteadyPdf.Of(saved.ToArray()));
        }
    }

    // PDFsharp copies the title into its XML metadata as it stands and garbles all but ASCII, so only a plain name goes in.
    private static string Title(Report report) =>
        report.Plans is [{ Plan.Id: var name }] && name.All(c => c is >= ' ' and <= '~' and not ('<' or '>' or '&'))
            ? $"Compliance report: {name}"
            : "Compliance report";

    private static void WritePages(PdfDocument document, Report report, PdfLimits limits)
    {
        using var pages = new Pages(document, PaperFor(report.Plans));
        var foot = FormattableString.Invariant($"SignalAudit {Report.ToolVersion} · {report.Date:yyyy-MM-dd}");
        if (report.Plans.Count != 1)
        {
            pages.Head = new(
                Wording.Count(report.Plans.Count, "plan"),
                report.Verdict.Word().ToUpperInvariant(),
                PlanTables.ToneOf(report.Verdict),
                foot
            );
            pages.Turn();
            pages.Heading($"{pages.Head.Name}: {pages.Head.Verdict}", 0);
            new PdfTable(pages, AuditTables.Plans(report), pages.Width).Draw();
        }

        foreach (var audit in report.Plans)
        {
            pages.Head = new(
                audit.Plan is { } named
                    ? named.Id + (named.Revision is null ? "" : $", revision {named.Revision}")
                    : audit.File,
                PlanTables.VerdictWord(audit),
                PlanTables.ToneOf(audit.Verdict),
                audit.Plan is { } plan ? $"{foot} · plan SHA-256 {plan.Source.Sha256[..16]}…" : foot
            )
            {
                TitleBlock = PrintedTitle.OfPage(audit.Plan),
            };
            new PlanChapter(pages, report, audit, document.Outlines, limits).Write();
        }

        pages.Finish();
    }
}
