namespace SignalAudit.Formats;

/// <summary>A sheet to be written. A cell is a string, a double or null.</summary>
/// <param name="Name">That of the table which it holds.</param>
/// <param name="Columns">Its columns; in the Plan sheet, the setting of each row.</param>
/// <param name="Rows">Its cells, the headers first.</param>
internal sealed record OutSheet(string Name, List<Column> Columns, List<object?[]> Rows)
{
    /// <summary>The row, from 1, that heads the columns.</summary>
    public int HeaderRow { get; init; } = 1;

    public long FilledCells => Rows.Sum(row => (long)row.Count(cell => cell is not null));
}

/// <summary>A row's cells by the title of their column. Long JSON under More fills several.</summary>
internal sealed class OutRow : Dictionary<string, List<object>>;
