using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class FixTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Target => scratch.PathOf("new.plan.json");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_draft_keeps_only_the_errors_that_no_edit_can_reach_and_a_second_run_changes_nothing()
    {
        var run = Tool.Run("fix", Repository.PathOf("samples/draft.plan.json"), "-o", Target);
        var again = Tool.Run("fix", Target, "-o", scratch.PathOf("again.plan.json"));

        var results = JsonNode
            .Parse(Tool.Run("check", Target, "--format", "json").Output)["plans"][0]["results"]
            .AsArray();
        var errors = results.Where(result =>
            (string)result["outcome"] == "fail" && (string)result["severity"] == "error"
        );
        string[] needNewSignals = ["approach-signal", "headway", "interlocking-entry", "spring-switch"];
        string[] needALimitOrAView = ["named-speeds", "sighting-distance", "signals-required"];
        string[] needsARowTakenOut = ["route-table"];
        Assert.Equal(
            needNewSignals.Concat(needALimitOrAView).Concat(needsARowTakenOut).Order(),
            errors.Select(error => (string)error["rule"]).Order()
        );
        Assert.DoesNotContain(results, result => (string)result["outcome"] == "unchecked");
        Assert.Equal(1, run.Exit);
        Assert.Contains("a proposal for a signal engineer", run.Output, StringComparison.Ordinal);
        Assert.Contains("survey the sighting of 247 again", run.Output, StringComparison.Ordinal);
        Assert.StartsWith("no edit makes the plan better", again.Output, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(Target), File.ReadAllText(scratch.PathOf("again.plan.json")));
    }

    [Fact]
    public void Comments_and_layout_are_kept_and_the_plan_itself_is_untouched()
    {
        var json = new Sketch().Signal("A", 20_000).Signal("B", 28_000).Json;
        var text =
            "// Drawn at the depot\r\n"
            + json.Replace("\"at\": 20000,", "\"at\":   20000 /* by the barn */,").ReplaceLineEndings("\r\n");
        var plan = scratch.Write("old.json", text);

        Assert.Equal(0, Tool.Run("fix", plan, "-o", Target).Exit);
        Assert.Equal(2, Tool.Run("fix", plan, "-o", plan).Exit);

        // The freight stops in 8,600 ft.
        Assert.Equal(text.Replace("20000", "19400"), File.ReadAllText(Target));
        Assert.Equal(text, File.ReadAllText(plan));
    }

    [Fact]
    public void For_sheets_it_names_the_cell_to_change()
    {
        var run = Tool.Run("fix", Repository.PathOf("samples/sheets"), "-o", Target);

        Assert.Equal(0, run.Exit);
        Assert.Contains(
            "[signals.csv]:4:4  signals 43, aspects: three-aspect → four-aspect",
            run.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_code_that_a_new_limit_forbids_is_taken_off_its_circuits()
    {
        var plan = JsonNode.Parse(File.ReadAllText(Repository.PathOf("samples/cab-transit.plan.json")));
        var limits = (plan["tracks"][0]["speeds"] ??= new JsonArray()).AsArray();
        limits.Add(JsonNode.Parse("""{"from": 1900, "to": 2400, "speed": 30}"""));
        plan.AsObject().Remove("services");
        var file = scratch.Write("old.json", plan.ToJsonString());

        var run = Tool.Run("fix", file, "-o", Target);

        Assert.Equal(1, Tool.Run("check", file).Exit);
        Assert.Equal(0, run.Exit);
        Assert.Contains("take code 40 going up and code 55 going up off 1-19T", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_that_is_refused_writes_nothing()
    {
        Assert.Equal(2, Tool.Run("fix", scratch.Write("old.json", "{}"), "-o", Target).Exit);
        Assert.False(File.Exists(Target));
    }
}
