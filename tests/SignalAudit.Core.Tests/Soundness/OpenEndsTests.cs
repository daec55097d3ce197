using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Soundness;

public class OpenEndsTests
{
    private static string[] Gaps(Sketch sketch) =>
        [
            .. Audits
                .Run(sketch.Json, "open-ends")
                .Results.Where(result => result is { Rule.Id: "open-ends", NeedsAttention: true })
                .Select(result => result.Line()),
        ];

    [Theory]
    [InlineData(100_000, "unchecked main")]
    [InlineData(99_999, "unchecked main")]
    [InlineData(100_001, "unchecked main")]
    [InlineData(100_001.1)]
    [InlineData(99_998.9)]
    public void An_open_end_within_a_foot_of_an_open_start_is_a_likely_join(double begins, params string[] lines) =>
        Assert.Equal(lines, Gaps(new Sketch().Track("east", begins, 150_000)));

    [Fact]
    public void A_join_or_a_buffer_settles_it()
    {
        Assert.Empty(Gaps(new Sketch().Track("east", 100_000, 150_000).Join("main.to", "east.from")));
        Assert.Empty(Gaps(new Sketch().Track("east", 100_000, 150_000, "'buffers': ['from']")));
    }

    [Fact]
    public void Tracks_that_leave_the_plan_side_by_side_are_no_join() =>
        Assert.Empty(Gaps(new Sketch().Track("second", 0, 100_000)));
}
