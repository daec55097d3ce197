namespace SignalAudit.Formats;

/// <summary>One or two rows that may be the header, with the ways in which each column's heading can be read.</summary>
internal sealed record HeaderRows(int First, int Last, List<Header[]> Forms)
{
    private const int Widest = 256;

    public ILookup<string, Header> Named { get; } =
        Forms.SelectMany(forms => forms).ToLookup(header => header.Heading.Key);

    public List<Header> Headers => Forms.ConvertAll(forms => forms[0]);

    /// <summary>Every row near the top of a sheet, and every pair of rows that could be one header.</summary>
    public static List<HeaderRows> In(Sheet sheet, ColumnMap map)
    {
        List<HeaderRows> candidates = [];
        foreach (var (i, row) in sheet.Rows.Take(HeaderSearch.RowsSearched).Index())
        {
            var plain = row.Cells.Take(Widest).Select(cell => new[] { new Header(cell, HeadingOf(cell.Text)) });
            candidates.Add(new(i, i, Explained([.. plain], map)));
            var lower = sheet.Rows.ElementAtOrDefault(i + 1);
            if (
                lower?.Number == row.Number + 1
                && row.Cells.Count > 1
                && row.Cells.Exists(cell => Figure.Parse(cell.Text) is null)
                && lower.Cells.TrueForAll(cell => Figure.ParseGrade(cell.Text) is null)
            )
            {
                candidates.Add(new(i, i + 1, Explained(Stacked(row, lower), map)));
            }
        }

        return candidates;
    }

    private static Heading HeadingOf(string text) => Mileages.HeadingOf(text) ?? Heading.Of(text);

    private static List<Header[]> Explained(List<Header[]> columns, ColumnMap map)
    {
        columns = columns.ConvertAll(forms =>
            map.OfHeader(forms[0].Cell) is { } meaning ? [Meant(forms[0], meaning)] : forms
        );
        for (var i = 1; i < columns.Count; i++)
        {
            var (miles, parts) = (columns[i - 1][0], columns[i][0]);
            if (parts.Meaning?.IsSetAside != true && Mileages.PartsOf(miles, parts) is { } perMile)
            {
                columns[i - 1] = [miles with { Heading = new(miles.Heading.Words, [Unit.Mile]) }];
                columns[i] = [parts with { Heading = new([], []), PerMile = perMile }];
            }
        }

        return columns;
    }

    // The header keeps its own unit, unless the Columns table gives one.
    private static Header Meant(Header header, Meaning meaning)
    {
        var meant = meaning.IsSetAside ? new Heading([], []) : HeadingOf(meaning.Means);
        var units = meant.Units.Count > 0 || meaning.IsSetAside ? meant.Units : header.Heading.Units;
        return header with { Heading = new(meant.Words, units), Meaning = meaning };
    }

    // A header in two rows: "Milepost" over "From" and "To", or "Speed" over "mph".
    private static List<Header[]> Stacked(SheetRow upper, SheetRow lower)
    {
        var columns = upper.Cells.Take(Widest).Concat(lower.Cells.Take(Widest)).Select(cell => cell.Column);
        return [.. columns.Distinct().Order().Select(column => Stacked(upper, lower, column))];
    }

    private static Header[] Stacked(SheetRow upper, SheetRow lower, int column)
    {
        var below = lower[column];
        var above = upper[column] ?? upper.Cells.Take(Widest).LastOrDefault(cell => cell.Column < column);
        var both = HeadingOf($"{above?.Text} {below?.Text}");
        if (below is null || above is null || Heading.Of(below.Text) is not { Words.Length: > 0 } own)
        {
            return [new Header(upper[column] ?? below!, both)];
        }

        return [new Header(below, both), new Header(below, own with { Units = both.Units })];
    }
}
