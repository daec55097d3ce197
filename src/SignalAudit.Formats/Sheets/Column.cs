namespace SignalAudit.Formats;

/// <summary>What a column's cells hold.</summary>
internal enum Content
{
    Text,
    Track,
    Aspect,
    List,
    Choice,
    Flag,
    Direction,
    Number,
    Position,
    Length,
    Speed,
    Limit,
    Rate,
    Time,
    Grade,
    Angle,
    More,
}

/// <summary>How a column's name is written once for several rows.</summary>
internal enum Grouping
{
    None,

    /// <summary>It names what the rows belong to, as Signal does in a chart.</summary>
    Owner,

    /// <summary>It names a part of that, as Route does.</summary>
    Part,
}

/// <summary>A column of one of the <see cref="Tables"/>.</summary>
/// <param name="title">Its heading in a workbook that the tool writes.</param>
/// <param name="key">
/// The path of its value within the row's element; null where the table's reader and writer see to it.
/// </param>
/// <param name="content">What its cells hold.</param>
/// <param name="synonyms">
/// The keys of other headings that mean it, the surest first. Release 1.0 passed over those after a bar, so a bad cell
/// under one is unread, and not refused.
/// </param>
internal sealed class Column(string title, string? key, Content content, string synonyms = "")
{
    private string[]? choices;

    public string Title => title;
    public string? Key => key;
    public Content Content => content;
    public string[] Names { get; } =
    [.. synonyms.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Prepend(Heading.KeyOf(title)).Distinct()];
    public string[] LaterNames { get; } = synonyms.Split('|').ElementAtOrDefault(1)?.Split(' ') ?? [];
    public Grouping Grouping { get; init; }

    /// <summary>The title of a column that is not needed where this one is given.</summary>
    public string? StandsFor { get; init; }

    /// <summary>Whether it is a direction that may be both, which a plan says by giving none.</summary>
    public bool MayBeBoth { get; init; }
    public bool IsRequired { get; init; }

    /// <summary>Read where it is found, but not written.</summary>
    public bool IsExtra { get; init; }

    /// <summary>What the column is for, where the schema does not say.</summary>
    public string? Note { get; init; }

    /// <summary>Where the schema describes it, such as signals.kind.</summary>
    public string? SchemaPath { get; set; }

    public string[] Choices
    {
        get => choices ??= SchemaPath is null ? [] : PlanSchema.Choices(SchemaPath);
        init => choices = value;
    }

    /// <summary>"Signal MP" heads a position, and not the signal's id.</summary>
    public bool Takes(Heading heading) => Measure is not null || !heading.Units.Any(unit => unit.IsPost);

    public Measure? Measure =>
        content switch
        {
            Content.Position or Content.Length => Formats.Measure.Length,
            Content.Speed or Content.Limit => Formats.Measure.Speed,
            Content.Rate => Formats.Measure.Rate,
            Content.Time => Formats.Measure.Time,
            Content.Grade => Formats.Measure.Grade,
            Content.Angle => Formats.Measure.Angle,
            _ => null,
        };
}

/// <summary>One kind of table: a sheet of the workbook.</summary>
internal sealed class Table
{
    /// <param name="name">The sheet's name in a workbook that the tool writes.</param>
    /// <param name="path">Where the schema describes a row's element.</param>
    /// <param name="names">Other names for the sheet. Release 1.0 did not know those after a bar.</param>
    /// <param name="signs">Headings that show a sheet of any name to be this table.</param>
    /// <param name="columns">
    /// In the order written. Of two columns that a heading could mean, the earlier takes it.
    /// </param>
    public Table(string name, string path, string names, string signs, params Column[] columns)
    {
        (Name, Path, Columns) = (name, path.Length > 0 ? path : name.ToLowerInvariant(), columns);
        LaterNames = names.Split('|').ElementAtOrDefault(1)?.Split(' ') ?? [];
        Names = [.. names.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Append(Heading.KeyOf(name))];
        Signs = signs.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var column in columns.Where(column => column.Key is not null))
        {
            column.SchemaPath ??= $"{path}.{column.Key}".TrimStart('.');
        }
    }

    public string Name { get; }
    public string[] Names { get; }
    public string[] Signs { get; }
    public Column[] Columns { get; }
    public string[] LaterNames { get; }

    /// <summary>The key of the plan that its rows feed.</summary>
    public string Path { get; }

    /// <summary>
    /// Read where a sheet is named for it, but not written. A bad cell in it is unread, and not refused.
    /// </summary>
    public bool IsExtra { get; init; }

    /// <summary>The kind of feature that every row is, if it lists only one kind.</summary>
    public string? FeatureKind { get; init; }

    /// <summary>Whether a row's element can keep the columns that are not used.</summary>
    public bool HasProperties { get; init; } = true;

    /// <summary>The key of the plan that a column feeds, such as signals.at.</summary>
    public string KeyOf(Column column) => column.SchemaPath ?? Path;

    public Column this[string title] => Array.Find(Columns, column => column.Title == title)!;
}
