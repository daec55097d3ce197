namespace SignalAudit;

/// <summary>A value that changes in steps along a track, such as its grade. Null is unknown.</summary>
internal sealed class Profile<T>(Position[] bounds, T?[] values)
    where T : struct
{
    public int Count => values.Length;

    public (Position From, Position To, T? Value) this[int step] => (bounds[step], bounds[step + 1], values[step]);

    /// <summary>The step that a train at <paramref name="at"/> is about to run over; at the track's end, the last it ran over.</summary>
    public int StepAhead(Position at, Direction direction)
    {
        var found = Array.BinarySearch(bounds, at);
        return Math.Clamp(
            found < 0 ? ~found - 1
                : direction == Direction.Up ? found
                : found - 1,
            0,
            Count - 1
        );
    }

    /// <summary>The steps under a segment, in running order, each with the length of it that is run over.</summary>
    public IEnumerable<(Length Length, int Step)> Under(Segment segment)
    {
        var (low, high, forward) = (segment.Low, segment.High, segment.Direction == Direction.Up ? 1 : -1);
        for (var step = StepAhead(segment.Start, segment.Direction); step >= 0 && step < Count; step += forward)
        {
            var length = Position.Min(high, bounds[step + 1]) - Position.Max(low, bounds[step]);
            if (length <= Length.Zero)
            {
                yield break;
            }

            yield return (length, step);
        }
    }
}

internal static class Profile
{
    /// <summary>The lowest of the ranges wherever any holds, and <paramref name="elsewhere"/> where none does.</summary>
    public static Profile<T> Lowest<T>(
        Position from,
        Position to,
        T? elsewhere,
        IEnumerable<(Position From, Position To, T Value)> ranges
    )
        where T : struct, IComparable<T> => First(from, to, elsewhere, ranges, null);

    public static Profile<T> Highest<T>(
        Position from,
        Position to,
        T? elsewhere,
        IEnumerable<(Position From, Position To, T Value)> ranges
    )
        where T : struct, IComparable<T> =>
        First(from, to, elsewhere, ranges, Comparer<T>.Create((a, b) => b.CompareTo(a)));

    private static Profile<T> First<T>(
        Position from,
        Position to,
        T? elsewhere,
        IEnumerable<(Position From, Position To, T Value)> ranges,
        IComparer<T>? order
    )
        where T : struct
    {
        var waiting = ranges.ToList();
        waiting.Sort((a, b) => a.From.CompareTo(b.From));
        PriorityQueue<Position, T> holding = new(order);
        List<Position> bounds = [];
        List<T?> values = [];
        var next = 0;
        for (var at = from; at < to;)
        {
            for (; next < waiting.Count && waiting[next].From <= at; next++)
            {
                holding.Enqueue(waiting[next].To, waiting[next].Value);
            }

            while (holding.TryPeek(out var ended, out _) && ended <= at)
            {
                holding.Dequeue();
            }

            var held = holding.TryPeek(out var until, out var first);
            T? value = held ? first : elsewhere;
            if (values.Count == 0 || !Nullable.Equals(values[^1], value))
            {
                bounds.Add(at);
                values.Add(value);
            }

            at = Position.Min(held ? until : to, next < waiting.Count ? waiting[next].From : to);
        }

        return new Profile<T>([.. bounds, to], [.. values]);
    }
}
