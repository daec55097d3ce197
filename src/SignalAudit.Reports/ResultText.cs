namespace SignalAudit.Reports;

/// <summary>The parts of a result in words, the same in every format. The text is raw: each format escapes it.</summary>
internal static class ResultText
{
    /// <summary>A longer path is cut to its two ends.</summary>
    public const int LongestPath = 12;

    /// <summary>The severity of a failure; otherwise the outcome.</summary>
    public static string Label(Result result) =>
        result.Outcome == Outcome.Fail ? result.Severity.Word() : result.Outcome.Word();

    /// <summary>The path's steps, and their true number.</summary>
    public static (IReadOnlyList<PathStep> Steps, int Total) CutPath(Result result)
    {
        List<PathStep> steps = [.. result.Path];
        return (
            steps.Count <= LongestPath ? steps : [.. steps[..(LongestPath / 2)], .. steps[^(LongestPath / 2)..]],
            steps.Count
        );
    }

    /// <summary>Such as: 2R Approach (120+00) → 4R Stop (200+00). Empty if the check followed no aspects.</summary>
    public static string Path(Result result)
    {
        var (steps, total) = CutPath(result);
        var words = steps
            .Select(step =>
                $"{(step.Element is Signal ? $"{step.Element} {PrintedWords.NameAt(step.Element, step.Aspect)}" : $"{(step.Place.IsAtBuffer ? "buffer" : "end")} of {step.Element}")} ({result.Notation.Write(step.Place.At)})"
            )
            .ToList();
        if (total > steps.Count)
        {
            words.Insert(LongestPath / 2, $"… {total - steps.Count} more of {total} …");
        }

        var via = string.Join(", ", result.Via.Select(turnout => turnout.Id));
        return string.Join(" → ", words) + (via.Length == 0 ? "" : $" via {via}");
    }

    /// <summary>Such as: 8,000 ft given, 8,600 ft needed. Empty if nothing was compared.</summary>
    public static string Figures(Result result) =>
        result.Finding switch
        {
            { Actual: { } actual, Required: { } required } finding =>
                $"{result.Notation.Write(actual)} given, {result.Notation.Write(required)} {(finding.IsCeiling ? "at most" : "needed")}",
            { Actual: { } actual } => $"{result.Notation.Write(actual)} given, and nothing is enough",
            _ => "",
        };

    /// <summary>Such as: freight from 50 mph, level track, braking table. Empty if no train braked.</summary>
    public static string Braking(Result result) => result.Finding.Braking?.Summary(result.Notation) ?? "";

    /// <summary>Such as: dutton 315 s, aar 215.9 s.</summary>
    public static string OtherFigures(Result result) =>
        string.Join(
            ", ",
            result.Finding.Figures.Select(figure =>
                $"{figure.Name} {(figure.Value is { } value ? result.Notation.Write(value) : "unknown")}"
            )
        );

    /// <summary>All that a checker needs to redo the sum, a line to a step.</summary>
    public static IEnumerable<string> Working(Result result) =>
        result.Working.Prepend(Braking(result)).Append(OtherFigures(result)).Where(line => line.Length > 0);

    /// <summary>The lines that go under the message: path and figures, working, and the waiver or the remedies.</summary>
    public static IEnumerable<string> Details(Result result) =>
        Working(result)
            .Prepend(string.Join(": ", new[] { Path(result), Figures(result) }.Where(part => part.Length > 0)))
            .Append(
                result.WaivedAs is { } terms ? $"waived: {terms}"
                : result.Finding.Remedies.Count > 0 ? $"fix: {Remedies(result)}"
                : ""
            )
            .Where(line => line.Length > 0);

    public static string Remedies(Result result) => string.Join(", or ", result.Finding.Remedies);

    /// <summary>Such as: 2 errors, 1 warning, 0 notes; 0 unchecked, 0 waived, 120 passed, 4 outside the plan.</summary>
    public static string Counts(PlanReport plan) =>
        FormattableString.Invariant(
            $"{Wording.Count(plan.Failures(Severity.Error), "error")}, {Wording.Count(plan.Failures(Severity.Warning), "warning")}, {Wording.Count(plan.Failures(Severity.Note), "note")}; {plan.Count(Outcome.Unchecked):N0} unchecked, {plan.Count(Outcome.Waived):N0} waived, {plan.Count(Outcome.Pass):N0} passed, {plan.Count(Outcome.Outside):N0} outside the plan"
        );
}
