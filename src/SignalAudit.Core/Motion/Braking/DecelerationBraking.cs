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

    /// <summary>The part of the delay that is not the train's own.</summary>
    private Duration CabDelay { get; init; }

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

    internal override Term Calculate(Calculation sum, BrakingTerms given)
    {
        var (entry, target) = (sum.PerSecond(given.Entry), sum.PerSecond(given.Target));
        var time = sum.OfTrain(Train, "delay", Quantity.Of(delay - CabDelay));
        if (CabDelay > Duration.Zero)
        {
            time = sum.Step("whole delay", "s", $"{time} + {sum.OfTrain(Train, "cab delay", Quantity.Of(CabDelay))}");
        }

        var afterDelay = holdsSpeed
            ? entry
            : sum.Step(
                "speed after the delay",
                sum.SpeedUnit,
                $"{entry} - {sum.PullWithNoBrakeOn(given.InDelay)} * {time}"
            );
        var inDelay = sum.Step("run in the delay", sum.LengthUnit, $"({entry} + {afterDelay}) / 2 * {time}");

        var level = sum.RateOfTrain(Train, "braking rate", rate);
        var netRate = sum.Step("net rate", sum.RateUnit, $"{level} + {sum.PullOn(given.UnderBraking)}");
        var underBraking = sum.Step(
            "run under braking",
            sum.LengthUnit,
            $"({afterDelay}^2 - {target}^2) / (2 * {netRate})",
            condition: $"{netRate} > 0"
        );

        var margin = sum.OfTrain(Train, "braking margin", marginPercent, "%");
        return sum.Step("braking distance", sum.LengthUnit, $"({inDelay} + {underBraking}) * (1 + {margin} / 100)");
    }

    private protected override Braking Delayed(Duration more) =>
        new DecelerationBraking(Train, rate, delay + more, marginPercent, holdsSpeed) { CabDelay = CabDelay + more };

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
