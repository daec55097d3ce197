namespace SignalAudit.Reports;

/// <summary>How the plan stands against the law and against practice, and what no audit of a plan can show.</summary>
internal static class ComplianceTables
{
    private static readonly (string Matter, string Why)[] Uncovered =
    [
        (
            "Circuit logic",
            "Relay circuits and vital software, their fail-safe design, "
                + "and whether they carry out the aspect chart and the locking"
        ),
        ("Signal failures", "Two lamps out at once, a failed mechanism, phantom aspects, and position lights"),
        ("Flank protection", "Flank protection, the locking of overlaps, and the wiring of shunt fouling circuits"),
        (
            "Train detection",
            "Shunting sensitivity, loss of shunt, broken rail protection and the staggering of insulated joints"
        ),
        (
            "Traffic direction",
            "That a train between controlled points holds their traffic, and the tumble-down of opposing signals"
        ),
        (
            "Cab equipment and PTC",
            "Onboard equipment, the sending of codes, how codes depend on the route set, "
                + "and the enforcement curves of PTC"
        ),
        ("Sighting on the ground", "Sighting distances are taken as the plan states them"),
        ("Real brakes", "Braking is taken as the plan states it, with no allowance for poor adhesion or failed brakes"),
        ("Installation and upkeep", "Whether the plan matches the field; inspections, tests and records"),
        ("Other sections", "Any part of 49 CFR that the compliance table does not list"),
    ];

    private const string NotNamed =
        "The plan does not name this regulation (standard.regulation), "
        + "so the rules that belong to it alone did not run. ";

    private const string LawNote =
        "Demands are summaries: the current text of the regulation governs. "
        + "\"Met\" means that all of the section that a plan could show was checked, and passed. "
        + "\"Met in part\" means that every check passed, and the remarks name what is left. "
        + "A waiver is the railway's own record, and is no relief granted by the FRA.";

    private const string PracticeNote =
        "These are not law. "
        + "No section of the regulation gives a brake rate, a margin, an approach length or a timer formula.";

    private static readonly Column<Compliance>[] StatusAndCounts =
    [
        new("Status", row => Cell.Toned(Words(row.Status), ToneOf(row))),
        CountOf(Outcome.Pass),
        CountOf(Outcome.Fail),
        CountOf(Outcome.Unchecked),
        CountOf(Outcome.Waived),
        CountOf(Outcome.Outside),
        new("Remarks", row => Cell.Lines(row.Remarks)),
    ];

    public static Table Law(PlanReport report) =>
        Table.Of(
            "Compliance with 49 CFR",
            Compliance.WithLaw(report),
            [
                new("Section", row => row.Name) { Filter = "section" },
                new("Demand", row => row.Section?.Demand ?? string.Join("; ", row.Rules.Select(run => run.Rule.Title))),
                new("Checked by", row => Cell.Lines(row.Rules.Select(run => run.Rule.Id))),
                .. StatusAndCounts,
            ]
        ) with
        {
            Note = (report.Plan?.Standard.Regulation is null ? NotNamed : "") + LawNote,
        };

    public static Table Practice(PlanReport report) =>
        Table.Of(
            "Railway practice",
            Compliance.WithPractice(report),
            [
                new("Rule", row => row.Name) { Filter = "rule" },
                new("Demand", row => row.Rules[0].Rule.Title),
                new("Source", row => row.Rules[0].Rule.Citation),
                new("Severity", row => row.Rules[0].Severity.Word()),
                .. StatusAndCounts,
            ]
        ) with
        {
            Note = PracticeNote,
        };

    /// <summary>The sections of the law by status, such as: 1 not met, 4 not checked, 12 met.</summary>
    public static string Tally(PlanReport report)
    {
        var counts = Compliance.WithLaw(report).CountBy(section => section.Status).OrderBy(count => count.Key);
        return string.Join(
            ", ",
            counts.Select(count => FormattableString.Invariant($"{count.Value} {Words(count.Key)}"))
        );
    }

    public static string Words(ComplianceStatus status) => status.Word().Replace('-', ' ');

    public static Table NotCovered() =>
        Table.Of(
            "Not covered",
            Uncovered,
            new("Matter", item => item.Matter),
            new("What the audit does not check", item => item.Why)
        ) with
        {
            Note = "These need other evidence, whatever the verdict.",
        };

    private static Column<Compliance> CountOf(Outcome outcome) =>
        new(outcome.ToString(), row => Cell.Of(row.Count(outcome))) { IsNumber = true };

    private static Tone ToneOf(Compliance row)
    {
        var isOnlyAdvice = row.Rules.All(run => run.Rule.Sections.Count == 0 && run.Severity < Severity.Error);
        return row.Status switch
        {
            ComplianceStatus.Met => Tone.Good,
            ComplianceStatus.NotMet when !isOnlyAdvice => Tone.Bad,
            ComplianceStatus.NotApplicable => Tone.Quiet,
            _ => Tone.Doubt,
        };
    }
}
