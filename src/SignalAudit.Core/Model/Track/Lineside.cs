namespace SignalAudit;

/// <summary>The elements of one kind on a track, found by position.</summary>
internal sealed class Lineside<T>
    where T : Element
{
    // Most tracks have none of most kinds, and share this list.
    private static readonly List<(Position From, Position To, T Element)> None = [];

    private List<(Position From, Position To, T Element)> all = None;
    private Position[]? reach = [];

    /// <summary>By rising position.</summary>
    public IReadOnlyList<(Position From, Position To, T Element)> All
    {
        get
        {
            _ = Reach;
            return all;
        }
    }

    // The farthest that any element up to each one extends, which lets a search start by bisection.
    private Position[] Reach => Volatile.Read(ref reach) ?? Sort();

    public void Add(Position from, Position to, T element)
    {
        if (all == None)
        {
            (all, reach) = (new(capacity: 2), null);
        }

        all.Add((from, to, element));
    }

    /// <summary>Those that touch the range, its ends included.</summary>
    public IEnumerable<(Position From, Position To, T Element)> Within(Position low, Position high)
    {
        var reached = Reach;
        var (first, last) = (0, reached.Length);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = reached[middle] < low ? (middle + 1, last) : (first, middle);
        }

        // Most searches find nothing, and those need no iterator.
        return first < all.Count && all[first].From <= high ? OnFrom(first, low, high) : [];
    }

    private IEnumerable<(Position From, Position To, T Element)> OnFrom(int first, Position low, Position high)
    {
        for (var i = first; i < all.Count && all[i].From <= high; i++)
        {
            if (all[i].To >= low)
            {
                yield return all[i];
            }
        }
    }

    private Position[] Sort()
    {
        lock (all)
        {
            if (reach is null)
            {
                all.Sort(
                    (a, b) =>
                        a.From != b.From ? a.From.CompareTo(b.From) : string.CompareOrdinal(a.Element.Id, b.Element.Id)
                );
                var farthest = new Position[all.Count];
                for (var i = 0; i < all.Count; i++)
                {
                    farthest[i] = i == 0 ? all[i].To : Position.Max(farthest[i - 1], all[i].To);
                }

                Volatile.Write(ref reach, farthest);
            }

            return reach;
        }
    }
}
