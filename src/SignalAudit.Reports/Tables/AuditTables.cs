using System.Globalization;
using System.Text.Json;
using static SignalAudit.Reports.ResultColumns;

namespace SignalAudit.Reports;

/// <summary>What was audited, what the audit rests on, and what it found.</summary>
internal static class AuditTables
{
    public static Table Plans(Report report) =>
        Table.Of(
            "Plans",
            report.Plans,
            new("Verdict", VerdictOf),
            new("File", plan => plan.File),
            new("Plan", plan => plan.Plan?.Id),
            new("Results", plan => PlanTables.Summary(plan))
        );

    public static Table Identity(PlanReport report, DateOnly date, IEnumerable<string> cautions) =>
        Items([
            ("Verdict", VerdictOf(report)),
            ("Results", Cell.Lines([PlanTables.Summary(report), .. cautions])),
            .. Facts(report, date),
        ]);

    public static Table Particulars(PlanReport report, DateOnly date) => Items(Facts(report, date));

    /// <summary>For a page that has the title block at its foot.</summary>
    public static Table BesideTitleBlock(PlanReport report, DateOnly date) =>
        Items(Facts(report, date).ExceptBy(PrintedTitle.Of(report.Plan).Select(part => part.Item), fact => fact.Item));

    public static Table Notices(PlanReport report) =>
        Table.Of(
            "Notices",
            report
                .Faults.Select(fault => (Kind: Cell.Toned("fault", Tone.Bad), Text: fault.ToString()))
                .Concat(report.Notices.Select(notice => (Kind: (Cell)"notice", Text: notice))),
            new("Kind", notice => notice.Kind),
            new("Notice", notice => notice.Text)
        ) with
        {
            Note = "What kept rules from running, how this audit differs from the full one, and what it rests on.",
        };

    public static Table Findings(PlanReport report, IEnumerable<Result> results)
    {
        List<Result> listed = [.. results.OrderBy(Table.Urgency)];
        var numbers = listed
            .Index()
            .ToDictionary(
                item => item.Item,
                item => item.Index + 1,
                (IEqualityComparer<Result>)ReferenceEqualityComparer.Instance
            );
        return Table.Of(
            "Findings",
            listed,
            Number("No.", result => Cell.Of(numbers[result])),
            ResultColumns.Verdict,
            new("Finding", result => PrintedWords.Message(result)) { IsHeadline = true },
            Rule,
            Section,
            Subject,
            From,
            Actual("Given"),
            Required("Needed or allowed"),
            Margin("Margin"),
            Unit,
            ResultColumns.Path,
            Detail("Working", result => Cell.Lines(PrintedWords.Of(result, ResultText.Working(result)))),
            Detail("Fix", result => PrintedWords.Of(result, ResultText.Remedies(result))),
            Detail("Waiver", result => result.WaivedAs),
            Detail("Where", result => report.Where(result))
        ) with
        {
            Note = "The gravest first. A margin is positive on the safe side.",
            WhenEmpty =
                report.Faults.Count > 0
                    ? "None from the rules that ran; but some did not finish, so see the notices."
                    : "None.",
        };
    }

    public static Table Waivers(PlanReport report)
    {
        var covered = report
            .Results.Where(result => result.Waiver is not null)
            .ToLookup(result => result.Waiver!, (IEqualityComparer<Waiver>)ReferenceEqualityComparer.Instance);
        Cell EffectOf(WaiverUse use) =>
            Cell.Lines([
                .. covered[use.Waiver].Select(result => $"accepts: {PrintedWords.Message(result)}").Distinct(),
                use.Why,
            ]);
        Cell TrainsOf(WaiverUse use) =>
            string.Join(
                ", ",
                use.Waiver.Trains ?? covered[use.Waiver].SelectMany(result => result.FaultyTrains).Distinct()
            );

        Column<WaiverUse>[] columns =
        [
            new("State", StateOf),
            new("Rule", use => use.Waiver.Rule),
            new("Subject", use => use.Waiver.Subject),
            new("From", use => use.Waiver.From),
            new("Trains", TrainsOf),
            new("Worst margin", MarginOf) { IsNumber = true },
            new("Reason", use => use.Waiver.Reason),
            new("Approver", use => use.Waiver.Approver),
            new("Expires", use => use.Waiver.Expires?.ToString("O", CultureInfo.InvariantCulture)),
            new("Effect", EffectOf),
        ];
        return Table.Of("Waivers", report.Waivers, columns);
    }

    public static Table Assumptions(Plan plan) =>
        Table.Of(
            "Assumptions",
            plan.Assumptions.Select(text => (Source: "the plan", Text: text)).Concat(Standing(plan)),
            new("Source", item => item.Source),
            new("Assumption", item => item.Text)
        );

    public static Table Edges(PlanReport report, Plan plan)
    {
        var ends = plan
            .Tracks.SelectMany(track => new[] { track.FromEnd, track.ToEnd })
            .Where(end => end.IsOpen)
            .Select(end =>
                (Subject: end.Track.Label, Rule: "", Text: $"the railway goes on beyond {plan.Notation.Write(end.At)}")
            );
        var checks = report
            .Results.Where(result => result.Outcome == Outcome.Outside)
            .GroupBy(result => (result.Subject, Message: PrintedWords.Message(result)))
            .Select(same =>
                (
                    Subject: same.Key.Subject.Label,
                    Rule: string.Join(", ", same.Select(result => result.Rule.Id).Distinct()),
                    Text: same.Key.Message
                )
            );
        return Table.Of(
            "Edges of the plan",
            ends.Concat(checks),
            new("Subject", edge => edge.Subject),
            new("What lies outside the audit", edge => edge.Text),
            new("Rules", edge => edge.Rule)
        ) with
        {
            Note = "Check these with the adjoining plan. They are neither passes nor failures.",
            WhenEmpty = "None: no track has an open end.",
        };
    }

