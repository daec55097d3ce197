using System.Diagnostics;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using SignalAudit.Testing;
using StoredCell = DocumentFormat.OpenXml.Spreadsheet.Cell;

namespace SignalAudit.Office.Tests;

/// <summary>The soffice on the path.</summary>
internal static class LibreOffice
{
    /// <summary>Has it work out every formula. The values that were saved with them are taken out first.</summary>
    public static XLWorkbook Recalculate(byte[] workbook)
    {
        using var scratch = new Scratch();
        var file = scratch.PathOf("report.xlsx");
        File.WriteAllBytes(file, workbook);
        ForgetValues(file);

        var profile = $"-env:UserInstallation={new Uri(scratch.PathOf("profile")).AbsoluteUri}";
        string[] arguments = [profile, "--headless", "--convert-to", "xlsx", "--outdir", scratch.PathOf("done"), file];
        using var office = Process.Start("soffice", arguments);
        if (!office.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            office.Kill(entireProcessTree: true);
            Assert.Fail("LibreOffice did not finish.");
        }

        return new XLWorkbook(new MemoryStream(File.ReadAllBytes(scratch.PathOf("done/report.xlsx"))));
    }

    private static void ForgetValues(string file)
    {
        using var package = SpreadsheetDocument.Open(file, isEditable: true);
        var cells = package.WorkbookPart.WorksheetParts.SelectMany(part => part.Worksheet.Descendants<StoredCell>());
        foreach (var cell in cells.Where(cell => cell.CellFormula is not null))
        {
            cell.CellValue = null;
        }
    }
}
