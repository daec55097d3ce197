using SignalAudit.Library;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string plan;

    public OutputFileTests() =>
        plan = scratch.Write("a.plan.json", new Sketch().Signal("A", 1000).Signal("B", 9000).Json);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Several_reports_are_written_in_one_run()
    {
        var run = Tool.Run(
            "check",
            plan,
            "--format",
            "json",
            "-o",
            scratch.PathOf("r.json"),
            "-o",
            scratch.PathOf("r.TXT")
        );

        Assert.Equal(run.Output, File.ReadAllText(scratch.PathOf("r.json")));
        Assert.Contains("B is 600 ft short", File.ReadAllText(scratch.PathOf("r.TXT")));
    }

    [Theory]
    [InlineData("a.plan.json")]
    [InlineData("./a.plan.json")]
    [InlineData("signalaudit.json")]
    public void An_input_is_never_written_over(string name)
    {
        scratch.Write("signalaudit.json", "{\"formatVersion\": 1}");
        var before = File.ReadAllText(scratch.PathOf(name));

        var run = Tool.Run("check", plan, "-o", scratch.PathOf(name));

        Assert.Equal((2, before), (run.Exit, File.ReadAllText(scratch.PathOf(name))));
        Assert.Contains("this file is an input", run.Error);
    }

    [Fact]
    public void A_report_that_cannot_be_written_costs_neither_the_others_nor_the_findings()
    {
        var run = Tool.Run("check", plan, "-o", scratch.PathOf("none/r.json"), "-o", scratch.PathOf("r.json"));

        Assert.Equal((2, true), (run.Exit, File.Exists(scratch.PathOf("r.json"))));
        Assert.Contains("its folder does not exist", run.Error);
        Assert.Contains("B is 600 ft short", run.Output);
    }

    [Fact]
    public void A_write_that_breaks_off_leaves_the_old_file_and_no_draft()
    {
        var file = scratch.Write("r.json", "old");

        var refusal = Assert.Throws<InputException>(() => OutputFile.Write(file, [], stream =>
            {
                stream.Write(new byte[100_000]);
                throw new IOException("No space left on device : '/somewhere'");
            }));

        Assert.EndsWith("the file was not written: No space left on device", refusal.Message);
        Assert.Equal(("old", 2), (File.ReadAllText(file), Directory.GetFiles(scratch.Folder).Length));
    }
}
