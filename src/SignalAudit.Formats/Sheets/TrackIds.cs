namespace SignalAudit.Formats;

/// <summary>The ids of the lines, and the ways in which a cell may name them.</summary>
internal sealed class TrackIds
{
    private const string Unnamed = "main";

    private readonly CellReader cells;
    private readonly HashSet<string> known;
    private readonly ILookup<string, string> byKey;
    private readonly HashSet<string> sides = [];

    public TrackIds(Workbook book, List<Row> stated, SwitchList switches, CellReader cells)
    {
        this.cells = cells;
        All = [.. stated.Select(row => cells.Text(row["Track"]) ?? "")];
        var branches = switches.Branching.Select(row => cells.Text(row["Branch"])).OfType<string>().ToList();
        var keys = All.Select(TrackNames.KeyOf).ToHashSet();

        // A Tracks table that lists only tracks which switches lead to leaves the main tracks to be inferred.
        var isPartial =
            !book.Rows(Tables.Tracks).Any(row => row.Owner.HasMore)
            && keys.IsSubsetOf(branches.Select(TrackNames.KeyOf));
        var inferred =
            stated.Count == 0 || isPartial
                ? Implied(book, branches).FindAll(id => !keys.Contains(TrackNames.KeyOf(id)))
                : [];
        if (inferred.Count > 0)
        {
            All.AddRange(inferred);
            var led = branches.Select(TrackNames.KeyOf).ToHashSet();
            sides.UnionWith(All.Where(id => led.Contains(TrackNames.KeyOf(id)) && !TrackNames.IsMain(id)));
        }

        known = [.. All];
        byKey = All.ToLookup(TrackNames.KeyOf);
        Mains = All.FindAll(id => !sides.Contains(id));
    }

    /// <summary>Those of the Tracks table, in its order, and then any that are inferred.</summary>
    public List<string> All { get; }

    /// <summary>All but the sidings, spurs and branches that a switch list leads to.</summary>
    public List<string> Mains { get; }

    public bool Has(string id) => known.Contains(id);

    public bool IsSide(string id) => sides.Contains(id);

    /// <summary>The id that a cell names, in any letter case; refused if there is none.</summary>
    public string? One(Field field, string id) => Like(id) ?? Unknown(field, id);

    /// <summary>Whether a cell speaks of tracks in general, and names none.</summary>
    public bool IsGeneral(Field? field) =>
        field is null || (Like(field.Text) is null && CellWords.Among(field.Text, "both") is not null);

    /// <summary>The ids that a cell names: one, several or all. No cell means all.</summary>
    public List<string> In(Field? field, bool refuse = true)
    {
        if (field is null || cells.Text(field) is not { } text)
        {
            return field is null ? All : [];
        }

        if (Like(text) is { } one)
        {
            return [one];
        }

        if (CellWords.Among(text, "both") is not null)
        {
            return Heading.KeyOf(text).StartsWith("both", StringComparison.Ordinal) ? Both() : All;
        }

        var listed = text.Replace(" and ", ",", StringComparison.OrdinalIgnoreCase)
            .Split([',', ';', '&', '/'], StringSplitOptions.TrimEntries)
            .Select(Like)
            .ToList();
        if (listed.Contains(null) && refuse)
        {
            Unknown(field, text);
        }

        return listed.Contains(null) ? [] : [.. listed.OfType<string>().Distinct()];
    }

    private List<string> Both()
    {
        if (All.Count <= 2 || Mains.Count == All.Count)
        {
            return All;
        }

        cells.Draft.Assume($"Under Track, Both means {Wording.Few(Mains)}.");
        return Mains;
    }

    private List<string> Implied(Workbook book, List<string> branches)
    {
        List<Field> Of(params Table[] tables) =>
            [.. tables.SelectMany(book.Rows).Select(row => row["Track"]).OfType<Field>()];
        var fields = Of(Tables.Signals, Tables.Turnouts);
        if (fields.Count == 0)
        {
            fields = Of(Tables.Speeds, Tables.Grades).FindAll(field => CellWords.Among(field.Text, "both") is null);
        }

        var alike = fields.GroupBy(field => TrackNames.KeyOf(cells.Text(field) ?? "")).ToList();
        alike.ForEach(same => DoubtSpellings([.. same]));
        var named = alike.Select(same => cells.Text(same.First()) ?? "").DefaultIfEmpty(Unnamed);
        return [.. named.Concat(branches).DistinctBy(TrackNames.KeyOf)];
    }

    private void DoubtSpellings(List<Field> same)
    {
        var first = same[0];
        foreach (
            var other in same.Where(field => field.Text != first.Text && field.Owner == first.Owner)
                .DistinctBy(field => field.Text)
        )
        {
            cells.Draft.Ledger.Doubt(
                InputKind.Cell,
                other.Cell.Name,
                other.Cell.Origin,
                $"{PlainText.Quote(other.Text)} is read as track {PlainText.Quote(first.Text)}, "
                    + "but is written otherwise",
                ColumnMap.Row(other.Header, other.Text, first.Text)
            );
        }
    }

    /// <summary>The id that a name means, in any letter case; null if there is none.</summary>
    public string? Like(string id)
    {
        if (known.Contains(id))
        {
            return id;
        }

        return byKey[TrackNames.KeyOf(id)].Take(2).ToList() is [var only] ? only : null;
    }

    private string? Unknown(Field field, string id)
    {
        var hint = All.Count < 1000 ? Spelling.Hint(id, All) : "";
        var guess = Spelling.Nearest(id, All.Take(1000)) ?? "(a track)";
        cells.Offer(field, $"{PlainText.Quote(id)} is no track", ColumnMap.Row(field.Header, field.Text, guess));
        cells.Refuse(
            field,
            $"is no track of the Tracks table, or of the signals where there is none{hint}",
            (field.Owner, id)
        );
        return null;
    }
}
