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
    internal override Duration Delay => delay;

    private double Margin => 1 + marginPercent / 100;

    internal override Length? RunOfDelay(Speed from) => from * delay;

    internal override double MetresInDelay(double speed) => Margin * speed * delay.Seconds;

    internal override string Describe(Notation notation)
    {
        var after = delay == Duration.Zero ? "" : $" after {notation.Write(delay)}";
        var plus = marginPercent == 0 ? "" : $" plus {SumFigures.Plain(marginPercent)}%";
        return notation.Write(rate) + after + plus;
    }

    internal override IEnumerable<string> Working(Speed from, Speed to, BrakingGrades grades, Notation notation)
    {
        var figures = new SumFigures(notation);
        yield return figures.NetRate(rate, grades.UnderBraking);
        if (Distance(from, to, grades) is not { } distance)
        {
            yield return "the grade overpowers the brake";
            yield break;
        }

        var entry = from.MetresPerSecond;
        var afterDelay = AfterDelay(entry, grades.InDelay);
        if (afterDelay != entry)
        {
            yield return $"w = {figures.SpeedAfterDelay(entry, grades.InDelay, delay)} when the brakes take hold";
        }

        var (v, w, u) = (figures.Of(entry), figures.Of(afterDelay), figures.Of(to.MetresPerSecond));
        var meanSpeed = afterDelay == entry ? v : $"({v} + {w})/2";
        var inDelay = delay == Duration.Zero ? "" : $"{meanSpeed} × {SumFigures.Plain(delay.Seconds)} + ";
        var squares = to == Speed.Zero ? $"{w}²" : $"({w}² − {u}²)";
        var sum = $"{inDelay}{squares} / (2 × {figures.Of(NetRate(grades.UnderBraking))})";
        var withMargin = marginPercent == 0 ? sum : $"{SumFigures.Rounded(Margin)} × ({sum})";
        yield return $"D = {withMargin} = {notation.Write(distance)}, with speeds in {figures.Unit}/s";
    }

    private protected override Braking Delayed(Duration more) =>
        new DecelerationBraking(Train, rate, delay + more, marginPercent, holdsSpeed);

    private protected override double? Metres(double from, double to, BrakingGrades grades)
    {
        var netRate = NetRate(grades.UnderBraking);
        if (netRate <= 1e-12)
        {
            return null;
        }

        var afterDelay = AfterDelay(from, grades.InDelay);
        var inDelay = (from + afterDelay) / 2 * delay.Seconds;
        var underBraking = (afterDelay * afterDelay - to * to) / (2 * netRate);
        return Margin * (inDelay + underBraking);
    }

    private double NetRate(Grade grade) => rate.MetresPerSecondSquared + Gravity.PullOn(grade.Percent);

    private double AfterDelay(double speed, Grade grade) => holdsSpeed ? speed : Gravity.Coast(speed, grade, delay);
}
