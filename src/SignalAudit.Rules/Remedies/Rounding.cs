namespace SignalAudit.Rules;

/// <summary>Rounds a remedy to a whole figure of the plan's units, on the safe side.</summary>
internal static class Rounding
{
    public static Length Up(this Notation notation, Length length) =>
        notation.LengthOf(Math.Ceiling(notation.Number(length) - 1e-6));

    public static Speed Down(this Notation notation, Speed speed) =>
        notation.SpeedOf(Math.Floor(notation.Number(speed) + 1e-8));

    public static Duration Up(Duration time) => Duration.FromSeconds(Math.Ceiling(time.Seconds - 1e-6));
}
