namespace SignalAudit.Rules;

/// <summary>Track that no circuit covers, with the circuits on either side of it; one is null where the gap reaches the end of the stretch.</summary>
internal readonly record struct CircuitGap(Length From, Length To, Circuit? Before, Circuit? After)
{
    public Length Length => To - From;
}

/// <summary>Finds where the track circuits of a block leave off.</summary>
internal static class CircuitGaps
{
    public static Finding NoCircuits { get; } =
        Finding.Unchecked("the plan has no track circuits: add \"circuits\", to cover every block");

    /// <summary>Whether the route is all or part of a block that trains enter at better than restricted speed. A distant signal starts no block.</summary>
    public static bool IsInBlock(Route route) =>
        route.IsSignalled
        && (route.From.Kind != SignalKind.Distant || route.From.RoutesIn.Any(behind => behind.IsSignalled));

    /// <summary>In running order.</summary>
    public static List<CircuitGap> On(Stretch stretch)
    {
        List<CircuitGap> gaps = [];
        var (reach, last) = (Length.Zero, (Circuit?)null);
        foreach (var span in stretch.Circuits)
        {
            if (span.From > reach)
            {
                gaps.Add(new(reach, span.From, last, span.Value));
            }

            (reach, last) = span.To > reach ? (span.To, span.Value) : (reach, last);
        }

        if (reach < stretch.Length)
        {
            gaps.Add(new(reach, stretch.Length, last, null));
        }

        return gaps;
    }

    /// <summary>Where a gap begins and ends, each on a track that it really runs over.</summary>
    public static (Place Start, Place End) Ends(Stretch gap)
    {
        // At a join or a turnout, a part starts with a run of no length on the track behind.
        var run = gap.Segments.Where(segment => segment.Length > Length.Zero).ToList();
        return (new(run[0].Track, run[0].Start, run[0].Direction), new(run[^1].Track, run[^1].End, run[^1].Direction));
    }

    /// <summary>Such as: from 120+00 to 121+00 on main.</summary>
    public static string Where(Stretch gap)
    {
        var (start, end) = Ends(gap);
        return $"from {start.At}{(start.Track == end.Track ? "" : $" on {start.Track}")} to {end.At} on {end.Track}";
    }
}
