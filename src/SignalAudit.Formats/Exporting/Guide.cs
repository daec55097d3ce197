namespace SignalAudit.Formats;

/// <summary>The sheet of notes in a workbook that the tool writes. It is skipped when the workbook is read.</summary>
internal static class Guide
{
    public const string Title = "How to fill in this SignalAudit workbook";

    public static bool Is(Sheet sheet) => sheet.Rows is [var first, ..] && first.Cells[0].Text == Title;

    public static IEnumerable<object?[]> Rows() =>
        [
            [Title],
            [
                "A plain line needs rows in Signals, Speeds, Grades, Trains and Braking, with Track left empty. "
                    + "The other sheets may stay empty.",
            ],
            [
                "Up is the direction of rising positions. "
                    + "A unit typed in a cell, as in MP 12.3 or 80 km/h, overrules the header's.",
            ],
            ["A stretch with no speed or grade is unknown, and the checks that need it are reported as unchecked."],
            ["Check it with: signalaudit check FILE.xlsx"],
            [],
            ["Sheet", "Column", "Needed", "Note"],
            .. Tables.Written.SelectMany(table =>
                table
                    .Columns.Where(column => !column.IsExtra)
                    .Select(column =>
                        new object?[] { table.Name, column.Title, column.IsRequired ? "yes" : null, Note(column) }
                    )
            ),
        ];

    // The header names the unit, so the schema's last sentence, which names both, is dropped.
    public static string Note(Column column) => column.Note ?? column.Format?.Help.Split(" In ")[0] ?? "";

    public static string[] Choices(Column column) =>
        column.Content switch
        {
            Content.Flag => ["yes", "no"],
            Content.List when column.Choices.Length > 0 => [.. column.Choices, "both"],
            Content.Text when column.Format is { } format => [.. format.Examples],
            Content.Direction when column.MayBeBoth => [.. column.Choices, "both"],
            _ => column.Choices,
        };
}
