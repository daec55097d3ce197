using System.Globalization;

namespace SignalAudit;

/// <summary>Writes the figures of a braking sum in feet or metres and seconds, to enough places to redo it.</summary>
internal sealed class SumFigures(Notation notation)
{
    public string Unit => notation.Unit(Dimension.Length);

    public static string Plain(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Rounded(double number) => number.ToString("0.####", CultureInfo.InvariantCulture);

    /// <summary>A speed in m/s, or a rate in m/s².</summary>
    public string Of(double si)
    {
        var inPlanUnits = notation.Number(Length.FromMetres(si * 1e3)) / 1e3;
        return Notation.Round(inPlanUnits, 5).ToString("0.#####", CultureInfo.InvariantCulture);
    }

    /// <summary>Such as: a = 1.1 − 32.17405 × 2/100 = 0.45652 ft/s².</summary>
    public string NetRate(Acceleration rate, Grade grade)
    {
        var level = rate.MetresPerSecondSquared;
        if (grade == Grade.Level)
        {
            return $"a = {Of(level)} {Unit}/s²";
        }

        var sign = grade > Grade.Level ? '+' : '−';
        return $"a = {Of(level)} {sign} {Pull(grade)} = {Of(level + Gravity.PullOn(grade.Percent))} {Unit}/s²";
    }

    /// <summary>Such as: 44 + 32.17405 × 1.5/100 × 10 = 48.82611 ft/s.</summary>
    public string SpeedAfterDelay(double speed, Grade grade, Duration delay) =>
        $"{Of(speed)} + {Pull(grade)} × {Plain(delay.Seconds)} = {Of(Gravity.Coast(speed, grade, delay))} {Unit}/s";

    /// <summary>The terms of a change of speed, such as: 4.4 + 32.17405 × 3/100.</summary>
    public string Gain(Acceleration gain, Acceleration rate, Grade grade)
    {
        var power = gain == default ? "" : $" + {Of(gain.MetresPerSecondSquared)}";
        var brake = rate == default ? "" : $" − {Of(rate.MetresPerSecondSquared)}";
        var sign = grade > Grade.Level ? '−' : '+';
        var pull = grade == Grade.Level ? "" : $" {sign} {Pull(grade)}";
        return (power + brake + pull).TrimStart(' ', '+');
    }

    private string Pull(Grade grade) =>
        $"{Of(Acceleration.Gravity.MetresPerSecondSquared)} × {Rounded(Math.Abs(grade.Percent))}/100";
}
