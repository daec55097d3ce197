namespace SignalAudit.Rules;

internal sealed class ApproachSignal(Plan plan) : IRule
{
    // No approach signal stands farther off, and a ring has no end to stop at.
    private static readonly Length Farthest = Length.FromKilometres(50);

    public static RuleDescriptor Descriptor { get; } =
        new(
            "approach-signal",
            "A home signal on main track has a signal that governs the approach to it",
            Severity.Error,
            "49 CFR 236.310"
        )
        {
            Regulation = Part236.Key,
            Sections = ["236.310"],
            Manual = """
                Some route must lead into each home signal on main track. On every such route, the signal in rear must announce
                the home signal's Stop, or show Restricting or Stop before it. `from` is that signal.

                Main track that joins one of those routes at a power turnout must have a signal too. A stub that is shorter than
                every train is passed over.

                The first signal out of a yard or station is exempt if it is approached at 20 mph or less: give it
                `"leavesYard": true`. A track is main track unless its `use` says otherwise. Dwarfs need no approach signal.
                The result is `outside` where the approach lies beyond the plan.
                """,
        };

    public static IEnumerable<Signal> HomeSignals(Plan plan) =>
        plan.Signals.Where(signal => signal is { Kind: SignalKind.Home, Track.Use: TrackUse.Main });

    /// <summary>Passes if the signal needs no approach signal; null if it does not leave a yard.</summary>
    public static Finding? Exemption(Plan plan, Signal home) =>
        !home.LeavesYard
            ? null
            : Finding.Worst(plan.Trains, train =>
                Finding.AtMost(
                    train.MaxSpeed <= Part236.Slow ? train.MaxSpeed : home.Place.LimitBehindFor(train),
                    Part236.Slow,
                    "slow speed"
                )
            );

    public void Check(Audit audit)
    {
        foreach (var home in HomeSignals(plan))
        {
            if (home.RoutesIn.Count == 0)
            {
                audit.Check(home, () => Excused(home, Alone(home)));
            }

            foreach (var way in home.RoutesIn.Select(route => Way.Over(route, plan.Rulebook.Stop)))
            {
                audit.Check(home, way.Signal, () => Excused(home, Governs(way, home)) with { Way = way });
            }

            var trailed = home
                .RoutesIn.SelectMany(route => route.Turnouts)
                .Where(pass => pass is { IsFacing: false, Turnout.Operation: TurnoutOperation.Power });
            foreach (
                var legs in trailed
                    .GroupBy(pass => pass.Turnout, pass => pass.TakesBranch)
                    .Where(legs => legs.Distinct().Count() == 1)
            )
            {
                audit.Check(home, () =>
                    Joins(legs.Key, byBranch: !legs.First(), home) is { } finding ? Excused(home, finding) : null
                );
            }
        }
    }

    private static Finding Alone(Signal home) =>
        Finding.Try(() =>
            home.ApproachIsBeyondPlan
                ? Finding.Outside($"the approach to {home} lies beyond the plan")
                : Finding
                    .Fail($"no signal governs the approach to home signal {home}")
                    .Fix($"add an approach signal, stopping distance in rear of {home}")
        );

    private static Finding Governs(Way way, Signal home) =>
        way.Aspect.StopsAtNext || !way.Aspect.IsSignalled
            ? Finding.Pass($"{way.Signal} governs the approach to {home}, and shows {way.Aspect} before its Stop")
            : Finding
                .Fail(
                    $"{way.Signal} shows {way.Aspect} before the Stop at home signal {home}, so it does not govern the approach"
                )
                .Fix($"give {way.Signal} an aspect that announces the Stop");

    private Finding? Joins(Turnout turnout, bool byBranch, Signal home)
    {
        var behind = (byBranch ? turnout.Branch : turnout.Place).Ahead(Farthest).Reversed;
        var (track, start) = (behind.End.Track, behind.Start.Reversed);
        return behind.Signals.Count > 0
            || behind.Segments.Any(segment => segment.Track.Use != TrackUse.Main)
            || (start.IsAtBuffer && plan.Trains.All(train => train.Length > behind.Length))
                ? null
            : start.IsAtOpenEnd
                ? Finding.Outside(
                    $"the approach to {home} from track {track}, which joins at turnout {turnout}, lies beyond the plan"
                )
            : Finding
                .Fail(
                    $"no signal governs the approach to home signal {home} from track {track}, which joins at turnout {turnout}"
                )
                .Fix(
                    $"add a signal in rear of turnout {turnout}, or give track {track} a \"use\" if it is not main track"
                );
    }

    private Finding Excused(Signal home, Finding finding) =>
        finding.Outcome == Outcome.Pass
            ? finding
            : Exemption(plan, home) switch
            {
                null => finding.Fix(() =>
                    [
                        home.IsSlow
                            ? Remedy.Advice(
                                $"if {home} is the first signal out of a yard or station, give it \"leavesYard\": true"
                            )
                            : null,
                    ]
                ),
                { Outcome: Outcome.Pass } slow => slow with
                {
                    Message =
                        $"{home} needs no approach signal: it leaves a yard or station, and is approached at {slow.Actual}",
                },
                _ when finding.Outcome != Outcome.Fail => finding,
                { Outcome: Outcome.Fail } fast => (
                    fast with
                    {
                        Message = $"{finding.Message}; it leaves a yard or station, but is approached at {fast.Actual}",
                        Remedies = finding.Remedies,
                    }
                ).Fix($"limit the approach to {Part236.Slow}"),
                var unknown => unknown,
            };
}
