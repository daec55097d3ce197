using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>The sheet of the trains' own figures. Each stands once, so that a change to it reaches every sum.</summary>
internal sealed class TrainFigures(XLWorkbook book, bool namesFiles)
{
    public const string Name = "Train figures";

    /// <summary>Of an input to a formula.</summary>
    public const int Places = 8;

    private readonly Dictionary<(Train, string, double?), int> rows = [];
    private Worksheet? sheet;

    /// <summary>Adds the figure if it is not there yet.</summary>
    public string AddressOf(Term term)
    {
        sheet ??= new Worksheet(
            book,
            Name,
            [new("Train"), new("Figure"), new("Value") { IsNumber = true }, new("Unit")]
        );
        var train = term.Train!;
        var key = (train, term.Name, term.Figure);
        if (!rows.TryGetValue(key, out var row))
        {
            var owner = namesFiles ? $"{train.File}: {train}" : train.Id;
            row = rows[key] = sheet.Add([owner, term.Name, Cell.Of(term.Figure, Places), term.Unit]);
        }

        return sheet.Address(row, 'C');
    }

    public void Finish()
    {
        sheet?.MoveToEnd();
        sheet?.Finish(isSortable: false);
    }
}
