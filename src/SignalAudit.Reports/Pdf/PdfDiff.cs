using PdfSharp.Pdf;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Pdf;

/// <summary>A diff for filing, with its changes marked on the chart.</summary>
internal sealed class PdfDiff(Pages pages)
{
    private static readonly Face Warning = new(9, IsBold: true, Palette.Text(Tone.Doubt));

    public static void Write(PlanDiff diff, DateOnly date, Stream stream) =>
        PdfReport.WriteDocument("Comparison", date, stream, document => WritePages(document, diff, date));

    private static void WritePages(PdfDocument document, PlanDiff diff, DateOnly date)
    {
        using var pages = new Pages(document, PdfReport.PaperFor([diff.New]));
        var chart = new ChangeChart(diff, pages.Width);
        var (tables, writer) = (new DiffTables(diff, chart), new PdfDiff(pages));
        var foot = FormattableString.Invariant($"SignalAudit {Report.ToolVersion} · {date:yyyy-MM-dd}");
        pages.Head = new(tables.Title, DiffWords.Verdict(diff), PlanTables.ToneOf(diff.Verdict), foot);
        pages.Turn();
        pages.Heading($"{tables.Title}: {DiffWords.Verdict(diff)}", 0);
        pages.Paragraph(DiffWords.Counts(diff), Pages.Body);
        pages.Paragraph(PlanTables.Disclaimer, Pages.Small);
        writer.Write(tables.BeforeChart);
        writer.Draw(chart);
        writer.Write(tables.AfterChart);
        pages.Finish();
    }

    private void Write(IEnumerable<Table> tables)
    {
        foreach (var table in tables.Select(table => table.Cut(new PdfLimits().Rows)))
        {
            var body = table.Total == 0 ? null : new PdfTable(pages, table, pages.Width);
            pages.Heading(table.Heading, body is null ? 16 : body.Lead + 40);
            pages.Paragraph(body is null ? table.WhenEmpty : table.Note, Pages.Small);
            pages.Paragraph(table.CutNotice ?? "", Warning);
            body?.Draw();
        }
    }

    private void Draw(ChangeChart chart)
    {
        var painter = new PdfDrawing(pages);
        var drawings = chart.Drawings.SelectMany(painter.Paged).ToList();
        pages.Heading("Changes on the chart", drawings.Count == 0 ? 16 : painter.Height([drawings[0]]) + 15);
        pages.Paragraph(drawings.Count == 0 ? ChangeChart.WhenEmpty : ChangeChart.Key, Pages.Small);
        pages.Paragraph(chart.CutNotice ?? "", Warning);
        foreach (var drawing in drawings.Count == 0 ? [] : drawings.Append(TrackChart.Key(pages.Width)))
        {
            painter.Draw([drawing]);
        }
    }
}
