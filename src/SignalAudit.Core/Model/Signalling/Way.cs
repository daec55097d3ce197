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
    public IEnumerable<Way> Behind =>
        Signal.RoutesIn.Where(route => route.Chart.Answers(Aspect)).Select(route => new Way(route, Aspect, this));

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
        List<WayBack> ends = [];
        List<Signal> trail = [.. Steps.Reverse().Select(step => step.Signal)];
        HashSet<Signal?> passed = [last.Route.To, .. trail];
        var waiting = new Stack<Way>([this]);
        while (waiting.TryPop(out var way))
        {
            for (; way != this && trail.Count >= way.Count; trail.RemoveAt(trail.Count - 1))
            {
                passed.Remove(trail[^1]);
            }

            if (way != this)
            {
                trail.Add(way.Signal);
                passed.Add(way.Signal);
            }

            var (before, others) = (waiting.Count, (List<Way>?)null);
            foreach (var behind in way.Behind)
            {
                if (!passed.Contains(behind.Signal) && lengthens(behind))
                {
                    waiting.Push(behind.Count <= Limits.SignalsOnWay ? behind : throw TooLong());
                }
                else
                {
                    (others ??= []).Add(behind);
                }
            }

            budget.Spend(way.Signal.RoutesIn.Count, others?.Count ?? (waiting.Count == before ? 1 : 0));
            if (others is not null || waiting.Count == before)
            {
                ends.Add(
                    ends.Count < Limits.WaysForCheck
                        ? new WayBack(way, others ?? [], waiting.Count > before)
                        : throw TooMany()
                );
            }
        }

        return ends;
    }

    public override string ToString() =>
        string.Join(
            " → ",
            Steps.Select(step => $"{step.Signal} {step.Aspect}").Append($"{last.Route.Target} {last.NextAspect}")
        );

    private InputException TooLong() =>
        new([
            last.Route.Target.Fault(
                FormattableString.Invariant(
                    $"its warning runs back through over the limit of {Limits.SignalsOnWay:N0} signals; check the charts of the signals behind it"
                )
            ),
        ]);

    private InputException TooMany() =>
        new([
            last.Route.Target.Fault(
                FormattableString.Invariant(
                    $"over the limit of {Limits.WaysForCheck:N0} ways lead back from it under warning aspects; check the charts of the signals behind it"
                )
            ),
        ]);
}
