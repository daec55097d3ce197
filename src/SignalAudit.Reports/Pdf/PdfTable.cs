namespace SignalAudit.Reports.Pdf;

/// <summary>Sets a table: columns as wide as their content asks, details under their row, and the headings again on each page.</summary>
internal sealed class PdfTable
{
    private const double Size = 7.5;
    private const double Leading = 9.4;
    private const double PadX = 3.5;
    private const double PadY = 2.5;
    private const double LabelWidth = 40;
    private const double MatrixColumn = 44;
    private const int MostCharacters = 8_000;

    private static readonly Face Bold = new(Size, IsBold: true);
    private static readonly Face Detail = new(7.2, Colour: Palette.Quiet);

    private readonly Pages pages;
    private readonly Table table;
    private readonly List<Row> rows;
    private readonly int[] shown;
    private readonly int[] groups;
    private readonly double[] fractions;
    private readonly double[] widths;
    private readonly double width;

    public PdfTable(Pages pages, Table table, double width)
    {
        (this.pages, this.table, rows) = (pages, table, [.. table.Rows]);
        this.width = table.IsMatrix ? Math.Min(width, MatrixColumn * (table.Columns.Count + 1)) : width;
        shown = [.. Enumerable.Range(0, table.Columns.Count).Where(i => !table.Columns[i].IsDetail)];
        groups = Array.FindAll(shown, i => table.Columns[i].IsGroup);
        fractions =
        [
            .. table.Columns.Select((_, i) => rows.Select(row => Fraction(row.Cells[i])).DefaultIfEmpty().Max()),
        ];
        widths = Widths();
    }

    public bool HasHeadings { get; init; } = true;

    /// <summary>The height that a title must keep with: all of a short table, or else the headings and the first row.</summary>
    public double Lead =>
        Height(Headings().Count)
        + (
            rows.Count <= 12 && rows.Sum(row => Height(Lines(row).Count)) is < 160 and var whole
                ? whole
                : Height(Math.Min(Lines(rows[0]).Count, 12))
        );

    public void Draw()
    {
        DrawHeadings();
        foreach (var (index, row) in rows.Index())
        {
            var lines = Lines(row, AreOneGroup(index - 1, index));
            if (Height(lines.Count) > pages.Room && (lines.Count <= 12 || pages.Room < Height(4)))
            {
                Continue();
                lines = Lines(row);
            }

            // Only a tall row is split between pages.
            for (int done = 0, count; done < lines.Count; done += count)
            {
                if (done > 0)
                {
                    Continue();
                }

                count = Math.Clamp((int)((pages.Room - 2 * PadY) / Leading + 1e-6), 1, lines.Count - done);
                foreach (var (i, column) in shown.Index())
                {
                    if (done == 0 && row.Cells[column].Tone is Tone.Bad or Tone.Doubt)
                    {
                        pages.Wash(
                            X(i),
                            pages.Y + 0.25,
                            widths[i],
                            Height(count) - 0.5,
                            Palette.Wash(row.Cells[column].Tone)!.Value
                        );
                    }
                }

                DrawLines(lines.GetRange(done, count));
            }

            if (AreOneGroup(index, index + 1))
            {
                pages.Y -= 2 * PadY;
            }
            else
            {
                pages.Rule(Pages.Left, pages.Y, width);
            }
        }
    }

    private static double Height(int lines) => lines * Leading + 2 * PadY;

    private double X(int column) => Pages.Left + widths.Take(column).Sum();

    private void Continue()
    {
        pages.Turn();
        pages.Paragraph($"{table.Heading}, continued", new Face(9, IsBold: true), after: 3);
        DrawHeadings();
    }

    private void DrawHeadings()
    {
        if (HasHeadings)
        {
            var lines = Headings();
            pages.Wash(Pages.Left, pages.Y, width, Height(lines.Count), Palette.Heading);
            DrawLines(lines);
        }

        pages.Rule(Pages.Left, pages.Y, width);
    }

    private void DrawLines(List<List<Run>> lines)
    {
        // A cell at a time, so that copied text and a search follow each cell to its end.
        foreach (
            var (line, run) in lines
                .Index()
                .SelectMany(line => line.Item, (line, run) => (line.Index, run))
                .OrderBy(item => item.run.Order)
        )
        {
            pages.Set(run.Text, run.Face, run.X, pages.Y + PadY + line * Leading + Size);
        }

        for (var column = 1; table.IsMatrix && column < shown.Length; column++)
        {
            pages.Wash(X(column), pages.Y, 0.4, Height(lines.Count), Palette.Rule);
        }

        pages.Y += Height(lines.Count);
    }

