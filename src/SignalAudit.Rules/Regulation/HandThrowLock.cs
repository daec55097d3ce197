namespace SignalAudit.Rules;

internal sealed class HandThrowLock(Plan plan) : IRule
{
    private const string InAutomaticBlock = "236.207";
    private const string AtInterlockings = "236.314";
    private const string InTrafficControl = "236.410";

    private static readonly Speed SidingSpeed = Speed.FromMph(30);

    private readonly ILookup<Turnout, (Route Route, TurnoutPass Pass)> over = plan
        .Routes.Where(route => route.Clears)
        .SelectMany(route => route.Turnouts.Where(IsHandThrow).Select(pass => (route, pass)))
        .ToLookup(found => found.pass.Turnout);

    private readonly HashSet<Turnout> interlocked =
    [
        .. plan.Signals.Where(Interlockings.IsControlled).SelectMany(signal => signal.Routes).SelectMany(WithinLimits),
    ];
    private readonly Dictionary<Track, Finding> sidings = [];

    public static RuleDescriptor Descriptor { get; } =
        new(
            "hand-throw-lock",
            "A hand-throw switch has a lock with approach or time locking, unless it is exempt",
            Severity.Error,
            "49 CFR 236.207, 236.314 and 236.410"
        )
        {
            Regulation = Part236.Key,
            Sections = [InAutomaticBlock, AtInterlockings, InTrafficControl],
            Manual = """
                A hand-throw switch needs a lock within interlocking limits (236.314), and on main track or a signalled siding
                in traffic control (236.410). It is exempt where no train's limit over it, either way, is above 20 mph. Outside
                interlocking limits it is also exempt:

                - where trains may not clear the main track: give it `"noClearing": true`;
                - where a signal governs the way out of its branch;
                - on a siding (`"use": "siding"`) of 30 mph or less with no intermediate signal.

                In automatic block territory 236.207 demands no lock, but one that is there must have approach or time locking.
                A turnout with no `locking` has no lock. The type `none` is a lock with neither kind of locking.
                """,
        };

    public void Check(Audit audit)
    {
        foreach (var turnout in plan.Turnouts.Where(turnout => turnout.Operation == TurnoutOperation.Hand))
        {
            var section = interlocked.Contains(turnout)
                ? AtInterlockings
                : Part236.SectionFor(turnout.Track, InTrafficControl, InAutomaticBlock);
            var isSignalled = turnout.Track.Use == TrackUse.Main || over[turnout].Any(found => found.Route.IsSignalled);
            if (
                section == AtInterlockings
                || (isSignalled && (section != InAutomaticBlock || turnout.Locking is not null))
            )
            {
                audit.Report(turnout, null, Part236.Under(section, () => Check(turnout, section)));
            }
        }
    }

    private static bool IsHandThrow(TurnoutPass pass) => pass.Turnout.Operation == TurnoutOperation.Hand;

    private static IEnumerable<Turnout> WithinLimits(Route route) =>
        route.Clears && route.Turnouts.Any(IsHandThrow) && Interlockings.LimitsOn(route) is { } limits
            ? route.Turnouts.Where(pass => IsHandThrow(pass) && pass.Distance <= limits).Select(pass => pass.Turnout)
            : [];

    private static bool IsIntermediate(Signal? signal) =>
        signal is { Kind: SignalKind.Automatic or SignalKind.Distant, Track.Use: TrackUse.Siding };

