namespace SignalAudit.Rules;

/// <summary>One way back from something that is locked: a signal, or a hand-throw turnout that the signal protects.</summary>
/// <param name="Subject">What is locked.</param>
/// <param name="Locking">Its locking.</param>
/// <param name="ToSignal">The way back from the signal at Stop.</param>
/// <param name="Beyond">From that signal to a locked turnout; of no length for a signal's own locking.</param>
internal sealed record Approach(Element Subject, Locking Locking, SignalApproach ToSignal, Stretch Beyond)
{
    public Signal Signal => ToSignal.Signal;

    /// <summary>The farthest approach signal.</summary>
    public Signal? From => ToSignal.Warned?.Signal;

    public Way? Way => ToSignal.FirstClear ?? ToSignal.Warned;

    /// <summary>The whole way, up to the subject.</summary>
    public Stretch Stretch => field ??= Way?.Stretch.Then(Beyond) ?? Beyond;

    /// <summary>dₙ: from the farthest approach signal to the subject.</summary>
    public Length? Farthest => ToSignal.Warned?.Length + Beyond.Length;

    /// <summary>The approach signals, nearest first, each with its distance from the subject.</summary>
    public IEnumerable<(Signal Signal, Length Distance)> Signals =>
        ToSignal.Warned?.Steps.Reverse().Select(step => (step.Signal, step.Length + Beyond.Length)) ?? [];

    public bool IsSlowDwarf => Subject is Signal { Kind: SignalKind.Dwarf } && Signal.IsSlow;

    /// <summary>Where more approach signals lie off the plan, the true demand is greater and no pass can be claimed.</summary>
    public Finding AtEdge(Finding finding) =>
        finding.Outcome == Outcome.Pass && ToSignal.GoesOnOffPlan
            ? finding.AsOutside($"more approach signals of {Subject} lie off the plan, behind {From}")
            : finding;
}
