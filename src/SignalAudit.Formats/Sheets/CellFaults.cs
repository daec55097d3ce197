namespace SignalAudit.Formats;

/// <summary>Tells of cells that cannot be read. A fault that repeats down a column is one message.</summary>
internal sealed class CellFaults(PlanDraft draft)
{
    private readonly HashSet<object> doubted = [];

    /// <summary>With the repeats, so that a reader can tell whether a row had any.</summary>
    public int Count { get; private set; }

    /// <param name="cell">The cell at fault.</param>
    /// <param name="what">What is wrong with it, and the likely fix.</param>
    /// <param name="isDoubt">Set where release 1.0 passed the cell over: such sheets must still open.</param>
    /// <param name="cause">Faults with one cause are told once, wherever they stand.</param>
    public void Add(Cell cell, string what, bool isDoubt, object? cause = null) =>
        Tell(cell, $"cell {cell.Name}, {PlainText.Quote(cell.Text)}, {what}", what, isDoubt, cause);

    public void AddEmpty(Cell cell, string what, bool isDoubt) =>
        Tell(cell, $"cell {cell.Name} {what}", what, isDoubt, null);

    public void AddOfRow(Row row, string message, object cause) =>
        Tell(row.Cells.Cells[0], message, message, row.Owner.Table.IsLater, cause);

    private void Tell(Cell cell, string message, string what, bool isDoubt, object? cause)
    {
        Count++;
        var downColumn = (cell.Sheet, cell.Column, what);
        if (!isDoubt && cause is null)
        {
            draft.RefuseDownColumn(cell.Origin, message, downColumn);
        }
        else if (!isDoubt)
        {
            draft.Refuse(cell.Origin, message, cause);
        }
        else if (doubted.Add(cause ?? downColumn))
        {
            draft.Ledger.Unread(InputKind.Cell, cell.Name, cell.Origin, message);
        }
    }
}
