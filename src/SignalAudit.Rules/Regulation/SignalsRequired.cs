namespace SignalAudit.Rules;

internal sealed class SignalsRequired(Plan plan) : IRule
{
    private const string Section = "236.0";

    private static readonly Speed PassengerNeedsSignals = Speed.FromMph(60);
    private static readonly Speed FreightNeedsSignals = Speed.FromMph(50);
    private static readonly Speed NeedsPtc = Speed.FromMph(80);

    public static RuleDescriptor Descriptor { get; } =
        new("signals-required", "Fast track has block signals or PTC", Severity.Error, "49 CFR 236.0(c) and (d)")
        {
            Regulation = Part236.Key,
            Sections = [Section],
            IsSupporting = true,
            Manual = """
                With `"ptc": true` in `standard`, the plan passes. With `false`, no train may run at 80 mph or more, and
                track that no route covers, either way, must hold passenger trains below 60 mph and freight trains
                below 50. Track between an open end and the first signal is taken to be signalled from beyond the plan.

                A train is of the kind that its `class` names. One whose class has neither word is `unchecked` from 50
                to 59 mph. Cab signals or train stops serve at 80 mph only with the FRA's approval, so that fails: record
                the approval with a waiver. The subject is the track. The rule runs if the plan states `ptc`.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Standard.HasPtc is not { } hasPtc)
        {
            audit.NotRun("ptc");
            return;
        }

        if (hasPtc)
        {
            audit.Report(plan, null, Finding.Pass("the plan states that PTC is installed"));
            audit.LeaveUnchecked(Section, "that the PTC system is approved for these speeds, and covers every track");
            return;
        }

        var dark = new UnsignalledTrack(plan);
        foreach (var track in plan.Tracks)
        {
            audit.Check(track, () => Check(track, [.. dark.On(track)]));
        }
    }

    private static bool IsOfKind(Train train, string kind) =>
        train.Class.Contains(kind, StringComparison.OrdinalIgnoreCase);

    private static Speed SurelyNeedsSignals(Train train) =>
        IsOfKind(train, "freight") ? FreightNeedsSignals : PassengerNeedsSignals;

    private static Speed MayNeedSignals(Train train) =>
        IsOfKind(train, "passenger") ? PassengerNeedsSignals : FreightNeedsSignals;

    private Finding Check(Track track, List<Stretch> dark)
    {
        var withoutPtc = AtOrOver([track.Running(Direction.Up)], _ => NeedsPtc);
        var withoutSignals = AtOrOver(dark, SurelyNeedsSignals);
        List<FastTrack> tooFast = [.. withoutSignals, .. withoutPtc];
        if (tooFast is [var first, ..])
        {
            var (lacks, install) =
                withoutSignals.Count > 0 ? ("neither block signals nor PTC", "block signals") : ("no PTC", "PTC");
            var failure = Finding.Fail($"{first}, with {lacks}") with
            {
                Stretch = first.Stretch,
                Working = TableChecks.FirstFew(tooFast, fast => $"{fast}, and the section binds from {fast.Threshold}"),
            };
            var toSlow = AtOrOver(dark, MayNeedSignals).Concat(withoutPtc);
            return failure.Fix(() => [Remedy.LimitSpeedOver([.. toSlow.Select(LowerLimit)])]).Fix($"install {install}");
        }

        return AtOrOver(dark, MayNeedSignals) is [var unsure, ..]
            ? Finding.Unchecked($"{unsure}, with no block signals: name \"passenger\" or \"freight\" in its \"class\"")
            : Finding.Pass($"{track} has the signals that its speeds require");
    }

    private (Segment, string, Speed) LowerLimit(FastTrack fast) =>
        (fast.Stretch.Segments[0], fast.Train.Class, plan.Notation.Down(fast.Threshold - Speed.FromMph(0.001)));

    private List<FastTrack> AtOrOver(List<Stretch> stretches, Func<Train, Speed> thresholdFor) =>
        [
            .. from train in plan.Trains
            let threshold = thresholdFor(train)
            where !(train.KnownMaxSpeed < threshold)
            from stretch in stretches.Concat(stretches.Select(up => up.Reversed))
            from limit in stretch.LimitsFor(train)
            where limit.Value >= threshold
            select new FastTrack(train, stretch.Part(limit.From, limit.To), limit.Value, threshold),
        ];

    private sealed record FastTrack(Train Train, Stretch Stretch, Speed Limit, Speed Threshold)
    {
        public override string ToString() => $"{Train} may run at {Limit} {CircuitGaps.Where(Stretch)}";
    }
}