    private Finding Check(Turnout turnout, string? section)
    {
        var locked = turnout.Locking is { } locking
            ? Finding.Try(() => Part236.Holds(turnout, locking))
            : Finding.Fail($"hand-throw switch {turnout} has no lock");
        if (locked.Outcome == Outcome.Pass)
        {
            return locked;
        }

        var slow = Finding.Worst(plan.Trains, train =>
            Finding.AtMost(
                train.MaxSpeed <= Part236.Slow
                    ? train.MaxSpeed
                    : Speed.Max(turnout.Place.LimitFor(train), turnout.Place.Reversed.LimitFor(train)),
                Part236.Slow,
                "slow speed"
            )
        );
        if (slow.Outcome == Outcome.Pass)
        {
            return slow with { Message = $"{turnout} needs no lock: trains pass over it at {slow.Actual} or less" };
        }

        // With no lock at all, an exemption of traffic control settles it for both kinds of territory.
        var exemption =
            section == InTrafficControl || (section is null && turnout.Locking is null) ? Exemption(turnout) : null;
        if (exemption?.Outcome == Outcome.Pass)
        {
            return exemption;
        }

        if (Array.Find([locked, slow, exemption], finding => finding?.Outcome == Outcome.Unchecked) is { } unknown)
        {
            return unknown;
        }

        var where =
            section == AtInterlockings ? "within interlocking limits"
            : turnout.Track.Territory == Territory.TrafficControl ? "in traffic control"
            : "in automatic block territory";
        return (
            slow with
            {
                Message = $"{locked.Message}, {where} where trains pass at {slow.Actual}",
                Working = exemption is null ? [] : [exemption.Message!],
            }
        ).Fix(() =>
            [
                Remedy.Advice($"give {turnout} an electric lock with approach or time locking"),
                Remedy.Advice(
                    section == InAutomaticBlock
                        ? "if it has no lock at all, leave out its \"locking\""
                        : $"limit trains to {Part236.Slow} over it"
                ),
                section == InTrafficControl ? Remedy.Advice("put a signal on the way out of its branch") : null,
                section == InTrafficControl
                    ? Remedy.Advice("forbid trains to clear the main track there (\"noClearing\": true)")
                    : null,
            ]
        );
    }

    private Finding Exemption(Turnout turnout)
    {
        if (turnout.NoClearing)
        {
            return Finding.Pass($"{turnout} needs no lock: trains may not clear the main track there");
        }

        if (
            over[turnout]
                .FirstOrDefault(found => found.Pass.TakesBranch && found.Route.From.Kind != SignalKind.Distant)
                .Route is
            { } wayOut
        )
        {
            return Finding.Pass(
                $"{turnout} needs no lock: {wayOut.From} governs the way out of {turnout.Branch.Track}"
            );
        }

        if (turnout.Track.Use != TrackUse.Siding)
        {
            return Finding.Fail(
                $"trains may clear the main track there, and no signal governs the way out of {turnout.Branch.Track}"
            );
        }

        // A siding may be made of several tracks, so the routes over the switch are looked at too.
        var siding = over[turnout]
            .SelectMany(found => new[] { found.Route.From, found.Route.To })
            .FirstOrDefault(IsIntermediate)
            is { } signal
            ? Finding.Fail($"the siding has an intermediate signal, {signal}")
            : sidings.GetValueOrDefault(turnout.Track) ?? (sidings[turnout.Track] = Siding(turnout.Track));
        return siding.Outcome == Outcome.Pass
            ? siding with
            {
                Message = $"{turnout} needs no lock: it is on a siding of {siding.Actual} with no intermediate signal",
            }
            : siding;
    }

    private Finding Siding(Track track)
    {
        Stretch[] ways = [track.Running(Direction.Up), track.Running(Direction.Down)];
        if (ways.SelectMany(way => way.Signals).FirstOrDefault(met => IsIntermediate(met.Value)).Value is { } signal)
        {
            return Finding.Fail($"the siding has an intermediate signal, {signal}");
        }

        var speed = Finding.Worst(plan.Trains, train =>
            Finding.AtMost(
                ways.Max(way => Part236.HighestLimit(way, train)),
                SidingSpeed,
                "the speed of an exempt siding"
            )
        );
        return speed.Outcome == Outcome.Fail
            ? speed with
            {
                Message = $"the siding is good for {speed.Actual}, and is exempt only at {SidingSpeed} or less",
            }
            : speed;
    }
}
