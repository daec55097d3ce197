using System.Globalization;

namespace SignalAudit;

/// <summary>Stopping distances from a table: by speed and grade, or on level track with a factor for grades.</summary>
/// <param name="train">The train.</param>
/// <param name="curves">One for each grade, steepest descent first.</param>
/// <param name="delay">The delay that the distances include, if the table states it.</param>
/// <param name="down">K on a descent.</param>
/// <param name="up">K on a climb.</param>
internal sealed class TableBraking(Train train, BrakingCurve[] curves, Duration? delay, double? down, double? up)
    : Braking(train)
{
    internal override string Describe(Notation notation) => "braking table";

    internal override double MetresInDelay(double speed) => speed * (delay?.Seconds ?? 0);

    internal override Length Reach(Speed from) =>
        curves[0].Grade > Grade.Level ? Length.FromMetres(Read(curves[0], from.MetresPerSecond)) : base.Reach(from);

    internal override IEnumerable<string> Working(Speed from, Speed to, Grade grade, Notation notation)
    {
        var slows = to > Speed.Zero && delay is not null;
        foreach (var line in (slows ? [from, to] : new[] { from }).SelectMany(speed => Lookup(speed, grade, notation)))
        {
            yield return line;
        }

        if (to > Speed.Zero && Distance(from, to, grade) is { } distance)
        {
            string D(Speed speed) => notation.Write(StoppingDistance(speed, grade)!.Value);
            yield return slows
                ? $"slowing: the lower of {D(from)} and {D(from)} − {D(to)} + {notation.Write(to * delay!.Value)} run in the delay = {notation.Write(distance)}"
                : "the table states no delay, so slowing takes the whole stopping distance";
        }
    }

    private protected override double? Metres(double from, double to, double percent)
    {
        var whole = Stopping(from, percent);
        return to > 0 && delay is { } time && whole is { } stopping
            ? Math.Min(stopping, stopping - Stopping(to, percent)!.Value + to * time.Seconds)
            : whole;
    }

    private double? Stopping(double speed, double percent)
    {
        if (Factor(percent) is { } k)
        {
            return k + percent <= 0 ? null : Read(curves[0], speed) * k / (k + percent);
        }

        var (low, high) = Around(percent);
        var metres = Read(low, speed);
        return low == high
            ? metres
            : metres
                + (Read(high, speed) - metres)
                    * (percent - low.Grade.Percent)
                    / (high.Grade.Percent - low.Grade.Percent);
    }

    private double? Factor(double percent) =>
        percent < 0 ? down
        : percent > 0 ? up
        : null;

    private (BrakingCurve Low, BrakingCurve High) Around(double percent)
    {
        var above = 0;
        while (above < curves.Length && curves[above].Grade.Percent < percent)
        {
            above++;
        }

        return above == curves.Length ? (curves[^1], curves[^1])
            : curves[above].Grade.Percent == percent ? (curves[above], curves[above])
            : above > 0 ? (curves[above - 1], curves[above])
            : throw new MissingDataException(
                $"the braking table of {Train.Label} says nothing of a grade of {Train.PlanNotation.Write(Grade.FromPercent(percent))}: "
                    + (
                        curves is [{ Grade.Percent: 0 }]
                            ? "add \"gradeFactor\" with \"down\" to it, or rows with a \"grade\""
                            : "add rows for a \"grade\" that steep"
                    )
            );
    }

    private double Read(BrakingCurve curve, double speed) =>
        speed <= curve.Top.MetresPerSecond + 1e-9
            ? curve.Metres(speed)
            : throw new MissingDataException(
                $"the braking table of {Train.Label} stops at {Train.PlanNotation.Write(curve.Top)}: add rows up to {Train.PlanNotation.Write(Speed.FromMetresPerSecond(speed))}"
            );

    private IEnumerable<string> Lookup(Speed speed, Grade grade, Notation notation)
    {
        var factor = Factor(grade.Percent);
        var (low, high) = factor is null ? Around(grade.Percent) : (curves[0], curves[0]);
        foreach (var curve in low == high ? [low] : new[] { low, high })
        {
            yield return $"table, {(curve.Grade == Grade.Level ? "level" : notation.Write(curve.Grade))}: {curve.Working(speed, notation)}";
        }

        var result = StoppingDistance(speed, grade) is { } distance
            ? notation.Write(distance)
            : "no distance is enough";
        if (factor is { } k)
        {
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"× {k} / ({k} {(grade > Grade.Level ? '+' : '−')} {Math.Abs(grade.Percent):0.#####}) for the grade = {result}"
            );
        }
        else if (low != high)
        {
            yield return $"between these, at {notation.Write(grade)}: {result}";
        }
        else if (low.Grade != grade)
        {
            yield return "a steeper climb earns nothing";
        }
    }
}
