using System.Text.Json;
using System.Text.Json.Nodes;
using SignalAudit.Reports.Drawings;
using SignalAudit.Reports.Html;
using SignalAudit.Reports.Pdf;
using SignalAudit.Reports.Tests.Drawings;
using SignalAudit.Reports.Tests.Formats;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Diff;

public class ChangeChartTests
{
    // 24 signals take three sheets. S1 moves to 7,500 ft from S0, S2 is changed, S22 goes and NEW comes.
    private static PlanDiff Revision =>
        Of(
            Line(without: -1),
            Line(without: 22).Set("S1", "'at': 12500").Set("S2", "'sighting': 900").Signal("NEW", 226_000)
        );

    [Fact]
    public void Only_the_sheets_with_a_change_are_drawn_and_each_name_says_how_it_changed()
    {
        var drawings = new ChangeChart(Revision, Pictures.Width).Drawings.ToList();

        Assert.Equal(
            [
                "New plan. Sheet 1: ▲ S1 (moved), S2 (changed)",
                "New plan. Sheet 3: NEW (added)",
                "Old plan. Sheet 1: S1 (moved)",
                "Old plan. Sheet 3: S22 (removed)",
            ],
            drawings.Select(drawing => $"{drawing.Title[..17]}: {string.Join(", ", Marked(drawing))}")
        );
        Assert.Equal([2, 1, 1, 1], drawings.Select(drawing => drawing.All<Circle>(Styles.ChangeSpot).Count));
    }

    [Fact]
    public void A_change_to_a_row_of_the_control_table_marks_its_signal()
    {
        static Sketch With(string keys) =>
            Junctions.OffDoubleTrack().With($"'controlTable': [{{'signal': '2E'}}, {{'signal': '4W'{keys}}}]");
        var chart = new ChangeChart(Of(With(", 'conflicts': ['2E']"), With("")), Pictures.Width);

        Assert.Equal(["4W (changed)"], chart.Drawings.SelectMany(Marked).Distinct());
    }

    [Fact]
    public void A_control_line_that_is_taken_out_marks_its_circuit()
    {
        var old = File.ReadAllText(Repository.PathOf("samples/cab-transit.plan.json"));
        var now = JsonNode.Parse(old, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip });
        var lines = now["cab"]["controlLines"].AsArray();
        var circuit = (string)lines[0]["circuit"];
        lines.RemoveAt(0);
        var diff = new PlanDiff(Audits.Run(old, "open-ends"), Audits.Run(now.ToJsonString(), "open-ends"));

        Assert.Equal(
            [$"{circuit} (changed)"],
            new ChangeChart(diff, Pictures.Width).Drawings.SelectMany(Marked).Distinct()
        );
    }

    [Fact]
    public void Html_and_pdf_hold_the_verdict_the_findings_the_changes_and_the_chart()
    {
        var html = ReadBack.Text(Fixtures.Bytes(stream => HtmlReport.Write(Revision, stream)));
        var pdf = string.Join(
            '\n',
            ReadBack.Pages(Fixtures.Bytes(stream => PdfDiff.Write(Revision, Audits.Today, stream)))
        );

        foreach (var words in new[] { "WORSE", "S1 is 1,100 ft short", "New sheet 1, Old sheet 1", "S22 (removed)" })
        {
            Assert.Contains(words, html);
            Assert.Contains(words, pdf);
        }
    }

    [Fact]
    public void A_change_with_no_place_is_listed_and_no_sheet_is_drawn()
    {
        var diff = Of(Line(without: -1), Line(without: -1).Set("freight", "'length': 2000"));
        var html = ReadBack.Text(Fixtures.Bytes(stream => HtmlReport.Write(diff, stream)));

        Assert.Contains("train freight", html);
        Assert.Contains(ChangeChart.WhenEmpty, html);
    }

    private static IEnumerable<string> Marked(Drawing drawing) =>
        drawing.All<Label>(Styles.Changed).OrderBy(label => label.At.X).Select(label => label.Text);

    private static Sketch Line(int without) =>
        Enumerable
            .Range(0, 24)
            .Where(n => n != without)
            .Aggregate(new Sketch().Set("main", "'to': 240000"), (sketch, n) =>
                sketch.Signal($"S{n}", 5000 + 10_000 * n)
            );

    private static PlanDiff Of(Sketch old, Sketch now) =>
        new(Audits.Run(old.Json, "signal-spacing"), Audits.Run(now.Json, "signal-spacing"));
}
