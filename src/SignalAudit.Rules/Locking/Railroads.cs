namespace SignalAudit.Rules;

/// <summary>The railroads' own formulas for time releases and approach sections. Null means that Dutton's method applies.</summary>
internal static class Railroads
{
    private static readonly Length Approaching = Length.FromFeet(1500);

    public static string Name(LockingMethod method) => method.ToString().ToLowerInvariant();

    public static (Duration Time, TimerSum Sum, string Working)? Time(LockingMethod method, Approach approach) =>
        (method, approach.Farthest) switch
        {
            (LockingMethod.Cnw, _) => Fixed(120, "C&NW: two minutes"),
            (LockingMethod.Co, _) when approach.IsSlowDwarf => Fixed(20, "C&O: 20 s for a slow dwarf signal"),
            (LockingMethod.Prr, _) when approach.IsSlowDwarf => Fixed(12, "Pennsylvania: 12 s for a slow dwarf signal"),
            (LockingMethod.Aar, { } farthest) => Running("A.A.R.", farthest, 44),
            (LockingMethod.Co, { } farthest) => Running("C&O", farthest, 44),
            (LockingMethod.Prr, { } farthest) => Pennsylvania(approach, farthest),
            (LockingMethod.Atsf, { } farthest) => SantaFe(farthest),
            _ => null,
        };

    public static (Length Length, string Working)? Section(LockingMethod method, Approach approach)
    {
        if (method == LockingMethod.Dutton || approach.Farthest is not { } farthest)
        {
            return null;
        }

        return Behind(approach.From!, farthest, method == LockingMethod.Atsf ? Length.FromFeet(2640) : Approaching);
    }

    /// <summary>The A.A.R.'s section, which Dutton's method also takes where there is no first Clear signal.</summary>
    public static (Length Length, string Working) UsualSection(Approach approach) =>
        Behind(approach.From!, approach.Farthest!.Value, Approaching);

    public static (Length Length, string Working) Behind(Signal signal, Length distance, Length more) =>
        (distance + more, $"{distance} to {signal} + {more} = {distance + more}");

    private static (Duration, TimerSum, string) Fixed(double seconds, string working)
    {
        var time = Duration.FromSeconds(seconds);
        return (time, new TimerSum { Fixed = time }, working);
    }

    private static (Duration, TimerSum, string) Pennsylvania(Approach approach, Length farthest)
    {
        var grade = approach.Stretch.Last(farthest).MeanGrade;
        return grade <= Grade.FromPercent(-0.5)
            ? Running($"Pennsylvania, on {grade}", farthest, 30)
            : Running("Pennsylvania", farthest, 44);
    }

    private static (Duration, TimerSum, string) SantaFe(Length farthest)
    {
        var working = $"Santa Fe: 30 s for each {Length.FromFeet(1000)} of {farthest}, and 120 s at least";
        var sum = new TimerSum
        {
            Approach = farthest,
            Speed = Speed.FromFeetPerSecond(1000 / 30.0),
            Least = Duration.FromSeconds(120),
        };
        return (Duration.FromSeconds(Math.Max(120, 0.03 * farthest.Feet)), sum, working);
    }

    private static (Duration, TimerSum, string) Running(string name, Length farthest, double feetPerSecond)
    {
        var speed = Speed.FromFeetPerSecond(feetPerSecond);
        var time = (farthest + Approaching) / speed;
        var sum = new TimerSum
        {
            Approach = farthest,
            Behind = Approaching,
            Speed = speed,
        };
        return (time, sum, $"{name}: ({farthest} + {Approaching}) at {speed} = {time}");
    }
}
