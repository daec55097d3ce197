namespace SignalAudit.Reports;

/// <summary>The columns that tables of results share.</summary>
internal static class ResultColumns
{
    /// <summary>The severity of a failure is shown beside it, since a failed note does not fail a plan.</summary>
    public static Column<Result> Verdict { get; } =
        new("Result", result =>
            Cell.Toned(
                result.Outcome == Outcome.Fail ? $"fail ({result.Severity.Word()})" : result.Outcome.Word(),
                ToneOf(result)
            )
        );

    public static Column<Result> Rule { get; } = new("Rule", result => result.Rule.Id);
    public static Column<Result> Subject { get; } = new("Subject", result => result.Subject.Id);
    public static Column<Result> From { get; } = new("From", result => result.From?.Id);
    public static Column<Result> Train { get; } = new("Train", result => result.Finding.Train?.Id);
    public static Column<Result> Unit { get; } = new("Unit", result => result.Unit);
    public static Column<Result> Section { get; } =
        new("49 CFR", result => string.Join(", ", CfrSections.CitedBy(result)));
    public static Column<Result> Path { get; } = Detail("Path", result => ResultText.Path(result));

    /// <summary>The sum, and why there is no verdict where there is none.</summary>
    public static Column<Result> Working { get; } =
        Detail("Working", result => Cell.Lines(PrintedWords.Of(result, [result.Finding.Message, .. result.Working])));

    public static Tone ToneOf(Result result) =>
        result.Outcome switch
        {
            Outcome.Pass => Tone.Good,
            Outcome.Fail when result.Severity == Severity.Error => Tone.Bad,
            Outcome.Outside => Tone.Quiet,
            _ => Tone.Doubt,
        };

    public static Column<Result> Detail(string heading, Func<Result, Cell> value) =>
        new(heading, value) { IsDetail = true };

    public static Column<Result> Number(string heading, Func<Result, Cell> value) =>
        new(heading, value) { IsNumber = true };

    public static Column<Result> Actual(string heading) =>
        Number(heading, result => Cell.Of(PrintedFigures.Of(result).Given));

    public static Column<Result> Required(string heading) =>
        Number(heading, result =>
            result.Finding.IsHopeless ? "cannot stop" : Cell.Of(PrintedFigures.Of(result).Needed)
        );

    /// <summary>A column of what is needed, whose sums a workbook sets out as formulas on another sheet.</summary>
    public static Column<Result> WithSumsOn(this Column<Result> needed, string sheet) =>
        needed with
        {
            Value = result => needed.Value(result) with { SumOf = result },
            SumSheet = sheet,
        };

    public static Column<Result> Margin(string heading) =>
        Number(heading, result => Cell.Of(PrintedFigures.Of(result).Margin));

    /// <summary>The heading of a column of positions, which are numbers only in plain notation.</summary>
    public static string At(string heading, Notation notation) =>
        notation.Style == PositionStyle.Plain ? $"{heading} ({notation.Unit(Dimension.Length)})" : heading;
}
