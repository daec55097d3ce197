using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>The report's tables as an Excel workbook, a sheet to a table, with numbers as numbers.</summary>
internal static class WorkbookReport
{
    /// <summary>Excel holds five times as many, but the whole workbook is made in memory.</summary>
    public const int MostRows = 200_000;

    public static void Write(Report report, Stream stream) => Write(report, stream, MostRows);

    public static void Write(Report report, Stream stream, int mostRows)
    {
        using var book = new XLWorkbook();
        var several = report.Plans.Count > 1;
        if (several)
        {
            new Worksheet(book, "Plans").Fill([(null, AuditTables.Plans(report))]);
        }

        // Plans share a sheet where their columns agree, which they do not in different units.
        var tables = report.Plans.SelectMany(
            plan => new PlanTables(report, plan).All.Index(),
            (plan, table) => (File: several ? plan.File : null, table.Index, Table: table.Item)
        );
        List<(string Sheet, string? File, string Text)> notes = [("all", null, PlanTables.Disclaimer)];
        foreach (
            var sameTitle in tables.GroupBy(part => part.Table.Title).OrderBy(parts => parts.Max(part => part.Index))
        )
        {
            foreach (
                var (i, parts) in sameTitle
                    .GroupBy(part => string.Join('\n', part.Table.Columns.Select(column => column.Heading)))
                    .Index()
            )
            {
                var name = i == 0 ? sameTitle.Key : FormattableString.Invariant($"{sameTitle.Key} {i + 1}");
                var share =
                    parts.Sum(part => (long)part.Table.Total) <= mostRows
                        ? mostRows
                        : Math.Max(1, mostRows / parts.Count());
                var cut = parts.Select(part => (part.File, Table: part.Table.Cut(share))).ToList();
                new Worksheet(book, name).Fill(cut);
                notes.AddRange(
                    cut.SelectMany(
                            part =>
                                new[]
                                {
                                    part.Table.Subject is null ? null : part.Table.Heading,
                                    part.Table.Note,
                                    part.Table.CutNotice,
                                },
                            (part, text) => (part.File, Text: text ?? "")
                        )
                        .Where(note => note.Text.Length > 0)
                        .GroupBy(note => note.Text)
                        .SelectMany(same =>
                            same.Count() == cut.Count
                                ? [(name, null, same.Key)]
                                : same.Select(note => (name, note.File, note.Text))
                        )
                );
            }
        }

        new Worksheet(book, "Notes").Fill([
            (
                null,
                Table.Of(
                    "Notes",
                    notes,
                    new("Sheet", note => note.Sheet),
                    new("Note", note => note.File is null ? note.Text : $"{note.File}: {note.Text}")
                )
            ),
        ]);
        book.Properties.Author = $"SignalAudit {Report.ToolVersion}";
        book.Properties.Created = book.Properties.Modified = report.Date.ToDateTime(
            TimeOnly.MinValue,
            DateTimeKind.Utc
        );
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        SteadyPackage.Copy(saved, stream);
    }
}
