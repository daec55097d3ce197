using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// Finds the rows of a table that may no longer hold. Read as live, a lifted limit or a removed signal could pass a
/// plan.
/// </summary>
internal sealed partial class WithdrawnRows
{
    private const string Gone =
        "removed|deleted|withdrawn|retired|abandoned|cancell?ed|superseded|rescinded|lifted|obsolete|void|"
        + "decommissioned|discontinued|disused|inactive|"
        + "out of (?:service|use)|not in (?:service|use)|oos";

    private readonly TableSheet table;
    private readonly HashSet<int> claimed;
    private readonly PlanDraft draft;
    private readonly HashSet<int> values;
    private readonly HashSet<int> ids;
    private readonly HashSet<int> dismissed;
    private readonly Dictionary<int, bool> marks = [];
    private readonly List<int> struck = [];
    private readonly List<int> doubted = [];

    /// <param name="table">The table, whose headers are known.</param>
    /// <param name="headers">Every column's header.</param>
    /// <param name="claimed">The columns that are read.</param>
    /// <param name="draft">Told what is left out, doubted or refused.</param>
    public WithdrawnRows(TableSheet table, List<Header> headers, HashSet<int> claimed, PlanDraft draft)
    {
        (this.table, this.claimed, this.draft) = (table, claimed, draft);

        // In a workbook that the tool wrote, a name is only a name.
        IEnumerable<int> Under(Func<Column, bool> which) =>
            table
                .Headers.Where(pair => !table.HasMore && which(pair.Key))
                .SelectMany(pair => pair.Value)
                .Select(header => header.Cell.Column);
        ids = [.. Under(column => column.Key == "id")];
        values = [.. claimed.Except(ids).Except(Under(column => column.Title == "Name"))];
        dismissed =
        [
            .. headers.Where(header => header.Meaning?.IsSetAside == true).Select(header => header.Cell.Column),
        ];
        values.UnionWith(table.HasMore ? dismissed : []);
        foreach (var (cell, heading) in headers)
        {
            if (claimed.Contains(cell.Column))
            {
                RefuseStruck(cell);
            }
            else if (
                heading.Key is "active" or "service" or "use" or "valid" or "live"
                || Status().IsMatch(Figure.Fold(cell.Text))
            )
            {
                marks[cell.Column] = Status().IsMatch(Figure.Fold(cell.Text));
            }
        }
    }

    /// <summary>False for a sheet with a name such as Retired signals.</summary>
    public static bool Holds(Sheet sheet, PlanDraft draft)
    {
        var isGone = Mention().IsMatch(Figure.Fold(sheet.Title).Replace('_', ' '));
        if (isGone)
        {
            draft.Assume($"By its name, {sheet.Name} no longer holds, and is left out.");
            draft.Ledger.SetAside(InputKind.Sheet, sheet.Name, sheet.Start, "by its name, it no longer holds");
        }

        return !isGone;
    }

    /// <summary>A filter hides rows that still hold, so they are read; every report then says so.</summary>
    public static void TellHidden(Sheet sheet, PlanDraft draft)
    {
        var filled =
            sheet.HiddenColumns.Count == 0
                ? []
                : sheet.Rows.SelectMany(row => row.Cells).Select(cell => cell.Column).Distinct().Order().ToList();
        Tell("row", [.. sheet.Rows.Select(row => row.Number).Where(sheet.HiddenRows.Contains).Select(Digits)]);
        Tell(
            "column",
            [
                .. filled
                    .Where(column => sheet.HiddenColumns.Exists(range => range.First <= column && column <= range.Last))
                    .Select(Cell.Letters),
            ]
        );

        void Tell(string what, List<string> hidden)
        {
            if (hidden.Count > 0)
            {
                draft.Assume($"In {sheet.Name}, what is hidden still holds: {Listed(what, hidden)}.");
            }
        }
    }

    /// <summary>False for a row that is struck through, or refused.</summary>
    public bool Holds(SheetRow row)
    {
        if (
            row.Cells.Exists(IsStruck)
            && row.Cells.FindAll(cell => claimed.Contains(cell.Column) && !table.LaterColumns.Contains(cell.Column))
                is { Count: > 0 } read
        )
        {
            if (read.TrueForAll(cell => cell.Flaw == Cell.Struck))
            {
                struck.Add(row.Number);
                return false;
            }

            read.ForEach(RefuseStruck);
        }

        foreach (
            var cell in row.Cells.Where(cell =>
                !values.Contains(cell.Column) && cell.Flaw != Cell.Struck && cell.Text.Length < 400
            )
        )
        {
            if (!ids.Contains(cell.Column) && SaysGone(cell))
            {
                draft.Refuse(
                    cell.Origin,
                    $"cell {cell.Name}, {PlainText.Quote(cell.Text)}, says that row {row.Number} no longer holds; "
                        + "delete the row, or reword the cell if it does"
                );
                return false;
            }

            if (
                table.Table == Tables.Speeds
                && !dismissed.Contains(cell.Column)
                && Remarks.NamesTemporaryLimits(cell.Text)
            )
            {
                draft.Ledger.SetAside(
                    InputKind.Row,
                    Digits(row.Number),
                    cell.Origin,
                    "a temporary limit earns no braking credit"
                );
                return false;
            }

            if (Mention().IsMatch(Figure.Fold(cell.Text)))
            {
                doubted.Add(row.Number);
            }
        }

        return true;
    }

    /// <summary>Lists the rows that were left out or doubted, once every row has been seen.</summary>
    public void Tell()
    {
        if (struck.Count > 0)
        {
            draft.Assume(
                $"In {table.Sheet.Name}, what is struck through no longer holds, and is left out: "
                    + $"{Listed("row", struck.ConvertAll(Digits))}."
            );
        }

        if (doubted.Count > 0)
        {
            draft.Assume(
                $"In {table.Sheet.Name}, a row still holds though it speaks of something removed or out of use: "
                    + $"{Listed("row", [.. doubted.Distinct().Select(Digits)])}."
            );
        }
    }

    private static bool IsStruck(Cell cell) => cell.Flaw is Cell.Struck or Cell.PartlyStruck;

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Listed(string what, List<string> names) =>
        $"{what}{(names.Count > 1 ? "s" : "")} {Wording.Few(names)}";

    // Under a header such as Removed, anything but a no says it; under one such as Active, only a no does.
    private bool SaysGone(Cell cell) =>
        !marks.TryGetValue(cell.Column, out var marksGone) ? Status().IsMatch(Figure.Fold(cell.Text))
        : marksGone ? CellWords.Flag(cell.Text) != false && !Row.SaysUnknown(cell.Text)
        : CellWords.Flag(cell.Text) == false || Status().IsMatch(Figure.Fold(cell.Text));

    private void RefuseStruck(Cell cell)
    {
        if (IsStruck(cell))
        {
            draft.Refuse(cell.Origin, $"cell {cell.Name} {cell.Flaw}");
        }
    }

    // The word and perhaps a date, with nothing else that it could be said of.
    [GeneratedRegex($@"^\W*(?:to be |date )?(?:{Gone}|remove|delete)(?: on| in| date)?[\W0-9]*$")]
    private static partial Regex Status();

    [GeneratedRegex($@"\b(?:{Gone})\b")]
    private static partial Regex Mention();
}
