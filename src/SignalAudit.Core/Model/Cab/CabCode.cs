namespace SignalAudit;

/// <summary>A cab signal code, and the speed that it allows.</summary>
public sealed class CabCode : Element
{
    private readonly ClassSpeed speed;

    internal CabCode(ElementSource source, ClassSpeed speed)
        : base(source) => this.speed = speed;

    /// <summary>Before the train's own maximum. Unchecked if the code leaves the train's class out.</summary>
    public Speed SpeedFor(Train train) =>
        KnownSpeedFor(train)
        ?? throw new MissingDataException(
            $"{Label} has no speed for {train.Class} trains: add \"{train.Class}\" to its \"speed\""
        );

    /// <summary>The same, but null if the code leaves the train's class out.</summary>
    public Speed? KnownSpeedFor(Train train) => speed.For(train.Class);
}
