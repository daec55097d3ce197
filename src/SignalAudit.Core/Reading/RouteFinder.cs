namespace SignalAudit;

/// <summary>Finds every route of every signal. It keeps its own stack, since a route may pass any number of turnouts.</summary>
internal sealed class RouteFinder
{
    private readonly Element[][] marks;
    private readonly int[] placesOfSignals;
    private readonly int[] placesOfTurnouts;
    private readonly List<Segment> segments = [];
    private readonly List<TurnoutPass> passes = [];
    private readonly bool[] isUsed;
    private readonly Stack<(Turnout Turnout, Place Entered, Length Run, int Segments, int Passes)> branches = [];
    private int steps;

    private RouteFinder(Plan plan)
    {
        placesOfSignals = new int[plan.Signals.Count];
        placesOfTurnouts = new int[plan.Turnouts.Count];
        isUsed = new bool[plan.Turnouts.Count];
        marks = [.. plan.Tracks.Select(MarksOn)];
    }

    public static void Run(Plan plan)
    {
        var finder = new RouteFinder(plan);
        foreach (var signal in plan.Signals)
        {
            Cancellation.ThrowIfRequested();
            signal.Routes = finder.RoutesOf(signal);
        }
    }

    // Going up; going down is the reverse. At one position a train meets its signal, then trailing turnouts, then facing ones.
    private Element[] MarksOn(Track track)
    {
        List<Mark> all = [];
        foreach (var (at, _, signal) in track.Signals.All)
        {
            all.Add(new Mark(signal, at, Rank: signal.Direction == Direction.Up ? 0 : 3, Order: all.Count));
        }

        foreach (var (at, _, turnout) in track.Turnouts.All)
        {
            var facesUp = turnout.Facing == Direction.Up;
            all.Add(new Mark(turnout, at, Rank: facesUp ? 2 : 1, Order: facesUp ? all.Count : -all.Count));
        }

        all.Sort(Mark.Compare);
        Element[] sorted = [.. all.Select(mark => mark.Element)];
        for (var i = 0; i < sorted.Length; i++)
        {
            PlaceOf(sorted[i]) = i;
        }

        return sorted;
    }

    // Its place among the marks of its track.
    private ref int PlaceOf(Element mark) => ref (mark is Signal ? placesOfSignals : placesOfTurnouts)[mark.Index];

    private Route[] RoutesOf(Signal signal)
    {
        List<Route> routes = [];
        Unwind(0, 0);
        Follow(signal, signal.Place, signal, Length.Zero, routes);
        while (branches.TryPop(out var branch))
        {
            Unwind(branch.Segments, branch.Passes);
            var run = branch.Run + Close(branch.Entered, branch.Turnout.At);
            Pass(branch.Turnout, run, takesBranch: true, isFacing: true);
            Follow(signal, branch.Turnout.Branch, null, run, routes);
        }

        return [.. routes];
    }

    // Runs by normal legs to the end of one route, noting each branch to come back to.
    private void Follow(Signal signal, Place entered, Element? after, Length run, List<Route> routes)
    {
        while (true)
        {
            var (onTrack, forward) = (marks[entered.Track.Index], entered.Direction == Direction.Up ? 1 : -1);
            var firstMark = forward > 0 ? 0 : onTrack.Length - 1;
            var start = after is null ? firstMark : PlaceOf(after) + forward;
            for (var i = start; i >= 0 && i < onTrack.Length; i += forward)
            {
                Count(signal, 1);
                if (onTrack[i] is Signal next && next.Direction == entered.Direction)
                {
                    Close(entered, next.At);
                    Finish(signal, next, RouteEnd.Signal, routes);
                    return;
                }

                if (onTrack[i] is Turnout turnout && !PassNormal(turnout, entered, run))
                {
                    Close(entered, turnout.At);
                    Finish(signal, null, RouteEnd.CutShort, routes);
                    return;
                }
            }

            Count(signal, 1);
            var end = entered.Track.EndAhead(entered.Direction);
            run += Close(entered, end.At);
            if (end.Beyond is not { } beyond)
            {
                Finish(signal, null, end.IsBuffer ? RouteEnd.Buffer : RouteEnd.OpenEnd, routes);
                return;
            }

            if (end.Turnout is { } trailing && !Pass(trailing, run, takesBranch: true, isFacing: false))
            {
                Finish(signal, null, RouteEnd.CutShort, routes);
                return;
            }

            (entered, after) = (beyond, end.Turnout);
        }
    }

    private bool PassNormal(Turnout turnout, Place entered, Length run)
    {
        var isFacing = turnout.Facing == entered.Direction;
        if (isFacing && turnout.Operation == TurnoutOperation.Power && !isUsed[turnout.Index])
        {
            branches.Push((turnout, entered, run, segments.Count, passes.Count));
        }

        return Pass(turnout, run + (turnout.At - entered.At).Abs(), takesBranch: false, isFacing);
    }

    private bool Pass(Turnout turnout, Length distance, bool takesBranch, bool isFacing)
    {
        if (isUsed[turnout.Index])
        {
            return false;
        }

        isUsed[turnout.Index] = true;
        passes.Add(new TurnoutPass(turnout, distance, takesBranch, isFacing));
        return true;
    }

    private Length Close(Place entered, Position at)
    {
        segments.Add(new Segment(entered.Track, entered.At, at, entered.Direction));
        return segments[^1].Length;
    }

    private void Finish(Signal signal, Signal? next, RouteEnd end, List<Route> routes)
    {
        Count(signal, segments.Count + passes.Count);
        if (routes.Count == Limits.RoutesForSignal)
        {
            throw TooMany(signal, $"it has over the limit of {Wording.Count(Limits.RoutesForSignal, "route")}");
        }

        routes.Add(new Route(signal, next, end, new Stretch(segments), [.. passes]));
    }

    private void Unwind(int segmentCount, int passCount)
    {
        for (var i = passCount; i < passes.Count; i++)
        {
            isUsed[passes[i].Turnout.Index] = false;
        }

        passes.RemoveRange(passCount, passes.Count - passCount);
        segments.RemoveRange(segmentCount, segments.Count - segmentCount);
    }

    private void Count(Signal signal, int more)
    {
        if ((steps += more) > Limits.RouteSteps)
        {
            throw TooMany(
                signal,
                FormattableString.Invariant(
                    $"finding its routes takes the plan over the limit of {Limits.RouteSteps:N0} steps"
                )
            );
        }
    }

    private static InputException TooMany(Signal signal, string what) =>
        new([
            signal.Fault(
                $"{what}; add the signals that lie among the turnouts ahead of it, "
                    + "or mark hand-throw turnouts \"operation\": \"hand\""
            ),
        ]);

    /// <summary>A signal or a turnout, and what settles its place among others at the same position.</summary>
    private sealed record Mark(Element Element, Position At, int Rank, int Order)
    {
        public static int Compare(Mark a, Mark b)
        {
            if (a.At != b.At)
            {
                return a.At.CompareTo(b.At);
            }

            return a.Rank != b.Rank ? a.Rank.CompareTo(b.Rank) : a.Order.CompareTo(b.Order);
        }
    }
}
