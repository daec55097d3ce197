using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

public sealed class ImportExportTests : IDisposable
{
    private static readonly string Sheets = Repository.PathOf("samples/sheets");
    private static readonly string Railml = Repository.PathOf("samples/railml/junction-2.4.railml");

    private readonly Scratch scratch = new();

    private string Plan => scratch.PathOf("a.plan.json");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Tables_beside_an_older_plan_are_checked_too()
    {
        var folder = CopyOfSheets();
        Tool.Run("import", folder, "-o", Path.Combine(folder, "line.plan.json"));
        var output = Tool.Run("check", folder).Output;
        Assert.Contains("line.plan.json: FAIL", output);
        Assert.Contains($"{folder}: FAIL", output);
    }

    [Fact]
    public void A_config_inside_a_folder_is_its_config()
    {
        var folder = CopyOfSheets();
        scratch.Write("line/signalaudit.json", """{"rules": {"signal-spacing": {"severity": "note"}}}""");
        Assert.Equal(0, Tool.Run("check", folder).Exit);
    }

    [Fact]
    public void Reports_written_into_a_folder_are_no_input()
    {
        var folder = CopyOfSheets();
        string[] endings = ["csv", "txt", "json", "xml", "xlsx"];
        Tool.Run([
            "check",
            folder,
            .. endings.SelectMany(ending => new[] { "-o", Path.Combine(folder, $"out.{ending}") }),
        ]);
        var output = Tool.Run("check", folder).Output;
        Assert.Contains("0 unchecked", output);
        Assert.All(endings, ending => Assert.Contains($"file \"out.{ending}\"", output));
    }

    [Fact]
    public void Import_says_what_it_read_assumed_and_left_out_and_reports_repeat_what_it_assumed()
    {
        var import = Tool.Run("import", Sheets, "-o", Plan);
        Assert.Equal((0, ""), (import.Exit, import.Error));

        // 7.6 miles before the equation, and 15 - 9.2 after it.
        Assert.Contains("2 tracks (13.40 miles), 6 signals", import.Output);
        Assert.Contains("column \"Remarks\" in signals.csv", import.Output);
        Assert.All([import.Output, Tool.Run("check", Plan).Output], text =>
            Assert.Contains("assumed: Track main is inferred", text)
        );
    }

    [Fact]
    public void A_finding_in_a_folder_or_a_workbook_points_at_its_sheet_and_row()
    {
        var book = scratch.PathOf("a.plan.xlsx");
        Assert.Contains("[signals.csv]:6:1  error  signal-spacing  97 ", Tool.Run("check", Sheets).Output);
        Assert.Equal(0, Tool.Run("export", Sheets, "-o", book).Exit);

        var check = Tool.Run("check", scratch.Folder, "--format", "json");
        var location = check.Json["plans"][0]["results"][0]["location"];
        Assert.Equal((1, "Signals", 5), (check.Exit, (string)location["sheet"], (int)location["line"]));
    }

    [Fact]
    public void A_refused_import_leaves_the_output_as_it_was()
    {
        scratch.Write("a.plan.json", "before");
        var import = Tool.Run(
            "import",
            scratch.Write("a.xml", File.ReadAllText(Railml).Replace("ref=\"c2\"", "ref=\"c9\"")),
            "-o",
            Plan
        );
        Assert.Equal((2, "", "before"), (import.Exit, import.Output, File.ReadAllText(Plan)));
        Assert.Contains("dangling", import.Error);
    }

    [Fact]
    public void RailML_without_trains_imports_but_is_never_a_pass()
    {
        var import = Tool.Run("import", Railml, "-o", Plan);
        Assert.Equal(0, import.Exit);
        Assert.Contains("--trains", import.Error);
        Assert.Equal(2, Tool.Run("check", Plan).Exit);
    }

    [Fact]
    public void No_input_is_written_over()
    {
        var trains = scratch.Write("trains.json", File.ReadAllBytes(Repository.PathOf("samples/railml/trains.json")));
        Assert.Contains("is an input", Tool.Run("import", Railml, "--trains", trains, "-o", trains).Error);
    }

    [Fact]
    public void A_railways_own_rulebook_is_still_found_from_another_folder()
    {
        var (rulebook, book) = (
            scratch.Write("rules/ours.json", File.ReadAllBytes(Repository.PathOf("rules/rulebooks/aar.json"))),
            scratch.Write("out/a.xlsx", "")
        );
        Assert.Equal(0, Tool.Run("import", Sheets, "--rulebook", rulebook, "-o", Plan).Exit);
        Assert.Contains("\"rules/ours.json\"", File.ReadAllText(Plan));
        Assert.Equal(0, Tool.Run("export", Plan, "-o", book).Exit);
        Assert.Equal(1, Tool.Run("check", book).Exit);
    }

    [Theory]
    [InlineData("export SHEETS -o OUT.json", "must end in .xlsx")]
    [InlineData("import SHEETS -o OUT.xlsx", "writes a plan as JSON")]
    [InlineData("import SHEETS -o OUT.json --assume-speed fast", "--assume-speed: \"fast\" is not a speed")]
    [InlineData("import SHEETS -o OUT.json --train frieght", "did you mean \"freight\"")]
    [InlineData("import RAILML -o OUT.json --speed-profile tilt", "--speed-profile: no limit")]
    [InlineData("check RAILML", "give --trains")]
    public void Misuse_is_explained(string line, string message)
    {
        var run = Tool.Run([
            .. line.Split(' ')
                .Select(word =>
                    word.Replace("SHEETS", Sheets).Replace("RAILML", Railml).Replace("OUT", scratch.PathOf("out"))
                ),
        ]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    private string CopyOfSheets()
    {
        foreach (var file in Directory.GetFiles(Sheets))
        {
            scratch.Write($"line/{Path.GetFileName(file)}", File.ReadAllText(file));
        }

        return scratch.PathOf("line");
    }
}
