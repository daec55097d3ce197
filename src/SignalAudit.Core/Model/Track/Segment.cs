namespace SignalAudit;

/// <summary>A run along one track, from <paramref name="Start"/> to <paramref name="End"/>.</summary>
/// <param name="Track">The track.</param>
/// <param name="Start">Where the run begins.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Direction">The way it runs, which holds even where it has no length.</param>
public readonly record struct Segment(Track Track, Position Start, Position End, Direction Direction)
{
    public Length Length => (End - Start).Abs();
    public Position Low => Position.Min(Start, End);
    public Position High => Position.Max(Start, End);

    internal Segment Reversed => new(Track, End, Start, Direction.Opposite());

    internal Position At(Length along) => Direction == Direction.Up ? Start + along : Start - along;

    internal bool CarriesOn(Segment before) =>
        Track == before.Track && Start == before.End && Direction == before.Direction;

    /// <summary>The grade of one step of the track's profile, as a train on this segment meets it.</summary>
    internal Grade GradeOf(int step)
    {
        var (from, to, value) = Track.Grades[step];
        var grade = value ?? throw Track.NoGrade(from, to);
        return Direction == Direction.Up ? grade : -grade;
    }
}
