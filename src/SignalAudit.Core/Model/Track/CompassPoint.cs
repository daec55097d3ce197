namespace SignalAudit;

/// <summary>A timetable direction.</summary>
public enum CompassPoint
{
    East,
    North,
    West,
    South,
}
