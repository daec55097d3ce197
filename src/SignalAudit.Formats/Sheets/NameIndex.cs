using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Finds the elements of one kind by the names that a designer writes for them.</summary>
/// <param name="kind">Such as circuit.</param>
/// <param name="ids">Their ids in the plan.</param>
/// <param name="aliases">Their other names.</param>
internal sealed partial class NameIndex(string kind, List<string> ids, IEnumerable<(string Name, string Id)> aliases)
{
    // Finding the nearest name is slow, and more than this many are not listed.
    private const int MostHints = 100;

    private readonly HashSet<string> exact = [.. ids];
    private readonly ILookup<string, string> byKey = ids.Distinct().ToLookup(KeyOf);
    private readonly ILookup<string, string> byAlias = aliases
        .Concat(ids.Where(id => id is [.., '.' or ',', '0']).Select(id => (Name: id[..^2], Id: id)))
        .ToLookup(alias => KeyOf(alias.Name), alias => alias.Id);
    private int hints;

    public IReadOnlyList<string> Ids => ids;

    /// <summary>The ids that a name could mean. At ASH, 1T is first of all ASH 1T.</summary>
    public List<string> Find(string name, string? place = null)
    {
        var found = AsWritten(name, place);
        return found.Count > 0 ? found : AsWritten(Trimmings().Replace(name, ""), place);
    }

    public bool Knows(string name, string? place = null) => Find(name, place).Count > 0;

    /// <summary>The one id that a name in a cell means. Null, with a fault, if there is not just one.</summary>
    public string? One(Field field, string name, string? place, CellReader cells)
    {
        var found = Find(name, place);
        if (found is [var only])
        {
            return only;
        }

        var subject = name == field.Text ? "is" : $"names {PlainText.Quote(name)}, which is";
        var what = found.Count > 1 ? $"any of {Wording.Few(found)}; say which" : $"no {kind}{HintFor(name, place)}";
        cells.Refuse(field, $"{subject} {what}", (field.Owner, kind, name, place));
        return null;
    }

    /// <summary>The ids of a list. Null, with a fault, if any name is not just one.</summary>
    public List<string>? All(Field field, string? place, CellReader cells)
    {
        var names = NameList.Of(field, cells, name => Knows(name, place));
        var found = names.ConvertAll(name => One(field, name, place, cells));
        return found.Contains(null) ? null : [.. found.OfType<string>().Distinct()];
    }

    private static string KeyOf(string name) => Figure.Fold(name).Replace(" ", "", StringComparison.Ordinal);

    private List<string> AsWritten(string name, string? place)
    {
        List<string> there = place is null ? [] : [.. byKey[KeyOf(place + name)]];
        if (there.Count > 0)
        {
            return there;
        }

        if (exact.Contains(name))
        {
            return [name];
        }

        var key = KeyOf(name);
        return [.. (byKey.Contains(key) ? byKey[key] : byAlias[key]).Distinct()];
    }

    private string HintFor(string name, string? place)
    {
        if (++hints > MostHints)
        {
            return "";
        }

        var isLocal = place is not null && Spelling.Nearest($"{place} {name}", ids) is not null;
        return Spelling.Hint(isLocal ? $"{place} {name}" : name, ids);
    }

    // The word for its kind, and the .0 that some programs put after a whole number.
    [GeneratedRegex(
        @"^(?:(?:signal|sig|switch|sw|turnout|lever|derail|circuit|route|code|no|cp)\b[ .#]*|#)+|(?<=[0-9])[.,]0$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Trimmings();
}
