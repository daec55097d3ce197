using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class WaiveTests : IDisposable
{
    private const string OfB =
        """{"rule": "signal-spacing", "subject": "B", "from": "A", "plan": "Sketch", "trains": ["freight"], "margin": "-600 ft", "reason": "As \"built\"", "approver": "Zoë"}""";
    private const string Old =
        """{"rule": "signal-spacing", "subject": "B", "from": "A", "margin": -600, "reason": "r", "approver": "a"}""";

    private readonly Scratch scratch = new();

    private string ConfigFile => scratch.PathOf("signalaudit.json");

    public void Dispose() => scratch.Dispose();

    // The freight needs 8,600 ft.
    private static Sketch Line(double b = 18_000) => new Sketch().Signal("A", 10_000).Signal("B", b);

    private static Sketch WithCoach(double needs) =>
        Line()
            .Train(
                "coach",
                $"'class': 'freight', 'maxSpeed': 50, 'braking': {{'model': 'table', 'points': [{{'speed': 50, 'distance': {needs}}}]}}"
            );

    private static Tool Waive(string plan, params string[] more) =>
        Tool.Run(["waive", plan, "--reason", "As \"built\"", "--approver", "Zoë", .. more]);

    private string Plan(Sketch sketch, string name = "a") => scratch.Write($"{name}.plan.json", sketch.Json);

    [Fact]
    public void After_waive_only_what_is_new_or_worse_fails()
    {
        var run = Waive(Plan(Line()));

        Assert.Equal((0, $"added 1 waiver to {ConfigFile}\n  signal-spacing: 1 failure\n"), (run.Exit, run.Output));
        Assert.Equal(0, Tool.Run("check", Plan(Line()), "--strict-waivers").Exit);
        Assert.StartsWith("nothing was waived", Waive(Plan(Line())).Output);
        Assert.Equal(0, Tool.Run("check", Plan(Line(18_100))).Exit);
        Assert.Equal(1, Tool.Run("check", Plan(Line(17_999))).Exit);
        Assert.Equal(1, Tool.Run("check", Plan(WithCoach(8100))).Exit);
    }

    [Theory]
    [InlineData("{}", "{\n  \"waivers\": [\n    NEW\n  ]\n}")]
    [InlineData(
        "{\"rules\": {} // a, b\n}\n// end",
        "{\"rules\": {}, // a, b\n  \"waivers\": [\n    NEW\n  ]\n}\n// end"
    )]
    [InlineData(
        "{\r\n\"waivers\": [ /* ] */ ], \"rules\": {}}",
        "{\r\n\"waivers\": [ /* ] */\r\n    NEW\r\n  ], \"rules\": {}}"
    )]
    [InlineData("{\"waivers\": [OTHER // é\n]}", "{\"waivers\": [OTHER, // é\n    NEW\n  ]}")]
    [InlineData("{\"waivers\": [OTHER /* x */ ,],}", "{\"waivers\": [OTHER /* x */ ,\n    NEW\n  ],}")]
    public void The_rest_of_the_config_is_kept(string before, string after)
    {
        var other = Old.Replace("\"B\"", "\"Z\"");
        scratch.Write("signalaudit.json", before.Replace("OTHER", other));

        Assert.Equal(0, Waive(Plan(Line())).Exit);
        Assert.Equal(after.Replace("OTHER", other).Replace("NEW", OfB), File.ReadAllText(ConfigFile));
    }

    [Theory]
    [InlineData("--rule", "signal-spaceing", "did you mean \"signal-spacing\"")]
    [InlineData("--expires", "2001-01-01", "that day has passed")]
    [InlineData("--rules", "absent.csx", "there is no such script")]
    public void Bad_input_writes_nothing(string flag, string value, string fault)
    {
        var run = Waive(Plan(Line()), flag, value);

        Assert.Equal((2, false), (run.Exit, File.Exists(ConfigFile)));
        Assert.Contains(fault, run.Error);
    }

    [Fact]
    public void Only_the_rules_named_are_waived()
    {
        Assert.Equal((0, false), (Waive(Plan(Line()), "--rule", "headway").Exit, File.Exists(ConfigFile)));
    }

    [Fact]
    public void A_train_that_cannot_stop_is_left_failing()
    {
        var run = Waive(
            Plan(Line().Set("main", "'grade': -2").Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.3}"))
        );

        Assert.Equal(1, run.Exit);
        Assert.Matches("cannot be waived: .* freight cannot stop", run.Output);
    }

    [Fact]
    public void A_printed_waiver_holds_once_it_is_signed()
    {
        var plan = Plan(Line());
        var printed = Regex.Match(Tool.Run("check", plan, "--show-waivers").Output, "  waiver: (.*)").Groups[1].Value;

        scratch.Write("signalaudit.json", $"{{\"waivers\": [{printed}]}}");
        Assert.Equal(2, Tool.Run("check", plan).Exit);
        scratch.Write("signalaudit.json", $"{{\"waivers\": [{printed.Replace("\"\"", "\"x\"")}]}}");
        Assert.Equal(0, Tool.Run("check", plan).Exit);
    }

    [Fact]
    public void A_strict_run_fails_on_a_waiver_that_no_plan_needs()
    {
        scratch.Write("signalaudit.json", $"{{\"waivers\": [{Old}]}}");
        var (sound, tooShort) = (Plan(Line(20_000)), Plan(Line(), "b"));

        Assert.Equal(0, Tool.Run("check", sound).Exit);
        Assert.Equal(0, Tool.Run("check", sound, tooShort, "--strict-waivers").Exit);
        var strict = Tool.Run("check", sound, "--strict-waivers");
        Assert.Equal(1, strict.Exit);
        Assert.Contains("error  audit-coverage  unused waiver of signal-spacing at B", strict.Output);

        scratch.Write("signalaudit.json", $"{{\"waivers\": [{Old.Replace("}", ", \"expires\": \"2001-01-01\"}")}]}}");
        Assert.Equal(1, Tool.Run("check", sound, "--strict-waivers").Exit);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{\"waivers\": [" + Old + "]}")]
    public void In_a_diff_a_train_that_newly_fails_is_worse(string config)
    {
        scratch.Write("signalaudit.json", config);

        var run = Tool.Run("diff", Plan(WithCoach(7900)), Plan(WithCoach(8100), "b"));

        Assert.Equal(1, run.Exit);
        Assert.Contains("it now fails for coach", run.Output);
    }

    [Fact]
    public void Many_passing_plans_take_a_line_each_and_share_their_notices()
    {
        string[] plans = [.. Enumerable.Range(0, 3).Select(n => Plan(Line(20_000), $"p{n}"))];

        var lines = Tool.Run("check", scratch.Folder).Output.Split('\n');

        Assert.Equal(
            [.. plans.Select(plan => $"{plan}: PASS"), "", "For every plan:"],
            lines[..5].Select(line => line.Split("  ")[0])
        );
        Assert.Single(lines, "  config: none");
    }
}
