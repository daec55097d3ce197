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
        var (first, last) = (0, Count - 1);
        while (first < last)
        {
            var middle = (first + last + 1) / 2;
            var hasBegun = direction == Direction.Up ? bounds[middle] <= at : bounds[middle] < at;
            (first, last) = hasBegun ? (middle, last) : (first, middle - 1);
        }

        return first;
    }

    /// <summary>The steps under a segment, in running order, each with the length of it that is run over.</summary>
    public IEnumerable<(Length Length, int Step)> Under(Segment segment)
    {
        foreach (var step in Walk(segment))
        {
            yield return step;
        }
    }

    /// <summary>The same, for a foreach that must allocate nothing.</summary>
    public StepsUnder Walk(Segment segment) => new(bounds, segment, StepAhead(segment.Start, segment.Direction));
}

/// <summary>A walk over the steps under a segment. It is a struct, since every check takes several.</summary>
internal struct StepsUnder(Position[] bounds, Segment segment, int first)
{
    private int next = first;
    private Length length;
    private int step;

    public readonly (Length Length, int Step) Current => (length, step);

    public readonly StepsUnder GetEnumerator() => this;

    public bool MoveNext()
    {
        if (next < 0 || next >= bounds.Length - 1)
        {
            return false;
        }

        step = next;
        next += segment.Direction == Direction.Up ? 1 : -1;
        length = Position.Min(segment.High, bounds[step + 1]) - Position.Max(segment.Low, bounds[step]);
        return length > Length.Zero;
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
        if (waiting.Count == 0)
        {
            return new Profile<T>([from, to], [elsewhere]);
        }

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
