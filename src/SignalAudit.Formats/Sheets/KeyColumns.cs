using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>Makes columns from what the plan format says of keys.</summary>
internal static partial class KeyColumns
{
    /// <summary>Null for what no one cell can hold, such as a list of objects. That goes under More.</summary>
    public static Content? ContentOf(PlanKey key) =>
        key switch
        {
            { IsSpeedByClass: true } or { Entry.IsSpeedByClass: true } => Content.Limit,
            { Quantity: { } quantity } => ContentOf(quantity),
            { EnumName: nameof(Direction) } => Content.Direction,
            { Choices.Count: > 0 } => Content.Choice,
            { Types: ["boolean"] } => Content.Flag,
            { Types: ["integer"] } => Content.Number,
            { Types: ["string"] } => Content.Text,
            { Item.Types: ["string"] } or { Item.Choices.Count: > 0 } => Content.List,
            { Entry.Objects.Count: 0 } => Content.Map,
            _ => null,
        };

    /// <summary>The header of a key that is given none: Fouling circuits, Track A, or Timer setting.</summary>
    public static string TitleOf(string path)
    {
        var isSide = path is [_, '.', ..];
        var words = Capital().Replace(isSide ? path[2..] : path, " $0").Replace('.', ' ').ToLowerInvariant();
        return FormatReader.Capitalised(words) + (isSide ? $" {char.ToUpperInvariant(path[0])}" : "");
    }

    /// <summary>A column for each key of a row that has a header in the schema, those of its parts included.</summary>
    public static IEnumerable<Column> Headed(string rowPath)
    {
        var row = PlanFormat.At(rowPath);
        foreach (var (path, key) in HeadedKeys(row.Item ?? row, "", []))
        {
            var column = Unplaced(path, key, isRequired: false);
            column.Describe(rowPath);
            yield return column;
        }
    }

    /// <summary>The column of a key whose value rests on no track. With none, only up and down are directions.</summary>
    public static Column Unplaced(string path, PlanKey key, bool isRequired) =>
        ContentOf(key) == Content.Direction
            ? new(key.Header ?? TitleOf(path), path, Content.Choice, key.Synonyms)
            {
                IsRequired = isRequired,
                IsLater = true,
            }
            : new(path) { IsRequired = isRequired, IsLater = true };

    // An object that several keys may hold, as with braking, has columns under the first. Locking has its own table.
    private static IEnumerable<(string Path, PlanKey Key)> HeadedKeys(
        PlanKey owner,
        string prefix,
        HashSet<string> seen
    )
    {
        var keys = owner.Objects.Where(form => seen.Add(form.Name)).SelectMany(form => form.Keys).ToList();
        foreach (var key in keys.DistinctBy(key => key.Name))
        {
            if (key.Header is not null && ContentOf(key) is not (null or Content.Position))
            {
                yield return (prefix + key.Name, key);
            }
            else if (key.Name != "locking")
            {
                foreach (var inner in HeadedKeys(key, $"{prefix}{key.Name}.", seen))
                {
                    yield return inner;
                }
            }
        }
    }

    private static Content? ContentOf(QuantityKind quantity) =>
        quantity switch
        {
            QuantityKind.Position => Content.Position,
            QuantityKind.Length => Content.Length,
            QuantityKind.Speed => Content.Speed,
            QuantityKind.Acceleration => Content.Rate,
            QuantityKind.Time => Content.Time,
            QuantityKind.Grade => Content.Grade,
            QuantityKind.Angle => Content.Angle,
            QuantityKind.Height => Content.Height,
            QuantityKind.Number or QuantityKind.Percent => Content.Number,
            _ => null,
        };

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
