namespace SignalAudit.Rules;

/// <summary>Track that no circuit covers. The circuit before or after it is null at an end of the stretch.</summary>
internal readonly record struct CircuitGap(Length From, Length To, Circuit? Before, Circuit? After)
{
    public Length Length => To - From;
}

/// <summary>Finds where the track circuits of a route leave off.</summary>
internal static class CircuitGaps
{
    public static Finding NoCircuits { get; } =
        Finding.Unchecked("the plan has no track circuits: add \"circuits\", to cover every block");

    /// <summary>Whether the route lies in a block that trains enter at better than restricted speed.</summary>
    public static bool IsInBlock(Route route)
    {
        // A distant signal starts no block, but one runs on through it.
        var startsBlock = route.From.CanShowStop;
        return route.IsSignalled && (startsBlock || route.From.RoutesIn.Any(behind => behind.IsSignalled));
    }

    /// <summary>In running order.</summary>
    public static List<CircuitGap> On(Stretch stretch)
    {
        List<CircuitGap> gaps = [];
        var covered = Length.Zero;
        Circuit? last = null;
        foreach (var span in stretch.Circuits)
        {
            if (span.From > covered)
            {
                gaps.Add(new(covered, span.From, last, span.Value));
            }

            if (span.To > covered)
            {
                covered = span.To;
                last = span.Value;
            }
        }

        if (covered < stretch.Length)
        {
            gaps.Add(new(covered, stretch.Length, last, null));
        }

        return gaps;
    }

    /// <summary>Whether these are the gaps of a stretch that has no circuit at all.</summary>
    public static bool IsBare(List<CircuitGap> gaps) => gaps is [{ Before: null, After: null }];

    /// <summary>Where a gap begins and ends, each on a track that it really runs over.</summary>
    public static (Place Start, Place End) Ends(Stretch gap)
    {
        // At a join or a turnout, a part starts with a run of no length on the track behind.
        var runs = gap.Segments.Where(segment => segment.Length > Length.Zero).ToList();
        var (first, last) = (runs[0], runs[^1]);
        return (new(first.Track, first.Start, first.Direction), new(last.Track, last.End, last.Direction));
    }

    /// <summary>Such as: from 120+00 to 121+00 on main.</summary>
    public static string Where(Stretch gap)
    {
        var (start, end) = Ends(gap);
        var startTrack = start.Track == end.Track ? "" : $" on {start.Track}";
        return $"from {start.At}{startTrack} to {end.At} on {end.Track}";
    }
}
