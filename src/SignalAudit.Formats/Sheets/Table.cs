namespace SignalAudit.Formats;

/// <summary>One kind of table: a sheet of the workbook.</summary>
internal sealed class Table
{
    private readonly string rowPath;
    private readonly Column[] listed;
    private Column[]? columns;

    /// <param name="name">The sheet's name in a workbook that the tool writes.</param>
    /// <param name="path">Where the schema describes a row's element.</param>
    /// <param name="names">Other names for the sheet. Release 1.0 did not know those after a bar.</param>
    /// <param name="signs">Headings that show a sheet of any name to be this table.</param>
    /// <param name="columns">
    /// In the order written. Of two columns that a heading could mean, the earlier takes it.
    /// </param>
    public Table(string name, string path, string names, string signs, params Column[] columns)
    {
        (Name, rowPath, listed) = (name, path, columns);
        Path = path.Length > 0 ? path : name.ToLowerInvariant();
        LaterNames = names.Split('|').ElementAtOrDefault(1)?.Split(' ') ?? [];
        Names = [.. names.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Append(Heading.KeyOf(name))];
        Signs = signs.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Array.ForEach(columns, column => column.Describe(path));
    }

    public string Name { get; }
    public string[] Names { get; }
    public string[] Signs { get; }
    public string[] LaterNames { get; }

    /// <summary>Those that it lists, and one for each other key that the schema gives a header.</summary>
    public Column[] Columns => columns ?? LazyInitializer.EnsureInitialized(ref columns, WithHeadedKeys);

    /// <summary>The key of the plan that its rows feed.</summary>
    public string Path { get; }

    /// <summary>Read, but not written.</summary>
    public bool IsExtra { get; init; }

    /// <summary>Whether it is one of the <see cref="DescribedTables"/>.</summary>
    public bool IsDescribed { get; init; }

    /// <summary>
    /// Whether release 1.0 passed it over. A fault in it is then unread, and not refused.
    /// </summary>
    public bool IsLater
    {
        get => field || IsExtra || IsList;
        init;
    }

    /// <summary>Whether it is a later table whose rows are the items of one list, so that exporting it needs no code.</summary>
    public bool IsList { get; init; }

    /// <summary>The kind of feature that every row is, if it lists only one kind.</summary>
    public string? FeatureKind { get; init; }

    /// <summary>Whether a row's element can keep the columns that are not used.</summary>
    public bool HasProperties { get; init; } = true;

    /// <summary>The key of the plan that a column feeds, such as signals.at.</summary>
    public string KeyOf(Column column) => column.SchemaPath ?? Path;

    public Column this[string title] => Array.Find(Columns, column => column.Title == title)!;

    // They follow the last of the element's own keys, and so come before Name and More.
    private Column[] WithHeadedKeys()
    {
        var last = Array.FindLastIndex(listed, column => column is { Key: not (null or "name"), IsExtra: false });
        if (IsDescribed || (IsLater && !IsList) || last < 0)
        {
            return listed;
        }

        var added = KeyColumns.Headed(rowPath).Where(column => !Array.Exists(listed, own => own.Key == column.Key));
        return [.. listed[..(last + 1)], .. added, .. listed[(last + 1)..]];
    }
}
