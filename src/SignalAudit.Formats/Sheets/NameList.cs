using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Cuts a cell into the names that it lists, whether commas part them or only spaces.</summary>
internal static partial class NameList
{
    private const int MostWordsInName = 5;

    public static bool SaysNone(string text) =>
        Row.SaysUnknown(text) || Figure.Fold(text) is "none" or "nil" or "—" or "–";

    public static List<string> Of(Field field, CellReader cells, Func<string, bool> isName)
    {
        if (cells.IsFlawed(field))
        {
            return [];
        }

        if (CellReader.Literal(field, '[') is JsonArray exact)
        {
            return [.. exact.Select(item => item.AsText() ?? item?.ToJsonString() ?? "")];
        }

        return Of(field.Cell.Shown ?? field.Text, isName);
    }

    /// <summary>A part that cannot be cut into names is given back whole.</summary>
    public static List<string> Of(string text, Func<string, bool> isName)
    {
        if (!isName(text) && SaysNone(text))
        {
            return [];
        }

        var parts = text.Split(
            [',', ';', '\n'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return [.. parts.SelectMany(part => isName(part) ? [part] : Cut(part, isName) ?? [part])];
    }

    public static JsonArray ToJson(IEnumerable<string> names) => [.. names.Select(name => (JsonNode)name)];

    // The longest name comes first, since "ASH 1T" is one circuit.
    private static List<string>? Cut(string text, Func<string, bool> isName)
    {
        var words = Gap().Split(text).Where(word => word.Length > 0).ToArray();
        List<string> names = [];
        for (var start = 0; start < words.Length;)
        {
            var count = Math.Min(MostWordsInName, words.Length - start);
            while (count > 0 && !isName(string.Join(' ', words, start, count)))
            {
                count--;
            }

            if (count == 0 && words[start] is not ("and" or "or"))
            {
                return null;
            }

            names.AddRange(count == 0 ? [] : [string.Join(' ', words, start, count)]);
            start += Math.Max(count, 1);
        }

        return names.Count > 0 ? names : null;
    }

    [GeneratedRegex(@"[\s&+/]+")]
    private static partial Regex Gap();
}
