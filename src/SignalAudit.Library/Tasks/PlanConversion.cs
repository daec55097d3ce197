using SignalAudit.Formats;

namespace SignalAudit.Library;

/// <summary>Turns sheets or railML into a JSON plan, and a plan into a workbook.</summary>
internal static class PlanConversion
{
    /// <summary>Writes the plan. What it tells, it tells even if the import is refused.</summary>
    /// <param name="source">Sheets or railML, on disk.</param>
    /// <param name="output">The plan to write.</param>
    /// <param name="account">Told what was read, assumed, set aside and left unread, a line to each.</param>
    /// <param name="notes">Told the warnings.</param>
    public static void Import(PlanSource source, string output, List<string> account, TextWriter notes)
    {
        OutputFile.RefuseInputs(output, source.Files);
        if (PlanFiles.IsSheets(output))
        {
            const string Fix = "name it *.plan.json; export makes a workbook of that";
            throw new InputException(output, null, $"import writes a plan as JSON, so {Fix}");
        }

        var import = new PlanImport(source.Name, source.Choices.ToOptions());
        try
        {
            var text = import.TextFor(output);
            OutputFile.WriteText(output, [.. source.Files, .. import.RulebookFiles], text);
            account.AddRange(ImportAccount.Of(import));
        }
        catch (InputException)
        {
            account.AddRange(ImportAccount.Unsettled(import.Draft.Ledger.Entries(import.Draft.File)));
            throw;
        }
        finally
        {
            foreach (var warning in import.Draft.Warnings)
            {
                notes.WriteLine(warning);
            }
        }
    }

    public static void Export(PlanSource source, string output, TextWriter notes)
    {
        if (!output.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(output, null, "export writes a workbook, so the name must end in .xlsx");
        }

        var text = source.Read(notes);
        OutputFile.Write(output, source.Files, stream => PlanWorkbook.Write(text, output, stream));
    }

    public static void WriteEmptyWorkbook(Stream stream) => PlanWorkbook.WriteEmpty(stream);
}
