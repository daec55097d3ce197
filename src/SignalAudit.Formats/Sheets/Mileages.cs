using System.Globalization;
using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>
/// Rewrites as decimal miles the positions that are written otherwise: with a prefix, or in miles and chains or yards.
/// </summary>
/// <param name="found">The table, with its rows.</param>
/// <param name="book">The workbook.</param>
internal sealed partial class Mileages(TableSheet found, Workbook book)
{
    private const int Chains = 80;
    private const int Yards = 1760;

    // No milepost runs to this, so a larger figure with an M after it is in metres.
    private const int HighestMilepost = 3000;

    /// <summary>How many make a mile, if the header is the Chains or Yards beside a column of whole miles.</summary>
    public static int? PartsOf(Header miles, Header header)
    {
        var perMile = PartsIn(header.Said);
        var isMiles =
            WholeMiles().IsMatch(Figure.Fold(miles.Said))
            || (
                miles.Heading.Units.Contains(Unit.Mile)
                && (perMile == Chains || miles.Heading.Words.Length > 0 && header.Cell.Row > miles.Cell.Row)
            );
        var others = header.Heading.Words.Where(word => PartsIn(word) is null).Except(miles.Heading.Words);
        var isBeside = header.Cell.Column == miles.Cell.Column + 1 && PartsIn(miles.Said) is null;
        return isMiles && isBeside && !others.Any() && !header.Heading.Units.Contains(Unit.Mile) ? perMile : null;
    }

    /// <summary>The heading of "Mileage (miles.yards)" is that of a column of miles.</summary>
    public static Heading? HeadingOf(string text) =>
        Pointed().Match(Figure.Fold(text)) is { Success: true } match
            ? Heading.Of(Figure.Fold(text).Replace(match.Value, " mile ", StringComparison.Ordinal))
            : null;

    /// <param name="headers">Every column's header.</param>
    /// <param name="claimed">The columns that are read. Those of chains and yards are added.</param>
    public void Rewrite(List<Header> headers, HashSet<int> claimed)
    {
        foreach (var (column, own) in found.Headers.Where(pair => pair.Key.Content == Content.Position))
        {
            var header = own[0];
            var parts = headers.Find(other => other.Cell.Column == header.Cell.Column + 1 && other.PerMile is not null);
            var pointed = Pointed().Match(Figure.Fold(header.Said)) is { Success: true } match
                ? PartsIn(match.Value)
                : null;
            if (parts is not null)
            {
                claimed.Add(parts.Cell.Column);
            }
            else if (pointed is null)
            {
                DoubtYards(column, header);
            }

            foreach (var row in found.Rows)
            {
                if (row.Cells[header.Cell.Column] is not { Flaw: null } cell || Equation.IsWritten(cell.Text))
                {
                    continue;
                }

                var text = parts is null
                    ? InOneCell(cell, header, pointed)
                    : InTwoCells(cell, row.Cells[parts.Cell.Column], parts.PerMile!.Value);
                if (text is not null)
                {
                    row.Cells = row.Cells.With(cell with { Text = text, IsNumber = false });
                }
            }
        }
    }

    private static int? PartsIn(string text) =>
        Part().Match(Figure.Fold(text)) is { Success: true } match ? PerMile(match.Value) : null;

    private static int PerMile(string word) => word[0] == 'c' ? Chains : Yards;

