using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClosedXML.Excel;
using UglyToad.PdfPig;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>Reads a report as its user's program would.</summary>
internal static partial class ReadBack
{
    /// <summary>All that the report says, on one line.</summary>
    public static string Words(this Report report, string extension)
    {
        var bytes = report.Bytes(extension);
        return Spaces()
            .Replace(
                extension switch
                {
                    ".pdf" => string.Join(' ', Pages(bytes)),
                    ".xlsx" => Workbook(bytes),
                    ".sarif" => string.Join(' ', Strings(JsonNode.Parse(bytes))),
                    ".xml" => XDocument.Parse(Text(bytes)).Root is var root
                        ? string.Join(
                            ' ',
                            root.DescendantsAndSelf().Attributes().Select(key => key.Value).Append(root.Value)
                        )
                        : "",
                    _ => Text(bytes),
                },
                " "
            );
    }

    public static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');

    /// <summary>Each page's text in the order of setting: a bar parts runs on one baseline, and a line break the rest.</summary>
    public static string[] Pages(byte[] bytes)
    {
        using var pdf = PdfDocument.Open(bytes, new ParsingOptions { UseLenientParsing = false });
        return
        [
            .. pdf.GetPages()
                .Select(page =>
                    string.Concat(
                        page.Letters.Select(
                            (letter, i) =>
                                i == 0
                                    ? letter.Value
                                    : (
                                        Math.Abs(letter.StartBaseLine.Y - page.Letters[i - 1].StartBaseLine.Y) > 1
                                            ? "\n"
                                        : Math.Abs(letter.StartBaseLine.X - page.Letters[i - 1].EndBaseLine.X) > 2
                                            ? " | "
                                        : ""
                                    ) + letter.Value
                        )
                    )
                ),
        ];
    }

    /// <summary>Numbers are marked with #, to tell them from text.</summary>
    public static string Workbook(byte[] bytes)
    {
        using var book = new XLWorkbook(new MemoryStream(bytes));
        return string.Concat(
            book.Worksheets.Select(sheet =>
                $"== {sheet.Name}\n"
                + string.Concat(
                    sheet
                        .RowsUsed()
                        .Select(row =>
                            string.Join(
                                " | ",
                                row.Cells(1, row.LastCellUsed().Address.ColumnNumber)
                                    .Select(cell =>
                                        cell.Value.IsNumber
                                            ? "#" + cell.GetDouble().ToString(CultureInfo.InvariantCulture)
                                            : cell.GetString().ReplaceLineEndings(" / ")
                                    )
                            ) + "\n"
                        )
                )
            )
        );
    }

    private static IEnumerable<string> Strings(JsonNode node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Strings(member.Value)),
            JsonArray items => items.SelectMany(Strings),
            _ => [node?.ToString()],
        };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
