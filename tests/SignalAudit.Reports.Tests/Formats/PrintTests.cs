using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>The freight brakes at 1.1 ft/s², and so stops from 50 mph in 73.33² / 2.2 = 2,444.44 ft.</summary>
public class PrintTests
{
    [Theory]
    [InlineData(2000.7, "2,000 ft given, 2,445 ft needed", "B is 445 ft short of stopping distance")]
    [InlineData(2444.4, "2,444 ft given, 2,445 ft needed", "B is 1 ft short of stopping distance")]
    [InlineData(2444.5, "2,444.5 ft given, 2,444.4 ft needed", "B meets stopping distance with 0.1 ft to spare")]
    [InlineData(2445.9, "2,445 ft given, 2,445 ft needed", "B just meets stopping distance")]
    [InlineData(3000.9, "3,000 ft given, 2,445 ft needed", "B meets stopping distance with 555 ft to spare")]
    public void Feet_are_whole_and_on_the_safe_side_unless_that_would_belie_a_pass(
        double block,
        string figures,
        string message
    )
    {
        var result = Spacing(Block(block));

        Assert.Equal((figures, message), (PrintedFigures.InWords(result), PrintedWords.Message(result)));
        Assert.Equal(2444.4, result.Required);
    }

    [Theory]
    [InlineData(45, "45 s")]
    [InlineData(120, "2 min")]
    [InlineData(315.5, "5 min 15.5 s")]
    [InlineData(59.97, "1 min")]
    public void A_timer_is_in_minutes_and_seconds(double seconds, string printed) =>
        Assert.Equal(printed, PrintedFigures.Timer(seconds));

    [Fact]
    public void A_time_release_is_rounded_up()
    {
        // (10,000 + 1,500) / 44 = 261.4
        var sketch = Block(10_000)
            .Standard("'locking': 'aar', 'sighting': 1000")
            .Signal("Z", 1000)
            .Set("B", "'kind': 'home', 'locking': {'type': 'time', 'release': 240}");

        var result = Audits.Run(sketch.Json, "time-release").Results.Single(result => result.Subject.Id == "B");

        Assert.Equal("4 min given, 4 min 22 s needed", PrintedFigures.InWords(result));
    }

    [Theory]
    [InlineData("", "", "up", "down")]
    [InlineData("'up': 'east'", "", "eastward", "westward")]
    [InlineData("'up': 'east'", "'up': 'south'", "southward", "northward")]
    public void Directions_are_those_of_the_compass_where_the_plan_has_them(
        string plan,
        string track,
        string up,
        string down
    )
    {
        var sketch = Block(3000).With(plan).Set("main", track);

        Assert.Equal(
            $"going {up}, going {down}, set up",
            PrintedWords.Of(Spacing(sketch), "going up, going down, set up")
        );
    }

    [Theory]
    [InlineData("Turnouts normal; a turnout's circuits", "Switches normal; a switch's track circuits")]
    [InlineData("the joint of a track circuit", "the insulated joint of a track circuit")]
    [InlineData("add it to \"circuits\"; see turnout-speed", "add it to \"circuits\"; see turnout-speed")]
    public void A_US_plan_has_US_terms(string text, string printed) =>
        Assert.Equal(printed, PrintedWords.Of(Block(3000).Read(), text));

    [Fact]
    public void A_metric_plan_and_a_users_own_names_keep_their_words()
    {
        Assert.Equal("turnout 1", PrintedWords.Of(Block(3000).With("'units': 'metric'").Read(), "turnout 1"));
        Assert.Equal(
            "switch by West circuit",
            PrintedWords.Of(Block(3000).Circuit("West circuit", 0, 9).Read(), "turnout by West circuit")
        );
    }

    [Theory]
    [InlineData("'stop-and-proceed': 'approach'", "B Stop and Proceed (")]
    [InlineData("'stop': 'approach'", "B Stop (")]
    [InlineData("'stop': 'approach', 'stop-and-proceed': 'approach'", "B Stop (")]
    public void A_Stop_is_named_as_the_chart_in_rear_names_it(string entries, string step) =>
        Assert.Contains(
            step,
            ResultText.Path(Spacing(Block(3000).Set("A", $"'aspects': {{{entries}, '*': 'clear'}}")))
        );

    [Fact]
    public void Each_page_has_the_title_block_and_every_sheet_the_revisions()
    {
        const string Revisions =
            "[{'revision': 'A'}, {'revision': 'B', 'date': '2030-05-20', 'description': 'Moved 2E'}]";
        var sketch = Block(3000)
            .With(
                $"'titleBlock': {{'railroad': 'Elm Valley', 'subdivision': 'Ash', 'drawing': 'S-12', 'revisions': {Revisions}}}"
            );
        var report = new Report([Audits.Run(sketch.Json)], ListsAll: false, Audits.Today);
        string[] parts = ["Elm Valley", "Ash", "S-12", "0 ft to 100,000 ft, main", "B, 2030-05-20"];

        Assert.All(ReadBack.Pages(report.Bytes(".pdf")), page =>
            Assert.All(parts, part => Assert.Contains(part, page))
        );
        Assert.All([".pdf", ".html", ".xlsx"], format =>
        {
            var words = report.Words(format);
            Assert.All(parts.Append("Moved 2E"), part => Assert.Contains(part, words));
        });
    }

    private static Sketch Block(double length) =>
        new Sketch()
            .Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.75}")
            .Signal("A", 20_000)
            .Signal("B", 20_000 + length);

    private static Result Spacing(Sketch sketch) =>
        Audits.Run(sketch.Json, "signal-spacing").Results.Single(result => result.Subject.Id == "B");
}
