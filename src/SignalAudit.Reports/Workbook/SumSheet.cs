using ClosedXML.Excel;

namespace SignalAudit.Reports;

/// <summary>Sets out one table's sums as live formulas, a line to a step, and points its cells at them.</summary>
/// <param name="book">The workbook.</param>
/// <param name="name">Of this sheet, which is made with its first sum.</param>
/// <param name="trains">Where the trains' own figures stand.</param>
/// <param name="mostSums">Passes may take half of them.</param>
internal sealed class SumSheet(XLWorkbook book, string name, TrainFigures trains, int mostSums)
{
    public const string Note =
        "Change a figure here or on Train figures, and what is needed and the margin follow. Grades, speeds and "
        + "verdicts stay the audit's, so audit a changed plan again. #N/A means that the change leads to other rows of "
        + "a braking table, or overpowers the brake. Do not sort this sheet.";

    private static readonly Column[] Columns = [new("Step"), new("Value") { IsNumber = true }, new("Unit"), new("How")];

    private Worksheet? sheet;
    private int count;

    public string Name => name;
    public bool IsUsed => sheet is not null;

    /// <summary>The cells of what is needed and of the margin, and a third that says where their sum is.</summary>
    public Cell[] Link(Cell needed, Cell margin)
    {
        var result = needed.SumOf!;
        if (FindingSum.WhyNone(result.Finding) is { } reason)
        {
            return [needed, margin, Cell.Toned($"no formula: {reason}", Tone.Quiet)];
        }

        if (count >= (result.NeedsAttention ? mostSums : mostSums / 2))
        {
            return [needed, margin, Cell.Toned($"no formula: {name} is full", Tone.Quiet)];
        }

        count++;
        sheet ??= new Worksheet(book, name, Columns);
        var heading = sheet.AddHeading(Heading(result));
        var sum = FindingSum.Of(result.Finding, result.Notation);
        var rows = Write(sum, sheet);
        return
        [
            .. PrintedFigures.Of(result).AreWhole && !result.Finding.IsCeiling
                ? Whole(needed, margin, sheet.Address(rows[sum.Needed], 'B'), sheet.Address(rows[sum.Margin], 'B'))
                : [Rounded(needed, rows[sum.Needed]), Rounded(margin, rows[sum.Margin])],
            (Cell)FormattableString.Invariant($"{name}, row {heading}") with
            {
                Link = sheet.Address(heading, 'A'),
            },
        ];
    }

    public void Finish()
    {
        sheet?.ShowFewPlaces('B');
        sheet?.Finish(isSortable: false);
    }

    private static string Heading(Result result)
    {
        var from = result.From is null ? "" : $" from {result.From}";
        var train = result.Finding.Train is { } governing ? $", {governing}" : "";
        var needs = result.Notation.Write(result.Finding.Required!.Value);
        return $"{result.Rule.Id}: {result.Subject}{from}{train}. The audit's figure is {needs}.";
    }

    // What is needed is rounded up, and what is given, which is that and the margin together, down.
    private static Cell[] Whole(Cell needed, Cell margin, string neededAt, string marginAt)
    {
        var up = FormattableString.Invariant($"ROUNDUP(ROUND({neededAt},{PrintedFigures.NoisePlaces}),0)");
        var given = FormattableString.Invariant(
            $"ROUNDDOWN(ROUND({neededAt}+{marginAt},{PrintedFigures.NoisePlaces}),0)"
        );
        return [needed with { Formula = up }, margin with { Formula = $"{given}-{up}" }];
    }

    private Cell Rounded(Cell figure, int row)
    {
        // A failure by a hair must not round to a margin of nothing.
        var places = figure.Number is >= -0.1 and <= 0.1 ? "5" : "1";
        return figure with { Formula = $"ROUND({sheet!.Address(row, 'B')},{places})" };
    }

    private Dictionary<Term, int> Write(FindingSum sum, Worksheet sheet)
    {
        Dictionary<Term, int> rows = [];
        foreach (var term in sum.Terms)
        {
            var (value, how) = ValueOf(term, other => FormattableString.Invariant($"B{rows[other]}"));
            rows[term] = sheet.Add([term.FullName, value, term.Unit, how]);
            sheet.MakeRoomFor(how);
        }

        return rows;
    }

    private (Cell Value, Cell How) ValueOf(Term term, Func<Term, string> addressOf)
    {
        if (term.Formula is not null)
        {
            return (new Cell { Formula = FormulaText.ForCell(term, addressOf) }, FormulaText.InWords(term));
        }

        if (term.Train is not null)
        {
            return (new Cell { Formula = trains.AddressOf(term) }, $"from {TrainFigures.Name}");
        }

        return (Cell.Of(term.Figure, TrainFigures.Places), Cell.Lines(term.Remarks));
    }
}
