namespace SignalAudit;

/// <summary>The places along a corridor where a new signal may stand.</summary>
internal sealed class Ground
{
    private static readonly Length TurnoutClearance = Length.FromMetres(30);

    private readonly Corridor corridor;
    private readonly Length step;
    private readonly List<Length> segmentStarts = [];
    private readonly List<Length> joinsOnSight = [];
    private readonly List<(Length From, Length To)> barred = [];
    private readonly List<(Length From, Length To)> closed = [];

    /// <param name="corridor">The corridor.</param>
    /// <param name="step">The spacing of the places that are tried.</param>
    /// <param name="over">The plan's routes, by the turnouts that they pass.</param>
    public Ground(Corridor corridor, Length step, ILookup<Turnout, Route> over)
    {
        (this.corridor, this.step) = (corridor, step);
        var run = Length.Zero;
        foreach (var segment in corridor.Stretch.Segments)
        {
            segmentStarts.Add(run);
            foreach (
                var (from, to, _) in segment.Track.Barred.Where(bar =>
                    (bar.Direction ?? segment.Direction) == segment.Direction
                    && bar.From < segment.High
                    && bar.To > segment.Low
                )
            )
            {
                var (a, b) = (
                    (Position.Max(from, segment.Low) - segment.Start).Abs(),
                    (Position.Min(to, segment.High) - segment.Start).Abs()
                );
                barred.Add((run + Length.Min(a, b), run + Length.Max(a, b)));
            }

            run += segment.Length;
        }

        List<(Length From, Length To)> all = [.. barred, (corridor.Starts[corridor.Distinct], run)];
        for (var i = 0; i < corridor.Routes.Count; i++)
        {
            var (route, start) = (corridor.Routes[i], corridor.Starts[i]);
            joinsOnSight.AddRange(
                route
                    .Turnouts.Where(pass =>
                        !pass.IsFacing
                        && over[pass.Turnout]
                            .Any(other =>
                                Governing.IsRunOnSight(other)
                                && other.Turnouts.Any(theirs =>
                                    theirs.Turnout == pass.Turnout
                                    && !theirs.IsFacing
                                    && theirs.TakesBranch != pass.TakesBranch
                                )
                            )
                    )
                    .Select(pass => start + pass.Distance)
            );
            all.Add((start, start + Governing.Kept(route)));
            all.AddRange(
                route
                    .Turnouts.SelectMany(pass => Around(route, pass, over[pass.Turnout]))
                    .Select(range => (start + range.From, start + range.To))
            );
        }

        // Bars that touch are one, so that no signal stands at a join in the middle of a tunnel.
        foreach (var range in all.OrderBy(range => range.From))
        {
            if (closed is [.., var last] && range.From <= last.To)
            {
                closed[^1] = (last.From, Length.Max(last.To, range.To));
            }
            else
            {
                closed.Add(range);
            }
        }
    }

    /// <summary>The stretches that the plan marks as barred.</summary>
    public IReadOnlyList<(Length From, Length To)> Barred => barred;

    /// <summary>The ends of all that is closed.</summary>
    public IEnumerable<Length> Edges =>
        closed.SelectMany(range => new[] { Whole(range.From, up: false), Whole(range.To, up: true) });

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
    public Length Whole(Length along, bool up)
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

    // A new signal also ends the routes that join, and starts those that leave. Each must keep its stopping distance.
    private IEnumerable<(Length From, Length To)> Around(Route route, TurnoutPass pass, IEnumerable<Route> others)
    {
        var at = pass.Distance;
        yield return (at - TurnoutClearance, at + TurnoutClearance);
        foreach (
            var other in others.Where(other =>
                other.Clears
                && !Governing.IsRunOnSight(other)
                && (!pass.IsFacing || (other.From == route.From && other.EndsAtStop))
            )
        )
        {
            var theirs = other.Turnouts.First(any => any.Turnout == pass.Turnout);
            if (theirs.IsFacing != pass.IsFacing || theirs.TakesBranch == pass.TakesBranch)
            {
                continue;
            }

            var slowing = other
                .Turnouts.Where(any =>
                    (pass.IsFacing ? any.Distance >= theirs.Distance : any.Distance <= theirs.Distance)
                    && Governing.NeedsSpeed(other, any)
                )
                .Select(any => any.Turnout)
                .ToList();
            Stretch With(Length more) =>
                pass.IsFacing
                    ? route.Stretch.Part(at - more, at).Then(other.Stretch.Part(theirs.Distance, other.Length))
                    : other.Stretch.Part(Length.Zero, theirs.Distance).Then(route.Stretch.Part(at, at + more));

            var (room, most) = (Length.Zero, pass.IsFacing ? at : route.Length - at);
            while (room < most && !Governing.HasRoom(With(room), train => Governing.SpeedThrough(slowing, train)))
            {
                room = Length.Min(most, room + Length.Max(step, room / 50));
            }

            yield return pass.IsFacing ? (at - room, at) : (at, at + room);
        }
    }
}