    private List<List<Run>> Headings() => Across(column => (table.Columns[column].Heading, Bold, 0));

    private bool AreOneGroup(int first, int second) =>
        first >= 0
        && second < rows.Count
        && groups.Length > 0
        && groups.All(column => rows[first].Cells[column] == rows[second].Cells[column]);

    private (string Text, Face Face, double Inset) Content(Row row, int column)
    {
        var cell = row.Cells[column];
        var face = new Face(
            Size,
            cell.Tone is Tone.Bad or Tone.Doubt || table.Columns[column].IsHeadline,
            Palette.Text(cell.Tone)
        );
        return (cell.Within(MostCharacters), face, cell.Number is null ? 0 : fractions[column] - Fraction(cell));
    }

    // The width from the decimal point on, by which figures line up.
    private double Fraction(Cell cell) =>
        cell.Number is not null && cell.Text.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point
            ? pages.Type.Width(cell.Text.AsSpan(point), Bold)
            : 0;

    // A figure keeps its distance from text that starts in the next column.
    private double Gutter(int i) =>
        table.Columns[shown[i]].IsNumber && i + 1 < shown.Length && !table.Columns[shown[i + 1]].IsNumber ? 7 : 0;

    private double[] Widths() =>
        ColumnWidths.Share(
            width,
            [
                .. shown.Select(
                    (column, i) =>
                        ColumnWidths.Asked(
                            pages.Type,
                            table.Columns[column],
                            Bold,
                            rows.Select(row => Content(row, column)),
                            2 * PadX + Gutter(i)
                        )
                ),
            ]
        );

    private List<List<Run>> Lines(Row row, bool repeatsGroup = false)
    {
        var lines = Across(column =>
            repeatsGroup && table.Columns[column].IsGroup ? ("", Bold, 0) : Content(row, column)
        );
        foreach (
            var (i, column) in table
                .Columns.Index()
                .Where(column => column.Item.IsDetail && row.Cells[column.Index].Text.Length > 0)
        )
        {
            var (x, first) = (
                X(Math.Max(1, Array.FindIndex(shown, each => table.Columns[each].IsHeadline))) + PadX,
                lines.Count
            );
            var room = Pages.Left + width - PadX - x - LabelWidth;
            lines.AddRange(
                Pack(row.Cells[i].Within(MostCharacters), room)
                    .SelectMany(text => pages.Type.Wrap(text, Detail, room))
                    .Select(text => new List<Run> { new(text, Detail, x + LabelWidth, table.Columns.Count + i) })
            );
            lines[first].Insert(0, new Run(column.Heading, Detail with { IsBold = true }, x, table.Columns.Count + i));
        }

        return lines;
    }

    private List<List<Run>> Across(Func<int, (string Text, Face Face, double Inset)> content)
    {
        List<List<Run>> lines = [];
        foreach (var (i, column) in shown.Index())
        {
            var (text, face, inset) = content(column);
            foreach (var (line, words) in pages.Type.Wrap(text, face, widths[i] - 2 * PadX - Gutter(i)).Index())
            {
                if (line == lines.Count)
                {
                    lines.Add([]);
                }

                lines[line]
                    .Add(
                        new(
                            words,
                            face,
                            table.Columns[column].IsNumber
                                ? X(i + 1) - PadX - Gutter(i) - inset - pages.Type.Width(words, face)
                                : X(i) + PadX,
                            i
                        )
                    );
            }
        }

        return lines;
    }

    // Short steps of a sum share a line, which halves the paper.
    private IEnumerable<string> Pack(string text, double room)
    {
        var line = "";
        foreach (var step in pages.Type.Spell(text).Split('\n'))
        {
            if (line.Length > 0 && pages.Type.Width($"{line};  {step}", Detail) > room)
            {
                yield return line;
                line = "";
            }

            line += line.Length > 0 ? $";  {step}" : step;
        }

        yield return line;
    }

    private readonly record struct Run(string Text, Face Face, double X, int Order);
}
