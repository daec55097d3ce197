namespace SignalAudit;

/// <summary>Works out the one grade that stands for a stretch in a braking sum.</summary>
internal static class Gradient
{
    /// <summary>The lower of two means: the rise of the train's head, and the rise of its mean elevation.</summary>
    public static Grade OverLast(Stretch stretch, Length last, Length trainLength)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, Length.Zero);
        if (last == Length.Zero)
        {
            return Backwards(stretch).First().Grade;
        }

        // x runs from where the head starts. A foot of track counts by the share of the train that passes over it.
        var (run, train) = (last.Metres, trainLength.Metres);
        double Passed(double x) => (Square(x + train) - Square(x + train - run) - Square(x)) / 2;

        var (head, mass, left) = (0.0, 0.0, last + trainLength);
        foreach (var (length, grade) in Backwards(stretch))
        {
            var to = (left - trainLength).Metres;
            left -= Length.Min(length ?? left, left);
            var from = (left - trainLength).Metres;
            head += grade.Percent * (Math.Max(to, 0) - Math.Max(from, 0));
            mass += grade.Percent * (Passed(to) - Passed(from));
            if (left == Length.Zero)
            {
                break;
            }
        }

        return Grade.FromPercent((train == 0 ? head : Math.Min(head, mass / train)) / run);
    }

    /// <summary>The grade of one step of a track's profile, as a train on the segment meets it.</summary>
    public static Grade Of(Segment segment, int step)
    {
        var (from, to, value) = segment.Track.Grades[step];
        var grade = value ?? throw segment.Track.NoGrade(from, to);
        return segment.Direction == Direction.Up ? grade : -grade;
    }

    private static double Square(double x) => x > 0 ? x * x : 0;

    // From the stretch's end, back along it and the track behind. Past the last track its grade goes on, with no length.
    private static IEnumerable<(Length? Length, Grade Grade)> Backwards(Stretch stretch)
    {
        Segment last = default;
        foreach (
            var segment in stretch
                .Segments.Reverse()
                .Select(segment => segment.Reversed)
                .Concat(stretch.Start.Reversed.StraightOn())
        )
        {
            last = segment;
            foreach (var (length, step) in segment.Track.Grades.Under(segment))
            {
                yield return (length, -Of(segment, step));
            }
        }

        yield return (null, -Of(last, last.Track.Grades.StepAhead(last.End, last.Direction)));
    }
}
