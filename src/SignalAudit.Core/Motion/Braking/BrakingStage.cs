namespace SignalAudit;

/// <summary>One part of a staged braking run. Its speed changes at a steady rate.</summary>
/// <param name="Name">As the plan names it; or cab delay, braking, margin or overhang.</param>
/// <param name="From">The speed at its start.</param>
/// <param name="To">The speed at its end.</param>
/// <param name="Distance">How far the train runs in it.</param>
public readonly record struct BrakingStage(string Name, Speed From, Speed To, Length Distance);

/// <summary>A stage as the plan states it, with its rates on level track.</summary>
internal sealed record TimedStage(string Name, Duration Time, Acceleration Gain = default, Acceleration Rate = default)
{
    private const int MostSteps = 10;
    private const int SamplesInStep = 4;

    /// <summary>The stage cut into equal steps, of a second or less unless it is very long.</summary>
    public IEnumerable<TimedStage> InSteps()
    {
        var count = (int)Math.Clamp(Math.Ceiling(Time.Seconds), 1, MostSteps);
        return Enumerable.Repeat(this with { Time = Duration.FromSeconds(Time.Seconds / count) }, count);
    }

    /// <summary>The mean of the grade that counts, for a train that begins the stage at a place and a speed in SI.</summary>
    public Grade FeltOver(BrakingGround ground, double head, double speed)
    {
        var percent = 0.0;
        for (var sample = 0.5; sample < SamplesInStep; sample++)
        {
            var place = Math.Min(head + speed * Time.Seconds * sample / SamplesInStep, ground.To);
            percent += Felt(Grade.FromPercent(ground.Slope.Mean(place - ground.Train, place))).Percent;
        }

        return Grade.FromPercent(percent / SamplesInStep);
    }

    /// <summary>The grade that counts. With no brake a climb earns nothing, since the train may be under power.</summary>
    public Grade Felt(Grade grade) => Rate == default ? Grade.Min(grade, Grade.Level) : grade;

    /// <summary>The rate of gaining speed, in m/s².</summary>
    public double GainOn(Grade grade) =>
        Gain.MetresPerSecondSquared - Rate.MetresPerSecondSquared - Gravity.PullOn(Felt(grade).Percent);
}
