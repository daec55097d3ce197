using System.Text.Json;
using SignalAudit.Library;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class ImportFlagTests : IDisposable
{
    private static readonly string Railml = Repository.PathOf("samples/railml/junction-2.4.railml");
    private static readonly string Trains = Repository.PathOf("samples/railml/trains.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Checking_railML_gives_what_importing_and_then_checking_gives()
    {
        var imported = Import();

        var direct = Tool.Run("check", Railml, "--trains", Trains, "--format", "json", "--all");
        var indirect = Tool.Run("check", imported, "--format", "json", "--all");

        Assert.NotEmpty(Messages(direct));
        Assert.Equal(Messages(indirect), Messages(direct));
        Assert.Equal(indirect.Exit, direct.Exit);
    }

    [Fact]
    public void RailML_is_compared_with_a_plan_and_a_note_says_which_the_flags_pass_over()
    {
        var imported = Import();

        var run = Tool.Run("diff", imported, Railml, "--trains", Trains);

        Assert.Equal(0, run.Exit);
        Assert.Contains($"{imported}: note: only sheets and railML take --trains", run.Error);
    }

    [Fact]
    public void A_flag_that_would_do_nothing_is_refused()
    {
        var run = Tool.Run("check", Repository.PathOf("samples/subdivision.plan.json"), "--assume-grade", "-2");

        Assert.Equal(2, run.Exit);
        Assert.Contains("only sheets and railML take --assume-grade", run.Error);
    }

    [Fact]
    public void A_file_that_a_flag_names_is_never_written_over()
    {
        var trains = scratch.Write("trains.json", File.ReadAllBytes(Trains));

        var run = Tool.Run("check", Railml, "--trains", trains, "-o", trains);

        Assert.Equal((2, File.ReadAllText(Trains)), (run.Exit, File.ReadAllText(trains)));
    }

    [Fact]
    public void Every_flag_reaches_the_importer() => Assert.All(ImportFlag.All, flag =>
        {
            var value = flag.Choices.FirstOrDefault("given");

            var options = ImportChoices.None.With(flag.Name, value).ToOptions();

            Assert.Contains($"\"{value}\"", JsonSerializer.Serialize(options));
        });

    private static string[] Messages(Tool run) =>
        [.. run.Json["plans"][0]["results"].AsArray().Select(result => (string)result["message"])];

    private string Import()
    {
        var plan = scratch.PathOf("junction.plan.json");
        Assert.Equal(0, Tool.Run("import", Railml, "--trains", Trains, "-o", plan).Exit);
        return plan;
    }
}
