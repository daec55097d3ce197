using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

/// <summary>The figures printed in the articles behind the rules.</summary>
public class ArticleTests
{
    [Theory]
    [InlineData("dutton-one-approach-signal", "time-release", 315)] // 15 + (8,000 + 1,000) / 30
    [InlineData("dutton-one-approach-signal", "approach-section", 16_500)]
    [InlineData("dutton-cab-signals", "time-release", 227.1)] // 15 + 2 × 7,000 / 66
    [InlineData("dutton-hand-throw-switch", "time-release", 201.7)] // 15 + (9,000 + 5,000) / 75
    [InlineData("santa-fe-time-release", "time-release", 210)] // 0.03 × 7,000
    [InlineData("santa-fe-time-release", "approach-section", 9640)] // 7,000 + 2,640
    public void A_worked_example_gives_the_articles_figure(string sample, string rule, double required)
    {
        var results = Tool.Run(
                "check",
                Repository.PathOf($"samples/articles/{sample}.plan.json"),
                "--all",
                "--format",
                "json"
            )
            .Json["plans"][0]["results"]
            .AsArray();

        Assert.Equal(
            required,
            results.Where(result => (string)result["rule"] == rule).Max(result => (double?)result["required"])
        );
    }

    [Fact]
    public void Every_worked_example_passes() =>
        Assert.Equal(0, Tool.Run("check", Repository.PathOf("samples/articles")).Exit);
}
