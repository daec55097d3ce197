namespace SignalAudit.Rules;

internal sealed class StationTimeControl(Plan plan) : IRule
{
    private readonly AttainableSpeeds attainable = new(plan);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "station-time-control",
            "A shortened control holds the fastest train that satisfies the timer",
            Severity.Error,
            "Johnson, \"Locating Automatic Block Signals for Heavy Traffic\""
        )
        {
            Manual = """
                A timer proves only an average speed. The fastest train that satisfies it waits just inside the timing section
                and then takes full power; or, where the section is too short for that, rolls in as fast as the timer allows
                and takes full power. It stays under power up to the signal beyond the timed one, and is tripped there. The
                `overlap` in `stationTime` must be its `emergencyBraking` distance, plus `trainStopMarginPercent`.

                One-block clearing times the block in rear of the signal. Two-block clearing times the block behind that, and
                then the block in rear: the worse counts. A short `section` leaves less room to wait and gather speed.

                The subject is the signal at which the train is tripped, and `from` is the timed signal.
                """,
        };

    public void Check(Audit audit)
    {
        var rooms = TripRoom.In(plan).Where(room => room.From.StationTime is not null).ToLookup(room => room.From);
        foreach (var signal in plan.Signals.Where(signal => signal.StationTime is not null))
        {
            foreach (var room in rooms[signal])
            {
                audit.Check(room.Tripping, signal, () => Check(room, signal.StationTime!));
            }

            if (!rooms.Contains(signal))
            {
                audit.Report(signal, null, Finding.Outside($"no signal on the plan follows the timed signal {signal}"));
            }
        }
    }

    // From the start of each block that may be timed; null if one of them is not on the plan.
    private static List<Way>? TimedWays(TripRoom room, StationTime timer)
    {
        List<Way> inRear = [.. room.Block.Behind];
        if (inRear.Count == 0)
        {
            return null;
        }

        if (timer.Clearing == Clearing.OneBlock)
        {
            return inRear;
        }

        return inRear.TrueForAll(way => way.Behind.Any()) ? [.. inRear, .. inRear.SelectMany(way => way.Behind)] : null;
    }

    private Finding Check(TripRoom room, StationTime timer)
    {
        if (!room.Tripping.HasTrainStop)
        {
            return Finding
                .Fail($"{room.From} has a shortened control, but {room.Tripping} has no train stop")
                .Fix($"give {room.Tripping} a train stop, or take the timer off {room.From}");
        }

        if (TimedWays(room, timer) is not { } ways)
        {
            return Finding.Unchecked(
                $"a timing section of {room.From} is not on the plan: add the signals in rear of it to \"signals\""
            );
        }

        var fastest = plan.Trains.ToDictionary(
            train => train,
            train => new Lazy<Arrival>(() =>
                ways.Select(way => ArrivalOf(train, way, timer)).MaxBy(arrival => arrival.Speed)!
            )
        );
        Finding With(Length overlap) => room.Check(overlap, train => fastest[train].Value);

        IEnumerable<Remedy> Remedies()
        {
            if (LengthSearch.Enough(plan.Notation, timer.Overlap, With) is { } enough && enough <= room.From.Overlap)
            {
                yield return Remedy.SetShortenedOverlap(room.From, enough);
            }

            yield return Remedy.Advice($"shorten the timing section of {room.From}, or the block beyond it");
        }

        return With(timer.Overlap).Fix(Remedies);
    }

    // A faster start takes less time, and gives a higher speed all along, so the worst train takes just the timer's time.
    private Arrival ArrivalOf(Train train, Way way, StationTime timer)
    {
        var (block, section) = (way.Route.Stretch, timer.SectionOf(way.Route));
        var (start, time) = (block.Length - section, section / timer.Speed);
        var most = AttainableSpeeds.After(block.Part(Length.Zero, start), train, attainable.Leaving(way.Signal, train));
        var entry = PowerRun.FastestEntry(block.Last(section), train, time, most);

        var underPower = way.Stretch.Part(start, way.Length);
        var run = PowerRun.Over(underPower, train, entry);
        var speed = run.Time is null ? AttainableSpeeds.After(underPower, train, most) : run.Speed;

        var enters = entry == Speed.Zero ? "waits just inside the section" : $"enters the section at {entry}";
        var reaches = $"after {underPower.Length} under full power reaches {way.Last.Route.To} at {speed}";
        var timing = $"timer: {section} in rear of {way.Route.To} at {timer.Speed} = {time}";
        return new Arrival(speed, [timing, $"{train} {enters}, and {reaches}"]);
    }
}
