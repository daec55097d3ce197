using System.Globalization;

namespace SignalAudit;

/// <summary>Stopping distances by speed and grade, or on level track with a factor for grades.</summary>
/// <param name="train">The train.</param>
/// <param name="curves">One for each grade, steepest descent first.</param>
/// <param name="descentFactor">K on a descent.</param>
/// <param name="climbFactor">K on a climb.</param>
internal sealed class BrakingTable(Train train, BrakingCurve[] curves, double? descentFactor, double? climbFactor)
{
    public IReadOnlyList<BrakingRow> Rows => field ??= [.. curves.SelectMany(curve => curve.Rows)];

    /// <summary>The highest speed that every grade has a row for.</summary>
    public Speed Top { get; } = curves.Min(curve => curve.Top);

    private Notation Notation => train.PlanNotation;

    /// <summary>In metres, from a speed in m/s; null if the grade overpowers the brake.</summary>
    public double? Stopping(double speed, Grade grade)
    {
        if (FactorOn(grade) is { } factor)
        {
            return factor + grade.Percent <= 0 ? null : Read(curves[0], speed) * factor / (factor + grade.Percent);
        }

        var (low, high) = CurvesAround(grade);
        var onLow = Read(low, speed);
        if (low == high)
        {
            return onLow;
        }

        var difference = Read(high, speed) - onLow;
        return onLow + difference * (grade.Percent - low.Grade.Percent) / (high.Grade.Percent - low.Grade.Percent);
    }

    /// <summary>A scale for looking ahead, which must be had even where the table has no figure.</summary>
    public Length Reach(Speed from)
    {
        var within = Speed.Min(from, Top).MetresPerSecond;
        var metres = Stopping(within, Grade.Max(Grade.Level, curves[0].Grade))!.Value;
        return Length.FromMetres(from > Top ? metres * Math.Pow(from.MetresPerSecond / within, 2) : metres);
    }

    public IEnumerable<string> Working(Speed speed, Grade grade, Notation notation)
    {
        var factor = FactorOn(grade);
        var (low, high) = factor is null ? CurvesAround(grade) : (curves[0], curves[0]);
        foreach (var curve in new[] { low, high }.Distinct())
        {
            var row = curve.Grade == Grade.Level ? "level" : notation.Write(curve.Grade);
            yield return $"table, {row}: {curve.Working(speed, notation)}";
        }

        var metres = Stopping(speed.MetresPerSecond, grade);
        var result = metres < 1e11 ? notation.Write(Length.FromMetres(metres.Value)) : "no distance is enough";
        if (factor is { } k)
        {
            var (sign, size) = (grade > Grade.Level ? '+' : '−', Math.Abs(grade.Percent));
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"× {k} / ({k} {sign} {size:0.#####}) for the grade = {result}"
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

    /// <summary>The same as <see cref="Stopping"/>, as formulas over the rows that it takes.</summary>
    public Term Calculate(Calculation sum, Term speed, Term grade)
    {
        var name = $"stop from the {speed.Name}";
        var percent = grade.Figure!.Value;

        // On level track a factor changes nothing, and it lets a checker try a descent.
        if ((percent > 0 ? climbFactor : descentFactor) is { } factor)
        {
            var level = curves[0].Calculate(sum, train, speed);
            var k = sum.OfTrain(train, percent > 0 ? "grade factor, up" : "grade factor, down", factor, "");
            FormattableString descends = $"AND({grade} <= 0, {k} + {grade} > 0)";
            FormattableString climbs = $"{grade} >= 0";
            return sum.Step(name, sum.LengthUnit, $"{level} * {k} / ({k} + {grade})", percent > 0 ? climbs : descends);
        }

        double Percent(BrakingCurve curve) => sum.Number(Quantity.Of(curve.Grade));
        var low = Array.FindLast(curves, curve => Percent(curve) <= percent)!;
        var high = Array.Find(curves, curve => Percent(curve) >= percent) ?? low;
        var (onLow, from, to) = (low.Calculate(sum, train, speed), Percent(low), Percent(high));
        if (low == high)
        {
            // A steeper climb than the table's last earns nothing.
            FormattableString asSteep = $"{grade} >= {from}";
            FormattableString same = $"{grade} = {from}";
            return sum.Step(
                name,
                sum.LengthUnit,
                $"{onLow}",
                low == curves[^1] && climbFactor is null ? asSteep : same
            );
        }

        var onHigh = high.Calculate(sum, train, speed);
        return sum.Step(
            name,
            sum.LengthUnit,
            $"{onLow} + ({onHigh} - {onLow}) * ({grade} - {from}) / ({to} - {from})",
            condition: $"AND({grade} >= {from}, {grade} <= {to})"
        );
    }

    private double? FactorOn(Grade grade) =>
        grade.Percent switch
        {
            < 0 => descentFactor,
            > 0 => climbFactor,
            _ => null,
        };

    private (BrakingCurve Low, BrakingCurve High) CurvesAround(Grade grade)
    {
        var above = 0;
        while (above < curves.Length && curves[above].Grade < grade)
        {
            above++;
        }

        if (above == curves.Length)
        {
            return (curves[^1], curves[^1]);
        }

        if (curves[above].Grade == grade)
        {
            return (curves[above], curves[above]);
        }

        return above > 0 ? (curves[above - 1], curves[above]) : throw TooSteep(grade);
    }

    private double Read(BrakingCurve curve, double speed)
    {
        if (speed <= curve.Top.MetresPerSecond + 1e-9)
        {
            return curve.Metres(speed);
        }

        var needed = Notation.Write(Speed.FromMetresPerSecond(speed));
        var orMaximum = train.KnownMaxSpeed is null ? ", or give the train its \"maxSpeed\"" : "";
        throw new MissingDataException(
            $"the braking table of {train.Label} stops at {Notation.Write(curve.Top)}: add rows up to {needed}{orMaximum}"
        );
    }

    private MissingDataException TooSteep(Grade grade)
    {
        var cure = curves is [{ Grade.Percent: 0 }]
            ? "add \"gradeFactor\" with \"down\" to it, or rows with a \"grade\""
            : "add rows for a \"grade\" that steep";
        return new($"the braking table of {train.Label} says nothing of a grade of {Notation.Write(grade)}: {cure}");
    }
}