    private static Cell StateOf(WaiverUse use) =>
        Cell.Toned(
            use.State.Word(),
            use.State switch
            {
                WaiverState.Applied => Tone.Doubt,
                WaiverState.Unused => Tone.Quiet,
                _ => Tone.Bad,
            }
        );

    private static Cell MarginOf(WaiverUse use) =>
        use.Waiver.Margin is { ValueKind: JsonValueKind.Number } margin
            ? Cell.Of(margin.GetDouble())
            : use.Waiver.Margin?.GetString();

    private static Cell VerdictOf(PlanReport report) =>
        Cell.Toned(PlanTables.VerdictWord(report), PlanTables.ToneOf(report.Verdict));

    private static Table Items(IEnumerable<(string Item, Cell Value)> facts) =>
        Table.Of("Audit", facts, new("Item", fact => fact.Item), new("Value", fact => fact.Value));

    private static IEnumerable<(string Source, string Text)> Standing(Plan plan)
    {
        foreach (var train in plan.Trains)
        {
            yield return (
                train.Label,
                $"class {train.Class}, {plan.Notation.Write(train.Length)} long, {TopSpeed(train)}; {train.Braking.Describe(plan.Notation)}"
            );
        }

        foreach (
            var trains in plan
                .Trains.DistinctBy(train => train.Class)
                .GroupBy(train => NamedSpeeds(plan, train), train => train.Class)
                .Where(trains => trains.Key.Length > 0)
        )
        {
            yield return ("the standard", $"named speeds for {string.Join(", ", trains)}: {trains.Key}");
        }

        if (plan.Standard.Sighting is { } sighting)
        {
            yield return (
                "the standard",
                $"a signal with no sighting distance of its own is seen from {plan.Notation.Write(sighting)}"
            );
        }

        if (plan.Standard.CabSignals)
        {
            yield return ("the standard", "trains have cab signals");
        }

        foreach (var train in plan.Trains.Where(train => train.SafeBraking != train.Braking))
        {
            yield return (train.Label, $"safe braking: {train.SafeBraking.Describe(plan.Notation)}");
        }

        foreach (var credit in CabNotices.Assumptions(plan))
        {
            yield return ("the cab signals", credit);
        }

        yield return (
            "the method",
            "Braking begins at the signal that demands it. Sighting distance, curves and \"reduce at once\" earn no credit."
        );
        yield return (
            "the method",
            "The braking grade is the lower of two means over the stretch: under the train's head, and under its whole length."
        );
        yield return ("the method", "Each check is made for every train, and the worst governs. Equality passes.");
    }

    private static string NamedSpeeds(Plan plan, Train train) =>
        string.Join(
            ", ",
            plan.Rulebook.Speeds.Select(named =>
                $"{named.Key} {(Finding.Try(() => Finding.Pass(plan.Notation.Write(named.Value.For(train)!.Value))) is { Outcome: Outcome.Pass } known ? known.Message : "unknown")}"
            )
        );

    private static IEnumerable<(string Item, Cell Value)> Facts(PlanReport report, DateOnly date)
    {
        yield return ("File", report.File);
        if (report.Plan is { } plan)
        {
            yield return ("Plan", plan.Id);
            foreach (var (item, value) in PrintedTitle.Of(plan))
            {
                yield return (item, value);
            }

            yield return ("Revision", PrintedTitle.Revision(plan) ?? "not stated");
            yield return ("SHA-256", plan.Source.Sha256);
            yield return ("Units", $"{plan.Notation.Unit(Dimension.Length)}, {plan.Notation.Unit(Dimension.Speed)}");
            yield return (
                "Rulebook",
                Cell.Lines(plan.Rulebook.Title, plan.Rulebook.File is { } book ? Signed(book.File, book.Sha256) : null)
            );
            yield return ("Locking method", plan.Standard.Locking.Word());
            yield return ("Regulation", plan.Standard.Regulation is null ? "none named" : "49 CFR (fra)");
            yield return (
                "Fails on",
                report.FailOn == Severity.Error ? "an error" : $"a {report.FailOn.Word()}, or worse"
            );
            yield return ("Config", report.Config.File is { } config ? Signed(config, report.Config.Sha256) : "none");
            foreach (var extended in report.Config.Chain.Skip(1))
            {
                yield return ("Which extends", Signed(extended.File!, extended.Sha256));
            }
        }

        yield return ("Tool", $"SignalAudit {Report.ToolVersion}");
        yield return ("Date", date.ToString("O", CultureInfo.InvariantCulture));

        // Last, since they may be long.
        if (report.Plan?.Description is { Length: > 0 } description)
        {
            yield return ("Description", Cell.Lines(description.ReplaceLineEndings("\n").Split('\n')));
        }

        if (report is { Plan: not null, Scripts.Count: 0 })
        {
            yield return ("Scripts", "none");
        }

        foreach (var (i, script) in report.Scripts.Index())
        {
            yield return (
                FormattableString.Invariant($"Script {i + 1} of {report.Scripts.Count}"),
                Signed(script.File, script.Sha256)
            );
        }

        foreach (var table in report.Tables)
        {
            yield return ("Table read", Signed(table.File, table.Sha256));
        }
    }

    private static string Signed(string file, string? sha256) => $"{file}, SHA-256 {sha256}";

    private static string TopSpeed(Train train) =>
        train.KnownMaxSpeed is { } most ? $"{train.PlanNotation.Write(most)} at most" : "at the track's limit";
}
