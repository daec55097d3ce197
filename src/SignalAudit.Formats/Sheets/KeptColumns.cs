using System.Globalization;
using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Keeps the values of a column that is not used in its elements' properties, under the column's header.
/// </summary>
internal static class KeptColumns
{
    public static void Put(JsonObject element, Row row)
    {
        foreach (var header in row.Owner.Table.HasProperties ? row.Owner.Kept : [])
        {
            Put(element, header, row.Cells[header.Cell.Column]);
        }
    }

    public static void Put(JsonObject element, Header header, Cell? cell) =>
        Put(element, header, cell is null || cell.Flaw == Cell.Struck ? null : ValueOf(cell));

    public static void Put(JsonObject element, Header header, JsonNode? value)
    {
        if (value is null)
        {
            return;
        }

        if (element["properties"] is not JsonObject properties)
        {
            element["properties"] = properties = [];
        }

        var key = header.Meaning?.PropertyKey ?? header.Cell.Text;
        properties[properties.ContainsKey(key) ? $"{key} ({Cell.Letters(header.Cell.Column)})" : key] = value;
    }

    /// <summary>
    /// A number if nothing is lost by that, as it would be from 007 or 12.10; and otherwise the text.
    /// </summary>
    public static JsonNode ValueOf(Cell cell) =>
        NumberIn(cell.Shown ?? cell.Text) is { } number ? number : cell.Shown ?? cell.Text;

    public static double? NumberIn(string text) =>
        text.Length <= 15
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && Wording.Digits(number) == text
            ? number
            : null;
}
