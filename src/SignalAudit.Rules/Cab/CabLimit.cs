namespace SignalAudit.Rules;

internal sealed class CabLimit(Plan plan) : IRule
{
    private static readonly Finding NoLine = Finding.Unchecked(
        "the circuit has no control line, so its code is unknown: add one to \"controlLines\" in \"cab\"; "
            + "where no train may move, one for a code of speed 0 through the circuit itself"
    );

    private readonly CodedTurnouts turnouts = new(plan);

    public static RuleDescriptor Descriptor { get; } =
        new("cab-limit", "A circuit's fastest code enforces the track's limits", Severity.Error, "Transit practice")
        {
            FoldsLikeGaps = true,
            Manual = """
                With `cab.enforcesLimits`, the fastest code of a circuit's control lines (or the train's `maxSpeed`, if
                lower) must be at most every limit within the circuit, and within a train's length behind it. From its
                leaving end there must be cab distance down to each lower limit ahead, by either leg of every turnout.
                A train's `safeBraking` is used if it has one.

                A turnout's own speed binds only the lines whose way takes its branch, or either leg of an equilateral.
                So give a crossover's speed to its turnouts: as a limit of its track it would bind every line near it.

                The subject is the circuit. A speed that fails is reported first, and otherwise the tightest distance.
                A circuit with no line is `unchecked`.
                """,
        };

    public void Check(Audit audit)
    {
        if (!plan.Cab.EnforcesLimits)
        {
            audit.NotRunWithout("enforcesLimits");
            return;
        }

        foreach (var circuit in plan.Circuits)
        {
            audit.Check(circuit, () => Judge(circuit));
        }
    }

    private Finding Judge(Circuit circuit)
    {
        List<ControlLine> lines = [.. plan.Cab.LinesOf(circuit)];
        return lines.Count == 0 ? NoLine : Judge(lines).Fix(() => [DropCodes(lines)]);
    }

    private Finding Judge(List<ControlLine> lines)
    {
        var limits = JudgeLimits(lines);
        if (limits.Outcome == Outcome.Fail || plan.Turnouts.Count == 0)
        {
            return limits;
        }

        return Finding.Worst(lines.Select(turnouts.FaultOf).OfType<Finding>().Prepend(limits));
    }

    private Finding JudgeLimits(List<ControlLine> lines)
    {
        var byDirection = lines.GroupBy(line => line.Direction).ToList();
        Finding Worst(Func<CodedRun, Finding> check) =>
            Finding.Worst(plan.Trains, train =>
                Finding.Worst(byDirection.Select(going => Finding.Try(() => check(CodedRun.Of(going, train)))))
            );

        var speed = Worst(SpeedWithin);
        if (speed.Outcome == Outcome.Fail)
        {
            return speed;
        }

        var distance = Worst(RoomAhead);
        var hasNoLowerLimit = distance is { Outcome: Outcome.Pass, Actual: null };
        var speedIsUnknown = speed.Outcome == Outcome.Unchecked && distance.Outcome != Outcome.Fail;
        return hasNoLowerLimit || speedIsUnknown ? speed : distance;
    }

    private static Finding SpeedWithin(CodedRun run)
    {
        var underTail = run.Track.EnteringEnds.SelectMany(end => end.EveryWayBehind(run.Train.Length));
        var within = run.Track.Pieces.Select(piece => Under(piece, run, "within it"));
        var behind = underTail.Select(way => Under(way, run, "within a train's length behind it"));
        return Finding.Worst(within.Concat(behind).OfType<Finding>());
    }

    private static Finding? Under(Stretch track, CodedRun run, string where) =>
        Finding.TryOrNull(() =>
            track.LimitsFor(run.Train).Min(step => (Speed?)step.Value) is { } limit
                ? Finding.AtMost(run.Speed, limit, $"the limit {where}, under {run}") with
                {
                    Stretch = track,
                }
                : null
        );

    private Finding RoomAhead(CodedRun run)
    {
        var braking = run.Train.SafeBraking.After(plan.Cab.AddedDelay);
        Finding RoomFor(LimitAhead ahead)
        {
            var slowing = braking.Over(ahead.Approach, run.Speed, ahead.Limit);
            var what = $"the cab distance from {run} to the limit of {ahead.Limit} at {ahead.Approach.End}";
            var finding = Finding.AtLeast(ahead.Approach.Length, slowing.Distance, what);
            return finding with { Braking = slowing, Stretch = ahead.Approach };
        }

        var limits = run.Track.LeavingEnds.SelectMany(end => end.LowerLimitsAhead(run.Train, braking, run.Speed));
        var findings = limits.Select(ahead => Finding.Try(() => RoomFor(ahead)));
        return Finding.Worst(findings.Append(Finding.Pass("no lower limit lies ahead")));
    }

    private Remedy DropCodes(List<ControlLine> lines)
    {
        var tooFast = lines.FindAll(line => Judge([line]).Outcome == Outcome.Fail);
        var names = tooFast.Select(CodedRun.Name).Distinct();
        return CabRemedies.TakeOff(tooFast, $"take {string.Join(" and ", names)} off {lines[0].Circuit}");
    }

    /// <summary>A train that runs through a circuit under the fastest of its lines for one direction.</summary>
    private sealed record CodedRun(ControlLine Line, Train Train)
    {
        public CircuitRun Track { get; } = CircuitRun.Of(Line.Circuit, Line.Direction);
        public Speed Speed => Train.Capped(Line.Code.SpeedFor(Train));

        public static CodedRun Of(IEnumerable<ControlLine> lines, Train train) =>
            new(lines.MaxBy(line => line.Code.SpeedFor(train))!, train);

        public static string Name(ControlLine line) =>
            $"code {line.Code} going {(line.Direction == Direction.Up ? "up" : "down")}";

        public override string ToString() => Name(Line);
    }
}
