namespace SignalAudit.Rules;

internal sealed class LampOut(Plan plan) : IRule
{
    private static readonly Finding Sound = Finding.Pass("no failed lamp gives a less restrictive aspect");
    private static readonly Finding NoMast = Finding.Unchecked("the signal's lamps are unknown: add \"mast\" to it");

    private readonly LookAlikes lookAlikes = new(plan);

    public static RuleDescriptor Descriptor { get; } =
        new("lamp-out", "A failed lamp never gives a less restrictive aspect", Severity.Error, "49 CFR 236.23(f)")
        {
            Sections = ["236.23"],
            FoldsLikeGaps = true,
            Manual = """
                For each aspect that a signal can show, each lit lamp of its `mast` is darkened in turn, and each
                flashing one steadied. With a dark lamp the signal falls to the aspect that `lightOut` gives; if that
                needs the same lamp, its head stays dark. What is left is read as every aspect, of any mast, that looks
                the same once dark heads are dropped, and then reds below the last other colour. The masts of dwarfs are
                compared only with each other, and so are the rest. A display that looks like no aspect is a Stop.

                A Stop will do for any aspect, and one on sight for any but a Stop; nothing else will do for those two.
                Otherwise the speeds of the display, at the signal, the next and the second, must each be at most those
                meant, for every train. A speed at the next signal counts at the second too.

                The subject is the signal. One with no mast is `unchecked`, and so is an aspect with no lamps, other
                than a Stop, whether it is shown or fallen to.
                """,
        };

    public void Check(Audit audit)
    {
        if (plan.Masts.Count == 0)
        {
            audit.NotRun("masts");
            return;
        }

        foreach (var signal in plan.Signals)
        {
            var faults = signal.Mast is { } mast ? FaultsOf(signal, mast) : [NoMast];
            foreach (var finding in faults.DefaultIfEmpty(Sound))
            {
                audit.Report(signal, null, finding);
            }
        }
    }

    private static Finding NoLamps(Mast mast, Aspect aspect) =>
        Finding.Unchecked($"mast {mast} has no lamps for {aspect}: add \"{aspect.Id}\" to its \"lamps\"");

    private IEnumerable<Finding> FaultsOf(Signal signal, Mast mast)
    {
        var unlit = signal.Aspects.Where(aspect => !aspect.IsStop && mast.LampsOf(aspect) is null);
        List<Finding> gaps = [.. unlit.Select(aspect => NoLamps(mast, aspect))];
        List<(LampFailure Failure, string Words)> upgrades = [];
        foreach (var failure in signal.Aspects.SelectMany(aspect => LampFailure.EachOf(mast, aspect)))
        {
            var fault = Finding.TryOrNull(() => FaultOf(signal, failure));
            if (fault is { Outcome: Outcome.Fail })
            {
                upgrades.Add((failure, fault.Message!));
            }
            else if (fault is not null)
            {
                gaps.Add(fault);
            }
        }

        var distinctGaps = gaps.DistinctBy(gap => gap.Message);
        return upgrades.Count == 0 ? distinctGaps : distinctGaps.Prepend(Upgraded(signal, upgrades));
    }

    private Finding? FaultOf(Signal signal, LampFailure failure)
    {
        if (failure.FallsTo is not { } fallen)
        {
            return Misreading(signal, failure, failure.Spoil(failure.Lamps)!, "");
        }

        if (failure.Mast.LampsOf(fallen) is not { } lamps)
        {
            return fallen.IsStop ? null : NoLamps(failure.Mast, fallen);
        }

        if (failure.Spoil(lamps) is { } seen)
        {
            return Misreading(
                signal,
                failure,
                seen,
                $" falls to {fallen} ({lamps}), which needs that lamp too, and so"
            );
        }

        var willDo = new Restrictiveness(plan, signal).WillDo(fallen, failure.Meant);
        return willDo ? null : Finding.Fail($"{failure} falls to {fallen} ({lamps}), which is less restrictive");
    }

    private Finding? Misreading(Signal signal, LampFailure failure, Lamps seen, string onTheWay)
    {
        var order = new Restrictiveness(plan, signal);
        var wrong = lookAlikes.Of(seen, signal).Where(aspect => !order.WillDo(aspect, failure.Meant)).ToList();
        return wrong.Count == 0
            ? null
            : Finding.Fail($"{failure}{onTheWay} shows {seen}, which a crew reads as {string.Join(" or ", wrong)}");
    }

    private Finding Upgraded(Signal signal, List<(LampFailure Failure, string Words)> upgrades)
    {
        var finding = Finding.Fail($"at {signal}, {upgrades[0].Words}") with
        {
            Working = [.. upgrades.Skip(1).Select(upgrade => $"also, {upgrade.Words}")],
        };
        return finding.Fix(() => [Protect(signal, upgrades.ConvertAll(upgrade => upgrade.Failure))]);
    }

    private Remedy Protect(Signal signal, List<LampFailure> failures)
    {
        var (mast, stop) = (signal.Mast!, plan.Rulebook.Stop);
        bool IsMendedByStop(LampFailure failure)
        {
            var spoiltStop = mast.LampsOf(stop) is { } lamps ? failure.Spoil(lamps) : null;
            return !failure.IsSteadied && (spoiltStop is null || Misreading(signal, failure, spoiltStop, "") is null);
        }

        return failures.TrueForAll(IsMendedByStop)
            ? CabRemedies.FallToStop(mast, failures.ConvertAll(failure => (failure.Meant, failure.Head)), stop)
            : Remedy.Advice($"change the lamps of mast {mast}, so that the failed display is no better aspect");
    }
}
