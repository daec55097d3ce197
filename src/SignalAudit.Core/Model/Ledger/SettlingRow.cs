namespace SignalAudit;

/// <summary>A row that the user could add to a table, to say what something unread is.</summary>
/// <param name="Table">Columns, or Plan.</param>
/// <param name="Cells">Each under its header.</param>
internal sealed record SettlingRow(string Table, IReadOnlyList<(string Header, string Text)> Cells)
{
    public static SettlingRow Columns(string sheet, string header, string means) =>
        new("Columns", [("Sheet", sheet), ("Header", header), ("Means", means)]);

    public static SettlingRow Setting(string name, string value) => new("Plan", [("Setting", name), ("Value", value)]);
}
