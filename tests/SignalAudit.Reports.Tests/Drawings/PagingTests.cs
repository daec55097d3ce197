using SignalAudit.Reports.Drawings;
using SignalAudit.Reports.Tests.Formats;
using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Drawings.Pictures;

namespace SignalAudit.Reports.Tests.Drawings;

public sealed class PagingTests
{
    [Fact]
    public void A_track_keeps_its_name_across_an_equation()
    {
        var sheet = Chart(
                Layouts.Short().Set("main", "'id': '1.1'").Track("1.2", 12_000, 20_000).Join("1.1.to", "1.2.from")
            )
            .Sheets(Width)
            .Single();

        Assert.Equal("Sheet 1 of 1: track 1, 0 ft to 20,000 ft", sheet.Title);
        Assert.Contains("10,000 ft = 12,000 ft", sheet.Texts());
        Assert.DoesNotContain(sheet.Texts(), text => text.Contains("1.", StringComparison.Ordinal));
    }

    [Fact]
    public void Tracks_that_are_not_joined_keep_their_numbers()
    {
        var plan = Layouts.Short().Set("main", "'id': '1.1'").Track("1.2", 0, 5000).Read();

        Assert.Equal(["1.1", "1.2"], plan.Tracks.Select(TrackNames.Of));
    }

    [Fact]
    public void A_sheet_on_which_labels_of_several_kinds_compete_is_split_until_all_are_written()
    {
        // Eight of each kind would fit one sheet, if it had no other.
        var sketch = Layouts.Short(48_000);
        for (var n = 0; n < 8; n++)
        {
            var at = 6000 * n;
            sketch
                .Signal($"NORTH-JUNCTION-{n}E", at + 1000)
                .Signal($"NORTH-JUNCTION-{n}W", at + 1000, "'direction': 'down'")
                .Feature($"Old Harbor Road No. {n}", "grade-crossing", at + 3000)
                .Circuit($"NORTH-JUNCTION-{n}T", at, at + 6000);
        }

        var sheets = Chart(sketch).Sheets(Width);

        Assert.InRange(sheets.Count, 2, 4);
        Assert.DoesNotContain(sheets.SelectMany(Texts), text => text.Contains("No room", StringComparison.Ordinal));
    }

    [Fact]
    public void A_sheet_taller_than_the_page_goes_on_over_the_next_and_is_not_shrunk()
    {
        var sheet = Chart(Layouts.Ladder(24)).Sheets(Width)[0];
        var slices = Slices.Of(sheet, 400);

        Assert.All(slices, slice => Assert.InRange(slice.Height, 100, 400));
        Assert.Equal(sheet.Height, slices.Sum(slice => slice.Height), 6);
        Assert.Equal(sheet.Texts().Order(), slices.SelectMany(Texts).Order());
        Assert.Contains("part 2 of", Fixtures.Report(Audits.Run(Layouts.Ladder(24).Json, "open-ends")).Words(".pdf"));
    }

    private static IEnumerable<string> Texts(Drawing drawing) => drawing.Texts();
}
