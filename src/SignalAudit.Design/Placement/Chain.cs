namespace SignalAudit;

/// <summary>All that the signals laid out so far demand of the next one, and what they have cost.</summary>
/// <param name="Cost">By <see cref="Prices"/>.</param>
/// <param name="Bound">The farthest that the last signal's control may reach, for the sake of those in rear.</param>
/// <param name="RearReach">The reach of the signal before the last.</param>
/// <param name="RearWarns">The nearest Stop that that signal can warn of, by a fourth aspect.</param>
/// <param name="RearIsFour">Whether it has a fourth aspect in any case.</param>
/// <param name="RearIsNew">Whether it is a new signal.</param>
internal readonly record struct Chain(
    long Cost,
    double Bound,
    double RearReach,
    double RearWarns,
    bool RearIsFour,
    bool RearIsNew = false
)
{
    /// <summary>Johnson finds a block of under 66 ft impractical.</summary>
    public const double ShortestBlock = 20;

    /// <summary>Equality passes, though the figures are sums in floating point.</summary>
    public const double Hair = 1e-6;

    // For RearWarns: the signal can warn of no Stop, however far; or of any, however near.
    private const double NoStop = double.PositiveInfinity;
    private const double AnyStop = double.NegativeInfinity;

    /// <summary>The chain with one more signal; null if that breaks a spacing rule or the headway.</summary>
    public Chain? Then(Site last, Site next, Prices prices)
    {
        var areFixed = last.IsFixed && next.IsFixed;
        if (next.At > last.NextBy || (next.At - last.At < ShortestBlock && !areFixed))
        {
            return null;
        }

        var cost = Cost + (next.IsFixed ? 0 : prices.Signal);
        var isSlowed = next.At > last.SlowsPast;
        var warns = isSlowed ? last.WarnsSlowed : last.Warns;

        // A train that comes up on sight has had no warning, so the next signal must give all of it.
        var isAlone = double.IsNegativeInfinity(warns) || next.At > last.JoinedOnSight;
        if (next.IsDistant)
        {
            // The block runs on through it, so what bound the last signal's control still does.
            var reach = last.Reach - last.Overlap;
            return new Chain(
                cost,
                Math.Min(Bound, reach),
                reach,
                isAlone ? NoStop : warns,
                last.IsFourAspect,
                !last.IsFixed
            );
        }

        var isBuffer = next is { IsFixed: true, Signal: null };
        var overlap = Math.Max(last.Overlap, next.Trip);
        if (!isBuffer && next.At + overlap > Math.Min(Bound, last.Reach) + Hair)
        {
            return null;
        }

        var mayUseOverlap = next is { Trip: > 0, Signal: null or { Kind: SignalKind.Automatic } };
        var stop = next.At + Hair + (mayUseOverlap ? overlap : 0);
        var isShort = stop < warns;
        if (LacksWarning(stop, isShort, isSlowed, mayAddFourth: prices.AllowsFour || areFixed))
        {
            // Two signals that the plan has already may be sound in a way not reckoned with here; the audit decides.
            if (!areFixed || (!isSlowed && RearIsNew))
            {
                return null;
            }

            var doubtful = isSlowed && !RearIsFour ? last.Reach : Math.Min(last.Reach, RearReach);
            return new Chain(cost + prices.Doubt, doubtful, last.Reach, warns, last.IsFourAspect);
        }

        cost += isShort && !RearIsFour ? prices.FourthAspect : 0;
        var bound = isShort || RearIsFour ? Math.Min(last.Reach, RearReach) : last.Reach;
        var nearestStop = isShort ? warns : AnyStop;
        return new Chain(cost, bound, last.Reach, isAlone ? NoStop : nearestStop, last.IsFourAspect, !last.IsFixed);
    }

    private bool LacksWarning(double stop, bool isShort, bool isSlowed, bool mayAddFourth)
    {
        if (isShort)
        {
            return isSlowed || stop < RearWarns || !mayAddFourth;
        }

        // A four-aspect signal starts the warning even before a full block, and its own limit may be the higher.
        return RearIsFour && !isSlowed && stop < RearWarns && double.IsFinite(RearWarns);
    }
}

/// <summary>What a layout is judged by: no doubtful block, then the fewest signals, then the fewest with four aspects.</summary>
internal sealed record Prices(long Doubt, long Signal, long FourthAspect, bool AllowsFour)
{
    public static Prices Usual { get; } = new(1L << 44, 1L << 22, 1, true);

    /// <summary>For asking only whether there is a layout.</summary>
    public static Prices Free { get; } = new(0, 0, 0, true);
}
