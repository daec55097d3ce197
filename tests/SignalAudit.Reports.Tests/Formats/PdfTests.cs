using System.Text.RegularExpressions;
using SignalAudit.Reports.Pdf;
using SignalAudit.Testing;
using UglyToad.PdfPig;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

public class PdfTests
{
    [Fact]
    public void Headings_repeat_and_every_page_is_numbered()
    {
        var pages = ReadBack.Pages(Report(Failures(200)).Bytes(".pdf"));

        Assert.All(pages.Index(), page =>
            Assert.EndsWith($"Page {page.Index + 1} of {pages.Length}", page.Item, StringComparison.Ordinal)
        );
        Assert.All(pages.Where(page => page.Contains("fault number", StringComparison.Ordinal)), page =>
            Assert.Contains("Result | ", page, StringComparison.Ordinal)
        );
        Assert.Contains(pages, page =>
            page.StartsWith("Findings, continued\nNo. | Result | Finding", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_contents_give_the_page_of_each_section()
    {
        var pages = ReadBack.Pages(Report(MillAudit()).Bytes(".pdf"));

        var entries = Regex.Matches(
            pages[0][pages[0].IndexOf("Contents", StringComparison.Ordinal)..],
            @"^(.+) \| (\d+)$",
            RegexOptions.Multiline
        );

        Assert.InRange(entries.Count, 12, 21);
        Assert.All(entries, entry =>
            Assert.Contains(entry.Groups[1].Value, pages[int.Parse(entry.Groups[2].Value, null) - 1].Split('\n'))
        );
    }

    [Fact]
    public void The_track_chart_and_a_failures_braking_curve_are_drawn()
    {
        var words = Report(MillAudit()).Words(".pdf");

        Assert.Matches(
            @"Braking curves Finding 1: B is 600 ft short.*8,600 ft.* Track chart .*265\+00.* Key .* Waivers State",
            words
        );
    }

    [Fact]
    public void The_signatures_stay_on_the_cover_however_many_scripts_there_are()
    {
        var pages = ReadBack.Pages(
            Report(
                    MillAudit() with
                    {
                        Scripts =
                        [
                            .. Enumerable
                                .Range(1, 40)
                                .Select(i => new ScriptFile($"rule-{i}.csx", new string('a', 64))),
                        ],
                    }
                )
                .Bytes(".pdf")
        );

        Assert.Contains("Approved by", pages[0], StringComparison.Ordinal);
        Assert.Contains("rule-1.csx, SHA-256", pages[0], StringComparison.Ordinal);
        Assert.Contains("rule-40.csx, SHA-256", pages[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_cut_table_says_so() =>
        Assert.Contains(
            ReadBack.Pages(Bytes(stream => PdfReport.Write(Report(Failures(40)), stream, new PdfLimits(Rows: 30)))),
            page => page.Contains("Cut: 30 of 40 rows are shown", StringComparison.Ordinal)
        );

    [Fact]
    public void Characters_that_the_font_lacks_are_written_as_their_codes()
    {
        var cover = ReadBack.Pages(Report(MillAudit(Mill().With("'name': 'Høvik Жд 北🚂'"))).Bytes(".pdf"))[0];

        Assert.Contains("Høvik Жд [U+5317][U+1F682]", cover, StringComparison.Ordinal);
        Assert.Contains("stands for a character that the font cannot show", cover, StringComparison.Ordinal);
    }

    [Fact]
    public void Long_text_stays_on_the_page_and_none_is_lost()
    {
        var name = new string('W', 150);
        var audit = Audit(
            new Sketch().With($"'name': '{name}'").Signal(name, 0),
            Config.None,
            (Descriptor("own"), run =>
                run.Report(
                    run.Plan.Signals[0],
                    run.Plan.Signals[0],
                    Finding.Fail(new string('¤', 7000)) with
                    {
                        Working = [new string('§', 3000)],
                    }
                )
            )
        );

        using var pdf = PdfDocument.Open(
            Bytes(stream => PdfReport.Write(Report(audit), stream, new PdfLimits(Sheets: 0)))
        );

        Assert.All(pdf.GetPages(), page =>
            Assert.DoesNotContain(page.Letters, letter =>
                letter.EndBaseLine.X > page.Width - 35 || letter.StartBaseLine.Y < 20
            )
        );

        // Once among the findings, and once among the checks.
        var letters = pdf.GetPages().SelectMany(page => page.Letters).ToList();
        Assert.Equal(
            (14_000, 6000),
            (letters.Count(letter => letter.Value == "¤"), letters.Count(letter => letter.Value == "§"))
        );
    }

    [Theory]
    [InlineData("</rdf:li><b>&")]
    [InlineData("Høvik (north) \\\\ 北")]
    public void A_name_leaves_the_metadata_sound(string name)
    {
        using var pdf = PdfDocument.Open(Report(MillAudit(Mill().With($"'name': '{name}'"))).Bytes(".pdf"));

        Assert.True(pdf.TryGetXmpMetadata(out var metadata));
        Assert.Equal(
            pdf.Information.Title,
            metadata.GetXDocument().Descendants().Single(element => element.Name.LocalName == "title").Value
        );
        Assert.StartsWith("D:20300601", pdf.Information.CreationDate, StringComparison.Ordinal);
    }

    private static PlanReport Failures(int count) =>
        Audit(
            new Sketch(),
            Config.None,
            (Descriptor("own"), run =>
                Enumerable
                    .Range(1, count)
                    .ToList()
                    .ForEach(i => run.Report(run.Plan, null, Finding.Fail($"fault number {i}")))
            )
        );
}
