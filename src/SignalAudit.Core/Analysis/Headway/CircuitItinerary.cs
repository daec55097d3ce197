namespace SignalAudit;

/// <summary>
/// Finds the way of a service that names circuits: by the branches in "via", and by others only where they alone lead there.
/// </summary>
internal sealed class CircuitItinerary(Service service, Circuit first, Circuit last)
{
    // Twice, so that a second way that is as good is carried on to the last circuit, and is noticed there.
    private const int MostVisits = 2;

    private string Ends => $"from {first} to {last}";

    /// <summary>From the entering end of the first circuit. Its own part ends where the train leaves the last.</summary>
    public RunPath Path()
    {
        var way = Search();
        var stretch = Follow(way.Start, way.Run + ControlLineTrack.Longest, [.. service.Via, .. way.Branches]);
        var taken = stretch.BindingTurnouts().Select(pass => pass.Turnout);
        if (service.Via.Except(taken).FirstOrDefault() is { } missed)
        {
            throw new MissingDataException(
                $"the way {Ends} does not take the branch of {missed}: check \"via\" of {service.Label}"
            );
        }

        var own = CircuitPass.Along(stretch).First(pass => pass.Circuit == last && pass.To > way.Run).To;
        return RunPath.Over(service, stretch, own);
    }

    private static Stretch Follow(Place start, Length least, HashSet<Turnout> branches)
    {
        List<Segment> run = [];
        for (Place? next = start; next is { } place && least > Length.Zero && run.Count < Limits.RunSteps;)
        {
            (var segment, next) = UpToBranch(place, branches);
            run.Add(segment);
            least -= segment.Length;
        }

        return new Stretch(run);
    }

    // To the first of some facing turnouts, or else to the end of the track; and where the train goes on from there.
    private static (Segment Run, Place? Next) UpToBranch(Place place, IEnumerable<Turnout> branches)
    {
        var end = place.Track.EndAhead(place.Direction);
        var rest = new Segment(place.Track, place.At, end.At, place.Direction);
        var turnout = FacingOn(rest).FirstOrDefault(met => branches.Contains(met.Value)).Value;
        return turnout is null ? (rest, end.Beyond) : (rest with { End = turnout.At }, turnout.Branch);
    }

    private static IEnumerable<Along<Turnout>> FacingOn(Segment segment) =>
        new Stretch([segment]).Turnouts.Where(met => met.Value.Facing == segment.Direction);

    // Dijkstra's search, in which each branch that "via" does not name costs one.
    private Way Search()
    {
        PriorityQueue<Way, (int Branches, Length Run)> waiting = new();
        foreach (var start in Starts())
        {
            waiting.Enqueue(new Way(start, [], Length.Zero, start), default);
        }

        Dictionary<Place, int> visits = [];
        Way? best = null;
        while (waiting.TryDequeue(out var way, out var cost) && (best is null || cost.Branches == best.Branches.Length))
        {
            if (way.Next is not { } place)
            {
                best = best is null ? way : Either(best);
            }
            else if ((visits[place] = visits.GetValueOrDefault(place) + 1) <= MostVisits)
            {
                waiting.EnqueueRange(Onward(way, place).Select(next => (next, (next.Branches.Length, next.Run))));
            }
        }

        return best
            ?? throw new MissingDataException(
                $"no way leads {Ends} in the direction of the control lines of {first}: "
                    + $"check \"from\", \"to\" and \"via\" of {service.Label}"
            );
    }

    // Two ways with no branch are the two ways round a ring, and the shorter was found first.
    private Way Either(Way shorter) =>
        shorter.Branches.Length == 0
            ? shorter
            : throw new MissingDataException($"more than one way leads {Ends}: add \"via\" to {service.Label}");

    // Over a turnout a circuit has several entering ends. The one that leads to its longest piece is the main line's.
    private IEnumerable<Place> Starts()
    {
        var lines = service.Plan.Cab.LinesOf(first).ToList();
        if (lines.Count == 0)
        {
            throw CodedCircuits.NoCode(first, service);
        }

        foreach (var direction in lines.Select(line => line.Direction).Distinct())
        {
            var piece = CircuitRun.Of(first, direction).Pieces.MaxBy(piece => piece.Length)!;
            var upToItsEnd = piece.Last(piece.Length + first.Length);
            var pass = CircuitPass.Along(upToItsEnd).Last(pass => pass.Circuit == first);
            yield return upToItsEnd.Part(pass.From, pass.To).Start;
        }
    }

    private IEnumerable<Way> Onward(Way way, Place place)
    {
        var (segment, next) = UpToBranch(place, service.Via);
        var arrival = new Stretch([segment]).Circuits.FirstOrDefault(span => span.Value == last);
        if (arrival.Value is not null)
        {
            yield return way with
            {
                Run = way.Run + arrival.From,
                Next = null,
            };
            yield break;
        }

        foreach (var (turnout, along, _) in FacingOn(segment))
        {
            if (turnout.Operation == TurnoutOperation.Power && !service.Via.Contains(turnout))
            {
                yield return new Way(way.Start, [.. way.Branches, turnout], way.Run + along, turnout.Branch);
            }
        }

        if (next is not null)
        {
            yield return way with
            {
                Run = way.Run + segment.Length,
                Next = next,
            };
        }
    }

    /// <summary>A way so far, with the branches that "via" does not name. It has no next place once it has arrived.</summary>
    private sealed record Way(Place Start, Turnout[] Branches, Length Run, Place? Next);
}
