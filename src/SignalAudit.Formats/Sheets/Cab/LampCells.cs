using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads the cells of Heads and Light Out.</summary>
internal sealed partial class LampCells(AspectNames aspects, CellReader cells)
{
    public static int CountOf(string heads) => heads.Count(mark => mark == '/') + 1;

    /// <summary>Y/FG/R, from that or from "Yellow over flashing green over red". Null if the cell gives none.</summary>
    public JsonNode? Heads(Field? field)
    {
        if (cells.Text(field) is not { } text || (!field!.Owner.HasMore && Row.SaysUnknown(text)))
        {
            return null;
        }

        if (text.Split('/', StringSplitOptions.TrimEntries).All(head => SignalHead.Parse(head) is not null))
        {
            return text;
        }

        var heads = Between().Split(Figure.Fold(text)).Select(HeadOf).ToList();
        return heads.Contains(null)
            ? cells.Refuse(field, "is not a display; write the heads from the top, as in Y/FG/R, with - for a dark one")
            : string.Join('/', heads);
    }

    /// <summary>An aspect, or a list with an entry for each head. Null if the cell gives no protection.</summary>
    public JsonNode? LightOut(Field? field)
    {
        if (field is null || cells.IsFlawed(field) || GivesNone(field.Text))
        {
            return null;
        }

        if (CellReader.Literal(field, '[') is { } exact)
        {
            return exact;
        }

        if (field.Text[0] == '"' || !field.Text.AsSpan().ContainsAny("/,;"))
        {
            return aspects.Known(field, cells.Text(field)!);
        }

        var faultsBefore = cells.FaultCount;
        var parts = field.Text.Split(['/', ',', ';'], StringSplitOptions.TrimEntries);
        JsonArray byHead = [.. parts.Select(part => (JsonNode?)(GivesNone(part) ? null : aspects.Known(field, part)))];
        return cells.FaultCount == faultsBefore ? byHead : null;
    }

    public static bool GivesNone(string text) =>
        text.Length == 0 || NameList.SaysNone(text) || Figure.Fold(text) == "dark";

    private static string? HeadOf(string text)
    {
        var colour = Flashing().Replace(text.Trim(), "");
        var letter = colour switch
        {
            "g" or "green" or "grn" => "G",
            "y" or "yellow" or "yel" or "amber" => "Y",
            "r" or "red" => "R",
            "l" or "lw" or "lunar" or "lunar white" => "L",
            "-" or "dark" or "dk" or "off" => "-",
            _ => null,
        };
        var head = letter is not null && colour != text.Trim() ? "F" + letter : letter;
        return head is not null && SignalHead.Parse(head) is not null ? head : null;
    }

    [GeneratedRegex(@"/|,| over |(?<=[a-z])-(?=[a-z])")]
    private static partial Regex Between();

    [GeneratedRegex(@"^(?:flashing|flash|fl\.?) |^f(?=[gyrl]$)|(?<=^[gyrl])f$| ?\(f(?:l|lashing)?\)$| flashing$")]
    private static partial Regex Flashing();
}
