using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

public sealed class TestCommandTests : IDisposable
{
    private const string B = "{'subject': 'B', 'from': 'A', 'outcome': 'fail'";

    private readonly Scratch scratch = new();

    public TestCommandTests()
    {
        scratch.Write(
            "own.csx",
            """
            Rule("own", "Our own rule", Severity.Note, "Our standard");
            var most = Option("most", Feet(9500), "The longest block.");
            ForEachRoute(route => route.To is null ? null : AtMost(route.Length, most, "the longest block"));
            """
        );
        scratch.Write("line.json", new Sketch().Signal("A", 10_000).Signal("B", 20_000).Signal("C", 29_000).Json);
    }

    public void Dispose() => scratch.Dispose();

    private Tool Test(string example)
    {
        scratch.Write("own.test.json", $"{{'examples': [{{{example}}}]}}".Replace('\'', '"'));
        return Tool.Run("test", scratch.Folder);
    }

    [Fact]
    public void The_bundled_scripts_pass_their_examples()
    {
        var run = Tool.Run("test", Repository.PathOf("rules"));

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.EndsWith("8 of 8 scripts passed\n", run.Output);
    }

    [Theory]
    [InlineData(B + "}", 0, "1 of 1 script passed")]
    [InlineData(
        B
            + ", 'required': 9500, 'actual': 10000, 'margin': -500, 'message': '500 ft over'}, {'subject': 'C', 'outcome': 'pass'}",
        0,
        "ok    own  line.json"
    )]
    [InlineData(
        "",
        1,
        "given, but not expected: {\"subject\": \"B\", \"from\": \"A\", \"outcome\": \"fail\", \"required\": 9500, \"actual\": 10000}"
    )]
    [InlineData(B + ", 'actual': 10000.1}", 1, "expected at line 1, but not given")]
    [InlineData(B + "}, " + B + "}", 1, "expected at line 1, but not given")]
    [InlineData(
        B + "}, {'subject': 'C', 'outcome': 'fail'}",
        1,
        "given, but not expected: {\"subject\": \"C\", \"from\": \"B\", \"outcome\": \"pass\""
    )]
    public void Results_are_held_to_those_expected(string results, int exit, string told)
    {
        var run = Test($"'plan': 'line.json', 'results': [{results}]");

        Assert.Equal(exit, run.Exit);
        Assert.Contains(told, run.Output);
    }

    [Fact]
    public void A_script_that_never_fires_fails()
    {
        foreach (
            var run in new[]
            {
                Tool.Run("test", scratch.Folder),
                Test("'plan': 'line.json', 'options': {'most': '2 mi'}, 'results': []"),
            }
        )
        {
            Assert.Equal(1, run.Exit);
            Assert.Contains("FAIL  own  has no example on which it fires", run.Output);
        }
    }

    [Theory]
    [InlineData("'plan': 'gone.json', 'results': []", "examples[0].plan: there is no file")]
    [InlineData("'plan': 'own.csx', 'results': []", "own.csx:1:1")]
    [InlineData("'plan': 'line.json', 'result': []", "did you mean \"results\"?")]
    [InlineData("'plan': 'line.json', 'options': {'mots': '2 mi'}, 'results': []", "own has no option \"mots\"")]
    public void An_example_that_cannot_run_is_exit_2(string example, string told)
    {
        var run = Test(example);

        Assert.Equal(2, run.Exit);
        Assert.Contains(told, run.Error);
    }

    [Fact]
    public void A_folder_with_no_script_is_no_pass() =>
        Assert.Equal(2, Tool.Run("test", Directory.CreateDirectory(scratch.PathOf("empty")).FullName).Exit);
}
