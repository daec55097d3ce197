using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Frozen;

/// <summary>The files in v1 are what users of version 1 have. If this fails, mend the tool: never edit them.</summary>
public class FrozenTests
{
    private static string PathOf(string name) => Repository.PathOf($"tests/SignalAudit.Cli.Tests/Frozen/v1/{name}");

    [Theory]
    [InlineData("junction.plan.json")]
    [InlineData("junction.plan.xlsx")]
    public void A_version_1_plan_rulebook_config_and_script_give_the_same_results(string plan)
    {
        var run = Tool.Run(
            "check",
            PathOf(plan),
            "--config",
            PathOf("signalaudit.json"),
            "--format",
            "json",
            "--all",
            "--date",
            "2030-01-01"
        );

        Assert.Equal((1, ""), (run.Exit, run.Error));
        Assert.Superset(
            new HashSet<string>
            {
                "signal-spacing waived 2R 12 8000 8600 error",
                "signal-spacing pass 9 2R 9100 3340 error",
                "turnout-speed pass 1 2R 30 30 error",
                "time-release pass 2R 12 400 354.1 error", // The freight stops in 1,800 ft from 20 mph: 20 s + (8,000 + 1,800) ft / 29.33 ft/s.
                "stopping-margin fail 2R 12 8000 9100 error",
                "stopping-margin pass 30 2R 10000 9100 error",
                "stopping-margin pass Mill  600 500 error",
                "stopping-margin unchecked Halt    error",
            },
            run.Json["plans"][0]["results"]
                .AsArray()
                .Select(result =>
                    $"{result["rule"]} {result["outcome"]} {result["subject"]} {result["from"]} {result["actual"]} {result["required"]} {result["severity"]}"
                )
                .ToHashSet()
        );
    }

    [Fact]
    public void Its_examples_still_pass() => Assert.Equal(0, Tool.Run("test", PathOf("rules")).Exit);
}
