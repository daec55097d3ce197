using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// The ids of signals or turnouts, and the other names that a cell may know them by. Where numbers repeat from one
/// place to the next, 2E at CP ASH is ASH 2E. One that still repeats is qualified by its track, as in 21/2.
/// </summary>
internal sealed partial class ElementIds
{
    private readonly Dictionary<Row, (string Id, string Number, string? Place)> named = [];
    private readonly ILookup<string, Row> byName;
    private readonly Dictionary<string, Row> byId = [];

    /// <param name="rows">The whole rows of the table.</param>
    /// <param name="title">The column that holds the number.</param>
    /// <param name="cells">Reads the cells, and is told what is assumed.</param>
    public ElementIds(List<Row> rows, string title, CellReader cells)
    {
        Rows = rows;
        var numbers = rows.ToDictionary(row => row, row => cells.Text(row[title]) ?? "");
        var repeated = Repeated(numbers.Values);
        string? above = null;
        foreach (var row in rows)
        {
            var (number, location) = (numbers[row], row["Location"]?.Text);
            location = above = location ?? (repeated.Contains(number) ? above : null);
            var place = PlaceOf(location);
            var isQualified =
                place is not null
                && repeated.Count > 0
                && !KeyOf(number).StartsWith(KeyOf(place), StringComparison.Ordinal);
            named[row] = (isQualified ? $"{place} {number}" : number, number, place);
        }

        TellOf(rows.Find(row => named[row].Id != numbers[row]), "its location", cells.Draft);
        QualifyByTrack(cells);
        rows.ForEach(row => byId.TryAdd(named[row].Id, row));
        byName = rows.SelectMany(row => NamesOf(row).Select(name => (name, row)))
            .ToLookup(pair => pair.name, pair => pair.row);
    }

    public List<Row> Rows { get; }

    /// <summary>The control points that the rows name.</summary>
    public IReadOnlyList<string> Places =>
        field ??= [.. named.Values.Select(name => name.Place).OfType<string>().Distinct()];

    public IEnumerable<(string Name, string Id)> Aliases =>
        byName.SelectMany(rows => rows, (rows, row) => (rows.Key, IdOf(row)));

    private ILookup<string, Row> ByPlace => field ??= Rows.ToLookup(row => KeyOf(PlaceOf(row) ?? ""));

    public static bool IsControlPoint(string text) => text.Length < 40 && ControlPoint().IsMatch(text);

    public string IdOf(Row row) => named[row].Id;

    /// <summary>Its number as the sheet gives it, without its place.</summary>
    public string NumberOf(Row row) => named[row].Number;

    public string? PlaceOf(Row row) => named[row].Place;

    public IEnumerable<Row> At(string place) => ByPlace[KeyOf(place)];

    public Row? WithId(string id) => byId.GetValueOrDefault(id);

    /// <summary>
    /// The rows that a name could mean. Of several, those at the place of <paramref name="near"/> are taken.
    /// </summary>
    public List<Row> Named(string name, Row? near = null)
    {
        List<Row> rows = byId.TryGetValue(name, out var exact) ? [exact] : [.. byName[KeyOf(name)]];
        var nearby = near is null ? [] : rows.FindAll(row => named[row].Place == named[near].Place);
        return nearby.Count > 0 ? nearby : rows;
    }

    private static HashSet<string> Repeated(IEnumerable<string> ids) =>
        [.. ids.CountBy(id => id).Where(count => count.Value > 1).Select(count => count.Key)];

    private static string KeyOf(string name) => Figure.Fold(name).Replace(" ", "", StringComparison.Ordinal);

    /// <summary>The ASH of CP ASH. "Auto" says that a signal is at no named place.</summary>
    public static string? PlaceOf(string? location)
    {
        if (location is null || Row.SaysUnknown(location) || CellWords.Among(location, "automatic") is not null)
        {
            return null;
        }

        return ControlPoint().Replace(location, "");
    }

    private void QualifyByTrack(CellReader cells)
    {
        var repeated = Repeated(named.Values.Select(name => name.Id));
        var groups = Rows.Where(row => repeated.Contains(named[row].Id) && !row.Owner.HasMore)
            .GroupBy(row => named[row].Id)
            .ToList();
        foreach (
            var same in groups.Where(same =>
                same.Select(row => row["Track"]?.Text).OfType<string>().Distinct().Count() == same.Count()
            )
        )
        {
            foreach (var row in same)
            {
                named[row] = named[row] with { Id = $"{same.Key}/{row["Track"]!.Text}" };
            }

            TellOf(same == groups[0] ? same.First() : null, "its track", cells.Draft);
        }
    }

    private void TellOf(Row? example, string by, PlanDraft draft)
    {
        if (example is not null)
        {
            draft.Assume($"In {example.Owner.Sheet.Name}, numbers repeat, so an id takes {by}, as in {IdOf(example)}.");
        }
    }

    private IEnumerable<string> NamesOf(Row row)
    {
        var (id, number, place) = named[row];
        string[] places = place is null ? [] : [place, $"CP {place}", row["Location"]?.Text ?? place];
        var qualified = places.SelectMany(where =>
            new[] { $"{where} {number}", $"{where}-{number}", $"{number} {where}" }
        );
        return qualified.Append(id).Append(number).Select(KeyOf).Distinct();
    }

    [GeneratedRegex(
        @"^(?:C\.?P\.?|Control Point)[ -]+(?=\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ControlPoint();
}
