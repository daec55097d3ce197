using PdfSharp.Pdf;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Pdf;

/// <summary>One plan's pages, from its cover to its evidence.</summary>
internal sealed class PlanChapter(
    Pages pages,
    Report report,
    PlanReport audit,
    PdfOutlineCollection bookmarks,
    PdfLimits limits
)
{
    private const int RoutesAcrossPage = 20;

    private readonly PdfDrawing painter = new(pages);
    private readonly List<(string Title, int Page)> contents = [];

    public void Write()
    {
        // Passes are on the calculation sheets, so the findings never list them.
        var tables = new PlanTables(report with { ListsAll = false }, audit);
        var cover = new Cover(pages, audit, tables);
        cover.Draw();
        var marks =
            report.Plans.Count > 1 ? bookmarks.Add(PlainText.OneLine(audit.File), cover.Page).Outlines : bookmarks;
        Write([tables.Notices, .. tables.Compliance]);
        if (tables.Findings is { } findings)
        {
            Write([findings]);
            DrawBrakingCurves(findings);
            var chart = new TrackChart(audit)
                .All(pages.Width)
                .ToLookup(sheet => sheet.IsCloseView, sheet => new Func<Drawing>(() => sheet.Drawing));
            Draw("Track chart", [.. chart[false]], TrackChart.Key(pages.Width));
            Draw("Closer views", [.. chart[true]]);
            Draw("Aspect diagrams", AspectDiagram.Of(audit.Plan!, pages.Width));
            Draw("Control lines", ControlLineDiagram.Of(audit, pages.Width));
            Write([.. tables.Basis, .. tables.Evidence, .. tables.Interlockings(RoutesAcrossPage)]);
            Draw(
                "Time-distance diagrams",
                [
                    .. audit
                        .Results.Where(result => result.Finding.Diagram is not null)
                        .SelectMany(result => TimeDistanceDiagram.Of(result, pages.Width))
                        .Select(drawing => new Func<Drawing>(() => drawing)),
                ]
            );
        }

        contents.ForEach(entry => marks.Add(entry.Title, pages.Page.Owner.Pages[entry.Page - 1]));
        cover.DrawContents(contents);
    }

    private void Write(IEnumerable<Table> tables)
    {
        foreach (var table in tables.Select(table => table.Cut(limits.Rows)))
        {
            var body = table.Total == 0 ? null : new PdfTable(pages, table, pages.Width);
            Begin(table, body is null ? 16 : body.Lead + 60);
            pages.Paragraph(body is null ? table.WhenEmpty : table.Note, body is null ? Pages.Body : Pages.Small);
            Warn(table.CutNotice is { } cut ? $"{cut} A .xlsx report holds more." : null);
            body?.Draw();
        }
    }

    private void DrawBrakingCurves(Table findings)
    {
        var failures = findings
            .Rows.Select(row => (Number: row.Cells[0].Text, Result: row.Result!))
            .Where(row =>
                row.Result
                    is
                {
                    Rule.Severity: Severity.Error,
                    Finding: { Outcome: Outcome.Fail, Braking: not null, Actual.Dimension: Dimension.Length }
                }
            )
            .ToList();
        var curves = failures
            .Take(limits.Curves)
            .Select(row =>
                BrakingDiagram.Of(row.Result, (pages.Width - PdfDrawing.Gap) / 2) is { } curve
                    ? curve with
                    {
                        Title = $"Finding {row.Number}: {PrintedWords.Message(row.Result)}",
                    }
                    : null
            )
            .OfType<Drawing>()
            .Chunk(2)
            .ToList();
        Draw(
            "Braking curves",
            curves,
            failures.Count > limits.Curves ? Cut(limits.Curves, failures.Count, "failures") : null
        );
    }

    // Only the drawings that are shown are made.
    private void Draw(string title, List<Func<Drawing>> drawings, Drawing? key = null)
    {
        var shown = drawings.Take(limits.Sheets).Select(draw => draw()).ToList();
        if (key is not null && shown.Count > 0)
        {
            // Put first, it would have a page to itself whenever the first sheet is tall.
            shown.Insert(1, key);
        }

        Draw(
            title,
            [.. shown.SelectMany(painter.Paged).Chunk(1)],
            drawings.Count > limits.Sheets ? Cut(limits.Sheets, drawings.Count, "drawings") : null
        );
    }

    private void Draw(string title, List<Drawing[]> rows, string? cut)
    {
        if (rows.Count > 0)
        {
            Begin(title, painter.Height(rows[0]) + (cut is null ? 0 : 17));
            Warn(cut);
            rows.ForEach(painter.Draw);
        }
    }

    private static string Cut(int shown, int total, string what) =>
        FormattableString.Invariant($"Cut: the first {shown:N0} of {total:N0} {what} are shown.");

    private void Warn(string? text) => pages.Paragraph(text ?? "", new Face(9, IsBold: true, Palette.Text(Tone.Doubt)));

    // However many matrices there are, they take one line of the contents.
    private void Begin(Table table, double keepWith)
    {
        const string Matrices = "Conflict matrices";
        pages.Heading(table.Heading, keepWith);
        if (!table.IsMatrix || contents[^1].Title != Matrices)
        {
            contents.Add((table.IsMatrix ? Matrices : table.Title, pages.Number));
        }
    }

    private void Begin(string title, double keepWith)
    {
        pages.Heading(title, keepWith);
        contents.Add((title, pages.Number));
    }
}
