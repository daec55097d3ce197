namespace SignalAudit;

public enum TrackUse
{
    Main,
    Siding,
    Yard,
}

/// <summary>A stretch of track with its own positions.</summary>
public sealed class Track : Element
{
    private readonly Profile<Speed>?[] limits;

    internal Track(ElementSource source, Plan plan, Position from, Position to)
        : base(source)
    {
        (Plan, From, To) = (plan, from, to);
        limits = new Profile<Speed>?[2 * plan.Trains.Count];
    }

    public Position From { get; }
    public Position To { get; }
    public Length Length => To - From;
    public TrackUse Use { get; internal init; }

    /// <summary>The timetable direction of trains going up; null if the plan does not say.</summary>
    public CompassPoint? Up { get; internal init; }

    /// <summary>Its curves, as the plan lists them.</summary>
    public IReadOnlyList<TrackCurve> ListedCurves { get; internal init; } = [];

    /// <summary>The track's own, or the standard's. Unchecked if the plan gives neither.</summary>
    public Territory Territory =>
        KnownTerritory
        ?? throw new MissingDataException(
            $"the kind of territory is not stated: add \"territory\" to \"standard\", or to {Label}"
        );

    /// <summary>The same, but null if the plan gives neither.</summary>
    public Territory? KnownTerritory => StatedTerritory ?? Plan.Standard.Territory;

    /// <summary>The whole track, running in one direction.</summary>
    public Stretch Running(Direction direction) =>
        new([new Segment(this, EndAhead(direction.Opposite()).At, EndAhead(direction).At, direction)]);

    internal Plan Plan { get; }
    internal Territory? StatedTerritory { get; init; }
    internal ClassSpeed? Speed { get; init; }
    internal IReadOnlyList<SpeedRange> SpeedRanges { get; init; } = [];

    /// <summary>Where no new signal may be placed.</summary>
    internal IReadOnlyList<(Position From, Position To, Direction? Direction)> Barred { get; init; } = [];

    /// <summary>Going up; unknown where the value is null.</summary>
    internal Profile<Grade> Grades { get; init; } = null!;

    /// <summary>Degrees of curve.</summary>
    internal Profile<double> Curves { get; init; } = null!;

    internal TrackEnd FromEnd => field ??= new TrackEnd(this, Direction.Down);
    internal TrackEnd ToEnd => field ??= new TrackEnd(this, Direction.Up);
    internal Lineside<Signal> Signals { get; } = new();
    internal Lineside<Turnout> Turnouts { get; } = new();
    internal Lineside<Circuit> Circuits { get; } = new();
    internal Lineside<ChangePoint> ChangePoints { get; } = new();
    internal Lineside<Feature> Features { get; } = new();
    internal Lineside<Diamond> Diamonds { get; } = new();
    internal Lineside<Derail> Derails { get; } = new();

    internal TrackEnd EndAhead(Direction direction) => direction == Direction.Up ? ToEnd : FromEnd;

    /// <summary>The track's limits for the train's class, before the train's own maximum.</summary>
    internal Profile<Speed> LimitsFor(Train train, Direction direction) =>
        limits[2 * train.ClassIndex + (int)direction] ??= WorkOutLimits(train, direction);

    private Profile<Speed> WorkOutLimits(Train train, Direction direction) =>
        Profile.Lowest(
            From,
            To,
            Speed?.For(train.Class),
            SpeedRanges
                .Where(range => (range.Direction ?? direction) == direction && range.Speed.For(train.Class) is not null)
                .Select(range => (range.From, range.To, range.Speed.For(train.Class)!.Value))
        );

    internal MissingDataException NoLimit(Train train, Position at) =>
        new(
            $"no speed limit for {train.Class} trains at {PlanNotation.Write(at)}: add \"speed\", or a range in \"speeds\", to {Label}"
        );

    internal MissingDataException NoGrade(Position from, Position to) =>
        new(
            $"no grade from {PlanNotation.Write(from)} to {PlanNotation.Write(to)}: add \"grade\", or a range in \"grades\", to {Label}"
        );
}

internal readonly record struct SpeedRange(Position From, Position To, ClassSpeed Speed, Direction? Direction);
