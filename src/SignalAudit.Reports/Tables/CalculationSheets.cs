using static SignalAudit.Reports.ResultColumns;

namespace SignalAudit.Reports;

/// <summary>The sums behind the verdict, passes included. Every result inside the plan is on one sheet.</summary>
internal sealed class CalculationSheets(PlanReport report, Plan plan)
{
    private readonly Notation notation = plan.Notation;
    private readonly string feet = plan.Notation.Unit(Dimension.Length);
    private readonly string mph = plan.Notation.Unit(Dimension.Speed);

    // An edge with no figures has no sum to show, and is listed with the plan's edges.
    private readonly ILookup<Sheet, Result> results = report
        .Results.Where(result => result is not { Outcome: Outcome.Outside, Actual: null })
        .ToLookup(SheetOf);

    private enum Sheet
    {
        Braking,
        Release,
        Section,
        Turnout,
        Headway,
        Other,
    }

    public Table Braking => BrakingSheet.Of(results[Sheet.Braking], plan);

    public Table Locking =>
        Table.Of(
            "Locking table",
            results[Sheet.Release],
            [
                ResultColumns.Verdict,
                Subject,
                new("Locking", result => LockingOf(result)?.Type.Word()),
                From,
                new("Setting", result => InMinutes(PrintedFigures.Of(result).Given)),
                new("Needed", result => InMinutes(PrintedFigures.Of(result).Needed)),
                Actual("Setting (s)"),
                Required("Needed (s)").WithSumsOn("Timer sums"),
                Margin("Margin (s)"),
                .. Enum.GetValues<LockingMethod>()
                    .Select(method => Number($"{Name(method)} (s)", result => Named(result, method.Word()))),
                ResultColumns.Path,
                Working,
            ]
        ) with
        {
            Note =
                $"Time releases, with the time that each method gives. The plan's method, {Name(plan.Standard.Locking)}, decides. \"From\" is the farthest approach signal.",
        };

    public Table Sections =>
        Table.Of(
            "Approach sections",
            results[Sheet.Section],
            ResultColumns.Verdict,
            Subject,
            From,
            new("Circuits", result =>
                LockingOf(result)?.StatedCircuits is { } circuits
                    ? Cell.List(circuits.Select(circuit => circuit.Id), circuits.Count)
                    : default
            ),
            Actual($"Given ({feet})"),
            Required($"Needed ({feet})"),
            Margin($"Margin ({feet})"),
            ResultColumns.Path,
            Working
        ) with
        {
            Note = "How far back the listed circuits run unbroken, on each way back.",
        };

    public Table Turnouts
    {
        get
        {
            var checks = results[Sheet.Turnout].ToLookup(result => result.Subject);
            static Column<(Turnout, Result? Result)> Checked(Column<Result> column, Cell otherwise = default) =>
                new(column.Heading, row => row.Result is { } result ? column.Value(result) : otherwise)
                {
                    IsNumber = column.IsNumber,
                    IsDetail = column.IsDetail,
                };
            var none = Cell.Toned(
                Ran("turnout-speed") ? "no signalled move" : "did not run",
                Ran("turnout-speed") ? Tone.Quiet : Tone.Doubt
            );
            return Table.OfResults<(Turnout Turnout, Result? Result)>(
                "Turnout table",
                plan.Turnouts.SelectMany(
                    turnout => checks[turnout].DefaultIfEmpty(),
                    (turnout, result) => (turnout, result)
                ),
                row => row.Result,
                Checked(ResultColumns.Verdict, none),
                new("Turnout", row => row.Turnout.Id),
                new("Track", row => TrackNames.Of(row.Turnout.Track)),
                new(At("At", notation), row => Cell.Of(row.Turnout.At, notation)) { IsNumber = true },
                new("No.", row => Cell.Of(row.Turnout.Number, 2)) { IsNumber = true },
                new("Kind", row =>
                    row.Turnout.Operation.Word() + (row.Turnout.Design is { } design ? $", {design.Word()}" : "")
                ),
                Checked(From),
                Checked(new("Aspect", result => result.Finding.Way?.Aspect.Name)),
                Checked(ResultColumns.Train),
                Checked(Actual($"Signalled ({mph})")),
                new($"Good for ({mph})", row =>
                    row.Result?.Required is { } good
                        ? Cell.Of(good)
                        : Figure(plan.Trains.Min(row.Turnout.KnownSpeedFor))
                )
                {
                    IsNumber = true,
                },
                Checked(Margin($"Margin ({mph})")),
                Checked(Working)
            ) with
            {
                Note =
                    "The fastest signalled move over each turnout's branch, from each signal. Restricting is a move on sight, and is passed over.",
            };
        }
    }

