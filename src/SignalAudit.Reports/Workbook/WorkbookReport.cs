using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>The report as an Excel workbook: a sheet to a table, numbers as numbers, and sums as formulas.</summary>
internal sealed class WorkbookReport(Report report, XLWorkbook book, int mostRows, int mostSums)
{
    /// <summary>Excel holds five times as many, but the whole workbook is made in memory.</summary>
    public const int MostRows = 200_000;

    /// <summary>On one sheet. Each takes some fifteen rows.</summary>
    public const int MostSums = 4_000;

    private readonly List<Note> notes = [new("all", null, PlanTables.Disclaimer)];
    private readonly TrainFigures trains = new(book, namesFiles: report.Plans.Count > 1);

    public static void Write(Report report, Stream stream) => Write(report, stream, MostRows);

    public static void Write(Report report, Stream stream, int mostRows, int mostSums = MostSums)
    {
        using var book = new XLWorkbook();
        new WorkbookReport(report, book, mostRows, mostSums).Fill();
        book.Properties.Author = $"SignalAudit {Report.ToolVersion}";
        book.Properties.Created = book.Properties.Modified = report.Date.ToDateTime(
            TimeOnly.MinValue,
            DateTimeKind.Utc
        );

        // A preview, or Excel's protected view, works out no formula and shows the value that was saved with it.
        using var saved = new MemoryStream();
        book.SaveAs(saved, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        SteadyPackage.Copy(saved, stream);
    }

    private void Fill()
    {
        var several = report.Plans.Count > 1;
        if (several)
        {
            TableSheet.Write(book, "Plans", [(null, AuditTables.Plans(report))]);
        }

        var parts = report.Plans.SelectMany(
            plan => new PlanTables(report, plan).All.Index(),
            (plan, table) => new Part(several ? plan.File : null, table.Index, table.Item)
        );
        var titles = parts.GroupBy(part => part.Table.Title).OrderBy(same => same.Max(part => part.Index));
        foreach (var sameTitle in titles)
        {
            // Plans share a sheet where their columns agree, which they do not in different units.
            foreach (var (i, sameColumns) in sameTitle.GroupBy(part => part.Headings).Index())
            {
                AddSheet([.. sameColumns], suffix: i == 0 ? "" : FormattableString.Invariant($" {i + 1}"));
            }
        }

        trains.Finish();
        var table = Table.Of(
            "Notes",
            notes,
            new("Sheet", note => note.Sheet),
            new("Note", note => note.File is null ? note.Text : $"{note.File}: {note.Text}")
        );
        TableSheet.Write(book, "Notes", [(null, table)]);
    }

    private void AddSheet(List<Part> parts, string suffix)
    {
        var first = parts[0].Table;
        var name = first.Title + suffix;
        var fits = parts.Sum(part => (long)part.Table.Total) <= mostRows;
        var share = fits ? mostRows : Math.Max(1, mostRows / parts.Count);
        var cut = parts.ConvertAll(part => (part.File, Table: part.Table.Cut(share)));
        var sumSheet = first.Columns.Select(column => column.SumSheet).OfType<string>().FirstOrDefault();
        var sums = sumSheet is null ? null : new SumSheet(book, sumSheet + suffix, trains, mostSums);

        TableSheet.Write(book, name, cut, sums);
        AddNotes(name, cut);
        if (sums is { IsUsed: true })
        {
            notes.Add(
                new Note(name, null, $"Only what is needed and the margin are formulas, set out on {sums.Name}.")
            );
            notes.Add(new Note(sums.Name, null, SumSheet.Note));
        }
    }

    // What holds for every plan on the sheet is said once.
    private void AddNotes(string sheet, List<(string? File, Table Table)> parts)
    {
        static string?[] TextsOf(Table table) =>
            [table.Subject is null ? null : table.Heading, table.Note, table.CutNotice];

        var all = parts.SelectMany(part => TextsOf(part.Table), (part, text) => new Note(sheet, part.File, text ?? ""));
        foreach (var same in all.Where(note => note.Text.Length > 0).GroupBy(note => note.Text))
        {
            notes.AddRange(same.Count() == parts.Count ? [new Note(sheet, null, same.Key)] : same);
        }
    }

    private sealed record Note(string Sheet, string? File, string Text);

    /// <summary>One plan's table, and its place among that plan's tables.</summary>
    private sealed record Part(string? File, int Index, Table Table)
    {
        public string Headings => string.Join('\n', Table.Columns.Select(column => column.Heading));
    }
}
