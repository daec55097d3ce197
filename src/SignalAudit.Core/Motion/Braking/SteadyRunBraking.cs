namespace SignalAudit;

/// <summary>A time at steady speed before a table, whose own delay cannot be lengthened.</summary>
internal sealed class SteadyRunBraking(Train train, Duration steady, Braking table) : Braking(train)
{
    internal override Duration Delay => steady + table.Delay;
    internal override Speed HighestSpeed => table.HighestSpeed;

    internal override Length Reach(Speed from) => from * steady + table.Reach(from);

    internal override string Describe(Notation notation) =>
        $"{table.Describe(notation)} after {notation.Write(steady)} of cab delay";

    internal override IEnumerable<string> Working(Speed from, Speed to, BrakingGrades grades, Notation notation)
    {
        var working = table.Working(from, to, grades, notation);
        if (Distance(from, to, grades) is not { } distance)
        {
            return working;
        }

        var (run, braking) = (notation.Write(from * steady), notation.Write(distance - from * steady));
        var delay = $"{notation.Write(steady)} of cab delay at {notation.Write(from)}";
        return working.Append($"D = {run} in {delay} + {braking} = {notation.Write(distance)}");
    }

    internal override Term Calculate(Calculation sum, BrakingTerms given)
    {
        var braking = table.Calculate(sum, given);
        var time = sum.OfTrain(Train, "cab delay", Quantity.Of(steady));
        return sum.Step(
            "distance with the cab delay",
            sum.LengthUnit,
            $"{sum.PerSecond(given.Entry)} * {time} + {braking}"
        );
    }

    private protected override double? Metres(double from, double to, BrakingGrades grades) =>
        from * steady.Seconds
        + table.Distance(Speed.FromMetresPerSecond(from), Speed.FromMetresPerSecond(to), grades)?.Metres;
}
