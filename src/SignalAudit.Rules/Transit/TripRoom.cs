namespace SignalAudit.Rules;

/// <summary>One block that ends at a train stop, and the room that its signal's control gives a train tripped there.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Block">From the signal whose control it is to the next that can show Stop.</param>
internal sealed record TripRoom(Plan Plan, Way Block)
{
    public Signal From => Block.Signal;
    public Signal Tripping => Block.Last.Route.To!;

    /// <summary>Every block that is entered on better than Restricting. A block runs through distant signals.</summary>
    public static IEnumerable<TripRoom> In(Plan plan) =>
        plan
            .Routes.Where(route => route.To is { Kind: not SignalKind.Distant })
            .Where(route =>
                route.To!.HasTrainStop || route.From.StationTime is not null || route.From.Kind == SignalKind.Distant
            )
            .SelectMany(route =>
                Way.Over(route, plan.Rulebook.Stop).TraceBack(longer => longer.Ahead!.Signal.Kind == SignalKind.Distant)
            )
            .Select(back => back.Way)
            .Where(way => way.Signal.Kind != SignalKind.Distant && way.Route.IsSignalled)
            .Select(way => new TripRoom(plan, way));

    /// <summary>Compares a control with the emergency braking distance and its margin, on the worst of the ways on from the train stop.</summary>
    public Finding Check(Length overlap, Func<Train, (Speed Speed, IReadOnlyList<string> Working)> arrival) =>
        Finding.Worst(Plan.Trains, train =>
        {
            var (speed, working) = arrival(train);
            var finding = Finding.Worst(
                Beyond(overlap).Select(stretch => Finding.Try(() => Check(train, speed, overlap, stretch)))
            );
            return finding with { Working = [.. working, .. finding.Working] };
        }) with
        {
            Way = Block,
        };

    private Finding Check(Train train, Speed speed, Length overlap, Stretch stretch)
    {
        var run = train.EmergencyBraking.Over(stretch, speed, Speed.Zero);
        var (margin, endsShort) = (
            Plan.Standard.TrainStopMarginPercent,
            stretch.Length < overlap && stretch.End.IsAtBuffer
        );
        var required = run.Distance * (1 + margin / 100);
        return Finding.AtLeast(
            endsShort ? stretch.Length : overlap,
            required,
            "emergency braking distance and its margin"
        ) with
        {
            Braking = run,
            Stretch = stretch,
            Working =
            [
                .. endsShort ? [$"the buffer is {stretch.Length} past {Tripping}"] : Array.Empty<string>(),
                .. required is null
                    ? []
                    : new[]
                    {
                        FormattableString.Invariant(
                            $"needed past {Tripping}: {run.Distance} of emergency braking + {margin}% = {required}"
                        ),
                    },
            ],
        };
    }

    // The turnouts beyond a signal at Stop may lie either way.
    private List<Stretch> Beyond(Length overlap)
    {
        List<Stretch> ways = [];
        var waiting = new Stack<(Stretch Run, Signal? At)>([
            (Block.Stretch.Part(Block.Length, Block.Length), Tripping),
        ]);
        while (waiting.TryPop(out var way))
        {
            if (
                way.Run.Length >= overlap
                || way.At is not { Routes.Count: > 0 } signal
                || ways.Count + waiting.Count > 1000
            )
            {
                ways.Add(
                    way.Run.Length >= overlap
                        ? way.Run.Part(Length.Zero, overlap)
                        : way.Run.Then(way.Run.End.Ahead(overlap - way.Run.Length))
                );
                continue;
            }

            foreach (var route in signal.Routes)
            {
                waiting.Push((way.Run.Then(route.Stretch), route.To));
            }
        }

        return ways;
    }
}
