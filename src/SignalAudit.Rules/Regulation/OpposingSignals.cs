namespace SignalAudit.Rules;

internal sealed class OpposingSignals(Plan plan) : IRule
{
    private const string Section = "236.204";
    private const string What = "the sum of both stopping distances";
    private const int MostTries = 20;

    private static readonly Length CloseEnough = Length.FromFeet(0.01);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "opposing-signals",
            "Opposing signals that trains can pass at the same moment are both stopping distances apart",
            Severity.Error,
            "49 CFR 236.204"
        )
        {
            Regulation = Part236.Key,
            Sections = [Section],
            Manual = """
                In automatic block territory, two trains may pass opposing signals at the same moment, each with the
                next signal at Stop. The signals must then be at least the sum of both stopping distances apart. Each
                distance is the worst train's, from its entry speed, on the grade over which it stops. This is not Rule
                204 of 1939: see `signal-spacing`.

                Two signals are such a pair unless the block and `overlap` of one reach past the other, by more than a
                train runs in `equipmentTime` and `identificationTime`. Each signal is checked against the nearest. The
                subject is the one that is later in the plan, and `from` is the other.

                There is no result in traffic control, which locks the direction of traffic; across a power turnout; or
                between the opposing signals of an interlocking. A plan cannot show the directional controls of absolute
                permissive block: where they keep a pair from clearing together, record that with a waiver.

                This is one of the section's five sentences, so 236.204 is met in part at best.
                """,
        };

    public void Check(Audit audit)
    {
        var pairs = new OpposingPairs(plan);
        var order = plan.Signals.Index().ToDictionary(signal => signal.Item, signal => signal.Index);
        var bound = plan.Signals.Where(signal => signal.Track.KnownTerritory != Territory.TrafficControl).ToList();
        HashSet<(Signal, Signal)> seen = [];

        void CheckPairOf(Signal signal)
        {
            if (pairs.Of(signal) is not var (there, back))
            {
                return;
            }

            var (first, second) = order[signal] < order[there.Opposing] ? (there, back) : (back, there);
            if (seen.Add((first.Opposing, second.Opposing)))
            {
                audit.Check(first.Opposing, second.Opposing, () =>
                    Part236.FailsOnlyInStatedTerritory(signal.Track, Check(first, second))
                );
            }
        }

        foreach (var signal in bound)
        {
            // To find the pair may take a limit that the plan lacks, and that is then the signal's result.
            audit.Check(signal, () =>
            {
                CheckPairOf(signal);
                return null;
            });
        }

        if (bound.Exists(IsOnTrackSignalledBothWays))
        {
            audit.LeaveUnchecked(
                Section,
                "that a train sets the opposing signals ahead of it to their most restrictive"
            );
        }
    }

    private static bool IsOnTrackSignalledBothWays(Signal signal) =>
        signal
            .Routes.Where(route => route.IsSignalled)
            .SelectMany(route => OpposedSignals.On(route.Stretch))
            .Any(met => met.Value.Routes.Any(route => route.IsSignalled));

    private static string Working(OpposingMove move, Finding stop)
    {
        var past = $"past {move.Way.Signal} {move.Way.Aspect} ({move.Way.Signal.At})";
        if (stop.Braking is not { } run)
        {
            return $"{past}: {stop.Message}";
        }

        var grade = run.Grade == Grade.Level ? "level track" : $"grade {run.Grade}";
        var stops = run.Distance is { } distance ? $"stops in {distance}" : "cannot stop";
        return $"{past}: {run.Train} from {run.From}, {grade}, {stops}";
    }

    // The mean grade between the signals would hide a sag, into which both trains run downhill. So the sum is done
    // again over the stretch that the last one gave, until the two agree.
    private static Finding StoppingOnItsOwnGrade(BrakingRoom room, Stretch between, Train train)
    {
        List<Finding> tried = [];
        var length = between.Length;
        while (tried.Count <= MostTries)
        {
            var stop = room.Check(train, between.Part(Length.Zero, length), Length.Zero);
            if (stop.Braking?.Distance is not { } distance)
            {
                return stop;
            }

            var reached = Length.Min(distance, between.Length);
            if ((reached - length).Abs() <= CloseEnough)
            {
                return stop;
            }

            tried.Add(stop);
            length = reached;
        }

        return Finding.Worst(tried);
    }

    private Finding Check(OpposingMove first, OpposingMove second)
    {
        Finding[] stops = [Stopping(first), Stopping(second)];
        var apart = first.Between.Length;

        // A stop that is unknown adds nothing, so a failure without it is sure. One that never ends makes the sum null.
        Length? sum = Length.Zero;
        foreach (var run in stops.Select(stop => stop.Braking).OfType<BrakingRun>())
        {
            sum += run.Distance;
        }

        var finding = Finding.AtLeast(apart, sum, What);
        if (finding.Outcome == Outcome.Pass && Array.Find(stops, stop => stop.Braking is null) is { } unknown)
        {
            return unknown;
        }

        var (a, b) = (first.Way.Signal, second.Way.Signal);
        var message = sum is null
            ? $"a train that passes opposing signal {a} or {b} cannot stop on this grade"
            : $"opposing signals {a} and {b} are {apart} apart, and trains that pass both at once need {sum} to stop";
        var explained = finding with
        {
            Message = message,
            Stretch = first.Between,
            Working = [Working(first, stops[0]), Working(second, stops[1])],
        };
        return explained
            .Fix($"give {a} and {b} an overlap, so that a train nearing either holds the other at Stop")
            .Fix("space them farther apart, or lower the limits at them");
    }

    private Finding Stopping(OpposingMove move)
    {
        var room = new BrakingRoom(plan, AspectWarning.OfStop(move.Way));
        return Finding.Worst(plan.Trains, train => StoppingOnItsOwnGrade(room, move.Between, train));
    }
}
