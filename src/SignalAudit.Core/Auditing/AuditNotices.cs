namespace SignalAudit;

/// <summary>Words the notices of a report, so that every format says the same.</summary>
internal static class AuditNotices
{
    public static IReadOnlyList<string> Of(PlanReport report) =>
        report.Plan is { } plan
            ?
            [
                .. Settings(report, plan),
                .. RulesWithoutData(report),
                .. CabNotices.UncheckedCurves(report, plan),
                .. DerivedRows(plan),
                .. SharedIds(report),
                .. Waivers(report),
                .. plan.Assumptions.Concat(CabNotices.Assumptions(plan)).Select(assumption => $"assumed: {assumption}"),
                .. Ledger(report),
            ]
            : [.. Ledger(report)];

    // What is unread has a result of its own, unless the plan was refused or its rule did not run.
    private static IEnumerable<string> Ledger(PlanReport report)
    {
        var hasResults = report.Results.Any(result => result.Rule.Id == "input-coverage");
        return LedgerNotices.Of(report.Ledger).Concat(hasResults ? [] : LedgerNotices.Open(report.Ledger));
    }

    private static IEnumerable<string> Settings(PlanReport report, Plan plan)
    {
        var config = report.Config;
        yield return config.File is null
            ? "config: none"
            : $"config: {config.File}{(config.IsNamed ? "" : " (found beside the plan)")}";
        foreach (var notice in Departures.Notices(report, plan.Notation))
        {
            yield return notice;
        }

        yield return RulebookNotice(plan.Rulebook);

        (string Heading, IEnumerable<string> Items)[] lists =
        [
            ("scripts", report.Scripts.Select(script => script.File)),
            ("tables", report.Tables.Select(table => $"{table.File} (SHA-256 {table.Sha256})")),
            ("turned off", Ids(report, RuleState.Off)),
            ("lowered", Changed(report, run => run.Severity < run.Rule.Severity)),
            ("raised", Changed(report, run => run.Severity > run.Rule.Severity)),
            (
                "options set",
                config.Rules.SelectMany(rule =>
                    rule.Options.Select(option => $"{rule.Id} {option.Name} = {option.Written}")
                )
            ),
            (
                "turnout speeds set",
                config.TurnoutSpeeds.Own.Select(row => $"{row.Name} at {plan.Notation.Write(row.Speed)}")
            ),
            ("did not finish", Ids(report, RuleState.Broke)),
            ("checked nothing", ScriptsWithNoResult(report)),
            (
                "empty columns, as no subject has the property",
                config.Columns.Where(key => !report.Results.Any(result => result.Subject.Properties.Has(key)))
            ),
        ];
        foreach (var (heading, items) in lists.Where(list => list.Items.Any()))
        {
            yield return $"{heading}: {string.Join(", ", items)}";
        }

        foreach (
            var rules in report
                .Rules.Where(run => run.State == RuleState.NotApplicable)
                .GroupBy(run => run.Rule.Regulation)
        )
        {
            yield return $"did not run, as the plan's standard has no \"regulation\": \"{rules.Key}\": {string.Join(", ", rules.Select(run => run.Rule.Id))}";
        }
    }

    private static string RulebookNotice(Rulebook book)
    {
        var file = book.File is null ? "" : $" ({book.File.File})";

        // The Standard Code is no railway's own book, so it needs no word on how far to trust it.
        var source = book.Source is null || book.Id == "aar" ? "" : $". {book.Source}";
        return $"rulebook: {book.Title}{file}{source}";
    }

    private static IEnumerable<string> RulesWithoutData(PlanReport report)
    {
        var byKey = report
            .Rules.Where(run => run.State == RuleState.NoData)
            .GroupBy(run => run.MissingKey, run => run.Rule.Id)
            .Select(ids => $"{string.Join(", ", ids)} (no \"{ids.Key}\")")
            .ToList();
        return byKey.Count == 0 ? [] : [$"not run: {string.Join("; ", byKey)}"];
    }

    private static IEnumerable<string> DerivedRows(Plan plan)
    {
        var derived = plan.ControlTable.Count(row => row.IsDerived);
        if (derived > 0)
        {
            yield return $"derived: SignalAudit worked out {Wording.Count(derived, "row")} of the control table "
                + "from the track, so checking them is no independent check";
        }
    }

    // Not the built-in rules, of which many speak only when they fail.
    private static List<string> ScriptsWithNoResult(PlanReport report) =>
        [
            .. report
                .Rules.Where(run => run is { State: RuleState.Ran, Rule.Script: not null })
                .Where(run => !report.Results.Any(result => result.Rule.Id == run.Rule.Id))
                .Select(run => run.Rule.Id),
        ];

    private static IEnumerable<string> SharedIds(PlanReport report)
    {
        foreach (var script in report.Rules.Select(run => run.Rule).Where(rule => rule.Script is not null))
        {
            var builtIn = RuleCatalogue.BuiltInPrefix + script.Id;
            if (report.Rules.Any(run => run.Rule.Id == builtIn))
            {
                yield return $"{script.Id} is the script {script.Script}; the built-in rule of that id is {builtIn}";
            }
        }
    }

    private static IEnumerable<string> Ids(PlanReport report, RuleState state) =>
        report.Rules.Where(run => run.State == state).Select(run => run.Rule.Id);

    private static IEnumerable<string> Changed(PlanReport report, Func<RuleRun, bool> which) =>
        report
            .Rules.Where(run => run.State != RuleState.Off && which(run))
            .Select(run => $"{run.Rule.Id} from {run.Rule.Severity.Word()} to {run.Severity.Word()}");

    private static IEnumerable<string> Waivers(PlanReport report) =>
        report.Waivers.Where(use => use.State != WaiverState.Applied).Select(use => use.Notice);
}
