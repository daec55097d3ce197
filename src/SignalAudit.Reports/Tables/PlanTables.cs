namespace SignalAudit.Reports;

/// <summary>The tables of one plan's report, in reading order. A refused plan has only its identity and notices.</summary>
internal sealed class PlanTables(Report report, PlanReport audit)
{
    public const string Disclaimer =
        "This report is evidence for an engineer's review. It is not a certification, and it shows only what the plan states.";

    public Table Identity => AuditTables.Identity(audit, report.Date, Cautions);

    /// <summary>The identity without the verdict, for a cover that shows that apart.</summary>
    public Table Particulars => AuditTables.Particulars(audit, report.Date);

    public Table CoverParticulars => AuditTables.BesideTitleBlock(audit, report.Date);

    /// <summary>What a reader of the verdict alone would miss.</summary>
    public IEnumerable<string> Cautions
    {
        get
        {
            if (audit.Plan is not { } plan)
            {
                yield break;
            }

            yield return $"Sections of 49 CFR: {ComplianceTables.Tally(audit)}";
            (int Count, string Noun, string What)[] counts =
            [
                (audit.Rules.Count(run => run.State == RuleState.Off), "rule", "turned off"),
                (
                    audit.Rules.Count(run => run.State == RuleState.Ran && run.Severity < run.Rule.Severity),
                    "rule",
                    "lowered"
                ),
                (audit.Rules.Count(run => run.State is not (RuleState.Ran or RuleState.Off)), "rule", "did not run"),
                (audit.Config.Rules.Sum(rule => rule.Options.Count), "option", "set"),
                (
                    audit.Waivers.Count(use => use.State is WaiverState.Expired or WaiverState.Lapsed),
                    "waiver",
                    "expired or lapsed"
                ),
                (Departures.Count(audit, plan.Notation), "departure", "from the standard that the config extends"),
                (plan.Assumptions.Count, "assumption", "in the plan"),
            ];
            if (
                string.Join(
                    ", ",
                    counts
                        .Where(item => item.Count > 0)
                        .Select(item => $"{Wording.Count(item.Count, item.Noun)} {item.What}")
                ) is
                { Length: > 0 } list
            )
            {
                yield return $"See the notices: {list}";
            }

            if (ControlTables.Caution(plan) is { } derived)
            {
                yield return derived;
            }

            if (LedgerTables.Caution(audit) is { } input)
            {
                yield return input;
            }
        }
    }

    /// <summary>Faults first.</summary>
    public Table Notices => AuditTables.Notices(audit);

    /// <summary>The law, then practice, then what is not covered.</summary>
    public IReadOnlyList<Table> Compliance =>
        audit.Plan is null
            ? []
            : [ComplianceTables.Law(audit), ComplianceTables.Practice(audit), ComplianceTables.NotCovered()];

    /// <summary>Null for a refused plan, where an empty list would read as a clean one.</summary>
    public Table? Findings =>
        audit.Plan is null ? null : AuditTables.Findings(audit, report.Listed(audit)).With(OwnColumns.Of(audit));

    /// <summary>Revisions, waivers, assumptions, the input ledger and edges.</summary>
    public IReadOnlyList<Table> Basis =>
        audit.Plan is not { } plan
            ? []
            :
            [
                .. PrintedTitle.Revisions(plan),
                AuditTables.Waivers(audit),
                AuditTables.Assumptions(plan),
                .. LedgerTables.Of(audit),
                AuditTables.Edges(audit, plan),
            ];

    /// <summary>The sheets that have rows, passes included.</summary>
    public IReadOnlyList<Table> Evidence
    {
        get
        {
            if (audit.Plan is not { } plan)
            {
                return [];
            }

            var (sheets, routes) = (new CalculationSheets(audit, plan), new RouteTables(plan));
            Table[] builtIn =
            [
                sheets.Braking,
                routes.AspectChart,
                sheets.Locking,
                sheets.Sections,
                sheets.Turnouts,
                routes.Routes,
                sheets.Headway,
                sheets.BlockingTimes,
                sheets.Others,
            ];
            var all = builtIn
                .Select(table => table.InTermsOf(plan))
                .Concat(ScriptTables.Of(audit).Select(own => own.Table));
            return [.. all.Where(table => table.Total > 0).Select(table => table.With(OwnColumns.Of(audit)))];
        }
    }

    public IReadOnlyList<Table> All =>
        [
            Identity,
            Notices,
            .. Compliance,
            .. Findings is { } findings ? [findings] : Array.Empty<Table>(),
            .. Basis,
            .. Evidence,
            .. Interlockings(),
        ];

    /// <summary>The control table and the conflict matrices; none for a plan with no controlled signal.</summary>
    /// <param name="widest">The most routes across one matrix.</param>
    public IReadOnlyList<Table> Interlockings(int widest = 250) =>
        audit.Plan is { } plan ? [.. new ControlTables(plan).All(widest).Select(table => table.InTermsOf(plan))] : [];

    public static string VerdictWord(PlanReport audit) =>
        audit.Plan is null ? "REFUSED" : audit.Verdict.Word().ToUpperInvariant();

    public static Tone ToneOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Tone.Good,
            Verdict.Fail => Tone.Bad,
            _ => Tone.Doubt,
        };

    /// <summary>The counts that go beside the verdict.</summary>
    public static string Summary(PlanReport audit) =>
        audit.Plan is null
            ? "the plan was refused, so nothing was checked"
            : ResultText.Counts(audit)
                + (
                    audit.Faults.Count > 0
                        ? $"; {Wording.Count(audit.Faults.Count, "fault")} kept rules from running"
                        : ""
                );
}
