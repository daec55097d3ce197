namespace SignalAudit.Rules;

internal sealed class ControlLineLength(Plan plan) : IRule
{
    // How far to look for a circuit that would do, in multiples of the line that fails or of the distance needed.
    private const double SearchReach = 4;

    private readonly Dictionary<Train, Braking> cabBraking = plan.Trains.ToDictionary(
        train => train,
        train => train.SafeBraking.After(plan.Cab.AddedDelay)
    );

    private readonly Length shortestTrain = plan.Trains.Select(train => train.Length).DefaultIfEmpty().Min();

    public static RuleDescriptor Descriptor { get; } =
        new(
            "control-line",
            "A control line keeps clear the track that a train needs to stop from its code",
            Severity.Error,
            "Transit practice, after the safe braking model of IEEE 1698"
        )
        {
            Manual = """
                A circuit carries a code only while the track is clear to the far end of the circuit `through`. The code
                may drop only as the train leaves the circuit. So from its leaving end to that far end, by the shortest
                way, must be every train's cab distance to a stop from the code's speed, or from its `maxSpeed` if that
                is lower. A train's `safeBraking` is used if it has one. The track's limit earns nothing: the code is
                what is enforced.

                The subject is the circuit, with one result for each line. A `through` that cannot be reached is
                `unchecked`, and so is a line that would pass, if within that distance a whole train could stand on
                track with no circuit. The remedy names the nearest circuit that would do.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Cab.ControlLines.Count == 0)
        {
            audit.NotRunWithout("controlLines");
            return;
        }

        foreach (var line in plan.Cab.ControlLines)
        {
            audit.Check(line.Circuit, () => Judge(line));
        }
    }

    private Finding Judge(ControlLine line)
    {
        var clear = line.ClearTrack();
        var finding = RoomOn(clear, line.Code, $"the cab distance for {line}") with
        {
            Stretch = clear,
            Section = "236.511",
        };
        if (finding.Outcome == Outcome.Pass && UnseenTrack(clear, finding.Braking!.Distance!.Value) is { } unseen)
        {
            var gap =
                $"the line for {line} would not see a train in the {unseen.Length} from {unseen.Start} on {unseen.Start.Track}";
            return Finding.Unchecked($"{gap}: add a circuit there") with
            {
                Stretch = unseen,
                Section = finding.Section,
            };
        }

        return finding.Fix(() => [Lengthen(line, clear, finding), SlowerCode(line, clear)]);
    }

    // The first track with no circuit that begins within a distance, and that would hold a whole train.
    private Stretch? UnseenTrack(Stretch clear, Length within)
    {
        var seenTo = Length.Zero;
        foreach (var (_, from, to) in clear.Circuits)
        {
            if (seenTo < within && from - seenTo >= shortestTrain)
            {
                return clear.Part(seenTo, from);
            }

            seenTo = Length.Max(seenTo, to);
        }

        return null;
    }

    private Finding RoomOn(Stretch clear, CabCode code, string what = "") => Finding.Worst(plan.Trains, train =>
        {
            var run = cabBraking[train].Over(clear, train.Capped(code.SpeedFor(train)), Speed.Zero);
            return Finding.AtLeast(clear.Length, run.Distance, what) with { Braking = run };
        });

    private Remedy Lengthen(ControlLine line, Stretch clear, Finding failure)
    {
        var needed = failure.Braking?.Distance ?? Length.FromMiles(1);
        var ahead = clear.End.Ahead(Length.Min(Length.Max(needed, clear.Length) * SearchReach, Length.FromMiles(30)));
        foreach (var circuit in ahead.Circuits.Select(met => met.Value).Distinct())
        {
            if (line.ClearTrackThrough(circuit) is { } longer && RoomOn(longer, line.Code).Outcome == Outcome.Pass)
            {
                return CabRemedies.RunThrough(line, circuit);
            }
        }

        var orDrawMore = ahead.End.IsAtOpenEnd ? ", or draw the circuits past the plan's edge" : "";
        return CabRemedies.TakeOff(
            [line],
            $"take code {line.Code} off {line.Circuit}, as no circuit straight ahead would do{orDrawMore}"
        );
    }

    private Remedy? SlowerCode(ControlLine line, Stretch clear)
    {
        var fastest = plan
            .Cab.Codes.Where(code => ClearCodes.Pace(plan, code) > Speed.Zero)
            .OrderByDescending(code => ClearCodes.Pace(plan, code))
            .FirstOrDefault(code => RoomOn(clear, code).Outcome == Outcome.Pass);
        return fastest is null ? null : Remedy.Advice($"send no more than code {fastest} through {line.Through}");
    }
}
