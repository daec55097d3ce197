using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class PlaceTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Target => scratch.PathOf("new.plan.json");

    public void Dispose() => scratch.Dispose();

    private static Sketch Line(int headway) =>
        new Sketch()
            .Signal("First", 1000)
            .Signal("Last", 44_000)
            .With(
                $"'services': [{{'id': 'local', 'train': 'freight', 'from': 'First', 'to': 'Last', 'headway': {headway}}}]"
            );

    private Tool Place(Sketch sketch, string target = null) =>
        Tool.Run("place", scratch.Write("old.json", sketch.Json), "-o", target ?? Target, "--step", "200");

    [Fact]
    public void The_sample_is_laid_out_and_passes_its_check()
    {
        Assert.Equal(0, Tool.Run("place", Repository.PathOf("samples/mill-branch.place.json"), "-o", Target).Exit);
        Assert.Equal(0, Tool.Run("check", Target, "--fail-on", "warning").Exit);
    }

    [Fact]
    public void The_input_is_untouched_and_the_output_is_the_same_each_time()
    {
        Assert.Contains("with 3 new signals", Place(Line(330)).Output, StringComparison.Ordinal);
        var first = File.ReadAllBytes(Target);
        Place(Line(330));
        Assert.Equal(first, File.ReadAllBytes(Target));
        Assert.Equal(2, Place(Line(330), scratch.PathOf("old.json")).Exit);
        Assert.Equal(Line(330).Json, File.ReadAllText(scratch.PathOf("old.json")));
    }

    [Fact]
    public void Nothing_is_written_without_a_layout()
    {
        void AssertEnds(int exit, string words, Tool run)
        {
            Assert.Equal((exit, false), (run.Exit, File.Exists(Target)));
            Assert.Contains(words, run.Error, StringComparison.Ordinal);
        }

        AssertEnds(1, "the best headway that can be had is 195 s", Place(Line(120)));
        AssertEnds(2, "there is no service", Place(new Sketch()));
        AssertEnds(2, "must end in .json", Place(Line(330), scratch.PathOf("new.xlsx")));
        AssertEnds(3, "no grade", Place(Line(330).Set("main", "'grade': null")));
    }

    [Fact]
    public void A_finding_that_is_not_the_layouts_is_shown_and_sets_the_exit_code()
    {
        var run = Place(Line(330).Set("Last", "'kind': 'home'"));
        Assert.Equal((3, true), (run.Exit, File.Exists(Target)));
        Assert.Contains("the locking of signal Last is not stated", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rulebook_beside_the_plan_is_still_found_from_another_folder()
    {
        scratch.Write("book.json", File.ReadAllText(Repository.PathOf("rules/rulebooks/aar.json")));
        var target = scratch.Write("out/new.plan.json", "");
        Assert.Equal(0, Place(Line(330).Standard("'rulebook': 'book.json'"), target).Exit);
        Assert.Equal(0, Tool.Run("check", target).Exit);
    }
}
