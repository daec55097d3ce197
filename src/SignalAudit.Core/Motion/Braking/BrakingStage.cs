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
    /// <summary>The grade that counts. With no brake a climb earns nothing, since the train may be under power.</summary>
    public Grade Felt(Grade grade) => Rate == default ? Grade.Min(grade, Grade.Level) : grade;

    /// <summary>The rate of gaining speed, in m/s².</summary>
    public double GainOn(Grade grade) =>
        Gain.MetresPerSecondSquared - Rate.MetresPerSecondSquared - Gravity.PullOn(Felt(grade).Percent);
}
