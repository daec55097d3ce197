namespace SignalAudit;

/// <summary>The parts of a time that a finding requires: a fixed time, and then a distance run at one speed.</summary>
public sealed class TimerSum
{
    public Duration Fixed { get; init; }

    /// <summary>From the approach signal.</summary>
    public Length Approach { get; init; }

    /// <summary>The track behind the approach signal that is counted too.</summary>
    public Length Behind { get; init; }

    /// <summary>How many times the distance of <see cref="Finding.Braking"/> is run.</summary>
    public int StoppingDistances { get; init; }

    /// <summary>Zero where nothing is run.</summary>
    public Speed Speed { get; init; }

    /// <summary>The time is never less than this.</summary>
    public Duration Least { get; init; }

    /// <summary>Sets out the sum, and gives its last line.</summary>
    internal Term Calculate(Calculation sum, BrakingRun? run)
    {
        if (Speed == Speed.Zero)
        {
            return sum.Step("time needed", "s", $"{sum.Given("fixed time", Quantity.Of(Fixed))}");
        }

        var whence = run is null ? "the method's" : "not a formula: the limit, or the speed that just stops in time";
        var speed = sum.Given(run is null ? "speed" : "entry speed", Quantity.Of(Speed), whence);
        var distance = DistanceRun(sum, run, speed);
        FormattableString time = $"{distance} / {sum.PerSecond(speed)}";
        if (Fixed > Duration.Zero)
        {
            time = $"{sum.Given("fixed time", Quantity.Of(Fixed))} + {time}";
        }

        if (Least > Duration.Zero)
        {
            time = $"MAX({sum.Given("least time", Quantity.Of(Least))}, {time})";
        }

        return sum.Step("time needed", "s", time);
    }

    private Term DistanceRun(Calculation sum, BrakingRun? run, Term speed)
    {
        List<FormattableString> parts = [];
        if (Approach > Length.Zero || run is null)
        {
            parts.Add($"{sum.Given("distance from the approach signal", Quantity.Of(Approach))}");
        }

        if (Behind > Length.Zero)
        {
            parts.Add($"{sum.Given("distance behind it", Quantity.Of(Behind))}");
        }

        if (run is not null)
        {
            parts.Add($"{(double)StoppingDistances} * {run.Calculate(sum, speed)}");
        }

        return sum.Step("distance run", sum.LengthUnit, Calculation.Total(parts));
    }
}
