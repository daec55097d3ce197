namespace SignalAudit.Reports;

/// <summary>The formats of report files, by extension. Each is behind a lambda, so its libraries load only when it is used.</summary>
internal static class ReportFormats
{
    private static readonly Dictionary<string, Action<Report, Stream>> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = (report, stream) => CsvReport.Write(report, stream),
        [".html"] = (report, stream) => Html.HtmlReport.Write(report, stream),
        [".json"] = (report, stream) => JsonReport.Write(report, stream),
        [".md"] = (report, stream) => MarkdownReport.Write(report, stream),
        [".pdf"] = (report, stream) => Pdf.PdfReport.Write(report, stream),
        [".sarif"] = (report, stream) => SarifReport.Write(report, stream),
        [".txt"] = (report, stream) => TextReport.Write(report, stream, showsWorking: true),
        [".xlsx"] = (report, stream) => WorkbookReport.Write(report, stream),
        [".xml"] = (report, stream) => JUnitReport.Write(report, stream),
    };

    public static IEnumerable<string> Extensions => Writers.Keys.Order(StringComparer.Ordinal);

    /// <summary>Throws <see cref="InputException"/> on an extension that names no format.</summary>
    public static Action<Report, Stream> For(string file) =>
        Writers.GetValueOrDefault(Path.GetExtension(file))
        ?? throw new InputException(
            file,
            null,
            $"the extension names no format{Spelling.Hint(Path.GetExtension(file), Extensions)}"
        );
}
