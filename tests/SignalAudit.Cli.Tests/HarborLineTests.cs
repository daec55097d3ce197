using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class HarborLineTests : IDisposable
{
    private static readonly string Harbor = Repository.PathOf("samples/harbor-line");
    private static readonly string[] Added = ["Plan.csv", "Columns.csv", "Cab Codes.csv", "Lamps.csv"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Nothing_is_unread_and_the_six_planted_errors_are_found()
    {
        var results = Tool.Run("check", Harbor, "--rules", "bundled:all", "--format", "json")
            .Json["plans"][0]["results"]
            .AsArray();
        var messages = results.ToLookup(result => (string)result["rule"], result => (string)result["message"]);

        // The clearance points are 0.045 and 0.032 miles from the points; the signal is 0.015, and the joint 0.012.
        Assert.Matches("COVE 6W.* 158.4 ft .*turnout COVE 1", Assert.Single(messages["signal-clearance"]));
        Assert.Contains(messages["fouling-circuit"], message => message.Contains("HT146, up to 105.6 ft inside"));
        Assert.StartsWith("at 101-1E, Approach Medium", Assert.Single(messages["lamp-out"]));
        Assert.StartsWith("139-2E sends code 180 with Approach", Assert.Single(messages["cab-conformity"]));
        Assert.Equal(4, messages["passenger-speed-drop"].Count(message => message.Contains("29 mph over")));
        Assert.Equal(
            2,
            messages["route-conflicts"]
                .Count(message =>
                    message.Contains("BAY 6W") && message.Contains("BAY 4E") && message.Contains("diamond")
                )
        );

        // The sheets do have these other faults and gaps.
        string[] others =
        [
            "approach-section",
            "code-change-point",
            "distant-underuse",
            "needless-conflict",
            "route-locking",
            "time-release",
            "traffic-locking",
            "turnout-speed",
            "turnout-underuse",
        ];
        string[] planted =
        [
            "signal-clearance",
            "fouling-circuit",
            "lamp-out",
            "cab-conformity",
            "passenger-speed-drop",
            "route-conflicts",
        ];
        Assert.Equal(others, messages.Select(rule => rule.Key).Except(planted).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_designers_own_sheets_open_and_offer_the_rows_that_they_lack()
    {
        foreach (var file in Directory.GetFiles(Harbor).Where(file => !Added.Contains(Path.GetFileName(file))))
        {
            scratch.Write($"line/{Path.GetFileName(file)}", File.ReadAllText(file));
        }

        var run = Tool.Run("check", scratch.PathOf("line"));

        Assert.Equal(1, run.Exit);
        Assert.Contains("Code,Speed\n75,(the speed that it allows)\n180,", run.Output);
        Assert.Contains("Setting,Value\nUnlisted routes,never clear", run.Output);
    }

    [Fact]
    public void It_comes_back_whole_from_a_workbook()
    {
        var (first, book, second) = (
            scratch.PathOf("a.plan.json"),
            scratch.PathOf("a.xlsx"),
            scratch.PathOf("b.plan.json")
        );

        Tool.Run("import", Harbor, "-o", first);
        Tool.Run("export", first, "-o", book);
        Tool.Run("import", book, "-o", second);

        Assert.True(JsonNode.DeepEquals(WithoutLedger(first), WithoutLedger(second)));

        static JsonObject WithoutLedger(string file)
        {
            var plan = JsonNode.Parse(File.ReadAllText(file)).AsObject();
            plan.Remove("ledger");
            return plan;
        }
    }

    [Fact]
    public void A_diff_names_the_row_and_the_mast_that_were_mended()
    {
        foreach (var file in Directory.GetFiles(Harbor))
        {
            var mended = File.ReadAllText(file)
                .Replace("BAY 2T,\"BAY 2E, BAY 2W, BAY 4W\"", "BAY 2T,\"BAY 2E, BAY 2W, BAY 4W, BAY 6W\"")
                .Replace("120,Clear", "120,Approach");
            scratch.Write($"line/{Path.GetFileName(file)}", mended);
        }

        var output = Tool.Run("diff", Harbor, scratch.PathOf("line")).Output;

        Assert.Matches(@"row BAY 4E.*conflicts.*BAY 6W", output);
        Assert.Matches(@"mast 101-1E.*lightOut.approach-medium.*clear.*approach", output);
    }
}
