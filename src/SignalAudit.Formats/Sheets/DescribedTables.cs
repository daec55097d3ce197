namespace SignalAudit.Formats;

/// <summary>
/// The tables that have no code of their own: one for each list that the schema gives an "x-sheet". A row is an item
/// of the list, with a column for each key that a cell can hold.
/// </summary>
internal static class DescribedTables
{
    /// <param name="laidOut">The tables that need more than the schema says, and so have code of their own.</param>
    public static IEnumerable<Table> Make(Table[] laidOut) =>
        Under(PlanFormat.Root, "").Where(table => !Array.Exists(laidOut, own => own.Path == table.Path));

    private static IEnumerable<Table> Under(PlanKey owner, string prefix) =>
        owner.Keys.SelectMany(key =>
            key.Sheet is null ? Under(key, $"{prefix}{key.Name}.") : [TableOf(key, prefix + key.Name)]
        );

    private static Table TableOf(PlanKey list, string path)
    {
        var item = list.Item!;
        Column[] name = item.Member("name") is null ? [] : [Tables.Name()];
        Column[] location = item.Member("at") is null || item.Member("properties") is null ? [] : [Tables.Location()];
        Column[] columns = [.. ColumnsOf(item, "", isRequired: true), .. location, .. name, Tables.Rest()];
        return new Table(list.Sheet!, path, list.Synonyms, "", columns)
        {
            IsDescribed = true,
            IsList = true,
            HasProperties = item.Member("properties") is not null,
        };
    }

    private static IEnumerable<Column> ColumnsOf(PlanKey owner, string prefix, bool isRequired)
    {
        var isPlace = owner.Member("track") is not null && owner.Member("at") is not null;
        return owner.Keys.SelectMany(key => ColumnsOf(key, prefix + key.Name, isRequired && key.IsRequired, isPlace));
    }

    private static IEnumerable<Column> ColumnsOf(PlanKey key, string path, bool isRequired, bool isOfPlace)
    {
        var content = KeyColumns.ContentOf(key);
        if (key.Name is "name" or "properties")
        {
            return [];
        }

        if (isOfPlace && (key.Name is "track" or "at" || content == Content.Direction))
        {
            return [PlaceColumn(key, path, isRequired)];
        }

        return content switch
        {
            null when key.Objects.Count == 1 => ColumnsOf(key, $"{path}.", isRequired),
            null or Content.Position => [],
            _ when path == "id" => [new Column(path, "id") { IsRequired = isRequired }],
            _ => [KeyColumns.Unplaced(path, key, isRequired)],
        };
    }

    // On a plain line the track may be left out, so its column is never required.
    private static Column PlaceColumn(PlanKey key, string path, bool isRequired) =>
        path switch
        {
            "track" => Tables.Track(),
            "at" => Tables.At(key.Synonyms),
            _ when key.Name == "track" => new(KeyColumns.TitleOf(path), path, Content.Track),
            _ => new(path) { IsRequired = isRequired },
        };
}
