namespace SignalAudit;

/// <summary>Applies waivers to one plan's results, and keeps account of what became of each.</summary>
internal sealed class WaiverBook
{
    private readonly Plan plan;
    private readonly Lazy<FindingPart[][]> parts;
    private readonly Lazy<List<WaivableFinding>> findings;
    private readonly List<WaiverUse> uses = [];
    private readonly Dictionary<(string Rule, string Subject), FindingsOfSubject> bySubject = [];

    /// <param name="plan">The plan.</param>
    /// <param name="results">As the rules gave them.</param>
    public WaiverBook(Plan plan, List<Result> results)
    {
        (this.plan, Results) = (plan, results);
        parts = new(() => [.. results.Select(FindingPart.Of)]);
        findings = new(() => WaivableFinding.Among(parts.Value.Where(some => some.Length > 0)));
    }

    /// <summary>A result that is waived for only some of its trains is split in two.</summary>
    public List<Result> Results { get; private set; }

    /// <summary>Another plan's waivers are left out, unless one names a finding here: the plan may have been renamed.</summary>
    public IReadOnlyList<WaiverUse> Uses => uses;

    /// <summary>Waived or not.</summary>
    public IReadOnlyList<WaivableFinding> Findings => findings.Value;

    public void Apply(IReadOnlyList<Waiver> waivers, DateOnly today, Func<string, bool> ran)
    {
        if (waivers.Count == 0)
        {
            return;
        }

        Index();
        uses.AddRange(waivers.Where(IsForThisPlan).Select(waiver => Use(waiver, today, ran)));
        foreach (var waiver in waivers.Where(waiver => !IsForThisPlan(waiver) && NamesAnOpenFinding(waiver)))
        {
            var plans = $"{PlainText.Quote(waiver.Plan!)}, and this one is {PlainText.Quote(plan.Id)}";
            uses.Add(Unused(waiver, $"it is for the plan {plans}"));
        }

        Results = Regrouped();
    }

    private static WaiverUse Unused(Waiver waiver, string why) => new(waiver, WaiverState.Unused, why);

    private static WaiverUse Lapsed(Waiver waiver, string why) => new(waiver, WaiverState.Lapsed, why);

    private static bool IsAt(Waiver waiver, WaivableFinding finding) =>
        waiver.From == finding.Result.From?.Id && IsOfKind(waiver, finding);

    private static bool IsOfKind(Waiver waiver, WaivableFinding finding) =>
        waiver.SubjectKind is null || waiver.SubjectKind == finding.Result.Subject.ElementKind;

    private static bool Means(Waiver waiver, WaivableFinding finding) =>
        IsAt(waiver, finding)
        && waiver.Accepts == finding.Outcome
        && (waiver.Trains is null || finding.Parts.Exists(waiver.Takes));

    private static WaiverUse Accept(Waiver waiver, WaivableFinding finding)
    {
        var covered = waiver.Trains is null ? finding.Parts : finding.Parts.FindAll(waiver.Takes);
        if (covered.TrueForAll(part => part.Waiver is not null))
        {
            return Unused(waiver, "an earlier waiver accepts its finding");
        }

        if (WaiverTerms.Objection(waiver, covered) is { } objection)
        {
            return Lapsed(waiver, objection);
        }

        foreach (var part in covered)
        {
            part.Waiver ??= waiver;
        }

        return new(waiver, WaiverState.Applied, "");
    }

    private static WaiverUse Ambiguous(Waiver waiver, List<WaivableFinding> meant)
    {
        var kinds = meant.Select(finding => finding.Result.Subject.ElementKind).Distinct().ToList();
        var cure =
            kinds.Count > 1
                ? $"add its \"subjectKind\": {string.Join(" or ", kinds)}"
                : $"give each a waiver with its \"key\": {Keys(meant)}";
        return Lapsed(waiver, $"it could mean any of {meant.Count} findings, and so holds for none; {cure}");
    }

    private static string Keys(IEnumerable<WaivableFinding> findings) =>
        Wording.Few(findings.Select(finding => $"\"{finding.Key}\""));

