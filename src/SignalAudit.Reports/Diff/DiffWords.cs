using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>The parts of a diff in words, the same in every format. The text is raw: each format escapes it.</summary>
internal static class DiffWords
{
    private const int LongestValue = 240;

    public static string Heading(FindingStatus status) =>
        status switch
        {
            FindingStatus.Unchecked => "Not checked in the new plan",
            FindingStatus.Changed => "Changed, and still there",
            FindingStatus.Better => "Better, but still failing",
            FindingStatus.Waived => "Newly waived, or worse under a waiver",
            FindingStatus.Replaced => "Replaced by another finding",
            FindingStatus.Removed => "Gone with an element that was removed",
            FindingStatus.Same => "The same in both",
            _ => status.ToString(),
        };

    public static string Element(PlanChange change) => $"{change.Kind} {change.Id}".TrimEnd();

    /// <summary>Such as: 600 s → 300 s.</summary>
    public static string Values(PlanChange change)
    {
        string?[] sides = [Value(change.Old, change.Units.Old), Value(change.New, change.Units.New)];
        var values = string.Join(" → ", sides.OfType<string>());

        // Both sides of an edit stay whole, since the difference may lie anywhere in them.
        var shown = change.Type is ChangeType.Added or ChangeType.Removed ? Shortened(values) : values;
        return change.Note is { } note ? $"{shown} ({note})" : shown;
    }

    public static string NoChanges(PlanDiff diff) =>
        diff.Old.Plan!.Source.Sha256 == diff.New.Plan!.Source.Sha256
            ? "The two files are the same."
            : "The plans are the same. The files differ only in layout, comments, or the order of keys.";

    /// <summary>The old result in a line, where a new one stands beside it.</summary>
    public static string Was(FindingChange finding)
    {
        if (finding is not { Old: { } old, New: not null, Status: not FindingStatus.Same })
        {
            return "";
        }

        var (words, figures) = ($"{ResultText.Label(old)}, {old.Message}", ResultText.Figures(old));
        return figures.Length == 0 ? words : $"{words} ({figures})";
    }

    public static string Figures(Result result) =>
        string.Join(": ", new[] { ResultText.Path(result), ResultText.Figures(result) }.Where(part => part.Length > 0));

    /// <summary>The waiver of a finding that still stands, or else how to mend it.</summary>
    public static string Advice(FindingChange finding) =>
        finding.New switch
        {
            { WaivedAs: { } terms } => $"waived: {terms}",
            { Finding.Remedies.Count: > 0 } result => $"fix: {ResultText.Remedies(result)}",
            _ => "",
        };

    public static string Where(PlanDiff diff, FindingChange finding) =>
        (finding.New is null ? diff.Old : diff.New).Where(finding.Latest);

    public static string Verdict(PlanDiff diff) =>
        diff.Verdict switch
        {
            SignalAudit.Verdict.Fail => "WORSE",
            SignalAudit.Verdict.Incomplete => "INCOMPLETE",
            _ => diff.Count(FindingStatus.New) + diff.Count(FindingStatus.Worse) == 0
                ? "NO WORSE"
                : $"NO WORSE at severity {diff.New.FailOn.Word()}",
        };

    /// <summary>Such as: 3 changes; findings: 1 new, 0 worse, 2 fixed, 4 same.</summary>
    public static string Counts(PlanDiff diff)
    {
        bool IsTold(FindingStatus status) =>
            status is FindingStatus.New or FindingStatus.Worse or FindingStatus.Fixed || diff.Count(status) > 0;
        var counts = Enum.GetValues<FindingStatus>()
            .Where(IsTold)
            .Select(status => FormattableString.Invariant($"{diff.Count(status):N0} {status.Word()}"));
        return $"{Wording.Count(diff.Changes.Count, "change")}; findings: {string.Join(", ", counts)}";
    }

    /// <summary>One plan's own verdict and counts.</summary>
    public static string OwnCounts(PlanReport report) =>
        ResultText.Counts(report)
        + (report.Faults.Count > 0 ? $"; {Wording.Count(report.Faults.Count, "fault")} kept rules from running" : "");

    public static string Title(PlanReport report) =>
        report.File + (report.Plan!.Revision is { } revision ? $" (revision {revision})" : "");

    /// <summary>What both audits say of themselves, and then what only one does.</summary>
    public static IEnumerable<string> Notices(PlanDiff diff)
    {
        var (old, now) = (diff.Old.Notices, diff.New.Notices);
        return
        [
            .. now.Intersect(old),
            .. old.Except(now).Select(notice => $"old only: {notice}"),
            .. now.Except(old).Select(notice => $"new only: {notice}"),
        ];
    }

    private static string Shortened(string text)
    {
        if (text.Length <= LongestValue)
        {
            return text;
        }

        var end = char.IsHighSurrogate(text[LongestValue - 1]) ? LongestValue - 1 : LongestValue;
        var length = FormattableString.Invariant($"{text.Length:N0}");
        return $"{text[..end]}… (cut from {length} characters; the JSON has it whole)";
    }

    private static string? Value(JsonElement? value, string unit)
    {
        if (value is not { } json)
        {
            return null;
        }

        var text = JsonText.Plain(json);
        if (json.ValueKind != JsonValueKind.Number)
        {
            return text;
        }

        return unit is "" or "%" or "°" ? text + unit : $"{text} {unit}";
    }
}
