using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>A plan as a workbook: read for an audit, written from a plan, or written empty.</summary>
internal static class PlanWorkbook
{
    /// <summary>Reads an .xlsx workbook or a folder of CSV files. The text's locations are sheet and row.</summary>
    /// <param name="path">The workbook or the folder.</param>
    /// <param name="notes">Told what is doubtful or left out. What is assumed is in the plan.</param>
    public static SourceText Read(string path, TextWriter notes) =>
        Read(new PlanImport(path, new ImportOptions()), notes);

    /// <summary>The same, for any import.</summary>
    public static SourceText Read(PlanImport import, TextWriter notes)
    {
        try
        {
            var text = import.Read();
            if (!import.Draft.Plan.Objects("trains").Any())
            {
                var refusal = new InputException([import.Draft.Start.Fault("the file holds no trains; give --trains")]);
                text.OnRefusal?.Invoke(refusal);
                throw refusal;
            }

            return text;
        }
        finally
        {
            var ledger = import.Draft.Ledger.Entries(import.Draft.File);
            foreach (
                var note in import
                    .Draft.Warnings.Concat(LedgerNotices.SetAside(ledger))
                    .Concat(LedgerNotices.Open(ledger))
            )
            {
                notes.WriteLine(PlainText.OneLine(note));
            }
        }
    }

    /// <summary>Writes a plan, as it is to stand at <paramref name="output"/>. Reading it back gives the same plan.</summary>
    public static void Write(SourceText text, string output, Stream stream)
    {
        // Only a valid plan is written.
        var model = PlanReader.Read(text);
        var plan = PlanJson.Parse(text);
        RulebookPath.Move(plan, text.File, output);
        LedgerPaths.Move(plan, text.File, output);
        var sheets = new PlanSheets(plan, text.File);
        XlsxWriter.Write([.. sheets.All, .. new DerivedSheets(model).Within(sheets.SpareCells)], stream);
    }

    /// <summary>Writes every table's headers, with notes and drop-down lists.</summary>
    public static void WriteEmpty(Stream stream, UnitSystem units = UnitSystem.Us) =>
        XlsxWriter.Write(
            new PlanSheets(
                new JsonObject
                {
                    ["units"] = units.Word(),
                    ["standard"] = new JsonObject { ["rulebook"] = "aar" },
                },
                ""
            ).All,
            stream
        );
}
