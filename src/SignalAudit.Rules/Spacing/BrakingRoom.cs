namespace SignalAudit.Rules;

/// <summary>Holds the length of a warning against the distance that trains need, from its entry speed to its target.</summary>
internal sealed class BrakingRoom(Plan plan, AspectWarning warning)
{
    public Plan Plan => plan;
    public AspectWarning Warning => warning;
    public Way Way => warning.Way;

    /// <summary>A delay before the trains' own braking. A warning that must allow for one earns no overlap.</summary>
    public Duration CabDelay { get; init; }

    /// <summary>Whether the warning is long enough with no overlap.</summary>
    public Finding Plain => field ??= Check(Way.Length);

    /// <summary>Whether it is short only because the first signal of the warning is off the plan.</summary>
    public bool StartsOffPlan =>
        Plain is { Outcome: Outcome.Fail, Required: not null } && warning.HasFourthAspectOffPlan;

    private bool HasCabDelay => CabDelay > Duration.Zero;

    private string What =>
        (warning.Demand.IsStop ? "stopping distance" : $"the distance to come down to {warning.Demand}")
        + (HasCabDelay ? $" after {CabDelay} of cab delay" : "");

    /// <summary>The room that a longer or shorter way would give.</summary>
    public BrakingRoom Along(Way other) => new(plan, warning.Along(other)) { CabDelay = CabDelay };

    /// <summary>The verdict on the warning, with any overlap that a short one may use, and the ways to mend it.</summary>
    public Finding Judge()
    {
        if (StartsOffPlan)
        {
            return Plain.AsOutside($"the warning of {warning.Target} starts behind {Way.Signal}, off the plan");
        }

        return WithOverlap().Fix(() => SpacingRemedies.For(this));
    }

    public Finding WithOverlap()
    {
        if (Plain.Outcome != Outcome.Fail || warning.Overlap == Length.Zero || HasCabDelay)
        {
            return Plain;
        }

        var finding = Check(Way.Length + warning.Overlap);
        return finding with { Working = [$"given: {Way.Length} and an overlap of {warning.Overlap}"] };
    }

    public Finding Check(Length given) => Check(Way.Stretch, given);

    /// <summary>As if the first signal stood at the start of <paramref name="stretch"/>.</summary>
    public Finding Check(Stretch stretch, Length given)
    {
        var worst = Finding.Worst(plan.Trains, train => Check(train, stretch, given));
        return worst with { Way = Way };
    }

    public Finding Check(Train train, Stretch stretch, Length given) =>
        Check(train, stretch, given, stretch.Start.LimitFor(train));

    /// <summary>For one train, under a limit at the first signal.</summary>
    public Finding Check(Train train, Stretch stretch, Length given, Speed limit)
    {
        Finding From(Speed entry)
        {
            var run = train.Braking.After(CabDelay).Over(stretch, entry, warning.TargetFor(train) ?? entry);
            return Finding.AtLeast(given, run.Distance, What) with { Braking = run };
        }

        var finding = Finding.Try(() => From(warning.EntrySpeedFor(train, limit)));
        if (finding.Outcome != Outcome.Unchecked || Way.Aspect.Speed is not { IsTurnoutSpeed: true })
        {
            return finding;
        }

        // A turnout's unknown speed could only lower the entry speed, so room enough at the limit is room enough.
        var atLimit = From(limit);
        return atLimit.Outcome == Outcome.Pass ? atLimit : finding;
    }
}
