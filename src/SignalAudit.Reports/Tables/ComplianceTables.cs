namespace SignalAudit.Reports;

/// <summary>How the plan stands against the law and against practice, and what no audit of a plan can show.</summary>
internal static class ComplianceTables
{
    private static readonly (string Matter, string Why)[] Uncovered =
    [
        (
            "Circuit logic",
            "Relay circuits and vital software, their fail-safe design, and whether they carry out the aspect chart and the locking"
        ),
        ("Lamp-out aspects", "What a signal shows with a lamp out or a mechanism failed"),
        (
            "Fouling points",
            "Clearance at turnouts, shunt fouling, derails and flank protection; also diamond crossings, which a plan cannot state"
        ),
        (
            "Train detection",
            "Shunting sensitivity, loss of shunt, broken rail protection and the staggering of insulated joints"
        ),
        ("Traffic direction", "Traffic locking and the tumble-down of opposing signals between controlled points"),
        ("Cab signals and PTC", "Code change points, enforcement curves and onboard equipment"),
        ("Sighting on the ground", "Sighting distances are taken as the plan states them"),
        ("Real brakes", "Braking is taken as the plan states it, with no allowance for poor adhesion or failed brakes"),
        ("Installation and upkeep", "Whether the plan matches the field; inspections, tests and records"),
        ("Other sections", "Any part of 49 CFR that the compliance table does not list"),
    ];

    private static readonly Column<Standing> StatusColumn = new("Status", standing => Cell.Toned(
            Standing.Words(standing.Status),
            standing.Status switch
            {
                Status.Met => Tone.Good,
                Status.NotMet => standing.Rules.All(run =>
                    run.Rule.Sections.Count == 0 && run.Severity < Severity.Error
                )
                    ? Tone.Doubt
                    : Tone.Bad,
                Status.NotApplicable => Tone.Quiet,
                _ => Tone.Doubt,
            }
        ));

    private static readonly Column<Standing>[] Counts =
    [
        .. new[] { Outcome.Pass, Outcome.Fail, Outcome.Unchecked, Outcome.Waived, Outcome.Outside }.Select(
            outcome => new Column<Standing>(outcome.ToString(), standing => Cell.Of(standing.Count(outcome)))
            {
                IsNumber = true,
            }
        ),
        new("Remarks", standing => Cell.Lines(standing.Remarks)),
    ];

    public static Table Law(PlanReport report) =>
        Table.Of(
            "Compliance with 49 CFR",
            Standing.OfLaw(report),
            [
                new("Section", standing => standing.Name),
                new("Demand", standing =>
                    Regulation.Demand(standing.Name) ?? string.Join("; ", standing.Rules.Select(run => run.Rule.Title))
                ),
                new("Checked by", standing => Cell.Lines(standing.Rules.Select(run => run.Rule.Id))),
                StatusColumn,
                .. Counts,
            ]
        ) with
        {
            Note =
                (
                    report.Plan?.Standard.Regulation is null
                        ? "The plan does not name this regulation (standard.regulation), so the rules that belong to it alone did not run. "
                        : ""
                )
                + "Demands are summaries: the current text of the regulation governs. \"Met\" means that every check of the section ran and passed, as far as a plan can show. "
                + "A waiver is the railway's own record, and is no relief granted by the FRA.",
        };

    public static Table Practice(PlanReport report) =>
        Table.Of(
            "Railway practice",
            Standing.OfPractice(report),
            [
                new("Rule", standing => standing.Name),
                new("Demand", standing => standing.Rules[0].Rule.Title),
                new("Source", standing => standing.Rules[0].Rule.Citation),
                new("Severity", standing => standing.Rules[0].Severity.Word()),
                StatusColumn,
                .. Counts,
            ]
        ) with
        {
            Note =
                "These are not law. No section of the regulation gives a brake rate, a margin, an approach length or a timer formula.",
        };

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
}
