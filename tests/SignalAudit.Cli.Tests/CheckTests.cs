using NJsonSchema;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(8600, "", 0, "pass")]
    [InlineData(8000, "", 1, "fail")]
    [InlineData(8600, "'grade': null", 3, "incomplete")]
    [InlineData(8600, "'gradient': 0", 2, "incomplete")]
    public void The_exit_code_follows_the_verdict(int block, string track, int exit, string verdict)
    {
        var run = Tool.Run("check", Plan("a", block, track), "--format", "json");

        Assert.Equal((exit, verdict), (run.Exit, (string)run.Json["plans"][0]["verdict"]));
    }

    [Fact]
    public void A_finding_reads_as_a_sum_with_its_fix()
    {
        var file = Plan("cp-mill", 8000);
        var lines = Tool.Run("check", file).Output.Split('\n');

        Assert.Matches(
            @"cp-mill\.plan\.json:\d+:5  error  signal-spacing  4R is 600 ft short of stopping distance$",
            lines[0]
        );
        Assert.Equal("  2R Approach (120+00) → 4R Stop (200+00): 8,000 ft given, 8,600 ft needed", lines[1]);
        Assert.Equal("  freight from 50 mph, level track, braking table", lines[2]);
        Assert.StartsWith("  fix: move 2R back to 114+00, or limit freight to 48 mph at 2R", lines[3]);
    }

    [Theory]
    [InlineData("error", 0)]
    [InlineData("warning", 1)]
    public void Fail_on_sets_the_least_severity_that_fails(string least, int exit)
    {
        // Two Approach aspects in a row are a warning.
        var plan = new Sketch()
            .Signal("Z", 1000)
            .Signal("A", 11_000, "'aspects': {'stop': 'approach', 'approach': 'approach', '*': 'clear'}")
            .Signal("B", 21_000)
            .Signal("C", 31_000);

        Assert.Equal(exit, Tool.Run("check", scratch.Write("a.plan.json", plan.Json), "--fail-on", least).Exit);
    }

    [Fact]
    public void Passes_are_always_counted_and_listed_only_with_all()
    {
        var file = Plan("a", 8600);
        var (brief, full) = (
            Tool.Run("check", file, "--format", "json").Json["plans"][0],
            Tool.Run("check", file, "--format", "json", "--all").Json["plans"][0]
        );

        Assert.Empty(brief["results"].AsArray());
        Assert.Contains(full["results"].AsArray(), result => (string)result["outcome"] == "outside");
        Assert.Equal(
            full["results"].AsArray().Count(result => (string)result["outcome"] == "pass"),
            (int)brief["counts"]["pass"]
        );
    }

    [Fact]
    public async Task The_JSON_report_holds_to_its_schema()
    {
        var schema = await JsonSchema.FromJsonAsync(Tool.Run("schema", "report").Output);

        Assert.Empty(
            schema.Validate(
                Tool.Run(
                    "check",
                    Repository.PathOf("samples"),
                    Plan("bad", 1, "'x': 1"),
                    "--all",
                    "--format",
                    "json"
                ).Output
            )
        );
    }

    [Fact]
    public void One_bad_plan_in_a_folder_does_not_stop_the_rest()
    {
        Plan("a", 8600);
        scratch.Write("b.plan.json", "{");
        Plan("deep/c", 8000);
        scratch.Write("notes.json", "not a plan");

        var run = Tool.Run("check", scratch.Folder, "--format", "json");

        Assert.Equal(2, run.Exit);
        Assert.Equal(
            ["pass", "incomplete", "fail"],
            run.Json["plans"].AsArray().Select(plan => (string)plan["verdict"])
        );
        Assert.StartsWith(scratch.PathOf("b.plan.json:1:"), run.Error);
    }

    [Fact]
    public void A_folder_with_no_plan_is_no_pass()
    {
        var run = Tool.Run("check", scratch.Folder);

        Assert.Equal(2, run.Exit);
        Assert.Contains("holds no plan", run.Error);
    }

    [Fact]
    public void A_name_from_the_plan_cannot_steer_the_terminal()
    {
        var plan = new Sketch().Signal("A\\u001b[2J", 1000).Signal("B\\nPASS", 2000);
        var run = Tool.Run("check", scratch.Write("a.plan.json", plan.Json));

        Assert.DoesNotContain('\e', run.Output);
        Assert.Contains(@"B\u000APASS is 7,600 ft short", run.Output);
    }

    [Theory]
    [InlineData("chekc a", "there is no command \"chekc\"; did you mean \"check\"?")]
    [InlineData("check a --alll", "there is no option --alll; did you mean \"--all\"?")]
    [InlineData("check", "See signalaudit check --help")]
    [InlineData("check a --format xml", "'xml' not recognized")]
    [InlineData("check a -o report.htm", "the extension names no format")]
    [InlineData("check a --date 1/2/2030", "is not a date")]
    [InlineData("check @a", "@a: there is no such file")]
    [InlineData("explain signal-spaceing", "did you mean \"signal-spacing\"?")]
    public void Bad_usage_is_exit_2_with_a_plain_message(string line, string message)
    {
        var run = Tool.Run(line.Split(' '));

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task A_watch_checks_again_when_the_plan_is_saved()
    {
        var file = Plan("a", 8000);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var output = new MemoryStream();
        using var prompts = new WatchPrompts([() => Plan("a", 10_000), stop.Cancel]);

        var exit = await Task.Run(() =>
            App.Run(["check", file, "--watch"], new Terminal(output, prompts) { Stop = stop.Token })
        );

        Assert.Equal(0, exit);
        Assert.Matches("(?s)FAIL.*PASS", System.Text.Encoding.UTF8.GetString(output.ToArray()));
    }

    private string Plan(string name, int block, string track = "") =>
        scratch.Write(
            $"{name}.plan.json",
            new Sketch()
                .With("'notation': 'station'")
                .Set("main", track)
                .Signal("2R", 20_000 - block)
                .Signal("4R", 20_000)
                .Json
        );
}
