using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Soundness;

public class BrakingTableTests
{
    private const string Rule = "braking-table";

    private static string Table(params (int Speed, int Grade, int Distance)[] rows) =>
        $"{{'model': 'table', 'points': [{string.Join(", ", rows.Select(row => $"{{'speed': {row.Speed}, 'grade': {row.Grade}, 'distance': {row.Distance}}}"))}]}}";

    [Fact]
    public void A_table_that_takes_descents_as_positive_fails()
    {
        var plan = new Sketch().Set("freight", $"'braking': {Table((50, -1, 6000), (50, 0, 8600), (50, 1, 12_000))}");

        var result = plan.Expect(Rule, "fail freight: 12000 for 8600")[0];

        Assert.Equal(
            "the distance in \"braking\" grows as the track climbs: from 50 mph, 8,600 ft on 0% and 12,000 ft on +1%",
            result.Message
        );
    }

    [Fact]
    public void The_emergency_table_is_checked_too() =>
        new Sketch()
            .Set("freight", $"'emergencyBraking': {Table((50, -1, 3000), (50, 0, 3001))}")
            .Expect(Rule, "fail freight: 3001 for 3000");

    // A straight line from (0, 0) to the climb's one row would give 2,800 ft at 20 mph, which is no figure of the table.
    [Fact]
    public void Rows_at_other_speeds_raise_no_false_alarm() =>
        new Sketch()
            .Set("freight", $"'braking': {Table((20, 0, 1800), (50, 0, 8600), (50, 1, 7000))}")
            .Expect(Rule, "pass freight: 7000 for 8600");

    [Fact]
    public void A_level_table_has_nothing_to_compare() => new Sketch().Expect(Rule);
}
