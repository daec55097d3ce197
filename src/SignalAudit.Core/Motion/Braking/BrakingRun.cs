namespace SignalAudit;

/// <summary>One braking sum, kept so that a report can show it.</summary>
public sealed class BrakingRun
{
    internal BrakingRun(Train train, Braking braking, Speed from, Speed to, Grade grade, Length? distance) =>
        (Train, Braking, From, To, Grade, Distance) = (train, braking, from, to, grade, distance);

    public Train Train { get; }
    public Braking Braking { get; }
    public Speed From { get; }
    public Speed To { get; }
    public Grade Grade { get; }

    /// <summary>Null if the train cannot stop on this grade.</summary>
    public Length? Distance { get; }

    /// <summary>Such as: freight from 50 mph, level track, braking table.</summary>
    internal string Summary(Notation notation) =>
        From <= To
            ? $"{Train} at {notation.Write(From)}, with no speed to lose"
            : $"{Train} from {notation.Write(From)}{(To == Speed.Zero ? "" : " to " + notation.Write(To))}, "
                + $"{(Grade == Grade.Level ? "level track" : "grade " + notation.Write(Grade))}, {Braking.Describe(notation)}";

    internal IEnumerable<string> Working(Notation notation) =>
        From <= To ? [] : Braking.Working(From, To, Grade, notation);
}
