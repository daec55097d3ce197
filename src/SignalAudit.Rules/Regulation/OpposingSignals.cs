namespace SignalAudit.Rules;

internal sealed class OpposingSignals(Plan plan) : IRule
{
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
            Sections = ["236.204"],
            Manual = """
                In automatic block territory, two trains may pass opposing signals at the same moment, each with the next signal
                at Stop. The signals must then be at least the sum of both stopping distances apart. Each distance is the worst
                train's, from its entry speed, on the grade over which it stops. This is not Rule 204 of 1939: see
                `signal-spacing`.

                Two signals are such a pair unless the block and `overlap` of one reach past the other, by more than a train runs
                in `equipmentTime` and `identificationTime`. Each signal is checked against the nearest. The subject is the one
                that is later in the plan, and `from` is the other.

                There is no result in traffic control, which locks the direction of traffic; across a power turnout; or between
                the opposing signals of an interlocking. A plan cannot show the directional controls of absolute permissive block:
                where they keep a pair from clearing together, record that with a waiver.
                """,
        };

    public void Check(Audit audit)
    {
        var pairs = new OpposingPairs(plan);
        var order = plan.Signals.Index().ToDictionary(signal => signal.Item, signal => signal.Index);
        HashSet<(Signal, Signal)> seen = [];
        foreach (var signal in plan.Signals.Where(signal => signal.Track.KnownTerritory != Territory.TrafficControl))
        {
            audit.Check(signal, () =>
            {
                if (pairs.Of(signal) is var (there, back))
                {
                    var (first, second) = order[signal] < order[there.Opposing] ? (there, back) : (back, there);
                    if (seen.Add((first.Opposing, second.Opposing)))
                    {
                        audit.Check(first.Opposing, second.Opposing, () => Check(first, second, signal.Track));
                    }
                }

                return null;
            });
        }
    }

    private Finding Check(OpposingMove first, OpposingMove second, Track track)
    {
        Finding[] stops = [Stopping(first), Stopping(second)];
        var (apart, runs) = (first.Between.Length, stops.Select(stop => stop.Braking).OfType<BrakingRun>().ToList());
        var finding = Finding.AtLeast(
            apart,
            runs.Aggregate((Length?)Length.Zero, (sum, run) => sum + run.Distance),
            What
        );
        if (finding.Outcome == Outcome.Pass && runs.Count < stops.Length)
        {
            return Array.Find(stops, stop => stop.Braking is null)!;
        }

        var (a, b) = (first.Way.Signal, second.Way.Signal);
        return Part236
            .IfTerritoryIsStated(
                track,
                finding with
                {
                    Message = finding.Required is { } sum
                        ? $"opposing signals {a} and {b} are {apart} apart, and trains that pass both at once need {sum} to stop"
                        : $"a train that passes opposing signal {a} or {b} cannot stop on this grade",
                    Stretch = first.Between,
                    Working = [Working(first, stops[0]), Working(second, stops[1])],
                }
            )
            .Fix(() =>
                [
                    Remedy.Advice(
                        $"give {a} and {b} an overlap, so that a train nearing either holds the other at Stop"
                    ),
                    Remedy.Advice("space them farther apart, or lower the limits at them"),
                ]
            );
    }

    private static string Working(OpposingMove move, Finding stop) =>
        $"past {move.Way.Signal} {move.Way.Aspect} ({move.Way.Signal.At}): "
        + (
            stop.Braking is not { } run
                ? stop.Message
                : $"{run.Train} from {run.From}, {(run.Grade == Grade.Level ? "level track" : $"grade {run.Grade}")}, {(run.Distance is { } distance ? $"stops in {distance}" : "cannot stop")}"
        );

    // The mean grade between the signals would hide a sag, into which both trains run downhill.
    private Finding Stopping(OpposingMove move)
    {
        var room = new BrakingRoom(plan, move.Way, [.. move.Way.Behind], _ => Speed.Zero, What);
        return Finding.Worst(plan.Trains, train =>
        {
            Finding Over(Length length) => room.Check(train, move.Between.Part(Length.Zero, length), Length.Zero);
            var (length, finding) = (move.Between.Length, Over(move.Between.Length));
            var longest = finding;
            for (
                var tries = 0;
                finding.Braking?.Distance is { } distance
                    && (Length.Min(distance, move.Between.Length) - length).Abs() > CloseEnough;
                tries++
            )
            {
                if (tries == MostTries)
                {
                    return longest;
                }

                finding = Over(length = Length.Min(distance, move.Between.Length));
                longest = Finding.Worst([longest, finding]);
            }

            return finding;
        });
    }
}
