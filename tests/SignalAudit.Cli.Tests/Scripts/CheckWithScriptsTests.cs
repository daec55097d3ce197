using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

public sealed class CheckWithScriptsTests : IDisposable
{
    private const string Head =
        "Rule(\"own\", \"Our own rule\", Severity.Error, \"Our standard\", manual: \"How it works.\");\n";
    private const string Fails = "ForEachTrack(track => Fail(\"not to our standard\"));";

    private readonly Scratch scratch = new();
    private readonly string plan;

    public CheckWithScriptsTests() =>
        plan = scratch.Write("a.plan.json", new Sketch().Signal("A", 10_000).Signal("B", 20_000).Json);

    public void Dispose() => scratch.Dispose();

    private string Script(string body) => scratch.Write("rules/own.csx", Head + body);

    [Fact]
    public void A_script_appears_in_rules_explain_and_reports()
    {
        var script = Script("Option(\"most\", Feet(500), \"The most.\");" + Fails);

        Assert.Matches("(?m)^own +error +Our own rule", Tool.Run("rules", "--rules", script).Output);
        Assert.Contains(
            "How it works.\n\n- Severity: error\n- Source: Our standard",
            Tool.Run("explain", "own", "--rules", script).Output
        );
        Assert.Contains(
            "Option `most` (default 500 ft): The most.",
            Tool.Run("explain", "own", "--rules", script).Output
        );
        var check = Tool.Run("check", plan, "--rules", script);
        Assert.Equal(1, check.Exit);
        Assert.Contains("error  own  not to our standard", check.Output);
    }

    [Theory]
    [InlineData("ForEachTrack(track => ;", "own.csx:2:23: CS1525")]
    [InlineData("ForEachTrack(track => throw new Exception(\"oh\"));", "own.csx:2:1: on ")]
    [InlineData("ForPlan(plan => { while (true) { } });", "was stopped after 1 s")]
    public void A_broken_script_is_exit_2_with_the_other_results(string body, string told)
    {
        var run = Tool.Run(
            "check",
            plan,
            "--rules",
            Script(body),
            "--format",
            "json",
            "--all",
            "--script-timeout",
            body.Contains("while") ? "1" : "120"
        );

        Assert.Equal((2, "incomplete"), (run.Exit, (string)run.Json["plans"][0]["verdict"]));
        Assert.Contains(run.Json["plans"][0]["results"].AsArray(), result => (string)result["outcome"] == "pass");
        Assert.Contains(told, run.Error);
    }

    [Fact]
    public void The_config_sets_the_time_allowed()
    {
        Script("while (true) { }");

        Assert.Contains(
            "was stopped after 0.2 s",
            Tool.Run(
                "check",
                plan,
                "--config",
                scratch.Write("c.json", """{"scripts": ["rules"], "scriptTimeout": 0.2}""")
            ).Error
        );
    }

    [Theory]
    [InlineData("0")]
    [InlineData("soon")]
    public void A_time_that_is_none_is_refused(string seconds) =>
        Assert.Contains("must be a number of seconds", Tool.Run("check", plan, "--script-timeout", seconds).Error);

    [Fact]
    public void A_config_beside_a_plan_never_starts_a_script()
    {
        var mark = scratch.PathOf("ran");
        Script($"System.IO.File.WriteAllText(@\"{mark}\", \"\");" + Fails);
        var config = scratch.Write("signalaudit.json", """{"scripts": ["rules"], "rules": {"own": "warning"}}""");

        var found = Tool.Run("check", plan);
        Assert.Equal((3, false), (found.Exit, File.Exists(mark)));
        Assert.Contains("lists scripts, which did not run", found.Output);
        Assert.Equal((0, false), (Tool.Run("check", plan, "--no-config").Exit, File.Exists(mark)));

        Assert.Equal((0, true), (Tool.Run("check", plan, "--config", config).Exit, File.Exists(mark)));
        Assert.Equal(0, Tool.Run("check", plan, "--rules", scratch.PathOf("rules/")).Exit);
    }

    [Fact]
    public void A_scripts_finding_can_be_waived()
    {
        Script("ForEachTrack(track => AtMost(Percent(1.5), Percent(1), \"the steepest grade\"));");
        var config = scratch.Write(
            "c.json",
            """{"scripts": ["rules"], "waivers": [{"rule": "own", "subject": "main", "margin": "-0.5 %", "reason": "As built", "approver": "Chief engineer"}]}"""
        );

        var run = Tool.Run("check", plan, "--config", config);

        Assert.Equal(0, run.Exit);
        Assert.Contains("waived: As built (approved by Chief engineer)", run.Output);
    }

    [Fact]
    public void The_console_cannot_spoil_the_json_and_a_warm_run_does_not_load_roslyn()
    {
        Script(
            """
            Console.WriteLine("chatter" + Console.ReadLine());
            ForEachTrack(track => Fail($"{AppDomain.CurrentDomain.GetAssemblies().Any(loaded => loaded.FullName.Contains("CodeAnalysis"))}"));
            """ + $"// {Guid.NewGuid()}"
        );
        string Loaded()
        {
            var run = OwnProcess.Run(scratch.Folder, "check", plan, "--rules", "rules", "--format", "json");
            Assert.Contains("chatter", run.Error);
            return (string)run.Json["plans"][0]["results"][0]["message"];
        }

        Assert.Equal(["True", "False"], [Loaded(), Loaded()]);
    }

    [Fact]
    public void A_script_that_ends_the_process_is_no_pass()
    {
        var run = OwnProcess.Run(
            scratch.Folder,
            "check",
            plan,
            "--rules",
            Script("ForPlan(plan => typeof(Environment).GetMethod(\"Exit\").Invoke(null, [0]));")
        );

        Assert.Equal(2, run.Exit);
        Assert.Contains("own.csx: the script ended the process", run.Error);
    }

    [Fact]
    public void Bundled_scripts_are_named_the_same_wherever_the_tool_is()
    {
        var config = scratch.Write(
            "c.json",
            """{"scripts": ["bundled:longest-block"], "rules": {"longest-block": {"options": {"longest": "9,000 ft"}}}}"""
        );

        var run = Tool.Run("check", plan, "--config", config);

        Assert.Contains("B is 1,000 ft over the longest block", run.Output);
        Assert.Contains("scripts: bundled:longest-block.csx\n", run.Output);
        Assert.Contains(
            "did you mean \"longest-block\"?",
            Tool.Run("check", plan, "--rules", "bundled:longest-blok").Error
        );
    }

    [Fact]
    public void A_report_is_never_written_over_a_script()
    {
        var shared = scratch.Write("rules/shared.json", "var x = 1;");
        scratch.Write("rules/own.csx", "#load \"shared.json\"\n" + Head + Fails);

        Assert.Equal(
            (2, "var x = 1;"),
            (Tool.Run("check", plan, "--rules", scratch.PathOf("rules"), "-o", shared).Exit, File.ReadAllText(shared))
        );
    }
}
