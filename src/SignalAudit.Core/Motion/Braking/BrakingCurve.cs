namespace SignalAudit;

/// <summary>A table's stopping distances on one grade: linear in speed between rows, starting from (0, 0).</summary>
internal sealed class BrakingCurve(Grade grade, IReadOnlyList<(Speed Speed, Length Distance)> rows)
{
    private readonly (Speed Speed, Length Distance)[] points = [default, .. rows];
    private readonly double[] speeds = [0, .. rows.Select(row => row.Speed.MetresPerSecond)];

    public Grade Grade => grade;
    public Speed Top => points[^1].Speed;
    public IEnumerable<BrakingRow> Rows => rows.Select(row => new BrakingRow(row.Speed, grade, row.Distance));

    public double Metres(double speed)
    {
        var row = RowAtOrAbove(speed);
        var (low, high) = (points[row - 1].Distance.Metres, points[row].Distance.Metres);
        return low + (high - low) * (speed - speeds[row - 1]) / (speeds[row] - speeds[row - 1]);
    }

    public string Working(Speed speed, Notation notation)
    {
        string Row(int i) => $"{notation.Write(points[i].Distance)} at {notation.Write(points[i].Speed)}";
        var row = RowAtOrAbove(speed.MetresPerSecond);
        if (points[row].Speed == speed)
        {
            return Row(row);
        }

        var distance = Length.FromMetres(Metres(speed.MetresPerSecond));
        return $"{notation.Write(distance)} at {notation.Write(speed)}, between {Row(row - 1)} and {Row(row)}";
    }

    /// <summary>The same as <see cref="Metres"/>, as a formula over the rows on each side of the speed.</summary>
    public Term Calculate(Calculation sum, Train train, Term speed)
    {
        var on = grade == Grade.Level ? "level" : sum.Notation.Write(grade);
        double SpeedOf(int row) => sum.Number(Quantity.Of(points[row].Speed));
        Term DistanceOf(int row) =>
            sum.OfTrain(
                train,
                $"table ({sum.Notation.Write(points[row].Speed)}, {on})",
                Quantity.Of(points[row].Distance)
            );

        var name = $"table ({speed.Name}, {on})";
        var above = Enumerable
            .Range(1, points.Length - 1)
            .FirstOrDefault(row => SpeedOf(row) >= speed.Figure, points.Length - 1);
        var (from, to) = (SpeedOf(above - 1), SpeedOf(above));
        if (above == 1)
        {
            return sum.Step(
                name,
                sum.LengthUnit,
                $"{DistanceOf(above)} * {speed} / {to}",
                condition: $"{speed} <= {to}"
            );
        }

        var (low, high) = (DistanceOf(above - 1), DistanceOf(above));
        return sum.Step(
            name,
            sum.LengthUnit,
            $"{low} + ({high} - {low}) * ({speed} - {from}) / ({to} - {from})",
            condition: $"AND({speed} >= {from}, {speed} <= {to})"
        );
    }

    private int RowAtOrAbove(double speed)
    {
        var found = Array.BinarySearch(speeds, speed);
        return Math.Clamp(found < 0 ? ~found : found, 1, speeds.Length - 1);
    }
}
