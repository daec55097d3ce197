namespace SignalAudit.Formats;

/// <summary>How well a candidate header fits one table.</summary>
internal sealed record HeaderMatch(TableSheet Found, HeaderRows Rows)
{
    public HashSet<int> Claimed { get; } = [];

    /// <summary>The columns that the table needs, and no header gives.</summary>
    public List<Column> Lacks { get; } = [];

    public Table Table => Found.Table;
    public int Count =>
        Found.Headers.Count + Found.ClassHeaders.Count + Found.AspectHeaders.Count + Found.MatrixHeaders.Count;
    public bool HasSign =>
        (Table == Tables.Speeds && Found.ClassHeaders.Count > 0) || Table.Signs.Any(Rows.Named.Contains);

    public int UnitCount =>
        Found
            .Headers.Where(pair => pair.Key.Measure is not null)
            .Select(pair => pair.Value[0])
            .Concat(Found.ClassHeaders)
            .Count(header => header.Heading.Units.Count > 0);

    public static HeaderMatch Of(Table table, Sheet sheet, HeaderRows rows, Workbook book)
    {
        var match = new HeaderMatch(new TableSheet(table, sheet), rows);
        if (table == Tables.Speeds)
        {
            match.Claim(
                match.Found.ClassHeaders,
                SpeedColumns.Among(rows, book.NamedTable(sheet) == table, book.Classes)
            );
        }
        else if (table == Tables.CabCodes)
        {
            var byClass = SpeedColumns.Among(rows, isOfSpeeds: false, book.Classes);
            match.Claim(
                match.Found.ClassHeaders,
                byClass.Where(header => !table["Speed"].Names.Contains(header.Heading.Key))
            );
        }
        else if (table == Tables.Aspects && !table["Shows"].Names.Any(rows.Named.Contains))
        {
            match.Claim(
                match.Found.AspectHeaders,
                rows.Forms.Select(forms => forms[^1]).Where(header => AspectNames.IsKnown(header.Said))
            );
        }

        foreach (var column in table.Columns.Where(column => match.IsWanted(column, book)))
        {
            match.Assign(column);
        }

        // The corner of a matrix may say anything.
        if (table == Tables.Conflicts && match.Found.Headers.Count == 0 && rows.Forms.Count > 2)
        {
            match.Claim(match.Found.Headers[table["Route"]] = [], [rows.Headers[0]]);
        }

        match.Claim(match.Found.MatrixHeaders, [.. MatrixColumns.Among(match, book)]);

        match.Lacks.AddRange(table.Columns.Where(column => column.IsRequired && !match.Gives(column)));
        return match;
    }

    // With no table of masts, Mast says bridge or cantilever. A row of a matrix of aspects shows several.
    private bool IsWanted(Column column, Workbook book) =>
        column switch
        {
            { StandsFor: { } other } => !Found.Headers.ContainsKey(Table[other]),
            { Key: "mast" } => book.HasMasts(Found.Sheet),
            { Title: "Next" } or { IsLater: true } => Found.AspectHeaders.Count == 0,
            _ => true,
        };

    private bool Gives(Column column) =>
        Found.Headers.Keys.Any(given => given == column || given.StandsFor == column.Title)
        || (column.Content == Content.Limit && Found.ClassHeaders.Count > 0)
        || (column.Title == "Shows" && Found.AspectHeaders.Count > 0)
        || (column.Title is "Code" or "Through" or "Conflicts" && Found.MatrixHeaders.Count > 0);

    private void Assign(Column column)
    {
        var headers = column.Names.Select(name => Free(name, column)).FirstOrDefault(found => found.Count > 0);
        if (headers is null)
        {
            return;
        }

        // A length is only a check, and a table may give it in feet and again in miles.
        if (column is { IsExtra: true, Title: "Length" })
        {
            var others = column.Names.SelectMany(name => Free(name, column)).Where(other => other != headers[0]);
            Found.RepeatedLengths.UnionWith(
                others.Where(other => other.Heading.Words.Length > 0).Select(other => other.Cell.Column)
            );
            headers = [headers[0]];
        }

        // What the Columns table says comes before what a header says of itself.
        var said = headers.FindAll(header => header.Meaning is not null);
        Claim(Found.Headers[column] = [], said.Count > 0 ? said : headers);
    }

    private List<Header> Free(string name, Column column) =>
        [
            .. Rows.Named[name]
                .Where(header =>
                    !Claimed.Contains(header.Cell.Column)
                    && column.Takes(header.Heading)
                    && !IsHandOfCurve(header, column)
                    && !IsNameOfRailway(header)
                    && !IsNameOfPlace(header, column)
                )
                .DistinctBy(header => header.Cell.Column),
        ];

    // A curve's Direction is left or right, which is no way of travel and no sense of a grade.
    private bool IsHandOfCurve(Header header, Column column)
    {
        if (
            column.Content != Content.Direction && column.Title != "Sense"
            || !Tables.Curves["Curvature"].Names.Any(Rows.Named.Contains)
        )
        {
            return false;
        }

        return header.Heading.Key is "direction" or "dir"
            && CellsUnder(header).All(cell => CellWords.Among(cell.Text, "left", "right") is not null);
    }

    // Under Location, "CP Ash" is no position.
    private bool IsNameOfPlace(Header header, Column column) =>
        column.Content == Content.Position
        && header is { Heading.Key: "location", Meaning: null }
        && CellsUnder(header).Any()
        && !CellsUnder(header).Any(cell => cell.Text.Any(char.IsAsciiDigit));

    // Under Line, "Harbor" in every row is the railway, where "Down Main" is a track.
    private bool IsNameOfRailway(Header header) =>
        header is { Heading.Key: "line", Meaning: null }
        && CellsUnder(header).Select(cell => cell.Text).Distinct().Take(2).ToList() is [var only]
        && !TrackNames.IsMain(only)
        && !TrackNames.IsOne(only)
        && !Heading.Of(only).Words.Any(word => word is "up" or "down");

    public IEnumerable<Cell> CellsUnder(Header header) =>
        Found.Sheet.Rows.Skip(Rows.Last + 1).Select(row => row[header.Cell.Column]).OfType<Cell>();

    private void Claim(List<Header> own, IEnumerable<Header> headers)
    {
        own.AddRange(headers);
        Claimed.UnionWith(own.Select(header => header.Cell.Column));
    }
}
