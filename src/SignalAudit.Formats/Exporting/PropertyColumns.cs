using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Gives a column to each property that a cell can hold, and lists those columns in a Columns sheet.</summary>
internal sealed class PropertyColumns
{
    private const int MostColumns = 100;
    private const int LongestHeader = 100;

    // No column's title begins so.
    private const string Prefix = "properties.";

    private readonly Dictionary<Table, List<string>> keys = Tables.Written.ToDictionary(
        table => table,
        _ => new List<string>()
    );

    public static object? CellIn(OutRow row, string key) => row.GetValueOrDefault(Prefix + key)?[0];

    public List<string> Of(Table table) => keys[table];

    /// <summary>Moves an element's properties into its row. Those that would not read back the same stay.</summary>
    public void Take(Table table, JsonObject element, OutRow row)
    {
        if (element["properties"] is not JsonObject { Count: > 0 } properties)
        {
            return;
        }

        foreach (var (key, value) in properties.ToList())
        {
            if (CellOf(value) is { } cell && Admits(table, key))
            {
                row[Prefix + key] = [cell];
                properties.Remove(key);
            }
        }

        if (properties.Count == 0)
        {
            element.Remove("properties");
        }
    }

    /// <summary>None, if no property has a column.</summary>
    public IEnumerable<OutSheet> ColumnsSheet()
    {
        List<object?[]> rows =
        [
            .. keys.SelectMany(table =>
                table.Value.Select(key => new object?[] { table.Key.Name, key, Meaning.Property })
            ),
        ];
        object?[] headers = ["Sheet", "Header", "Means"];
        return rows.Count == 0 ? [] : [new OutSheet(ColumnMap.Name, [], [headers, .. rows])];
    }

    private static object? CellOf(JsonNode? value)
    {
        if (value.AsNumber() is { } number)
        {
            var isPlain =
                KeptColumns.NumberIn(Wording.Digits(number)) == number
                && NumberFormat.General.Show(number) == Wording.Digits(number);
            return isPlain ? number : null;
        }

        var text = value.AsText();
        return
            text is not null
            && IsPlain(text)
            && text.Length < 400
            && KeptColumns.NumberIn(text) is null
            && !Equation.IsWritten(text)
            ? text
            : null;
    }

    private static bool IsPlain(string text) => CellText.IsPlain(text) && text.Any(char.IsLetterOrDigit);

    // The Columns sheet finds a header by its letters and digits, so no two headers may share them.
    private bool Admits(Table table, string key)
    {
        var own = keys[table];
        if (own.Contains(key))
        {
            return true;
        }

        var heading = Heading.Of(key);
        var isTaken =
            table.Columns.Any(column => !column.IsExtra && column.Names[0] == heading.Key)
            || own.Exists(other => Heading.KeyOf(other) == Heading.KeyOf(key));
        var isAddress =
            Heading.KeyOf(key) is "header" or "means" || heading.Key.StartsWith("column", StringComparison.Ordinal);
        if (
            isTaken
            || isAddress
            || own.Count >= MostColumns
            || key.Length > LongestHeader
            || !IsPlain(key)
            || Equation.IsWritten(key)
        )
        {
            return false;
        }

        own.Add(key);
        return true;
    }
}
