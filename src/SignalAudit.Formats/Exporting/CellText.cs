using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Writes a plan's value as a cell that <see cref="CellReader"/> reads back as the same value.</summary>
internal static partial class CellText
{
    /// <summary>A string or a double; null if the value does not fit the column, and belongs under More.</summary>
    public static object? Of(JsonNode? value, Column column)
    {
        var cell = (column.Content, value) switch
        {
            (_, null) => null,
            (Content.Text or Content.Track, JsonValue) => PlainTextOf(value) ?? Json(value),
            (Content.Aspect, JsonValue) => AspectOf(value) ?? Json(value),
            (Content.List, JsonArray items) => ListOf(items) ?? Json(value),
            (Content.Limit, JsonObject speeds) => SpeedsOf(speeds) ?? Json(value),
            (Content.Map, JsonObject map) => MapCell.Write(map, column.Format!.Entry!) ?? Json(value),
            (Content.Choice or Content.Direction, JsonValue) => value.AsText(),
            (Content.Flag, JsonValue) => value.GetValue<bool>() ? "yes" : "no",
            (Content.Position, JsonValue) when value.AsText() is { } text => PositionOf(text),
            _ => value.AsNumber() is { } number ? Number(number) : null,
        };
        return cell is string { Length: > ImportLimits.CellCharacters } ? null : cell;
    }

    /// <summary>JSON cut into cells. None begins or ends with a blank, which reading would trim.</summary>
    public static IEnumerable<string> More(JsonObject rest)
    {
        if (rest.Count == 0)
        {
            return [];
        }

        var json = Json(rest);
        if (json.Length <= ImportLimits.CellCharacters)
        {
            return [json];
        }

        var unbroken = rest.ToJsonString()
            .Replace(" ", "\\u0020", StringComparison.Ordinal)
            .Replace("_", "\\u005F", StringComparison.Ordinal);
        return unbroken.Chunk(ImportLimits.CellCharacters).Select(part => new string(part));
    }

    // Each of these gives null where its plain form would not read back the same.
    private static string? PlainTextOf(JsonNode? value) => value.AsText() is { } text && IsPlain(text) ? text : null;

    private static string? AspectOf(JsonNode value) =>
        PlainTextOf(value) is { } text && CellWords.Aspect(text) == text ? text : null;

    private static string? ListOf(JsonArray items)
    {
        var ids = items.Select(PlainTextOf).ToList();
        var isPlain = ids.TrueForAll(id => id is not null && !Row.SaysUnknown(id) && !id.AsSpan().ContainsAny(",;["));
        return ids.Count > 0 && isPlain ? string.Join(", ", ids) : null;
    }

    private static string? SpeedsOf(JsonObject speeds)
    {
        if (speeds.Count == 0 || !speeds.All(IsPlain))
        {
            return null;
        }

        var each = speeds.Select(speed => $"{speed.Key} {Wording.Digits(speed.Value.AsNumber()!.Value)}");
        return string.Join(", ", each) is { Length: < 400 } list ? list : null;
    }

    private static object PositionOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? Number(number)
            : Spaces().Replace(text.Trim(), " ");

    // A workbook reads _x0041_ as an escape.
    private static string Json(JsonNode value) =>
        PlanJson
            .OneLine(value)
            .Replace("_x", "\\u005Fx", StringComparison.Ordinal)
            .Replace("_X", "\\u005FX", StringComparison.Ordinal);

    // A spreadsheet keeps 15 digits, so a longer figure is kept as text.
    private static object Number(double number) =>
        double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == number
            ? number
            : number.ToString("R", CultureInfo.InvariantCulture);

    public static bool IsPlain(string text) =>
        text.Length > 0
        && Cell.Trim(text) == text
        && text[0] is not ('"' or '\'')
        && PlainText.OneLine(text) == text
        && !Escape().IsMatch(text);

    private static bool IsPlain(KeyValuePair<string, JsonNode?> speed) =>
        Word().IsMatch(speed.Key)
        && Unit.Within(speed.Key).Units.Count == 0
        && speed.Key is not ("sta" or "stn" or "station" or "ch" or "no")
        && speed.Value.AsNumber() is { } number
        && Math.Round(number, 2) == number;

    [GeneratedRegex(@"^[a-z]+(-[a-z]+)*\z")]
    private static partial Regex Word();

    [GeneratedRegex("_[xX][0-9A-Fa-f]{4}")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
