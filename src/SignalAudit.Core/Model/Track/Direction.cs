namespace SignalAudit;

/// <summary>Up is the direction of rising positions on a track.</summary>
public enum Direction
{
    Up,
    Down,
}

internal static class Directions
{
    public static Direction Opposite(this Direction direction) =>
        direction == Direction.Up ? Direction.Down : Direction.Up;
}
