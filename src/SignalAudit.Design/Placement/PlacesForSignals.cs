namespace SignalAudit;

/// <summary>The places along a corridor where a new signal may stand.</summary>
internal sealed class PlacesForSignals
{
    private static readonly Length FromThePoints = Length.FromMetres(30);

    private readonly Corridor corridor;
    private readonly Length step;
    private readonly List<Length> segmentStarts = [];
    private readonly List<Length> joinsOnSight = [];
    private readonly List<(Length From, Length To)> barred = [];
    private readonly List<(Length From, Length To)> closed = [];

    /// <param name="corridor">The corridor.</param>
    /// <param name="step">The spacing of the places that are tried.</param>
    /// <param name="over">The plan's routes, by the turnouts that they pass.</param>
    public PlacesForSignals(Corridor corridor, Length step, ILookup<Turnout, Route> over)
    {
        (this.corridor, this.step) = (corridor, step);
        var run = Length.Zero;
        foreach (var segment in corridor.Stretch.Segments)
        {
            segmentStarts.Add(run);
            barred.AddRange(BarsOn(segment, run));
            run += segment.Length;
        }

        List<(Length From, Length To)> all = [.. barred, (corridor.Starts[corridor.Distinct], run)];
        for (var i = 0; i < corridor.Routes.Count; i++)
        {
            var (route, start) = (corridor.Routes[i], corridor.Starts[i]);
            all.Add((start, start + TurnoutSignalling.Kept(route)));
            all.AddRange(route.Diamonds.Select(pass => Around(pass.Diamond, start + pass.Distance)));
            foreach (var pass in route.Turnouts)
            {
                all.AddRange(
                    Around(route, pass, over[pass.Turnout]).Select(range => (start + range.From, start + range.To))
                );
                if (IsJoinedOnSight(pass, over[pass.Turnout]))
                {
                    joinsOnSight.Add(start + pass.Distance);
                }
            }
        }

        all.OrderBy(range => range.From).ToList().ForEach(Close);
    }

    /// <summary>The stretches that the plan marks as barred.</summary>
    public IReadOnlyList<(Length From, Length To)> Barred => barred;

    /// <summary>The ends of all that is closed.</summary>
    public IEnumerable<Length> Edges =>
        closed.SelectMany(range => new[] { ToWholeUnit(range.From, up: false), ToWholeUnit(range.To, up: true) });

    /// <summary>The next place at which a route that is run on sight joins.</summary>
    public Length? JoinOnSight(Length from)
    {
        var found = joinsOnSight.BinarySearch(from);
        return (found < 0 ? ~found : found) is var next && next < joinsOnSight.Count ? joinsOnSight[next] : null;
    }

    /// <summary>Every place whose position is a multiple of the step.</summary>
    public IEnumerable<Length> Grid()
    {
        for (var i = 0; i < segmentStarts.Count; i++)
        {
            var segment = corridor.Stretch.Segments[i];
            for (var along = ToMultiple(segment.Start, segment.Direction, step); along <= segment.Length; along += step)
            {
                yield return segmentStarts[i] + along;
            }
        }
    }

    /// <summary>The nearest place, on or back, whose position is a whole foot or metre.</summary>
    public Length ToWholeUnit(Length along, bool up)
    {
        var found = segmentStarts.BinarySearch(along);
        var i = Math.Max(0, found < 0 ? ~found - 1 : found);
        var (segment, unit) = (corridor.Stretch.Segments[i], corridor.Plan.Notation.LengthOf(1));
        var at = segment.At(along - segmentStarts[i]);
        return up
            ? along + ToMultiple(at, segment.Direction, unit)
            : along - ToMultiple(at, segment.Direction.Opposite(), unit);
    }

    /// <summary>Those of some places that are open, in running order.</summary>
    public IEnumerable<Length> Open(IEnumerable<Length> places)
    {
        var next = 0;
        foreach (
            var along in places
                .Where(along => along > Length.Zero && along < corridor.Stretch.Length)
                .Distinct()
                .Order()
        )
        {
            while (next < closed.Count && closed[next].To <= along)
            {
                next++;
            }

            if (
                (next == closed.Count || along <= closed[next].From)
                && corridor.Starts[corridor.RouteAt(along)] != along
            )
            {
                yield return along;
            }
        }
    }

