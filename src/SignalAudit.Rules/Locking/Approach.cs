namespace SignalAudit.Rules;

/// <summary>One way back from a signal at Stop, or from the hand-throw turnout that it protects.</summary>
/// <param name="Subject">What is locked.</param>
/// <param name="Locking">Its locking.</param>
/// <param name="Signal">The signal at Stop.</param>
/// <param name="Beyond">From that signal to a locked turnout; of no length for a signal's own locking.</param>
/// <param name="Warned">From the farthest approach signal; null if there is none.</param>
/// <param name="FirstClear">From the signal behind the approach signals; null if there is none.</param>
internal sealed record Approach(
    Element Subject,
    Locking Locking,
    Signal Signal,
    Stretch Beyond,
    Way? Warned,
    Way? FirstClear
)
{
    /// <summary>The farthest approach signal.</summary>
    public Signal? From => Warned?.Signal;

    public Way? Way => FirstClear ?? Warned;

    /// <summary>The whole way, up to the subject.</summary>
    public Stretch Stretch => field ??= Way?.Stretch.Then(Beyond) ?? Beyond;

    /// <summary>dₙ: from the farthest approach signal to the subject.</summary>
    public Length? Farthest => Warned?.Length + Beyond.Length;

    /// <summary>The approach signals, nearest first, each with its distance from the subject.</summary>
    public IEnumerable<(Signal Signal, Length Distance)> Signals =>
        Warned?.Steps.Reverse().Select(step => (step.Signal, step.Length + Beyond.Length)) ?? [];

    public bool IsOperative => Warned?.Last.Route.Aspects.Count > 1;

    public bool IsSlowDwarf => Subject is Signal { Kind: SignalKind.Dwarf } && Signal.IsSlow;

    /// <summary>More approach signals lie off the plan, so the true demand is greater and no pass can be claimed.</summary>
    public Finding AtEdge(Finding finding) =>
        finding.Outcome == Outcome.Pass
        && IsOperative
        && Warned!.Route.Chart.Before(Warned.Aspect).Announces
        && Warned.Signal.ApproachIsBeyondPlan
            ? finding.AsOutside($"more approach signals of {Subject} lie off the plan, behind {From}")
            : finding;
}
