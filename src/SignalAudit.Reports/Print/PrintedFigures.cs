namespace SignalAudit.Reports;

/// <summary>
/// A result's figures as a sheet prints them, in the plan's units: feet and a timer's seconds whole, and rounded to the
/// safe side. Tenths stay where whole figures would make a pass read as a failure.
/// </summary>
/// <param name="Given">Rounded toward failing.</param>
/// <param name="Needed">Likewise.</param>
/// <param name="Margin">Their difference, positive on the safe side.</param>
/// <param name="AreWhole">Whether they were so rounded.</param>
internal readonly record struct PrintedFigures(double? Given, double? Needed, double? Margin, bool AreWhole)
{
    /// <summary>The places to which a figure is rounded first, to drop the noise of unit conversion.</summary>
    public const int NoisePlaces = 3;

    private static readonly string[] TimerRules = ["time-release", "timer-tolerance"];

    public static PrintedFigures Of(Result result)
    {
        var tenths = new PrintedFigures(result.Actual, result.Required, result.Margin, AreWhole: false);
        if (result.Finding is not { Actual: { } actual, Required: { } required } finding || !IsRounded(result))
        {
            return tenths;
        }

        double Whole(Quantity figure, bool isUp) =>
            Math.Round(result.Notation.Number(figure), NoisePlaces) is var number && isUp
                ? Math.Ceiling(number)
                : Math.Floor(number);

        var (given, needed) = (Whole(actual, isUp: finding.IsCeiling), Whole(required, isUp: !finding.IsCeiling));
        var margin = finding.IsCeiling ? needed - given : given - needed;
        return (margin < 0) == (result.Margin < 0) ? new(given, needed, margin, AreWhole: true) : tenths;
    }

    /// <summary>Such as: 8,000 ft given, 8,601 ft needed. Empty if nothing was compared.</summary>
    public static string InWords(Result result) =>
        Of(result) is { AreWhole: true, Given: { } given, Needed: { } needed }
            ? $"{Write(given, result)} given, {Write(needed, result)} {(result.Finding.IsCeiling ? "at most" : "needed")}"
            : ResultText.Figures(result);

    /// <summary>The size of the margin, whichever side it lies on; null where it is not rounded.</summary>
    public static string? SizeOfMargin(Result result) =>
        Of(result) is { AreWhole: true, Margin: { } margin } ? Write(Math.Abs(margin), result) : null;

    /// <summary>A length that the plan gives.</summary>
    public static string GivenLength(Length length, Notation notation) => Write(length, notation, Math.Floor);

    /// <summary>A length that a train needs.</summary>
    public static string NeededLength(Length length, Notation notation) => Write(length, notation, Math.Ceiling);

    /// <summary>Such as: 5 min 15 s.</summary>
    public static string Timer(double seconds)
    {
        var tenths = (long)Math.Round(Math.Abs(seconds) * 10);
        var (minutes, rest) = Math.DivRem(tenths, 600);
        var inSeconds = FormattableString.Invariant($"{rest / 10.0:0.#} s");
        return minutes == 0
            ? inSeconds
            : FormattableString.Invariant($"{minutes:N0} min{(rest == 0 ? "" : " " + inSeconds)}");
    }

    private static bool IsTimer(Result result) =>
        result.Finding.Actual?.Dimension == Dimension.Time && TimerRules.Contains(result.Rule.Id);

    private static bool IsRounded(Result result) =>
        IsTimer(result)
        || (result.Finding.Actual?.Dimension == Dimension.Length && result.Notation.Units == UnitSystem.Us);

    private static string Write(double figure, Result result) =>
        IsTimer(result) ? Timer(figure) : result.Notation.Write(result.Notation.LengthOf(figure));

    private static string Write(Length length, Notation notation, Func<double, double> round) =>
        notation.Write(
            notation.Units == UnitSystem.Us ? Length.FromFeet(round(Math.Round(length.Feet, NoisePlaces))) : length
        );
}
