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
    Height,
    Map,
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
internal sealed class Column
{
    private readonly string synonyms;
    private string[]? choices;

    /// <summary>The column of a key, as the plan format describes it.</summary>
    /// <param name="key">The path of its value within the row's element.</param>
    /// <param name="synonyms">Headings that it shares with other columns, and takes after its own.</param>
    public Column(string key, string synonyms = "") => (Key, this.synonyms) = (key, synonyms);

    /// <summary>A column that is no key's own, or that takes a key in another form.</summary>
    /// <param name="title">Its heading in a workbook that the tool writes.</param>
    /// <param name="key">Null where the table's reader and writer see to its value.</param>
    /// <param name="content">What its cells hold.</param>
    /// <param name="synonyms">
    /// The keys of other headings that mean it, the surest first. Release 1.0 passed over those after a bar, so a bad
    /// cell under one is unread, and not refused.
    /// </param>
    public Column(string title, string? key, Content content, string synonyms = "")
    {
        (Key, Content, this.synonyms) = (key, content, synonyms);
        Head(title, synonyms);
    }

    public string Title { get; private set; } = "";
    public string? Key { get; }
    public Content Content { get; private set; }
    public string[] Names { get; private set; } = [];
    public string[] LaterNames { get; private set; } = [];

    /// <summary>Whether release 1.0 had no such column, under any name.</summary>
    public bool IsLater { get; init; }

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

    /// <summary>What the schema says there.</summary>
    public PlanKey? Format { get; set; }

    public string[] Choices
    {
        get => choices ??= [.. (Format?.Item ?? Format)?.Choices ?? []];
        init => choices = value;
    }

    /// <summary>"Signal MP" heads a position, and not the signal's id.</summary>
    public bool Takes(Heading heading) =>
        (Measure is not null && !IsClearance) || !heading.Units.Any(unit => unit.IsPost);

    /// <summary>Whether it is a distance that a sheet may also give as a position, in another column.</summary>
    public bool IsClearance => Key == "clearance";

    public Measure? Measure =>
        Content switch
        {
            Content.Position or Content.Length => Formats.Measure.Length,
            Content.Speed or Content.Limit => Formats.Measure.Speed,
            Content.Rate => Formats.Measure.Rate,
            Content.Time => Formats.Measure.Time,
            Content.Grade => Formats.Measure.Grade,
            Content.Angle => Formats.Measure.Angle,
            _ => null,
        };

    /// <summary>Looks the column up in the plan format, once its table is known.</summary>
    /// <param name="rowPath">Where the schema describes a row's element.</param>
    public void Describe(string rowPath)
    {
        SchemaPath ??= Key is null ? null : $"{rowPath}.{Key}".TrimStart('.');
        Format = SchemaPath is null ? null : PlanFormat.Root.Find(SchemaPath);
        if (Title.Length > 0)
        {
            return;
        }

        var format = PlanFormat.At(SchemaPath!);
        Content = KeyColumns.ContentOf(format)
            ?? throw new InvalidOperationException($"No cell can hold {SchemaPath}.");
        Head(format.Header ?? KeyColumns.TitleOf(Key!), $"{format.Synonyms} {synonyms}".Trim());
    }

    private void Head(string title, string others)
    {
        Title = title;
        Names =
        [
            .. others.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Prepend(Heading.KeyOf(title)).Distinct(),
        ];
        if (Content == Content.Height)
        {
            Names = [.. Names.SelectMany(name => Heights.UnitWords.Select(unit => name + unit))];
        }

        LaterNames = others.Split('|').ElementAtOrDefault(1)?.Split(' ') ?? [];
    }
}
