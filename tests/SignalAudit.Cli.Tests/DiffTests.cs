using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class DiffTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The freight train needs 8,600 ft.
    [Theory]
    [InlineData(9000, 9000, 0)]
    [InlineData(8000, 8000, 0)]
    [InlineData(8000, 8100, 0)]
    [InlineData(8000, 9000, 0)]
    [InlineData(9000, 8000, 1)]
    [InlineData(8100, 8000, 1)]
    public void Only_a_new_or_worse_failure_gives_exit_1(int old, int now, int exit) =>
        Assert.Equal(exit, Tool.Run("diff", Write("a", Block(old)), Write("b", Block(now))).Exit);

    [Fact]
    public void What_is_newly_unchecked_gives_exit_3() =>
        Assert.Equal(
            3,
            Tool.Run("diff", Write("a", Block(8000)), Write("b", Block(8000).Set("main", "'grade': null"))).Exit
        );

    [Fact]
    public void A_refused_plan_gives_its_faults_and_no_comparison()
    {
        var run = Tool.Run(
            "diff",
            scratch.PathOf("lost.plan.json"),
            Write("b", Block(9000).Set("A", "'track': 'mian'"))
        );

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.All(["lost.plan.json", "\"mian\""], part => Assert.Contains(part, run.Error, StringComparison.Ordinal));
    }

    [Fact]
    public void A_config_and_fail_on_work_as_in_check()
    {
        string[] args =
        [
            "diff",
            Write("a", Block(9000)),
            Write("b", Block(8000)),
            "--config",
            scratch.Write("own.json", """{"rules": {"signal-spacing": "warning"}}"""),
        ];

        Assert.Equal((0, 1), (Tool.Run(args).Exit, Tool.Run([.. args, "--fail-on", "warning"]).Exit));
        Assert.Contains("NO WORSE at severity error", Tool.Run(args).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_config_beside_one_plan_is_a_change_and_hides_nothing()
    {
        scratch.Write("new/signalaudit.json", """{"rules": {"signal-spacing": "off"}}""");
        string[] args = ["diff", Write("old/a", Block(8000)), Write("new/a", Block(8000)), "--format", "json"];
        var run = Tool.Run(args);

        Assert.Equal((3, 0), (run.Exit, Tool.Run([.. args, "--no-config"]).Exit));
        Assert.Equal(["config", "rule"], run.Json["changes"].AsArray().Select(change => (string)change["kind"]));
        Assert.Equal("unchecked", (string)Assert.Single(run.Json["findings"].AsArray())["status"]);
    }

    [Fact]
    public void A_change_to_a_rulebook_of_its_own_is_listed()
    {
        var book = File.ReadAllText(Repository.PathOf("rules/rulebooks/aar.json"));
        scratch.Write("old/book.json", book);
        scratch.Write("new/book.json", book.Replace("\"medium\": 30", "\"medium\": 35", StringComparison.Ordinal));
        var plan = Block(9000).Standard("'rulebook': 'book.json'");

        Assert.Contains(
            "rulebook  speeds.medium: 30 → 35",
            Tool.Run("diff", Write("old/a", plan), Write("new/a", plan)).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Findings_in_both_are_listed_only_with_all()
    {
        string[] args = ["diff", Write("a", Block(8000)), Write("b", Block(8000)), "--format", "json"];

        Assert.Empty(Tool.Run(args).Json["findings"].AsArray());
        Assert.Equal("same", (string)Assert.Single(Tool.Run([.. args, "--all"]).Json["findings"].AsArray())["status"]);
    }

    [Fact]
    public void A_file_takes_its_format_from_its_name_and_is_never_an_input()
    {
        string[] args = ["diff", Write("a", Block(9000)), Write("b", Block(8000))];
        var config = scratch.Write("signalaudit.json", "{}");

        Assert.Equal(1, Tool.Run([.. args, "-o", scratch.PathOf("review.md")]).Exit);
        Assert.Equal(Tool.Run([.. args, "--format", "markdown"]).Output, File.ReadAllText(scratch.PathOf("review.md")));
        Assert.Equal(1, Tool.Run([.. args, "-o", scratch.PathOf("review.pdf")]).Exit);
        Assert.StartsWith("%PDF", File.ReadAllText(scratch.PathOf("review.pdf")), StringComparison.Ordinal);
        Assert.All([args[1], config, scratch.PathOf("review.xlsx")], file =>
            Assert.Equal(2, Tool.Run([.. args, "-o", file]).Exit)
        );
        Assert.Equal((Block(9000).Json, "{}"), (File.ReadAllText(args[1]), File.ReadAllText(config)));
    }

    private static Sketch Block(int length) => new Sketch().Signal("A", 20_000 - length).Signal("B", 20_000);

    private string Write(string name, Sketch plan) => scratch.Write($"{name}.plan.json", plan.Json);
}
