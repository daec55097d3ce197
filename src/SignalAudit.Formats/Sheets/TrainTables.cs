using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// Reads the trains and their braking tables. What a train still lacks is for <see cref="TrainList"/> to settle.
/// </summary>
internal sealed class TrainTables(CellReader cells)
{
    private static readonly string[] Filler =
    [
        "stopping",
        "braking",
        "brake",
        "distance",
        "distances",
        "dist",
        "table",
        "tables",
        "curve",
        "curves",
        "sbd",
    ];

    private readonly List<JsonObject> trains = [];
    private readonly Dictionary<string, JsonObject> byId = new(StringComparer.Ordinal);

    private PlanDraft Draft => cells.Draft;

    /// <summary>
    /// The train that a header or a sheet's name is for: Freight in "Freight stopping distance (ft)".
    /// </summary>
    public static string IdIn(string text) =>
        string.Join(
            ' ',
            text.Split('(', '[')[0]
                .Split([' ', '_', '\n', ','], StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(word =>
                    word.Split('-').Intersect(Filler, StringComparer.OrdinalIgnoreCase).Any()
                        ? word.Split('-', StringSplitOptions.RemoveEmptyEntries)
                        : [word]
                )
                .Where(word =>
                    !Filler.Contains(word, StringComparer.OrdinalIgnoreCase) && Unit.Named(Figure.Fold(word)) is null
                )
        )
            is { Length: > 0 } id
            ? id
            : "1";

    public List<JsonObject> Read(Workbook book)
    {
        foreach (var train in book.Rows(Tables.Trains).Where(row => cells.IsWhole(row)).Select(cells.Element))
        {
            trains.Add(train);
            byId.TryAdd(train.Text("id") ?? "", train);
        }

        foreach (var sheet in book.Sheets.Where(sheet => sheet.Table == Tables.Braking))
        {
            var unnamed = OwnerOf(sheet, isOnlyTable: book.Sheets.Count(other => other.Table == Tables.Braking) == 1);
            ReadRows(sheet, unnamed);
            ReadGrid(sheet, unnamed);
        }

        if (!Draft.HasFaults && !book.Sheets.Exists(sheet => sheet.Table == Tables.Braking && sheet.HasMore))
        {
            trains.ForEach(RefuseTurnedGrades);
        }

        new StagedBrakingRows(trains, cells).Read(book);
        var instant = book.Rows(Tables.Trains)
            .Where(row => !row.Owner.HasMore && row["Braking rate"] is not null && row["Delay"] is null)
            .ToList();
        if (instant.Count > 0)
        {
            Draft.Assume(
                $"No reaction time is given for {Wording.Few(instant.Select(row => cells.Text(row["Train"]) ?? ""))}, "
                    + "so braking begins at once."
            );
        }

        return trains;
    }

    /// <summary>
    /// The train of the rows that name none: the one that needs a table, or the one in the sheet's name or title.
    /// </summary>
    private string OwnerOf(TableSheet sheet, bool isOnlyTable)
    {
        var titled = trains.Take(256).Where(train => sheet.Titles.Exists(title => Names(title, train))).ToList();
        if (isOnlyTable && trains.FindAll(train => train["braking"]?["rate"] is null) is [var only])
        {
            var namesTrains = sheet.Fields(column => column.Title == "Train").Any();
            if (titled is [var other, ..] && !titled.Contains(only) && !namesTrains)
            {
                var title = sheet.Titles.First(title => Names(title, other));
                var why = $"it names train {other.Text("id")}, but the table is read as that of {only.Text("id")}";
                Draft.Ledger.Doubt(
                    InputKind.Title,
                    title.Text,
                    title.Origin,
                    why,
                    ColumnMap.Row(sheet.Sheet, title.Text, Meaning.Ignore)
                );
            }

            return only.Text("id") ?? "";
        }

        var named = IdIn(sheet.Sheet.OwnTitle);
        var isKnown = trains.Exists(train => named.Equals(train.Text("id"), StringComparison.OrdinalIgnoreCase));
        return !isKnown && titled is [var one] && one["braking"]?["rate"] is null ? one.Text("id") ?? "" : named;
    }

    private static bool Names(Cell title, JsonObject train)
    {
        static string Spaced(string text) => $" {string.Join(' ', Heading.Of(text).Words)} ";
        return train.Text("id") is { } id
            && id.Count(char.IsLetter) > 2
            && Spaced(id).Length > 2
            && Spaced(title.Text).Contains(Spaced(id), StringComparison.Ordinal);
    }

    // Read as they stand, a table that counts descents as positive would give a descent the distances of a climb.
    private void RefuseTurnedGrades(JsonObject train)
    {
        var curves = train
            .Objects("braking.points")
            .GroupBy(point => point.Number("speed"))
            .Select(points => points.OrderBy(point => point.Number("grade") ?? 0).ToList());
        if (
            curves.FirstOrDefault(points =>
                (points[^1].Number("grade") ?? 0) > (points[0].Number("grade") ?? 0)
                && points[^1].Number("distance") > points[0].Number("distance")
            ) is
            { } turned
        )
        {
            Draft.Refuse(
                Draft.OriginOf(turned[^1]),
                $"train {PlainText.Quote(train.Text("id") ?? "")} takes longer to stop the more the track climbs, "
                    + "so the grades' signs seem turned round; write a descent as -1% or 1% falling"
            );
        }
    }

    private void ReadRows(TableSheet sheet, string unnamed)
    {
        var isNamed = sheet.Rows.Exists(row => row["Train"] is not null);
        foreach (var row in sheet.Rows.Where(row => cells.IsWhole(row, "Distance")))
        {
            if (isNamed && row["Train"] is null)
            {
                cells.RefuseEmpty(row, "Train");
                continue;
            }

            var train = TrainOf(cells.Text(row["Train"]) ?? cells.Text(row["Class"]) ?? unnamed, row.Origin);
            foreach (
                var (title, key) in new[] { ("Class", "class"), ("Train length", "length"), ("Max speed", "maxSpeed") }
            )
            {
                if (
                    cells.Value(row[title]) is { } value
                    && !train.TryAdd(key, value)
                    && !JsonNode.DeepEquals(train[key], value)
                )
                {
                    cells.Refuse(
                        row[title]!,
                        $"is not the {title.ToLowerInvariant()} that train {PlainText.Quote(train.Text("id")!)} has "
                            + "elsewhere",
                        (train, key)
                    );
                }
            }

            if (row["Distance"] is null && row["Speed"]!.Figure is null)
            {
                cells.Refuse(
                    row["Speed"]!,
                    "is not a speed; if another train's table begins here, give each a sheet of its own, "
                        + "or add a Train column"
                );
                continue;
            }

            if (row["Distance"] is null)
            {
                Draft.Warn(row.Origin, $"row {row.Cells.Number} gives no distance, and is left out");
                continue;
            }

            train.ListAt("braking.points").Add(cells.Element(row));
        }
    }

    private void ReadGrid(TableSheet sheet, string unnamed)
    {
        var (point, id) = (new JsonObject(), unnamed);
        foreach (var field in sheet.LooseFields)
        {
            id = field.Column.Key is null ? cells.Text(field) ?? id : id;
            point.Put(field.Column.Key ?? "", field.Column.Key is null ? null : cells.Value(field));
            if (field.Column.Key == "distance")
            {
                point.Put("grade", cells.Value(sheet.TitleGrade));
                TrainOf(id, field.Cell.Origin).ListAt("braking.points").Add(Draft.Mark(point, field.Cell.Origin));
                point = [];
            }
        }
    }

    private JsonObject TrainOf(string id, Origin origin)
    {
        if (!byId.TryGetValue(id, out var train))
        {
            train = byId[id] = trains
                .Take(256)
                .FirstOrDefault(other => id.Equals(other.Text("id"), StringComparison.OrdinalIgnoreCase))
                ?? Draft.Mark(new JsonObject { ["id"] = id }, origin);
            trains.AddRange(train.Text("id") == id ? [train] : []);
        }

        return train;
    }
}
