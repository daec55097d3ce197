namespace SignalAudit;

/// <summary>Finds where a service's stops lie along a stretch.</summary>
internal sealed class ServiceStops
{
    private readonly Train train;
    private readonly List<Halt> halts = [];
    private readonly List<ServiceStop> beyond = [];

    public ServiceStops(Service service, Stretch stretch)
    {
        train = service.Train;
        var segments = ByTrack(stretch.Segments);
        foreach (var stop in service.Stops)
        {
            var passes = Passes(segments, stop).ToList();
            if (passes.Count > 0)
            {
                // On a ring it stops each time round; on a balloon loop, only on the way out.
                var outward = passes.Where(pass => pass.Direction == passes[0].Direction);
                halts.AddRange(outward.Select(pass => new Halt(pass.At.Metres, stop)).Distinct());
            }
            else if (DistanceTo(stop, stretch.End) is not null)
            {
                beyond.Add(stop);
            }
            else
            {
                var behind = DistanceTo(stop, stretch.Start.Reversed) ?? throw NotOnTheWay(stop, service);
                halts.Add(new Halt(-behind.Metres, stop));
            }
        }

        halts.Sort((a, b) => a.At.CompareTo(b.At));
    }

    /// <summary>In running order. One on the track behind is at a negative distance.</summary>
    public IReadOnlyList<Halt> Halts => halts;

    /// <summary>The stops that lie farther on than the stretch goes.</summary>
    public IReadOnlyList<ServiceStop> Beyond => beyond;

    /// <summary>A stop in words: its own name, or else its station's if the plan has one there, or else its place.</summary>
    public string NameOf(ServiceStop stop)
    {
        var near = stop.Track.Features.Within(stop.At - train.Length, stop.At + train.Length);
        var stations = near.Where(found => found.Element.Is("station"));
        var station = stations
            .OrderBy(found => Length.Max(found.From - stop.At, stop.At - found.To))
            .FirstOrDefault()
            .Element;
        return stop.Name ?? station?.Name ?? station?.Id ?? stop.Track.PlanNotation.Write(stop.At);
    }

    private static MissingDataException NotOnTheWay(ServiceStop stop, Service service) =>
        new(
            $"the stop at {stop.Track.PlanNotation.Write(stop.At)} on {stop.Track} is not on the way "
                + $"from {service.First} to {service.Last}: check \"stops\" and \"via\" of {service.Label}"
        );

    private static ILookup<Track, (Segment Segment, Length Start)> ByTrack(IEnumerable<Segment> segments)
    {
        List<(Segment Segment, Length Start)> placed = [];
        var run = Length.Zero;
        foreach (var segment in segments)
        {
            placed.Add((segment, run));
            run += segment.Length;
        }

        return placed.ToLookup(part => part.Segment.Track);
    }

    private static IEnumerable<(Length At, Direction Direction)> Passes(
        ILookup<Track, (Segment Segment, Length Start)> segments,
        ServiceStop stop
    ) =>
        segments[stop.Track]
            .Where(on => on.Segment.Low <= stop.At && stop.At <= on.Segment.High)
            .Select(on => (on.Start + (stop.At - on.Segment.Start).Abs(), on.Segment.Direction));

    // Straight on from a place, and once round a ring at most.
    private static Length? DistanceTo(ServiceStop stop, Place from)
    {
        HashSet<Segment> passed = [];
        var segments = ByTrack(from.StraightOn().TakeWhile(passed.Add));
        return Passes(segments, stop).Select(pass => (Length?)pass.At).FirstOrDefault();
    }
}
