namespace SignalAudit;

/// <summary>An overspeed, then timed stages, then a steady rate; with a margin on the whole, and an overhang.</summary>
internal sealed class StagedBraking(
    Train train,
    Speed overspeed,
    TimedStage[] stages,
    Acceleration rate,
    double marginPercent,
    Length overhang
) : Braking(train)
{
    private readonly TimedStage[] steps = [.. stages.SelectMany(stage => stage.InSteps())];

    internal override Duration Delay { get; } = stages.Aggregate(Duration.Zero, (sum, stage) => sum + stage.Time);

    private double Margin => 1 + marginPercent / 100;

    internal override Length? RunOfDelay(Speed from) => (from + overspeed) * Delay;

    internal override double MetresInDelay(double speed) =>
        Margin
        * Run(speed, 0, new BrakingGrades(Grade.Level)).Where(leg => leg.Stage is not null).Sum(leg => leg.Metres);

    internal override string Describe(Notation notation)
    {
        var plus = marginPercent == 0 ? "" : $" plus {SumFigures.Plain(marginPercent)}%";
        return $"{notation.Write(rate)} after {Wording.Count(stages.Length, "stage")} of {notation.Write(Delay)} in all{plus}";
    }

    internal override IReadOnlyList<BrakingStage> Stages(Speed from, Speed to, BrakingGrades grades)
    {
        if (from <= to || Distance(from, to, grades) is null)
        {
            return [];
        }

        var legs = Run(from.MetresPerSecond, to.MetresPerSecond, grades);
        var parts = legs.ConvertAll(leg => leg.AsStage());
        if (marginPercent > 0)
        {
            parts.Add(new("margin", to, to, Length.FromMetres(legs.Sum(leg => leg.Metres) * (Margin - 1))));
        }

        if (to == Speed.Zero && overhang > Length.Zero)
        {
            parts.Add(new("overhang", to, to, overhang));
        }

        return parts;
    }

    internal override IEnumerable<string> Working(Speed from, Speed to, BrakingGrades grades, Notation notation)
    {
        var figures = new SumFigures(notation);
        if (Distance(from, to, grades) is not { } distance)
        {
            yield return figures.NetRate(rate, grades.UnderBraking);
            yield return "the grade overpowers the brake";
            yield break;
        }

        var over = overspeed == Speed.Zero ? "" : $" + {notation.Write(overspeed)} of overspeed";
        yield return $"start: {notation.Write(from)}{over} = {figures.Of((from + overspeed).MetresPerSecond)} {figures.Unit}/s";

        var legs = Run(from.MetresPerSecond, to.MetresPerSecond, grades);
        foreach (var leg in legs)
        {
            yield return LineOf(leg, grades, figures) + $" = {notation.Write(Length.FromMetres(leg.Metres))}";
        }

        var sum = string.Join(" + ", legs.Select(leg => SumFigures.Plain(Tenths(leg.Metres, notation))));
        var withMargin = marginPercent == 0 ? sum : $"{SumFigures.Rounded(Margin)} × ({sum})";
        var beyond = to == Speed.Zero && overhang > Length.Zero ? $" + {notation.Write(overhang)} of overhang" : "";
        yield return $"D = {withMargin}{beyond} = {notation.Write(distance)}";
    }

    internal override Term Calculate(Calculation sum, BrakingTerms given)
    {
        var over = sum.OfTrain(Train, "overspeed", Quantity.Of(overspeed));
        var target = sum.PerSecond(given.Target);
        var speed = sum.PerSecond(sum.Step("speed at the start", given.Entry.Unit, $"{given.Entry} + {over}"));
        List<Term> runs = [];
        var hasBraked = false;
        foreach (var stage in stages)
        {
            hasBraked |= stage.Rate != default;
            (speed, var run) = CalculateStage(sum, stage, speed, given.InDelay, hasBraked ? target : null);
            runs.Add(run);
        }

        var level = sum.RateOfTrain(Train, "braking rate", rate);
        var netRate = sum.Step("net rate", sum.RateUnit, $"{level} + {sum.PullOn(given.UnderBraking)}");
        runs.Add(
            sum.Step(
                "run under braking",
                sum.LengthUnit,
                $"({speed}^2 - {target}^2) / (2 * {netRate})",
                condition: $"{netRate} > 0"
            )
        );
        var all = Calculation.Total(runs);

        var margin = sum.OfTrain(Train, "braking margin", marginPercent, "%");
        FormattableString beyond =
            $"IF({given.Target} = 0, {sum.OfTrain(Train, "overhang", Quantity.Of(overhang))}, 0)";
        return sum.Step("braking distance", sum.LengthUnit, $"({all}) * (1 + {margin} / 100) + {beyond}");
    }

    private protected override Braking Delayed(Duration more) =>
        new StagedBraking(Train, overspeed, [new("cab delay", more), .. stages], rate, marginPercent, overhang);

    private protected override BrakingGrades? FollowedOver(BrakingGround ground, Speed from, Speed to)
    {
        var (head, speed) = (ground.From, (from + overspeed).MetresPerSecond);
        var grades = new Grade[steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var seconds = steps[i].Time.Seconds;
            grades[i] = steps[i].FeltOver(ground, head, speed);
            var after = Math.Max(0, speed + steps[i].GainOn(grades[i]) * seconds);
            (head, speed) = (head + (speed + after) / 2 * seconds, after);
        }

        // The grades under the margin and the overhang do not slow the train.
        var end = ground.From + (ground.To - ground.From - (to == Speed.Zero ? overhang.Metres : 0)) / Margin;
        var underBraking = ground.Slope.MeanUnder(ground.Train, Math.Min(head, end), end);
        return new BrakingGrades(grades.DefaultIfEmpty().Min(), Grade.FromPercent(underBraking)) { ByStep = grades };
    }

    private protected override double? Metres(double from, double to, BrakingGrades grades)
    {
        if (NetRate(grades.UnderBraking) <= 1e-12)
        {
            return null;
        }

        return Margin * Run(from, to, grades).Sum(leg => leg.Metres) + (to <= 0 ? overhang.Metres : 0);
    }

    private static double Tenths(double metres, Notation notation) =>
        Notation.Round(notation.Number(Length.FromMetres(metres)), 1);

    // From the first stage with a brake on, the train may be down to its target speed before a stage's time is up.
    private (Term Speed, Term Run) CalculateStage(
        Calculation sum,
        TimedStage stage,
        Term speed,
        Term grade,
        Term? target
    )
    {
        FormattableString change = $"-{sum.PullWithNoBrakeOn(grade)}";
        if (stage.Rate != default)
        {
            change = $"-{sum.PullOn(grade)} - {sum.RateOfTrain(Train, $"{stage.Name} rate", stage.Rate)}";
        }

        if (stage.Gain != default)
        {
            change = $"{change} + {sum.RateOfTrain(Train, $"{stage.Name} acceleration", stage.Gain)}";
        }

        var time = sum.OfTrain(Train, $"{stage.Name} time", Quantity.Of(stage.Time));
        var gain = sum.Step($"gain in {stage.Name}", sum.RateUnit, change);
        if (target is not null)
        {
            FormattableString untilTarget = $"IF({gain} < 0, MIN({time}, ({target} - {speed}) / {gain}), {time})";
            time = sum.Step($"time in {stage.Name}", "s", $"IF(ROUND({speed} - {target}, 8) > 0, {untilTarget}, 0)");
        }

        var after = sum.Step($"speed after {stage.Name}", sum.SpeedUnit, $"{speed} + {gain} * {time}");
        return (after, sum.Step($"run in {stage.Name}", sum.LengthUnit, $"({speed} + {after}) / 2 * {time}"));
    }

    private List<Leg> Run(double from, double to, BrakingGrades grades)
    {
        List<Leg> legs = new(stages.Length + 1);
        var speed = from + overspeed.MetresPerSecond;
        var timed = grades.ByStep is null ? stages : steps;
        for (var i = 0; i < timed.Length; i++)
        {
            var (stage, grade) = (timed[i], grades.ByStep?[i] ?? grades.InDelay);
            var gain = stage.GainOn(grade);
            var after = speed + gain * stage.Time.Seconds;
            if (gain < 0 && after <= to)
            {
                legs.Add(new Leg(stage, speed, to, (speed - to) / -gain, grade));
                return legs;
            }

            legs.Add(new Leg(stage, speed, after, stage.Time.Seconds, grade));
            speed = after;
        }

        legs.Add(new Leg(null, speed, to, (speed - to) / NetRate(grades.UnderBraking), grades.UnderBraking));
        return legs;
    }

    private string LineOf(Leg leg, BrakingGrades grades, SumFigures figures)
    {
        var (v, w) = (figures.Of(leg.From), figures.Of(leg.To));
        if (leg.Stage is not { } stage)
        {
            var squares = leg.To == 0 ? $"{v}²" : $"({v}² − {w}²)";
            var net = figures.Of(NetRate(grades.UnderBraking));
            return $"braking: {figures.NetRate(rate, grades.UnderBraking)}; {squares} / (2 × {net})";
        }

        var seconds = SumFigures.Rounded(leg.Seconds);
        if (leg.From == leg.To)
        {
            return $"{stage.Name}: {v} × {seconds} s";
        }

        var change = figures.Gain(stage.Gain, stage.Rate, stage.Felt(leg.Grade));
        return $"{stage.Name}: {v} + ({change}) × {seconds} s = {w} {figures.Unit}/s; ({v} + {w})/2 × {seconds}";
    }

    private double NetRate(Grade grade) => rate.MetresPerSecondSquared + Gravity.PullOn(grade.Percent);

    /// <summary>A stage as it is run, with speeds in m/s. The braking after the last stage has none.</summary>
    private readonly record struct Leg(TimedStage? Stage, double From, double To, double Seconds, Grade Grade)
    {
        public double Metres => (From + To) / 2 * Seconds;

        public BrakingStage AsStage() =>
            new(
                Stage?.Name ?? "braking",
                Speed.FromMetresPerSecond(From),
                Speed.FromMetresPerSecond(To),
                Length.FromMetres(Metres)
            );
    }
}
