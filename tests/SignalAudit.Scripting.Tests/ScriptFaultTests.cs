namespace SignalAudit.Scripting.Tests;

public sealed class ScriptFaultTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("ForEachSignal(s => null)\nvar x = 1;", "own.csx:2:25: CS1002: ; expected")]
    [InlineData(
        "ForEachSignal(s => AtLeast(s.Sigting, Feet(3), \"x\"));",
        "own.csx:2:30: CS1061: 'Signal' does not contain a definition for 'Sigting'; did you mean Sighting?"
    )]
    [InlineData(
        "ForEachSignal(s => AtLeast(s.Sighting, 3, \"x\"));",
        "give the figure its unit, such as Feet(500) or Metres(150)"
    )]
    [InlineData("ForEachSignal(s => { if (s.IsSlow) return null; });", "or with \"return null;\" for no result")]
    [InlineData("ForEachSignal(s => Pass(s.Track.Plan.Id));", "own.csx:2:33: CS1061")]
    [InlineData("ForEachSignal(s => { Fail(\"x\"); return null; });", "own.csx:2:22: this finding is thrown away")]
    [InlineData("ForPlan(plan => Fail(\"x\"));", "own.csx:2:17: this finding is thrown away")]
    [InlineData("void Tell() => Fail(\"x\");", "own.csx:2:16: this finding is thrown away")]
    [InlineData("ForPlan(plan => Environment.Exit(0));", "own.csx:2:29: Environment.Exit would end the whole audit")]
    [InlineData("ForPlan(plan => Console.OpenStandardOutput());", "standard output is the report's")]
    [InlineData("ForPlan(async plan => { });", "own.csx:2:9: nothing waits for async code")]
    [InlineData("ForPlan(plan => new System.Threading.Thread(() => { }).Start());", "could outlive the rule")]
    public void What_does_not_compile_is_located(string body, string told) =>
        Assert.Contains(told, bench.Broken(bench.Run(body)));

    [Theory]
    [InlineData("\nthrow new Exception(\"top\");", "own.csx:3:1: the script threw Exception: top")]
    [InlineData(
        "ForEachSignal(s =>\n{\n  if (s.Id == \"C\")\n    _ = s.Routes[0].To.Id;\n  return Pass(\"x\");\n});",
        "own.csx:5:5: on test.plan.json, the rule own threw NullReferenceException"
    )]
    [InlineData(
        "ForEachSignal(s =>\n  AtLeast(0.0 / 0, 1, \"x\"));",
        "own.csx:3:3: on test.plan.json, the rule own threw ArgumentOutOfRangeException"
    )]
    [InlineData("ForEachSignal(s => Pass(null));", "a finding needs its words")]
    [InlineData("", "own.csx: the rule own checks nothing")]
    [InlineData(Bench.Head, "own.csx:2:1: the script stopped: the rule own is declared already")]
    [InlineData("var n = Trains.Count;", "own.csx:2:1: the script stopped: there is no plan yet")]
    [InlineData("ForPlan(plan => ForEachSignal(s => Fail(\"x\")));", "cannot stand inside one another")]
    [InlineData("ForEachSignal(s => That(Option(\"a\", true, \"\"), \"x\"));", "Option belongs at the top")]
    [InlineData("Option(\"a\", 1, \"\"); Option(\"a\", 2, \"\");", "the option \"a\" is declared already")]
    public void What_goes_wrong_in_a_run_is_located(string body, string told) =>
        Assert.Contains(told, bench.Broken(bench.Run(body)));

    [Theory]
    [InlineData("var x = 1;", "own.csx: the script declares no rule")]
    [InlineData("", "own.csx: the script declares no rule")]
    [InlineData(
        "Rule(\"Own Rule\", \"t\", Severity.Error, \"c\");",
        "own.csx:1:1: the script stopped: the id \"Own Rule\" must be lower-case words"
    )]
    [InlineData("Rule(\"own\", \"t\", Severity.Error, \" \");", "a rule needs a title and a citation")]
    [InlineData(
        "Rule(\"signal-spacing\", \"t\", Severity.Note, \"c\"); ForEachTrack(t => null);",
        "the id signal-spacing is taken by a built-in rule"
    )]
    [InlineData(
        "Rule(\"audit-coverage\", \"t\", Severity.Note, \"c\"); ForEachTrack(t => null);",
        "the id audit-coverage is taken by a built-in rule"
    )]
    [InlineData("#load \"gone.csx\"", "own.csx:1:7: there is no file \"gone.csx\" to load")]
    [InlineData("#load \"own.csx\"", "own.csx:1:7: this loads the script that is being run")]
    [InlineData("#r \"other.dll\"", "own.csx:1:1: #r is not supported")]
    public void A_file_that_is_no_rule_is_refused(string script, string told) =>
        Assert.Contains(told, bench.Broken(bench.Write("own.csx", script).Run()));

    [Theory]
    [InlineData("\nint Half(int n) => n / 2 +;", "shared.csx:2:27: CS1525")]
    [InlineData(
        "\nint Half(int n) => 2 / n;",
        "shared.csx:2:1: on test.plan.json, the rule own (/own.csx) threw DivideByZeroException"
    )]
    public void A_fault_in_a_loaded_file_names_that_file(string shared, string told)
    {
        bench
            .Write("shared.csx", shared)
            .Write("own.csx", "#load \"shared.csx\"\n" + Bench.Head + "ForEachTrack(t => AtLeast(Half(0), 1, \"x\"));");

        Assert.StartsWith(told, bench.Broken(bench.Run()));
    }

    [Fact]
    public void A_script_as_windows_saves_it_keeps_its_lines()
    {
        var text = (Bench.Head + "// é\nthrow new Exception(\"é\");").ReplaceLineEndings("\r\n");
        foreach (var encoding in new[] { System.Text.Encoding.UTF8, System.Text.Encoding.Unicode })
        {
            bench.Scratch.Write("rules/own.csx", [.. encoding.Preamble, .. encoding.GetBytes(text)]);

            Assert.Equal("own.csx:3:1: the script threw Exception: é", bench.Broken(bench.Run()));
        }
    }

    [Fact]
    public void Two_scripts_may_not_share_an_id() =>
        Assert.Contains(
            "own.csx: the id own is taken by /a.csx",
            bench.Told(
                bench.Write("a.csx", Bench.Head + "ForEachTrack(t => null);").Run("ForEachTrack(t => null);").Faults
            )
        );

    [Theory]
    [InlineData("gone", "there is no such script or folder")]
    [InlineData("notes", "the folder holds no script")]
    [InlineData("notes/a.txt", "a script's name must end in .csx")]
    public void A_path_with_no_script_is_a_fault(string path, string told) =>
        Assert.Contains(told, bench.Told(bench.Write("notes/a.txt", "").Load(path).Faults));
}
