using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Reads the switches of a control table's row: "3N, 5R", "N3 R5", or "3 (5)" with 5 reversed.</summary>
/// <param name="switches">What may be named.</param>
/// <param name="place">The control point of the row.</param>
/// <param name="cells">Told of faults.</param>
internal sealed partial class SwitchCell(NameIndex switches, string? place, CellReader cells)
{
    private const string NormalWords = "normal|norm|nor|nw|n";
    private const string ReverseWords = "reversed|reverse|rev|rw|r";

    /// <summary>Null if the text is neither N nor R.</summary>
    public static SwitchPosition? PositionIn(string text) =>
        PositionWord().Match(text) is { Success: true } match ? PositionOf(match) : null;

    /// <param name="field">The cell.</param>
    /// <param name="headed">The position that its column is for, if it is for only one.</param>
    public List<(string Id, SwitchPosition Position)> Read(Field field, SwitchPosition? headed)
    {
        List<(string Id, SwitchPosition Position)> settings = [];
        foreach (var (entry, marked) in EntriesOf(field, headed))
        {
            var (name, position) = Split(field, entry, marked) ?? (entry, marked ?? SwitchPosition.Normal);
            if (switches.One(field, name, place, cells) is { } id)
            {
                settings.Add((id, position));
            }
        }

        return settings;
    }

    private static SwitchPosition PositionOf(Match match) =>
        match.Groups["reverse"].Success ? SwitchPosition.Reverse : SwitchPosition.Normal;

    private IEnumerable<(string Entry, SwitchPosition? Marked)> EntriesOf(Field field, SwitchPosition? headed)
    {
        if (headed is not null)
        {
            return NameList.Of(field, cells, IsEntry).Select(entry => (entry, headed));
        }

        // A spreadsheet takes (5) for minus five.
        var typed = cells.IsFlawed(field) ? "" : field.Cell.Shown ?? field.Text;
        var text = Negative().Replace(BracketedPosition().Replace(typed, " ${word} "), "($1)");

        // Every second part stood in brackets.
        return Bracketed()
            .Split(text)
            .SelectMany(
                (part, index) =>
                    NameList
                        .Of(part.Trim(), IsEntry)
                        .Select(entry => (entry, index % 2 == 1 ? SwitchPosition.Reverse : (SwitchPosition?)null))
            );
    }

    private bool IsEntry(string text) => switches.Knows(text, place) || Lettered(text, mustBeKnown: true) is not null;

    private (string Name, SwitchPosition Position)? Lettered(string entry, bool mustBeKnown)
    {
        Match[] forms = [PositionAfter().Match(entry), PositionBefore().Match(entry)];
        var match = Array.Find(forms, form =>
            form.Success && (!mustBeKnown || switches.Knows(form.Groups["name"].Value, place))
        );
        return match is null ? null : (match.Groups["name"].Value, PositionOf(match));
    }

    /// <summary>The name and the position of an entry such as 5R. Null for a name alone.</summary>
    private (string Name, SwitchPosition Position)? Split(Field field, string entry, SwitchPosition? marked)
    {
        var isName = switches.Knows(entry, place);
        var lettered = isName && marked is not null ? null : Lettered(entry, mustBeKnown: true);
        if (lettered is null && isName && marked is null)
        {
            cells.Draft.Assume($"In {field.Cell.Sheet.Name}, a switch with no brackets and no letter lies normal.");
        }
        else if (lettered is not null && (isName || (marked is not null && marked != lettered.Value.Position)))
        {
            cells.Refuse(
                field,
                $"has two readings at {PlainText.Quote(entry)}; list names alone, under Normal and Reverse"
            );
        }

        return isName ? lettered : lettered ?? Lettered(entry, mustBeKnown: false);
    }

    [GeneratedRegex(
        $"^(?:{NormalWords}|(?<reverse>{ReverseWords}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PositionWord();

    [GeneratedRegex(
        $@"^(?<name>.{{1,80}}?)[ :=-]*(?:{NormalWords}|(?<reverse>{ReverseWords}))\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PositionAfter();

    [GeneratedRegex(
        $"^(?:{NormalWords}|(?<reverse>{ReverseWords}))[ -]?(?<name>[0-9][0-9a-z]*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PositionBefore();

    [GeneratedRegex(
        $@"\((?<word>{NormalWords}|{ReverseWords})\)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BracketedPosition();

    [GeneratedRegex(@"^-([0-9]+)$")]
    private static partial Regex Negative();

    [GeneratedRegex(@"\(([^()]*)\)")]
    private static partial Regex Bracketed();
}
