using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Trains;

/// <summary>A train of no length to speak of, with 20 s of delay, in which it runs 1,466.7 ft from 50 mph.</summary>
public class SecondSumTests
{
    private static Sketch Block(string grades, string braking = "'delay': 20, 'holdsSpeed': true") =>
        Freights.Line(1, braking).Set("main", $"'grades': [{grades}]").Signal("A", 20_000).Signal("B", 26_500);

    // The mean is 2% × 5,034 / 6,500 = 1.549% down: 1,466.7 + 73.33² / (2 × 0.6016) = 5,935.9 ft.
    // The brake works on the 2% alone: 1,466.7 + 73.33² / (2 × 0.4565) = 7,356.6 ft.
    [Fact]
    public void It_governs_where_the_track_falls_only_after_the_delay()
    {
        var plan = Block("{'from': 21465, 'to': 100000, 'percent': -2}");

        var result = plan.Expect("signal-spacing", "fail B from A: 6500 for 7356.6")[0];

        Assert.Equal(-2, result.Finding.Braking.Grade.Percent);
        Assert.Contains(
            "in the delay and then grade -2%",
            result.Finding.Braking.Summary(result.Notation),
            StringComparison.Ordinal
        );
        Assert.Equal(
            [
                "a = 1.1 − 32.17405 × 2/100 = 0.45652 ft/s²",
                "D = 73.33333 × 20 + 73.33333² / (2 × 0.45652) = 7,356.6 ft, with speeds in ft/s",
                "the second sum is the longer, and governs",
            ],
            result.Working.TakeLast(3)
        );
    }

    // 1% down for the first 1,300 ft is a mean of 0.2%: 1,466.7 + 73.33² / (2 × 1.0357) = 4,063 ft.
    // The second sum has level track under the brake, and gives only 1,466.7 + 2,444.4.
    [Fact]
    public void The_first_sum_holds_where_it_is_the_longer()
    {
        var plan = Block("{'from': 19000, 'to': 21299.5, 'percent': -1}");

        var result = plan.Expect("signal-spacing", "pass B from A: 6500 for 4063")[0];

        Assert.Equal("the first sum governs", result.Working.Last());
    }

    // On 2% down through the delay, w = 73.33 + 0.6435 × 20 = 86.2 ft/s: 1,595.4 + 86.2² / 2.2 = 4,973 ft on the level after it.
    // The mean of 0.451% gives w = 76.24, and 1,495.7 + 76.24² / (2 × 0.9548) = 4,539.3 ft.
    [Fact]
    public void The_speed_gained_comes_from_the_grade_of_the_delay() =>
        Block("{'from': 19000, 'to': 21466.1667, 'percent': -2}", "'delay': 20")
            .Expect("signal-spacing", "pass B from A: 6500 for 4973");

    [Fact]
    public void A_time_release_keeps_to_the_one_grade()
    {
        var plan = Block("{'from': 21465, 'to': 100000, 'percent': -2}").Read();
        var (train, block) = (plan.Trains[0], plan.Signals[0].Routes[0].Stretch);

        var run = train.Braking.OnMeanOfLast(block.Length, block, Speed.FromMph(50), Speed.Zero);

        Assert.Equal(5936, run.Distance.Value.Feet, tolerance: 1);
    }

    // w = 44 + 0.4826 × 10 = 48.83 ft/s, so 5,705 − (44 / 48.83)² × (2,395 − 464.1) = 4,137 ft.
    [Fact]
    public void A_table_slowing_on_a_descent_shows_its_sum()
    {
        const string Rows =
            "[{'speed': 30, 'distance': 2395, 'grade': -1.5}, {'speed': 50, 'distance': 5705, 'grade': -1.5}]";
        var plan = new Sketch()
            .Set("freight", $"'braking': {{'model': 'table', 'delay': 10, 'points': {Rows}}}")
            .Read();

        var run = plan.Trains[0].Braking.On(Grade.FromPercent(-1.5), Speed.FromMph(50), Speed.FromMph(30));

        Assert.Equal(
            "slowing: the lower of 5,705 ft and 5,705 ft − (44/48.82611)² × (2,395 ft − (44 + 48.82611)/2 × 10) = 4,137 ft",
            run.Working(plan.Notation).Last()
        );
    }
}
