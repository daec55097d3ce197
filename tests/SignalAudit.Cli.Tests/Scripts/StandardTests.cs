using System.Security.Cryptography;
using System.Text.Json.Nodes;
using NJsonSchema;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>A railway's standard, and a project that extends it.</summary>
public sealed class StandardTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string Sample(string path) => Repository.PathOf($"samples/standard/{path}");

    private static string Hash(string file) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)));

    private static Tool CheckSample(params string[] flags) =>
        Tool.Run(["check", Sample("project"), "--config", Sample("project/signalaudit.json"), .. flags]);

    // 600 ft short.
    private string Plan(string name = "a.plan.json") =>
        scratch.Write(name, new Sketch().Signal("A", 10_000).Signal("B", 18_000).Json);

    private string Config(string name, string json) => scratch.Write(name, json.Replace('\'', '"'));

    [Fact]
    public async Task The_sample_project_passes_and_says_what_it_rests_on()
    {
        var run = CheckSample("--format", "json", "--strict-waivers");

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Empty((await JsonSchema.FromJsonAsync(Tool.Run("schema", "report").Output)).Validate(run.Output));
        var plan = run.Json["plans"][0];
        Assert.Equal(Hash(Sample("railway/signalaudit.json")), (string)plan["extends"][0]["sha256"]);
        Assert.Equal(Hash(Sample("railway/rules/time-in-view.csv")), (string)plan["tables"][0]["sha256"]);
        Assert.Equal("LV-1021", (string)plan["results"].AsArray().Single()["properties"]["asset"]);

        // 880 ft at 88 ft/s. The limit of 30 mph begins at signal 21, and so is not the one on its approach.
        Assert.Equal(
            """["Signal","Train","Speed (mph)","In view (s)","Least (s)"]""",
            plan["evidence"][0]["columns"].ToJsonString()
        );
        Assert.Equal("""["21","local",60,10,8]""", plan["evidence"][0]["rows"][1].ToJsonString());
        Assert.Equal(0, Tool.Run("test", Sample("railway/rules")).Exit);
    }

    [Theory]
    [InlineData("r.md", true)]
    [InlineData("r.html", true)]
    [InlineData("r.csv", false)]
    public void Reports_show_the_chain_the_departures_the_columns_and_the_evidence(string name, bool hasSheets)
    {
        Assert.Equal(0, CheckSample("--all", "-o", scratch.PathOf(name)).Exit);

        var text = File.ReadAllText(scratch.PathOf(name));
        Assert.Contains(Hash(Sample("railway/signalaudit.json")), text);
        Assert.Contains("excess-warning lowered from warning to note; 1 waiver added", text);
        Assert.Contains("clear-of-crossing spare from 100 ft to 50 ft", text);
        Assert.Contains("LV-1021", text);
        Assert.Equal(hasSheets, text.Contains("Script table 1: Time in view"));
    }

    [Fact]
    public void Each_link_of_a_chain_keeps_what_the_next_leaves_unsaid()
    {
        Config(
            "a/1.json",
            "{'rules': {'headway': 'off', 'time-release': {'severity': 'warning', 'options': {'noticeTime': 20}}}, 'turnoutSpeeds': [{'number': 12, 'speed': '20 mph'}]}"
        );
        Config(
            "b/2.json",
            "{'extends': '../a/1.json', 'rules': {'signal-spacing': 'off', 'time-release': {'options': {'longestSighting': '800 ft'}}}}"
        );
        var project = Config(
            "3.json",
            "{'extends': 'b\\\\2.json', 'rules': {'signal-spacing': {'options': {}}, 'headway': 'on'}, 'turnoutSpeeds': [{'number': 12, 'speed': '25 mph'}]}"
        );

        var said = Tool.Run("check", Plan(), "--config", project).Output;

        Assert.Contains("3.json: turnout No. 12 raised from 20 mph to 25 mph\n", said);
        Assert.Contains("2.json: signal-spacing turned off\n", said);
        Assert.Contains("  turned off: signal-spacing\n  lowered: time-release from error to warning\n", said);
        Assert.Contains("options set: time-release longestSighting = 800 ft, time-release noticeTime = 20\n", said);
    }

    [Theory]
    [InlineData(
        "{'extends': './project.json'}",
        @"railway.json:1:13: extends: the configs go round in a cycle: \S*project.json extends \S*railway.json extends \S*project.json"
    )]
    [InlineData("{'extends': 'absent.json'}", "railway.json:1:13: extends: there is no file")]
    [InlineData("{'rules': {'hedway': 'off'}}", "railway.json:1:12: rules: there is no rule \"hedway\"")]
    public void A_fault_is_located_in_the_file_that_has_it(string railway, string fault)
    {
        Config("railway.json", railway);

        var run = Tool.Run("check", Plan(), "--config", Config("project.json", "{'extends': 'railway.json'}"));

        Assert.Equal(2, run.Exit);
        Assert.Matches(fault, run.Error);
    }

    [Fact]
    public void A_found_config_may_extend_the_one_above_but_starts_none_of_its_scripts()
    {
        scratch.Write(".git/HEAD", "");
        var railway = Config("signalaudit.json", "{'rules': {'signal-spacing': 'warning'}}");
        Config("east/signalaudit.json", "{'extends': '../signalaudit.json'}");
        var plan = Plan("east/a.plan.json");
        Assert.Equal(0, Tool.Run("check", plan).Exit);
        Assert.Equal(2, Tool.Run("check", plan, "-o", railway).Exit);

        Config("signalaudit.json", "{'rules': {'signal-spacing': 'warning'}, 'scripts': ['bundled:longest-block']}");
        Assert.Equal(3, Tool.Run("check", plan).Exit);

        scratch.Write("east/signalaudit.json", new JsonObject { ["extends"] = railway }.ToJsonString());
        Assert.Contains("it must be a path from this file's folder", Tool.Run("check", plan).Error);
    }
}