    private static double Number(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private string? InTwoCells(Cell miles, Cell? parts, int perMile)
    {
        if (parts is null)
        {
            return null;
        }

        if (Whole().IsMatch(miles.Text) && Decimal().IsMatch(parts.Text) && parts.Flaw is null)
        {
            return Sum(parts, miles.Text, parts.Text, perMile);
        }

        Refuse(parts, $"and cell {miles.Name} are not whole miles and a part of one");
        return null;
    }

    private string? InOneCell(Cell cell, Header header, int? perMile)
    {
        if (perMile is not null && Decimal().IsMatch(cell.Text))
        {
            return AfterPoint(cell, perMile.Value);
        }

        if (cell.IsNumber || cell.Text.Length > 40 || !cell.Text.Any(char.IsLetter) && perMile is null)
        {
            return null;
        }

        var text = Figure.Fold(cell.Text);
        if (
            Spelt().Match(text) is { Success: true } spelt
            && (spelt.Groups["unit"].Success ? PerMile(spelt.Groups["unit"].Value) : perMile) is { } parts
        )
        {
            return Sum(cell, spelt.Groups["miles"].Value, spelt.Groups["parts"].Value, parts);
        }

        return WithoutLetters(cell, text, header);
    }

    // A spreadsheet drops the noughts of 12.1600; in text they may have been lost, or never meant.
    private string? AfterPoint(Cell cell, int perMile)
    {
        var places = perMile == Chains ? 2 : 4;
        var halves = cell.Text.Split('.');
        var parts = halves.ElementAtOrDefault(1) ?? "";
        if (parts.Length == places || parts.All(digit => digit == '0') || (cell.IsNumber && parts.Length < places))
        {
            return Sum(cell, halves[0], parts.PadRight(places, '0'), perMile);
        }

        Refuse(
            cell,
            $"needs {places} digits after the point, to be miles and {(perMile == Chains ? "chains" : "yards")}"
        );
        return null;
    }

    private string? Sum(Cell cell, string miles, string parts, int perMile)
    {
        if (Number(parts) >= perMile)
        {
            Refuse(cell, $"gives {perMile} or more {(perMile == Chains ? "chains" : "yards")}, which is a whole mile");
            return null;
        }

        return $"MP {Wording.Digits(Number(miles) + Number(parts) / perMile)}";
    }

    // The B of "B 12.3" names the line. Two lines' mileposts cannot be subtracted, so they must all have the one.
    private string? WithoutLetters(Cell cell, string text, Header header)
    {
        var unit = header.Heading.UnitOf(Measure.Length);
        if (Lettered().Match(text) is not { Success: true } match || unit?.IsPost != true)
        {
            return null;
        }

        var (letters, digits) = (match.Groups["letters"].Value.ToUpperInvariant(), match.Groups["digits"].Value);
        var isMetresOrMiles = letters == "M" && unit == Unit.Mile;
        if (isMetresOrMiles && Number(digits) > HighestMilepost)
        {
            book.Draft.Assume($"In {cell.Sheet.Name}, {cell.Text} is in metres, being too large for a milepost.");
            return null;
        }

        if (isMetresOrMiles)
        {
            var why = $"{PlainText.Quote(cell.Text)} may be in metres, or on another line; it is read as MP {digits}";
            book.Draft.Ledger.Doubt(
                InputKind.Cell,
                cell.Name,
                cell.Origin,
                why,
                ColumnMap.Row(header, cell.Text, digits)
            );
            return digits;
        }

        if (Figure.Parse(text) is not null || match.Groups["letters"].Index > match.Groups["digits"].Index)
        {
            return null;
        }

        book.MilepostPrefix ??= letters;
        if (book.MilepostPrefix != letters)
        {
            Refuse(
                cell,
                $"has another prefix than {book.MilepostPrefix}, so it is on another count; "
                    + "give each count a track of its own, and drop the prefixes"
            );
            return null;
        }

        book.Draft.Assume($"The prefix {letters} names the line, and a milepost is the same with it or without.");
        return digits;
    }

    // Decimal miles would not all stop short of .1760.
    private void DoubtYards(Column column, Header header)
    {
        var texts = found
            .Rows.Select(row => row.Cells[header.Cell.Column])
            .OfType<Cell>()
            .Select(cell => cell.Shown ?? cell.Text)
            .ToList();
        var isSaid = header.Meaning is { } meaning && Heading.Of(meaning.Means).Units.Count > 0;
        if (isSaid || header.Heading.UnitOf(Measure.Length) != Unit.Mile || !texts.TrueForAll(MayBeYards().IsMatch))
        {
            return;
        }

        if (texts.Find(text => !text.EndsWith(".0000", StringComparison.Ordinal)) is { } sample)
        {
            book.Draft.Ledger.Doubt(
                InputKind.Column,
                header.Cell.Text,
                header.Cell.Origin,
                $"{sample} may be miles and yards, but is read as decimal miles; "
                    + $"say {column.Title} (miles.yards) or {column.Title} (miles)",
                ColumnMap.Row(found.Sheet, header.Cell.Text, $"{column.Title} (miles.yards)")
            );
        }
    }

    private void Refuse(Cell cell, string what) => book.Faults.Add(cell, what, book.Draft.Later.Covers(cell.Origin));

    [GeneratedRegex(@"(?<![a-z])(chains?|chs?|yards|yds?)(?![a-z])")]
    private static partial Regex Part();

    [GeneratedRegex(@"\bmiles?\b(?! ?post)|^m$")]
    private static partial Regex WholeMiles();

    [GeneratedRegex(@"\b(miles?|mi|m) ?([.&/,+:-]|and| ) ?(chains?|chs?|yards|yds?)\b")]
    private static partial Regex Pointed();

    [GeneratedRegex(
        @"^(?<miles>[0-9]{1,4}) ?(?:miles?|mi|m|[ :+-]) ?(?<parts>[0-9]{1,4}(?:\.[0-9]+)?) ?(?<unit>chains?|chs?|c|"
            + @"yards|yds?|y)?\.?$"
    )]
    private static partial Regex Spelt();

    [GeneratedRegex(
        @"^(?:mp )?(?:(?<letters>[a-z]{1,3})[ -]?(?<digits>[0-9]{1,6}(?:\.[0-9]+)?)|"
            + @"(?<digits>[0-9]{1,6}(?:\.[0-9]+)?) ?(?<letters>m))$"
    )]
    private static partial Regex Lettered();

    [GeneratedRegex(@"^[0-9]{1,4}(\.0*)?$")]
    private static partial Regex Whole();

    [GeneratedRegex(@"^[0-9]{1,4}(\.[0-9]+)?$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"^[0-9]+\.(0[0-9]{3}|1[0-6][0-9]{2}|17[0-5][0-9])$")]
    private static partial Regex MayBeYards();
}
