using static SignalAudit.Reports.ResultColumns;

namespace SignalAudit.Reports;

/// <summary>The braking sums: for each result, the train that governs and then every other.</summary>
internal static class BrakingSheet
{
    public static Table Of(IEnumerable<Result> results, Plan plan)
    {
        var notation = plan.Notation;
        var (feet, mph) = (notation.Unit(Dimension.Length), notation.Unit(Dimension.Speed));
        Cell Figure(Speed? speed) => speed is { } known ? Cell.Of(Quantity.Of(known), notation) : default;
        Cell Grade(BrakingRun? run) => run?.From > run?.To ? Cell.Of(Quantity.Of(run.Grade), notation) : default;

        List<TrainRow> rows = [.. results.SelectMany(result => RowsOf(result, plan))];
        var table = Table.OfResults(
            "Braking sheet",
            rows,
            row => row.OtherTrain is null ? row.Result : null,
            Each(ResultColumns.Verdict),
            Each(Rule),
            Each(From),
            Each(new("To", result => result.Subject.Id)),
            Once(ResultColumns.Path with { IsDetail = false }),
            Each(ResultColumns.Train),
            Once(new("Governs", result => result.Finding.Train is null ? null : "yes")),
            Each(Number($"Entry ({mph})", result => Figure(result.Finding.Braking?.From))),
            Each(Number($"Target ({mph})", result => Figure(result.Finding.Braking?.To))),
            Each(Number("Grade (%)", result => Grade(result.Finding.Braking))),
            Each(Actual($"Given ({feet})")),
            Each(Required($"Needed ({feet})").WithSumsOn("Braking sums")),
            Each(Margin($"Margin ({feet})")),
            new("Working", row => row.OtherTrain is null ? Working.Value(row.Result) : row.Shown.Finding.Message)
            {
                IsDetail = true,
            }
        );
        return table.RankedBy(index => rows[index].Urgency) with
        {
            Note =
                "Every train on each way to a Stop or a lower speed. The one that governs comes first, with the path "
                + "and its working. A grade is positive where the train climbs.",
        };
    }

    private static IEnumerable<TrainRow> RowsOf(Result result, Plan plan)
    {
        var others = result.CoversEveryTrain ? plan.Trains.Where(train => train != result.Finding.Train) : [];
        return others.Select(train => new TrainRow(result, train)).Prepend(new TrainRow(result, null));
    }

    private static Column<TrainRow> Each(Column<Result> column) => column.For<TrainRow>(row => row.Shown);

    private static Column<TrainRow> Once(Column<Result> column) =>
        column.For<TrainRow>(row => row.OtherTrain is null ? row.Result : null);

    /// <summary>A result, or the same check for a train that does not govern.</summary>
    private sealed record TrainRow(Result Result, Train? OtherTrain)
    {
        public Result Shown => field ??= OtherTrain is null ? Result : Result.For(OtherTrain);

        /// <summary>A cut keeps findings, then their other trains, then passes, then theirs.</summary>
        public int Urgency =>
            (Result.NeedsAttention ? 0 : 200) + (OtherTrain is null ? 0 : 100) + Table.Urgency(Result);
    }
}