    /// <summary>Says why the waiver means none of its subject's findings.</summary>
    private static WaiverUse Astray(Waiver waiver, List<WaivableFinding> ofKind)
    {
        var there = ofKind.FindAll(finding => IsAt(waiver, finding));
        if (there.Count == 0)
        {
            var from = ofKind[0].Result.From is { } signal ? $"\"from\": {PlainText.Quote(signal.Id)}" : "no \"from\"";
            return Unused(waiver, $"the finding there has {from}");
        }

        if (!there.Exists(finding => finding.Outcome == waiver.Accepts))
        {
            return Lapsed(
                waiver,
                waiver.Accepts == Outcome.Unchecked
                    ? "it accepts missing data, and the check now fails"
                    : "it accepts a failure, and the result is unchecked; that takes \"outcome\": \"unchecked\""
            );
        }

        var others = there.FindAll(finding => Means(waiver, finding));
        return others.Count == 0
            ? Unused(waiver, "none of its \"trains\" needs it")
            : Unused(waiver, $"no finding there has its \"key\", but only {Keys(others)}");
    }

    private bool IsForThisPlan(Waiver waiver) => waiver.Plan is null || waiver.Plan == plan.Id;

    private bool NamesAnOpenFinding(Waiver waiver) =>
        bySubject.TryGetValue((waiver.Rule, waiver.Subject), out var named)
        && named.WithKey(waiver.Key).Any(finding => IsAt(waiver, finding) && finding.Parts[0].Waiver is null);

    private void Index()
    {
        foreach (var finding in findings.Value)
        {
            var subject = (finding.Result.Rule.Id, finding.Result.Subject.Id);
            if (!bySubject.TryGetValue(subject, out var named))
            {
                bySubject[subject] = named = new FindingsOfSubject();
            }

            named.All.Add(finding);
        }
    }

    private WaiverUse Use(Waiver waiver, DateOnly today, Func<string, bool> ran)
    {
        if (waiver.Expires < today)
        {
            var ended = FormattableString.Invariant($"it ended on {waiver.Expires:yyyy-MM-dd}");
            return new(waiver, WaiverState.Expired, ended);
        }

        var named = bySubject.GetValueOrDefault((waiver.Rule, waiver.Subject));
        List<WaivableFinding> meant = [.. named?.WithKey(waiver.Key).Where(finding => Means(waiver, finding)) ?? []];
        if (meant.Count > 1)
        {
            // A waiver with a margin cannot mean a failure with none, nor the other way round.
            var alike = meant.FindAll(finding => finding.Parts[0].Finding.Margin is null == waiver.Margin is null);
            meant = alike.Count > 0 ? alike : meant;
        }

        if (meant.Count > 0)
        {
            return meant is [var only] ? Accept(waiver, only) : Ambiguous(waiver, meant);
        }

        return named?.All.FindAll(finding => IsOfKind(waiver, finding)) is [_, ..] ofKind
            ? Astray(waiver, ofKind)
            : Unused(waiver, ran(waiver.Rule) ? "no finding in this plan needs it" : "its rule did not run");
    }

    private List<Result> Regrouped()
    {
        List<Result> shown = new(Results.Count);
        for (var i = 0; i < Results.Count; i++)
        {
            if (parts.Value[i] is [_, ..] some)
            {
                FindingPart.Regroup(some, shown);
            }
            else
            {
                shown.Add(Results[i]);
            }
        }

        return shown;
    }

    /// <summary>One rule's findings for one id.</summary>
    private sealed class FindingsOfSubject
    {
        private ILookup<string, WaivableFinding>? byWords;

        public List<WaivableFinding> All { get; } = [];

        /// <summary>A key with no rank means each that has one, and one with a rank the last that is left.</summary>
        public IEnumerable<WaivableFinding> WithKey(string? key)
        {
            if (key is null)
            {
                return All;
            }

            byWords ??= All.ToLookup(finding => finding.Words);
            var mark = key.LastIndexOf(WaivableFinding.RankMark, StringComparison.Ordinal);
            return byWords.Contains(key) || mark < 0
                ? byWords[key]
                : byWords[key[..mark]].Where(finding => finding.Key == key || finding.Key == finding.Words);
        }
    }
}
