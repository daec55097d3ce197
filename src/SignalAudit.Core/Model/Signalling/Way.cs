namespace SignalAudit;

/// <summary>Where a way back ends.</summary>
/// <param name="Way">The way, from its farthest signal.</param>
/// <param name="Behind">For each route into that signal that did not lengthen it, the way one signal longer.</param>
/// <param name="WasLengthened">Whether some other route did lengthen it.</param>
public readonly record struct WayBack(Way Way, IReadOnlyList<Way> Behind, bool WasLengthened);

/// <summary>A chain of aspects along one or more routes: what a driver sees on the way to a signal or a buffer.</summary>
public sealed class Way
{
    private readonly Way last;

    private Way(Route route, Aspect nextAspect, Way? ahead)
    {
        (Route, NextAspect, Ahead) = (route, nextAspect, ahead);
        last = ahead?.last ?? this;
        Count = 1 + (ahead?.Count ?? 0);
        Length = route.Length + (ahead?.Length ?? Length.Zero);
    }

    /// <summary>The first signal.</summary>
    public Signal Signal => Route.From;

    /// <summary>What the first signal shows.</summary>
    public Aspect Aspect => Route.Chart.Before(NextAspect);

    /// <summary>The first route.</summary>
    public Route Route { get; }

    /// <summary>What the end of the first route shows.</summary>
    public Aspect NextAspect { get; }

    /// <summary>The rest of the way, from the second signal; null if there is only one route.</summary>
    public Way? Ahead { get; }

    /// <summary>The last step: the signal in rear of the way's end.</summary>
    public Way Last => last;

    /// <summary>How many routes it has.</summary>
    public int Count { get; }

    public Length Length { get; }
    public Stretch Stretch =>
        Ahead is null ? Route.Stretch : new(Steps.SelectMany(step => step.Route.Stretch.Segments));

    /// <summary>The way from each of its signals in turn, in running order.</summary>
    public IEnumerable<Way> Steps
    {
        get
        {
            for (var step = this; step is not null; step = step.Ahead)
            {
                yield return step;
            }
        }
    }

    /// <summary>The way one signal longer, for each route into the first signal whose chart answers its aspect.</summary>
    public IEnumerable<Way> Behind
    {
        get
        {
            for (var i = 0; i < Signal.RoutesIn.Count; i++)
            {
                if (Signal.RoutesIn[i].Chart.Answers(Aspect))
                {
                    yield return new Way(Signal.RoutesIn[i], Aspect, this);
                }
            }
        }
    }

    /// <summary>
    /// The routes of the next signal on which a speed must be read, since under route signalling each has its own.
    /// Where no speed is a turnout's, there is one entry, and it is null.
    /// </summary>
    public IEnumerable<Route?> RoutesBeyond
    {
        get
        {
            var isTurnoutSpeed =
                Aspect.Next is { IsTurnoutSpeed: true } || NextAspect.Speed is { IsTurnoutSpeed: true };
            if (!isTurnoutSpeed || Route.To is not { } next)
            {
                return [null];
            }

            return next.Routes.Where(route => route.Aspects.Contains(NextAspect)).DefaultIfEmpty();
        }
    }

    /// <summary>The way over one route, when its end shows <paramref name="next"/>.</summary>
    public static Way Over(Route route, Aspect next) => new(route, next, null);

    /// <summary>
    /// Follows every way back, one signal at a time, for as long as <paramref name="lengthens"/> accepts the longer way.
    /// No way back passes a signal twice.
    /// </summary>
    public IReadOnlyList<WayBack> TraceBack(Func<Way, bool> lengthens)
    {
        var budget = Signal.Track.Plan.WayBudget;
        var trail = new Trail(this);
        List<WayBack> ends = new(capacity: 1);
        Stack<Way> waiting = [];
        for (var way = this; way is not null; waiting.TryPop(out way))
        {
            trail.MoveTo(way);
            var waitingBefore = waiting.Count;
            List<Way> others = new(capacity: 1);
            foreach (var behind in way.Behind)
            {
                if (trail.Passes(behind.Signal) || !lengthens(behind))
                {
                    others.Add(behind);
                    continue;
                }

                waiting.Push(behind.Count <= Limits.SignalsOnWay ? behind : throw TooLong());
            }

            var wasLengthened = waiting.Count > waitingBefore;
            var endsHere = others.Count > 0 || !wasLengthened;
            budget.Spend(way.Signal.RoutesIn.Count, endsHere ? Math.Max(1, others.Count) : 0);
            if (endsHere)
            {
                ends.Add(ends.Count < Limits.WaysForCheck ? new WayBack(way, others, wasLengthened) : throw TooMany());
            }
        }

        return ends;
    }

    public override string ToString() =>
        string.Join(
            " → ",
            Steps.Select(step => $"{step.Signal} {step.Aspect}").Append($"{last.Route.Target} {last.NextAspect}")
        );

    private bool Passes(Signal signal)
    {
        var step = this;
        while (step is not null && step.Signal != signal)
        {
            step = step.Ahead;
        }

        return step is not null || last.Route.To == signal;
    }

    private InputException TooLong() =>
        Refusal($"its warning runs back through over the limit of {Wording.Count(Limits.SignalsOnWay, "signal")}");

    private InputException TooMany() =>
        Refusal(
            $"over the limit of {Wording.Count(Limits.WaysForCheck, "way")} lead back from it under warning aspects"
        );

    private InputException Refusal(string what) =>
        new([last.Route.Target.Fault($"{what}; check the charts of the signals behind it")]);

    /// <summary>The signals of the way in hand, kept up as a search goes deeper and comes back.</summary>
    private sealed class Trail(Way start)
    {
        // Most searches go no farther than their start, and need neither of these.
        private HashSet<Signal?>? passed;
        private Stack<Signal>? added;

        public bool Passes(Signal signal) => passed?.Contains(signal) ?? start.Passes(signal);

        public void MoveTo(Way way)
        {
            if (way == start)
            {
                return;
            }

            passed ??= [start.last.Route.To, .. start.Steps.Select(step => step.Signal)];
            added ??= [];
            while (start.Count + added.Count >= way.Count)
            {
                passed.Remove(added.Pop());
            }

            added.Push(way.Signal);
            passed.Add(way.Signal);
        }
    }
}