    private static Length ToMultiple(Position at, Direction direction, Length unit)
    {
        var ahead = (direction == Direction.Up ? -at.FromZero.Micrometres : at.FromZero.Micrometres) % unit.Micrometres;
        return new Length(ahead < 0 ? ahead + unit.Micrometres : ahead);
    }

    private static IEnumerable<(Length From, Length To)> BarsOn(Segment segment, Length start)
    {
        foreach (var (from, to, direction) in segment.Track.Barred)
        {
            if ((direction ?? segment.Direction) == segment.Direction && from < segment.High && to > segment.Low)
            {
                var low = (Position.Max(from, segment.Low) - segment.Start).Abs();
                var high = (Position.Min(to, segment.High) - segment.Start).Abs();
                yield return (start + Length.Min(low, high), start + Length.Max(low, high));
            }
        }
    }

    private static (Length From, Length To) Around(Diamond diamond, Length at) =>
        (at - Obstructions.FoulingLength(diamond), at + Obstructions.FoulingLength(diamond));

    private static bool IsJoinedOnSight(TurnoutPass pass, IEnumerable<Route> others) =>
        !pass.IsFacing
        && others.Any(other => TurnoutSignalling.IsRunOnSight(other) && ByOtherLeg(other, pass) is not null);

    // How another route passes the same turnout in the same direction, if it does so by the other leg.
    private static TurnoutPass? ByOtherLeg(Route other, TurnoutPass pass)
    {
        var theirs = other.Turnouts.First(any => any.Turnout == pass.Turnout);
        return theirs.IsFacing == pass.IsFacing && theirs.TakesBranch != pass.TakesBranch ? theirs : null;
    }

    // Bars that touch are one, so that no signal stands at a join in the middle of a tunnel.
    private void Close((Length From, Length To) range)
    {
        if (closed is [.., var last] && range.From <= last.To)
        {
            closed[^1] = (last.From, Length.Max(last.To, range.To));
            return;
        }

        closed.Add(range);
    }

    // A new signal also ends the routes that join, and starts those that leave. Each must keep its stopping distance.
    private IEnumerable<(Length From, Length To)> Around(Route route, TurnoutPass pass, IEnumerable<Route> others)
    {
        var at = pass.Distance;
        var fouling = Obstructions.FoulingLength(pass.Turnout);
        yield return (at - FromThePoints, at + FromThePoints);
        yield return pass.IsFacing ? (at, at + fouling) : (at - fouling, at);
        foreach (var other in others.Where(other => other.Clears && !TurnoutSignalling.IsRunOnSight(other)))
        {
            var isAffected = !pass.IsFacing || (other.From == route.From && other.EndsAtStop);
            if (isAffected && ByOtherLeg(other, pass) is { } theirs)
            {
                var room = RoomFor(other, theirs, route, at);
                yield return pass.IsFacing ? (at - room, at) : (at, at + room);
            }
        }
    }

    // How much of our route the other needs, before the turnout where it leaves or after the one where it joins.
    private Length RoomFor(Route other, TurnoutPass theirs, Route route, Length at)
    {
        var leaves = theirs.IsFacing;
        var onItsOwnPart = other.Turnouts.Where(any =>
            leaves ? any.Distance >= theirs.Distance : any.Distance <= theirs.Distance
        );
        var slowing = onItsOwnPart
            .Where(any => TurnoutSignalling.NeedsSpeed(other, any))
            .Select(any => any.Turnout)
            .ToList();
        Stretch BlockWith(Length more) =>
            leaves
                ? route.Stretch.Part(at - more, at).Then(other.Stretch.Part(theirs.Distance, other.Length))
                : other.Stretch.Part(Length.Zero, theirs.Distance).Then(route.Stretch.Part(at, at + more));

        var (room, most) = (Length.Zero, leaves ? at : route.Length - at);
        while (
            room < most
            && !TurnoutSignalling.HasRoom(BlockWith(room), train => TurnoutSignalling.SpeedThrough(slowing, train))
        )
        {
            room = Length.Min(most, room + Length.Max(step, room / 50));
        }

        return room;
    }
}
