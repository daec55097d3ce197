namespace SignalAudit.Rules;

/// <summary>A train's speed at a train stop, and how it comes by it.</summary>
internal sealed record Arrival(Speed Speed, IReadOnlyList<string> Working);

/// <summary>One block that ends at a train stop, and the room that its signal's control gives a train tripped there.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Block">From the signal whose control it is to the next that can show Stop.</param>
internal sealed record TripRoom(Plan Plan, Way Block)
{
    private const int MostWaysOn = 1000;

    public Signal From => Block.Signal;
    public Signal Tripping => Block.Last.Route.To!;

    /// <summary>Every block with a train stop or a timer that is entered on better than Restricting.</summary>
    public static IEnumerable<TripRoom> In(Plan plan)
    {
        var blocks = plan.Routes.Where(MayEndOne).SelectMany(SignalBlock.EndingWith);
        return blocks.Where(block => block.Route.IsSignalled).Select(block => new TripRoom(plan, block));
    }

    /// <summary>Compares a control with the emergency braking distance and its margin, on the worst way on from the train stop.</summary>
    public Finding Check(Length overlap, Func<Train, Arrival> arrivalOf)
    {
        Finding CheckEachWayOn(Train train)
        {
            var arrival = arrivalOf(train);
            var worst = Finding.Worst(
                WaysOn(overlap).Select(way => Finding.Try(() => Check(train, arrival.Speed, overlap, way)))
            );
            return worst with { Working = [.. arrival.Working, .. worst.Working] };
        }

        return Finding.Worst(Plan.Trains, CheckEachWayOn) with
        {
            Way = Block,
        };
    }

    // Behind a distant signal there may be a timed one.
    private static bool MayEndOne(Route route) =>
        route.To is { CanShowStop: true } next
        && (next.HasTrainStop || route.From.StationTime is not null || !route.From.CanShowStop);

    private Finding Check(Train train, Speed speed, Length overlap, Stretch wayOn)
    {
        var run = train.EmergencyBraking.Over(wayOn, speed, Speed.Zero);
        var margin = Plan.Standard.TrainStopMarginPercent;
        var required = run.Distance * (1 + margin / 100);
        var endsAtBuffer = wayOn.Length < overlap && wayOn.End.IsAtBuffer;

        List<string> working = [];
        if (endsAtBuffer)
        {
            working.Add($"the buffer is {wayOn.Length} past {Tripping}");
        }

        if (required is not null)
        {
            working.Add(
                FormattableString.Invariant(
                    $"needed past {Tripping}: {run.Distance} of emergency braking + {margin}% = {required}"
                )
            );
        }

        var finding = Finding.AtLeast(
            endsAtBuffer ? wayOn.Length : overlap,
            required,
            "emergency braking distance and its margin"
        );
        return finding with { Braking = run, Stretch = wayOn, Working = working };
    }

    // The turnouts beyond a signal at Stop may lie either way.
    private List<Stretch> WaysOn(Length overlap)
    {
        List<Stretch> ways = [];
        var atTrainStop = Block.Stretch.Part(Block.Length, Block.Length);
        var waiting = new Stack<(Stretch Run, Signal? EndsAt)>([(atTrainStop, Tripping)]);
        while (waiting.TryPop(out var way))
        {
            var (run, signal) = way;
            if (run.Length >= overlap)
            {
                ways.Add(run.Part(Length.Zero, overlap));
            }
            else if (signal is null)
            {
                ways.Add(run.Then(run.End.Ahead(overlap - run.Length)));
            }
            else if (ways.Count + waiting.Count > MostWaysOn)
            {
                throw new MissingDataException(
                    $"too many ways lead on from {Tripping} to try them all: shorten the overlap of {From}"
                );
            }
            else
            {
                foreach (var route in signal.Routes)
                {
                    waiting.Push((run.Then(route.Stretch), route.To));
                }
            }
        }

        return ways;
    }
}
