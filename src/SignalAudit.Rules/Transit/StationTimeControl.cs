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

    // A faster start takes less time, and gives a higher speed all along, so the worst train takes just the timer's time.
    private static Speed FastestStart(Stretch section, Train train, Duration time, Speed most)
    {
        bool Satisfies(Speed entry) => PowerRun.Over(section, train, entry).Time is not { } taken || taken >= time;
        if (Satisfies(most) || !Satisfies(Speed.Zero))
        {
            return Satisfies(most) ? most : Speed.Zero;
        }

        var (low, high) = (Speed.Zero, most);
        while ((high - low).MetresPerSecond > 1e-5)
        {
            var middle = (low + high) * 0.5;
            (low, high) = Satisfies(middle) ? (middle, high) : (low, middle);
        }

        return high;
    }

    private Finding Check(TripRoom room, StationTime timer)
    {
        if (!room.Tripping.HasTrainStop)
        {
            return Finding
                .Fail($"{room.From} has a shortened control, but {room.Tripping} has no train stop")
                .Fix($"give {room.Tripping} a train stop, or take the timer off {room.From}");
        }

        List<Way> timed = [.. room.Block.Behind];
        var isWhole =
            timed.Count > 0
            && (timer.Clearing == Clearing.OneBlock || timed.TrueForAll(way => way.Signal.RoutesIn.Count > 0));
        if (!isWhole)
        {
            return Finding.Unchecked(
                $"a timing section of {room.From} is not on the plan: add the signals in rear of it to \"signals\""
            );
        }

        timed.AddRange(timer.Clearing == Clearing.TwoBlock ? [.. timed.SelectMany(way => way.Behind)] : []);
        var arrivals = new Dictionary<Train, (Speed, IReadOnlyList<string>)>();
        Finding With(Length overlap) =>
            room.Check(overlap, train =>
                arrivals.TryGetValue(train, out var known)
                    ? known
                    : arrivals[train] = timed.Select(way => Arrival(way, timer, train)).MaxBy(arrival => arrival.Speed)
            );

        return With(timer.Overlap)
            .Fix(() =>
                [
                    LengthSearch.Enough(plan.Notation, timer.Overlap, With) is { } enough && enough <= room.From.Overlap
                        ? Remedy.SetShortenedOverlap(room.From, enough)
                        : null,
                    Remedy.Advice($"shorten the timing section of {room.From}, or the block beyond it"),
                ]
            );
    }

    private (Speed Speed, IReadOnlyList<string> Working) Arrival(Way way, StationTime timer, Train train)
    {
        var (length, block) = (timer.SectionOf(way.Route), way.Route.Stretch);
        var (start, time) = (block.Length - length, length / timer.Speed);
        var most = AttainableSpeeds.After(block.Part(Length.Zero, start), train, attainable.Leaving(way.Signal, train));
        var entry = FastestStart(block.Last(length), train, time, most);
        var run = PowerRun.Over(way.Stretch.Part(start, way.Length), train, entry);
        var speed = run.Time is null
            ? AttainableSpeeds.After(way.Stretch.Part(start, way.Length), train, most)
            : run.Speed;
        return (
            speed,
            [
                $"timer: {length} in rear of {way.Route.To} at {timer.Speed} = {time}",
                $"{train} {(entry == Speed.Zero ? "waits just inside the section" : $"enters the section at {entry}")}, "
                    + $"and after {way.Length - start} under full power reaches {way.Last.Route.To} at {speed}",
            ]
        );
    }
}
