using System.IO.Compression;
using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

/// <summary>A line that would pass, but for one attribute that is unread.</summary>
public sealed class LedgerTests : IDisposable
{
    private const string Row = "railML,signal/@blinks,ignore";

    private const string Line = """
        <infrastructure><track id="t"><trackBegin pos="0"/><trackEnd pos="9000"/>
        <speedChange pos="0" vMax="80"/><gradientChange pos="0" slope="0"/><radiusChange pos="0" radius="0"/>
        <signal id="A" pos="1000" dir="up" type="main" sight="400" blinks="true"/>
        <signal id="B" pos="2000" dir="up" type="main" sight="400"/></track></infrastructure>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Import_and_check_locate_what_is_unread_and_print_its_row_once()
    {
        var import = Import(Line, "plans/a.plan.json");
        var check = Tool.Run("check", scratch.PathOf("plans/a.plan.json"));

        Assert.Equal((0, 3), (import.Exit, check.Exit));
        Assert.All([import, check], run =>
        {
            Assert.Contains(scratch.PathOf("line.railml") + ":3:1", run.Output);
            Assert.Contains("set aside (curves earn no braking credit): radiusChange", run.Output);
            Assert.Equal(2, (run.Output + run.Error).Split($"\nSheet,Header,Means\n{Row}\n").Length);
        });
    }

    [Fact]
    public void The_printed_rows_settle_it_and_it_stays_in_the_report()
    {
        Import(Line, "a.plan.json", "--columns", scratch.Write("columns.csv", $"Sheet,Header,Means\n{Row}\n"));

        var check = Tool.Run("check", scratch.PathOf("a.plan.json"));

        Assert.Equal(0, check.Exit);
        Assert.Contains("set aside (the Columns table says so): signal/@blinks", check.Output);
    }

    [Fact]
    public void A_Columns_row_gives_a_function_to_the_signal_that_it_names()
    {
        var rows = scratch.Write(
            "columns.csv",
            "Sheet,Header,Means\nrailML,signal A,distant\nrailML,signal with no function,main"
        );

        Import(Line.Replace(" type=\"main\"", "").Replace("\"B\"", "\"a\""), "a.plan.json", "--columns", rows);

        var signals = Json(scratch.PathOf("a.plan.json"))["signals"].AsArray();
        Assert.Equal(["A distant", "a "], signals.Select(signal => $"{signal["id"]} {signal["kind"]}"));
    }

    [Fact]
    public void A_refused_import_still_prints_the_rows()
    {
        var import = Import(Line.Replace("pos=\"2000\"", "pos=\"20000\""), "a.plan.json");

        Assert.Equal(2, import.Exit);
        Assert.Contains(Row, import.Output);
    }

    [Theory]
    [InlineData("r.txt")]
    [InlineData("r.json")]
    [InlineData("r.sarif")]
    [InlineData("r.xml")]
    [InlineData("r.csv")]
    [InlineData("r.md")]
    [InlineData("r.html")]
    [InlineData("r.xlsx")]
    public void Every_report_holds_the_ledger(string report)
    {
        Tool.Run("check", Imported(), "-o", scratch.PathOf(report));

        var text = TextOf(scratch.PathOf(report));
        Assert.All(["blinks", "line.railml", "radiusChange", "ignore"], word => Assert.Contains(word, text));
    }

    [Fact]
    public void A_JSON_report_with_a_ledger_fits_its_schema()
    {
        var check = Tool.Run("check", Imported(), "--format", "json");

        var valid = JsonSource.Read(SourceText.Of("r.json", check.Output), "report");
        var entry = check.Json["plans"][0]["ledger"].AsArray().Single(line => (string)line["name"] == "signal/@sight");
        Assert.Equal(("used", "signals.sighting"), ((string)entry["state"], (string)entry["key"]));
    }

    [Fact]
    public void Export_and_import_launder_nothing()
    {
        var (plan, book, again) = (Imported(), scratch.PathOf("a.xlsx"), scratch.PathOf("b.plan.json"));

        Tool.Run("export", plan, "-o", book);
        Tool.Run("import", book, "-o", again);

        Assert.Equal((3, 3), (Tool.Run("check", book).Exit, Tool.Run("check", again).Exit));
        Assert.True(JsonNode.DeepEquals(Json(plan)["ledger"], Json(again)["ledger"]));
    }

    [Fact]
    public void Place_launders_nothing()
    {
        var plan = Json(Repository.PathOf("samples/mill-branch.place.json"));
        plan["ledger"] = Json(Imported())["ledger"].DeepClone();
        var target = scratch.Write("deep/new.plan.json", "");

        var place = Tool.Run("place", scratch.Write("old.json", plan.ToJsonString()), "-o", target);

        Assert.Equal((3, 3), (place.Exit, Tool.Run("check", target).Exit));
        Assert.Contains(scratch.PathOf("line.railml") + ":3:1", place.Output);
    }

    [Fact]
    public void A_diff_is_incomplete_until_the_new_plan_has_nothing_unread()
    {
        var (old, mended) = (Imported(), scratch.PathOf("b.plan.json"));
        Import(Line.Replace(" blinks=\"true\"", ""), "b.plan.json");

        var diff = Tool.Run("diff", old, mended);

        Assert.Equal((0, 0, 3), (Tool.Run("check", mended).Exit, diff.Exit, Tool.Run("diff", old, old).Exit));
        Assert.Contains("Changes (1)\n  removed    input attribute signal/@blinks: \"unread\"\n", diff.Output);
    }

    [Fact]
    public void What_is_unread_is_a_notice_when_its_rule_is_off()
    {
        scratch.Write("signalaudit.json", """{"rules": {"input-coverage": "off"}}""");

        Assert.Contains("railML \"signal/@blinks\" is unread", Tool.Run("check", Imported()).Output);
    }

    private static JsonNode Json(string file) =>
        JsonNode.Parse(
            File.ReadAllText(file),
            documentOptions: new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip }
        );

    private static string TextOf(string file)
    {
        if (!file.EndsWith(".xlsx", StringComparison.Ordinal))
        {
            return File.ReadAllText(file);
        }

        using var book = ZipFile.OpenRead(file);
        using var strings = new StreamReader(book.GetEntry("xl/sharedStrings.xml").Open());
        return strings.ReadToEnd();
    }

    private string Imported()
    {
        Import(Line, "a.plan.json");
        return scratch.PathOf("a.plan.json");
    }

    private Tool Import(string xml, string plan, params string[] more) =>
        Tool.Run([
            "import",
            scratch.Write("line.railml", xml),
            "--trains",
            Repository.PathOf("samples/railml/trains.json"),
            "-o",
            scratch.Write(plan, ""),
            .. more,
        ]);
}
