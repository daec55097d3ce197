namespace SignalAudit.Library;

/// <summary>Accepts the findings that plans have today, by adding a waiver for each to their config.</summary>
internal sealed class PlanWaiving(string reason, string approver)
{
    /// <summary>Empty for every rule.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    public DateOnly? Expires { get; init; }

    /// <summary>Throws <see cref="InputException"/>, and writes nothing, unless every rule ran on every plan.</summary>
    /// <returns>What was done, and the verdict on what was asked for and could not be waived.</returns>
    public (IReadOnlyList<string> Account, Verdict Verdict) Run(AuditSettings settings, IReadOnlyList<PlanSource> plans)
    {
        var isNew = settings.ConfigFile is { } named && !Path.Exists(named);
        using var session = AuditSession.Open(isNew ? settings.WithoutConfig() : settings);
        session.ThrowIfRefused();
        RefuseBadTerms(session, settings.DateOrToday);
        var audits = session.AuditAll(plans, _ => { });
        List<PlanReport> reports = [.. audits.Select(audit => audit.Report)];
        if (reports.SelectMany(report => report.Faults).Distinct().ToList() is [_, ..] faults)
        {
            throw new InputException(faults);
        }

        var file = settings.ConfigFile ?? ConfigOf(reports);
        List<WaiverDraft> drafts = [.. reports.SelectMany(WaiverDraft.For).Where(draft => IsChosen(draft.Result))];
        if (drafts.Count > 0)
        {
            Save(file, reports[0].Config.Sha256, drafts, audits.SelectMany(audit => audit.Inputs));
        }

        var left = reports.SelectMany(report => Left(report, drafts)).ToList();
        var verdict = left.Select(one => one.Verdict).DefaultIfEmpty(Verdict.Pass).Max();
        return ([.. Account(file, drafts), .. left.Select(one => one.Line), .. Superseded(reports)], verdict);
    }

    private static string ConfigOf(List<PlanReport> reports)
    {
        if (reports.SelectMany(report => report.Config.PassedOver).FirstOrDefault() is { } above)
        {
            const string Fix = "say with --config which one is to hold the waivers";
            throw new InputException(above, null, $"this config stands in a folder above the plan; {Fix}");
        }

        var files = reports.Select(report => PlanFiles.ConfigBeside(report.File)).DistinctBy(Path.GetFullPath).ToList();
        return files is [var only]
            ? only
            : throw new InputException(files[1], null, "the plans have different configs; name one with --config");
    }

    private static IEnumerable<string> Account(string file, List<WaiverDraft> drafts)
    {
        yield return drafts.Count == 0
            ? $"nothing was waived, and {file} is not changed"
            : $"added {Wording.Count(drafts.Count, "waiver")} to {file}";
        foreach (
            var rule in drafts.GroupBy(draft => draft.Result.Rule.Id).OrderBy(rule => rule.Key, StringComparer.Ordinal)
        )
        {
            var gaps = rule.Count(draft => draft.Outcome == Outcome.Unchecked);
            yield return $"  {rule.Key}: {Wording.Count(rule.Count() - gaps, "failure")}"
                + (gaps == 0 ? "" : $", {Wording.Count(gaps, "check")} with missing data");
        }
    }

    private static IEnumerable<string> Superseded(List<PlanReport> reports) =>
        reports
            .SelectMany(report => report.Waivers)
            .Where(use => use.State is WaiverState.Lapsed or WaiverState.Expired)
            .Select(use => $"left in place: {use.Notice}")
            .Distinct();

    private bool IsChosen(Result result) => Rules.Count == 0 || Rules.Contains(result.Rule.Id);

    private void RefuseBadTerms(AuditSession session, DateOnly today)
    {
        if (string.IsNullOrWhiteSpace(reason) || string.IsNullOrWhiteSpace(approver))
        {
            throw new InputException(
                string.IsNullOrWhiteSpace(reason) ? "--reason" : "--approver",
                null,
                "it may not be blank"
            );
        }

        if (Expires < today)
        {
            throw new InputException("--expires", null, "that day has passed, so the waivers would not hold");
        }

        var known = session.Rules.Select(rule => rule.Id).ToList();
        if (Rules.Except(known).FirstOrDefault() is { } id)
        {
            throw new InputException(
                "--rule",
                null,
                $"there is no rule {PlainText.Quote(id)}{Spelling.Hint(id, known)}"
            );
        }
    }

    private IEnumerable<(string Line, Verdict Verdict)> Left(PlanReport report, List<WaiverDraft> drafts)
    {
        var accepted = drafts.SelectMany(draft => draft.Parts).ToHashSet();
        var open = report
            .WaivableFindings()
            .SelectMany(finding => finding.Parts)
            .Where(part => part.Waiver is null && !accepted.Contains(part) && IsChosen(part.Result))
            .Select(part => part.Result with { Finding = part.Finding with { OtherTrains = [] } });
        foreach (var result in report.Results.Where(result => result.Rule == Auditor.Coverage).Concat(open))
        {
            var line = $"cannot be waived: {report.Where(result)}  {result.Rule.Id}  {result.Message}";
            yield return (line, result.Outcome == Outcome.Fail ? Verdict.Fail : Verdict.Incomplete);
        }
    }

    private void Save(string file, string? shaWhenAudited, List<WaiverDraft> drafts, IEnumerable<string> inputs)
    {
        var old = File.Exists(file) ? SourceText.Load(file) : null;
        if (old?.Sha256 != shaWhenAudited)
        {
            throw new InputException(file, null, "the file changed during the audit, and was not written; run again");
        }

        List<string> waivers = [.. drafts.Select(draft => draft.Json(reason, approver, Expires)).Distinct()];
        var text = WaiverList.Append((old ?? SourceText.Of(file, WaiverList.EmptyConfig)).Bytes.Span, waivers);

        // What would not open again is never written.
        ConfigReader.Read(SourceText.Of(file, text), isNamed: true);
        OutputFile.WriteText(file, inputs.Where(input => Path.GetRelativePath(input, file) != "."), text);
    }
}
