using System.Globalization;

namespace SignalAudit;

/// <summary>A delay, then a steady rate, with a margin on the whole.</summary>
internal sealed class DecelerationBraking(
    Train train,
    Acceleration rate,
    Duration delay,
    double marginPercent,
    bool holdsSpeed
) : Braking(train)
{
    internal override string Describe(Notation notation) =>
        notation.Write(rate)
        + (delay == Duration.Zero ? "" : $" after {notation.Write(delay)}")
        + (marginPercent == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $" plus {marginPercent}%"));

    internal override double MetresInDelay(double speed) => (1 + marginPercent / 100) * speed * delay.Seconds;

    internal override IEnumerable<string> Working(Speed from, Speed to, Grade grade, Notation notation)
    {
        var unit = notation.Unit(Dimension.Length);
        string N(double si) =>
            Notation
                .Round(notation.Number(Length.FromMetres(si * 1e3)) / 1e3, 5)
                .ToString("0.#####", CultureInfo.InvariantCulture);
        var (v, u, net) = (from.MetresPerSecond, to.MetresPerSecond, Net(grade.Percent));
        var w = AfterDelay(v, grade.Percent);
        var pull = string.Create(
            CultureInfo.InvariantCulture,
            $"{N(Acceleration.Gravity.MetresPerSecondSquared)} × {Math.Abs(grade.Percent):0.####}/100"
        );
        var seconds = delay.Seconds.ToString(CultureInfo.InvariantCulture);

        yield return $"a = {N(rate.MetresPerSecondSquared)}{(grade == Grade.Level ? "" : $" {(grade > Grade.Level ? '+' : '−')} {pull} = {N(net)}")} {unit}/s²";
        if (Distance(from, to, grade) is not { } distance)
        {
            yield return "the grade overpowers the brake";
            yield break;
        }

        if (w != v)
        {
            yield return $"w = {N(v)} + {pull} × {seconds} = {N(w)} {unit}/s when the brakes take hold";
        }

        var sum =
            (delay == Duration.Zero ? "" : $"{(w == v ? N(v) : $"({N(v)} + {N(w)})/2")} × {seconds} + ")
            + $"{(u == 0 ? $"{N(w)}²" : $"({N(w)}² − {N(u)}²)")} / (2 × {N(net)})";
        var whole =
            marginPercent == 0
                ? sum
                : string.Create(CultureInfo.InvariantCulture, $"{1 + marginPercent / 100:0.####} × ({sum})");
        yield return $"D = {whole} = {notation.Write(distance)}, with speeds in {unit}/s";
    }

    private protected override double? Metres(double from, double to, double percent)
    {
        var (w, net) = (AfterDelay(from, percent), Net(percent));
        return net <= 1e-12
            ? null
            : (1 + marginPercent / 100) * ((from + w) / 2 * delay.Seconds + (w * w - to * to) / (2 * net));
    }

    private static double Pull(double percent) => Acceleration.Gravity.MetresPerSecondSquared * percent / 100;

    private double Net(double percent) => rate.MetresPerSecondSquared + Pull(percent);

    private double AfterDelay(double speed, double percent) =>
        holdsSpeed || percent >= 0 ? speed : speed - Pull(percent) * delay.Seconds;
}
