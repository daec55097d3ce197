using System.Globalization;
using SignalAudit.Scripting;

namespace SignalAudit;

/// <summary>A row of a script's table. Asking for a blank cell makes the check unchecked.</summary>
public sealed class TableRow
{
    // A key that came by way of other units may be this far out, in SI units.
    private const double Rounding = 1e-3;

    private readonly TableFile file;
    private readonly int line;
    private readonly string[] cells;

    internal TableRow(TableFile file, int line, string[] cells) =>
        (this.file, this.line, this.cells) = (file, line, cells);

    internal string Where => FormattableString.Invariant($"{file.Source.File}:{line}");

    /// <summary>Whether the cell is filled in.</summary>
    public bool Has(string column) => cells[file.IndexOf(column)].Length > 0;

    public string Text(string column) =>
        Has(column)
            ? cells[file.IndexOf(column)]
            : throw new MissingDataException(
                $"{file.Name} has no {column} for {file.Columns[0].Name} {cells[0]}: fill it in"
            );

    public double Number(string column) =>
        AsNumber(Text(column)) ?? throw Wrong(column, "a number, such as 1500 or 1.5");

    public bool Flag(string column) =>
        Text(column).ToUpperInvariant() switch
        {
            "YES" or "TRUE" => true,
            "NO" or "FALSE" => false,
            _ => throw Wrong(column, "yes or no"),
        };

    /// <summary>The unit stands in the cell, as "500 ft", or in the heading, as "distance (ft)".</summary>
    public Length Length(string column) => SignalAudit.Length.FromMetres(Figure(column, Dimension.Length, "ft"));

    public Speed Speed(string column) => SignalAudit.Speed.FromMetresPerSecond(Figure(column, Dimension.Speed, "mph"));

    public Duration Duration(string column) => SignalAudit.Duration.FromSeconds(Figure(column, Dimension.Time, "s"));

    public Grade Grade(string column) => SignalAudit.Grade.FromPercent(Figure(column, Dimension.Grade, "%"));

    internal bool StartsWith(object[] keys) => keys.Index().All(key => Holds(key.Index, key.Item));

    private static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private bool Holds(int index, object key) =>
        ScriptValues.FigureOf(key) switch
        {
            { Dimension: Dimension.Number } number => AsNumber(cells[index]) == number.Si,
            { } figure => FigureAt(index) is { } held
                && held.Dimension == figure.Dimension
                && Math.Abs(held.Si - figure.Si) < Rounding,
            null => cells[index].Equals(ScriptValues.TextOf(key).Trim(), StringComparison.OrdinalIgnoreCase),
        };

    // Where semicolons part the cells, "1,500" is as likely one and a half.
    private Quantity? FigureAt(int index) =>
        file.MayHaveDecimalCommas && cells[index].Contains(',', StringComparison.Ordinal)
            ? null
            : QuantityText.Parse(cells[index]) ?? QuantityText.Parse($"{cells[index]} {file.Columns[index].Unit}");

    // One table serves US and metric plans, so a bare number is never in the plan's units.
    private double Figure(string column, Dimension dimension, string usualUnit)
    {
        _ = Text(column);
        var kind =
            $"a {dimension.Word()} with a decimal point if any, and a unit such as {usualUnit} in the cell or its heading";
        return FigureAt(file.IndexOf(column)) is { } figure && figure.Dimension == dimension
            ? figure.Si
            : throw Wrong(column, kind);
    }

    private ScriptMistakeException Wrong(string column, string kind) =>
        new($"{Where}: {column} is {PlainText.Quote(Text(column))}, and must be {kind}");
}
