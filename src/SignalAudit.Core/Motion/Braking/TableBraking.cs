namespace SignalAudit;

/// <summary>Distances from a table of stops. It may state the delay that they include.</summary>
internal sealed class TableBraking(Train train, BrakingTable table, Duration? delay) : Braking(train)
{
    public override IReadOnlyList<BrakingRow> Rows => table.Rows;

    internal override Duration Delay => delay ?? Duration.Zero;
    internal override Speed HighestSpeed => table.Top;

    internal override string Describe(Notation notation) => "braking table";

    internal override Length Reach(Speed from) => table.Reach(from);

    internal override IEnumerable<string> Working(Speed from, Speed to, BrakingGrades grades, Notation notation)
    {
        var grade = grades.UnderBraking;
        var stopping = table.Working(from, grade, notation);
        if (to == Speed.Zero || Distance(from, to, grade) is not { } distance)
        {
            return stopping;
        }

        if (delay is null)
        {
            return stopping.Append("the table states no delay, so slowing takes the whole stopping distance");
        }

        return
        [
            .. stopping,
            .. table.Working(to, grade, notation),
            .. SlowingWorking(from, to, grade, distance, notation),
        ];
    }

    internal override Term Calculate(Calculation sum, BrakingTerms given)
    {
        var grade = given.UnderBraking;
        var whole = table.Calculate(sum, given.Entry, grade);
        if (delay is not { } stated)
        {
            return whole;
        }

        if (given.Target.Figure == 0)
        {
            return sum.Step("braking distance", sum.LengthUnit, $"{whole}", condition: $"{given.Target} = 0");
        }

        var fromTarget = table.Calculate(sum, given.Target, grade);
        var (target, time) = (sum.PerSecond(given.Target), sum.OfTrain(Train, "delay", Quantity.Of(stated)));
        var afterDelay = sum.Step(
            "target speed after a delay",
            sum.SpeedUnit,
            $"{target} - {sum.PullWithNoBrakeOn(grade)} * {time}"
        );
        var inDelay = sum.Step("run in that delay", sum.LengthUnit, $"({target} + {afterDelay}) / 2 * {time}");
        var saved = sum.Step(
            "distance saved",
            sum.LengthUnit,
            $"({target} / {afterDelay})^2 * ({fromTarget} - {inDelay})"
        );
        return sum.Step("braking distance", sum.LengthUnit, $"MIN({whole}, {whole} - {saved})");
    }

    private protected override double? Metres(double from, double to, BrakingGrades grades)
    {
        var grade = grades.UnderBraking;
        var whole = table.Stopping(from, grade);
        if (to <= 0 || delay is not { } time || whole is not { } stopping)
        {
            return whole;
        }

        // A stop from the target speed has a delay of its own, and on a descent it brakes from a higher speed.
        // Both are taken out, to leave what a train that is braking already would still run.
        var afterDelay = Gravity.Coast(to, grade, time);
        var underBraking = table.Stopping(to, grade)!.Value - (to + afterDelay) / 2 * time.Seconds;
        var saved = Math.Pow(to / afterDelay, 2) * underBraking;
        return Math.Min(stopping, stopping - saved);
    }

    private IEnumerable<string> SlowingWorking(Speed from, Speed to, Grade grade, Length distance, Notation notation)
    {
        var whole = notation.Write(StoppingDistance(from, grade)!.Value);
        var rest = notation.Write(StoppingDistance(to, grade)!.Value);
        var result = notation.Write(distance);
        var target = to.MetresPerSecond;
        var afterDelay = Gravity.Coast(target, grade, Delay);
        if (afterDelay == target)
        {
            var inDelay = notation.Write(to * Delay);
            yield return $"slowing: the lower of {whole} and {whole} − {rest} + {inDelay} run in the delay = {result}";
            yield break;
        }

        var figures = new SumFigures(notation);
        var (u, w, seconds) = (figures.Of(target), figures.Of(afterDelay), SumFigures.Plain(Delay.Seconds));
        yield return $"w = {figures.SpeedAfterDelay(target, grade, Delay)}, after the delay of a stop from the target speed";
        yield return $"slowing: the lower of {whole} and {whole} − ({u}/{w})² × ({rest} − ({u} + {w})/2 × {seconds}) = {result}";
    }
}
