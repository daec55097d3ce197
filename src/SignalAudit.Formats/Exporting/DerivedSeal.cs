using System.Security.Cryptography;
using System.Text;

namespace SignalAudit.Formats;

/// <summary>
/// Marks a sheet that the tool worked out from the track. Such a sheet is no part of the plan, and is skipped when the
/// workbook is read. Its title holds a sum of its cells, so that an edit to it is never skipped with it.
/// </summary>
internal static class DerivedSeal
{
    private const string Opening = "Derived from the track by SignalAudit";
    private const int Digits = 8;

    public static string TitleOver(IEnumerable<object?[]> rows) =>
        TitleOf(
            rows.SelectMany(
                row => row.Index().Where(cell => cell.Item is string { Length: > 0 }),
                (_, cell) => (cell.Index + 1, (string)cell.Item!)
            )
        );

    public static bool IsOn(Sheet sheet) =>
        sheet.Rows is [var first, ..] && first.Cells[0].Text.StartsWith(Opening, StringComparison.Ordinal);

    public static bool IsUnbroken(Sheet sheet) =>
        sheet.Rows[0].Cells is [var title]
        && title.Text
            == TitleOf(sheet.Rows.Skip(1).SelectMany(row => row.Cells, (_, cell) => (cell.Column, cell.Text)));

    /// <summary>Text as a cell gives it back.</summary>
    public static string? Plain(string? text)
    {
        var plain = Cell.Trim(PlainText.OneLine(text ?? ""))
            .TrimStart('\'')
            .Replace("_x", "_ x", StringComparison.OrdinalIgnoreCase);
        return plain.Length == 0 ? null
            : plain.Length > ImportLimits.CellCharacters ? "too many to list"
            : Cell.Trim(plain);
    }

    private static string TitleOf(IEnumerable<(int Column, string Text)> cells)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (column, text) in cells)
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{Cell.Letters(column)}\t{text}\n"));
        }

        return $"{Opening}, and no part of the plan (seal x{Convert.ToHexStringLower(hash.GetHashAndReset())[..Digits]})";
    }
}
