namespace SignalAudit;

public enum TurnoutDesign
{
    Curved30,
    Curved45,
    Elevated,
    Equilateral,
}

public enum TurnoutSide
{
    Left,
    Right,
}

public enum TurnoutOperation
{
    Power,
    Hand,

    /// <summary>Facing, it is as a hand-throw one. Trains trail through it from either leg.</summary>
    Spring,
}

/// <summary>A turnout. A train at its <see cref="Place"/> goes straight on, or onto the branch.</summary>
public sealed class Turnout : Element
{
    internal Turnout(ElementSource source, Place place, TrackEnd branch)
        : base(source) => (Place, BranchEnd) = (place, branch);

    /// <summary>The points, in the facing direction.</summary>
    public Place Place { get; }

    public Track Track => Place.Track;
    public Position At => Place.At;
    public Direction Facing => Place.Direction;

    /// <summary>Where a train is when it has just taken the branch.</summary>
    public Place Branch => BranchEnd.Entering;

    public double? Number { get; internal init; }
    public TurnoutDesign? Design { get; internal init; }
    public TurnoutSide? Side { get; internal init; }
    public TurnoutOperation Operation { get; internal init; }

    /// <summary>From the points to the clearance point, along either leg; null if the plan does not say.</summary>
    public Length? Clearance { get; internal init; }

    /// <summary>Turnouts that share a lever move together. Null where it has none.</summary>
    public string? Lever { get; internal init; }

    /// <summary>The circuits that guard its fouling section, besides those over its points.</summary>
    public IReadOnlyList<Circuit> FoulingCircuits { get; internal init; } = [];

    /// <summary>The electric lock of a hand-throw turnout; null where the plan states none.</summary>
    public Locking? Locking { get; internal set; }

    /// <summary>Whether trains may not clear the main track here.</summary>
    public bool NoClearing { get; internal init; }

    /// <summary>How far off the switch target can be seen. Unchecked if the plan does not say.</summary>
    public Length Sighting =>
        StatedSighting
        ?? Track.Plan.Standard.Sighting
        ?? throw new MissingDataException(
            $"no sighting distance for {Label}: add \"sighting\" to its \"locking\", or to \"standard\""
        );

    internal TrackEnd BranchEnd { get; }
    internal Length? StatedSighting { get; init; }
    internal ClassSpeed? StatedSpeed { get; init; }
    internal Speed? SpeedBySize { get; init; }

    /// <summary>The speed through the branch, as stated or else by size. Unchecked if the plan gives none for the train.</summary>
    public Speed SpeedFor(Train train) => KnownSpeedFor(train) ?? throw new MissingDataException(WhyNoSpeed(train));

    // A turnout that is held to a speed for one class may not be good for its size with another.
    internal Speed? KnownSpeedFor(Train train) => StatedSpeed is null ? SpeedBySize : StatedSpeed.For(train.Class);

    private string WhyNoSpeed(Train train)
    {
        if (StatedSpeed is not null)
        {
            return $"no speed for {train.Class} trains through {Label}: add \"{train.Class}\" to its \"speed\"";
        }

        if (Number is { } number)
        {
            return $"no speed is known for a No. {Wording.Digits(number)}: add \"speed\" to {Label}, "
                + "or the size to \"turnoutSpeeds\" in the config";
        }

        return $"no speed for {train.Class} trains through {Label}: add \"speed\" or \"number\" to it";
    }
}