    public Table Headway =>
        Table.Of(
            "Headway",
            results[Sheet.Headway],
            ResultColumns.Verdict,
            new("Service", result => result.Subject.Id),
            new("Train", result => (result.Subject as Service)?.Train.Id),
            Actual("Minimum headway (s)"),
            Required("Required (s)"),
            Margin("Margin (s)"),
            Number("Trains an hour", result => Named(result, "trains an hour")),
            Number("Running time (s)", result => Named(result, "running time")),
            Number($"Critical speed ({mph})", result => Named(result, "critical speed")),
            new($"Limiting {Blocked.ToLowerInvariant()}", result => result.Finding.Diagram?.Limiting?.Subject.Id),
            Detail("Working", result => Cell.Lines(PrintedWords.Of(result, [result.Message, .. result.Working])))
        );

    public Table BlockingTimes =>
        Table.Of<(Result Result, BlockingTime Block, bool Limits)>(
            "Blocking times",
            results[Sheet.Headway]
                .Select(result => (result, limiting: result.Finding.Diagram?.Limiting))
                .SelectMany(
                    run => run.result.Finding.Diagram?.Blocks ?? [],
                    (run, block) => (run.result, block, ReferenceEquals(block, run.limiting))
                ),
            new("Service", row => row.Result.Subject.Id),
            new(Blocked, row => row.Block.Subject.Id),
            new(At("At", notation), row => Cell.Of(row.Block.Place.At, notation)) { IsNumber = true },
            new($"Along the run ({feet})", row => Cell.Of(notation.Number(row.Block.At))) { IsNumber = true },
            new($"Tail clears ({feet})", row => Cell.Of(notation.Number(row.Block.ClearedAt))) { IsNumber = true },
            new("From (s)", row => Cell.Of(row.Block.From.Seconds)) { IsNumber = true },
            new("To (s)", row => Cell.Of(row.Block.To.Seconds)) { IsNumber = true },
            new("Blocking time (s)", row => Cell.Of(row.Block.Time.Seconds)) { IsNumber = true },
            new("Remark", row =>
                Cell.Toned(
                    string.Join(
                        "; ",
                        new[]
                        {
                            row.Limits ? "limits the headway" : null,
                            IsOver(row.Result, row.Block) ? "over the headway required" : null,
                        }.OfType<string>()
                    ),
                    IsOver(row.Result, row.Block) ? Tone.Bad : Tone.None
                )
            )
        ) with
        {
            Note =
                "How long one train keeps each signal from its best aspect. Distances and times count from the head's passing the first signal.",
        };

    public Table Others =>
        Table.Of(
            "Other checks",
            results[Sheet.Other].OrderBy(result => result.Rule.Id, StringComparer.Ordinal),
            ResultColumns.Verdict,
            Rule,
            Section,
            Subject,
            From,
            new("Check", result => PrintedWords.Message(result)),
            Actual("Given"),
            Required("Needed or allowed"),
            Margin("Margin"),
            Unit,
            Detail("Working", result => Cell.Lines(PrintedWords.Of(result, ResultText.Working(result))))
        ) with
        {
            Note = "Every result that is on no other sheet, by rule.",
        };

    private static Sheet SheetOf(Result result) =>
        (result.Rule.Id, result.Finding.Actual?.Dimension) switch
        {
            (
                "signal-spacing"
                    or "four-aspect-equivalence"
                    or "overlap-reliance"
                    or "speed-reduction"
                    or "cab-spacing"
                    or "sighting-distance",
                null
                    or Dimension.Length
            ) => Sheet.Braking,
            ("time-release", null or Dimension.Time) => Sheet.Release,
            ("approach-section", null or Dimension.Length) => Sheet.Section,
            ("turnout-speed", null or Dimension.Speed) when result.Subject is Turnout => Sheet.Turnout,
            ("headway", null or Dimension.Time) => Sheet.Headway,
            _ => Sheet.Other,
        };

    private static string Name(LockingMethod method) =>
        method switch
        {
            LockingMethod.Dutton => "Dutton",
            LockingMethod.Co => "C&O",
            LockingMethod.Cnw => "C&NW",
            _ => method.Word().ToUpperInvariant(),
        };

    private static Cell InMinutes(double? seconds) => seconds is { } time ? PrintedFigures.Timer(time) : null;

    private static Locking? LockingOf(Result result) =>
        (result.Subject as Signal)?.Locking ?? (result.Subject as Turnout)?.Locking;

    private string Blocked =>
        results[Sheet.Headway].Any(result => result.Finding.Diagram is { HasCircuits: true })
            ? "Signal or circuit"
            : "Signal";

    private static bool IsOver(Result result, BlockingTime block) =>
        result.Subject is Service service && Finding.AtMost(block.Time, service.Headway, "").Outcome == Outcome.Fail;

    private bool Ran(string rule) => report.Rules.Any(run => run.Rule.Id == rule && run.State == RuleState.Ran);

    private Cell Figure(Speed? speed) => speed is { } known ? Cell.Of(Quantity.Of(known), notation) : default;

    private Cell Named(Result result, string name) =>
        result.Finding.Figures.FirstOrDefault(figure => figure.Name == name) switch
        {
            { Name: null } => default,
            { Value: null } => "unknown",
            { Value: { } value } => Cell.Of(notation.Number(value)),
        };
}
