using System.Globalization;

namespace SignalAudit.Reports;

/// <summary>How a cell stands out. The cell's word always says the same, so colour is never needed.</summary>
internal enum Tone
{
    None,
    Good,
    Bad,
    Doubt,
    Quiet,
}

/// <summary>One value in a table. Its text holds no control character but \n, which parts its lines; markup is left for each format to escape.</summary>
internal readonly record struct Cell
{
    private readonly string? text;

    private Cell(string text, double? number) => (this.text, Number) = (text, number);

    public string Text => text ?? "";

    /// <summary>The same value for a spreadsheet, if it is a number.</summary>
    public double? Number { get; }

    public Tone Tone { get; init; }

    /// <summary>In a conflict matrix: the two routes that meet.</summary>
    public (DerivedRow Row, DerivedRow Other)? Conflict { get; init; }

    /// <summary>The result whose sum gives the figure, for a workbook to set out.</summary>
    public Result? SumOf { get; init; }

    /// <summary>For a workbook. It is made of addresses and numbers, and never of the plan's text.</summary>
    public string? Formula { get; init; }

    /// <summary>For a workbook: the address of a cell that it leads to.</summary>
    public string? Link { get; init; }

    /// <summary>Whether a spreadsheet would take the text for a formula, if it were typed in.</summary>
    public bool LooksLikeFormula =>
        Number is null && Text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    public static implicit operator Cell(string? text) => new(PlainText.OneLine(text ?? ""), null);

    public static Cell Of(double? number, int places = 1) =>
        number is { } value && Notation.Round(value, places) is var rounded
            ? new(rounded.ToString("#,0.#####", CultureInfo.InvariantCulture), rounded)
            : default;

    /// <summary>In the plan's units, to as many places as a checker needs.</summary>
    public static Cell Of(Quantity? figure, Notation notation) =>
        figure is not { } value
            ? default
            : Of(
                notation.Number(value),
                value.Dimension switch
                {
                    Dimension.Speed => 2,
                    Dimension.Grade or Dimension.Number => 4,
                    _ => 1,
                }
            );

    public static Cell Of(Position at, Notation notation) =>
        notation.Style == PositionStyle.Plain ? Of(notation.Number(at)) : notation.Write(at);

    public static Cell Lines(params IEnumerable<string?> lines) =>
        new(
            string.Join(
                '\n',
                lines.Where(line => !string.IsNullOrEmpty(line)).Select(line => PlainText.OneLine(line!))
            ),
            null
        );

    /// <summary>The first of the names, and their true number if there are more.</summary>
    public static Cell List(IEnumerable<string> names, int total, int most = 100) =>
        string.Join(", ", names.Take(most))
        + (total > most ? FormattableString.Invariant($" … ({total:N0} in all)") : "");

    public static Cell Toned(string text, Tone tone) => (Cell)text with { Tone = tone };

    /// <summary>The text, or its start and its true length.</summary>
    public string Within(int most) =>
        Text.Length <= most
            ? Text
            : FormattableString.Invariant(
                $"{Text[..(char.IsHighSurrogate(Text[most - 1]) ? most - 1 : most)]}… (cut: {Text.Length:N0} characters in all)"
            );
}
