namespace SignalAudit;

/// <summary>Anything else along the track: a station, a grade crossing, a bridge.</summary>
public sealed class Feature : Element
{
    internal Feature(ElementSource source, string kind, Track track, Position at, Position to)
        : base(source) => (Kind, Track, At, To) = (kind, track, at, to);

    public string Kind { get; }
    public Track Track { get; }
    public Position At { get; }

    /// <summary>Its other end; the same as <see cref="At"/> where it has no length.</summary>
    public Position To { get; }

    /// <summary>Whether it is of this kind, in capitals or not, and with a space or an underscore for a hyphen.</summary>
    public bool Is(string kind) => Plain(Kind).Equals(Plain(kind), StringComparison.OrdinalIgnoreCase);

    /// <summary>Where a train running in <paramref name="direction"/> first meets it.</summary>
    public Place PlaceFor(Direction direction) =>
        new(Track, direction == Direction.Up ? Position.Min(At, To) : Position.Max(At, To), direction);

    private static string Plain(string kind) => kind.Trim().Replace(' ', '-').Replace('_', '-');
}
