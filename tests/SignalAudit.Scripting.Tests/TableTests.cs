namespace SignalAudit.Scripting.Tests;

public sealed class TableTests : IDisposable
{
    private const string ReadsSpeed =
        """ForEachTrack(t => AtMost(Mph(45), Table("t.csv").Row(4).Speed("freight"), "x"));""";

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    private static string[] Said(PlanReport report)
    {
        Assert.Empty(report.Faults);
        return [.. report.Results.Where(result => result.Rule.Id == "own").Select(result => result.Message)];
    }

    [Fact]
    public void A_table_gives_its_figures_with_their_units()
    {
        bench.Write(
            "t.csv",
            "\uFEFFClass,use,Freight (mph),gap [m],lit\r\n3,main,40,\"1,000 ft\",yes\r\n\r\n4,main,60,304.8,no\r\n4,Yard,,1,no\r\n"
        );

        var report = bench.Run(
            """
            var table = Table("t.csv");
            ForEachTrack(t => Pass($"{table.Row(3).Length("gap")} {table.Row(4.0, "MAIN").Length("gap")} {table.Row(3).Flag("lit")}"));
            ForEachTrack(t => Pass($"{table.Row(row => row.Speed("freight") >= Mph(50)).Number("class")} {table.Rows.Count}"));
            ForEachTrack(t => Pass($"{table.Row(5).Speed("freight")}"));
            ForEachTrack(t => Pass($"{table.Row(4, "yard").Speed("freight")}"));
            """
        );

        Assert.Equal(
            [
                "1,000 ft 1,000 ft True",
                "4 3",
                "t.csv has no row for Class 5: add one",
                "t.csv has no freight for Class 4: fill it in",
            ],
            Said(report)
        );
        Assert.Equal((2, 1), (report.Count(Outcome.Unchecked), report.Tables.Count()));
    }

    [Theory]
    [InlineData("class,freight\n4,60\n", "t.csv:2: freight is \"60\", and must be a speed")]
    [InlineData("class,freight (ft)\n\n4,60\n", "t.csv:3: freight is \"60\", and must be a speed")]
    [InlineData("class;freight (km/h)\n4;1,500\n", "t.csv:2: freight is \"1,500\"")]
    [InlineData("class,frieght (mph)\n4,60\n", "t.csv has no column \"freight\"; did you mean \"frieght\"?")]
    [InlineData("class,freight (mph)\n4,60\n4,50\n", "t.csv:3 are both for class 4")]
    [InlineData("class,freight (mph)\n4,6,0\n", "t.csv:2: the row has 3 cells for 2 headings")]
    [InlineData("class,freight (mph),Freight\n4,6,0\n", "t.csv:1: two columns are named")]
    [InlineData("class,freight (mph)\n4,\"60\n5,80\n", "t.csv:2: a quotation mark here is not closed")]
    [InlineData("", "t.csv:1: a table needs a line of headings")]
    [InlineData("(none)", "t.csv: there is no such file")]
    public void A_table_that_cannot_be_read_for_sure_is_a_located_fault(string table, string fault)
    {
        bench.Write(table == "(none)" ? "other.csv" : "t.csv", table);

        Assert.Contains(fault, bench.Broken(bench.Run(ReadsSpeed)));
    }

    [Theory]
    [InlineData("sep=;\nclass;freight (mph)\n4;60\n")]
    [InlineData(",,\n,class,freight (mph)\n,4,60\n")]
    [InlineData("class\tfreight\n4\t60 mph")]
    public void A_table_is_read_as_spreadsheets_save_it(string table) =>
        Assert.Equal(["main is 15 mph within x"], Said(bench.Write("t.csv", table).Run(ReadsSpeed)));

    [Fact]
    public void An_option_may_be_a_list_and_a_route_has_an_id_and_properties()
    {
        var report = bench.Run(
            """
            var ids = Option("ids", ["A to B"], "The routes to check.");
            ForEachRoute(route => ids.Contains(route.Id) ? Pass(route.Properties.Text("owner")) : null);
            """,
            Bench
                .Line()
                .Set("A", "'routes': [{'to': 'B', 'aspects': 'three-aspect', 'properties': {'owner': 'East'}}]"),
            """{"rules": {"own": {"options": {"ids": ["A to B", "B to C"]}}}}"""
        );

        Assert.Equal(
            ["East", "the \"routes\" entry for B to C has no owner: add \"owner\" to its \"properties\""],
            Said(report)
        );
    }
}
