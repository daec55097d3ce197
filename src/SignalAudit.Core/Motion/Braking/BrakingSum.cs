namespace SignalAudit;

/// <summary>The grade that a train is on through the delay, and the one that its brakes work on.</summary>
internal readonly record struct BrakingGrades(Grade InDelay, Grade UnderBraking)
{
    public BrakingGrades(Grade throughout)
        : this(throughout, throughout) { }

    /// <summary>For staged braking that is followed over the ground: the grade of each step of its stages.</summary>
    public IReadOnlyList<Grade>? ByStep { get; init; }
}

/// <summary>A braking distance, and the grades that gave it. It is null if they overpower the brake.</summary>
internal readonly record struct BrakingSum(BrakingGrades Grades, Length? Distance);
