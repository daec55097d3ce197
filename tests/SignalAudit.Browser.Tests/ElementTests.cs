using Microsoft.Playwright;
using SignalAudit.Testing;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

/// <summary>Clicking and finding signals, turnouts and circuits.</summary>
public sealed class ElementTests(Chromium chromium) : PageTest(chromium)
{
    private ILocator Heading => Detail.Locator("h3");

    // 21-1 is 600 ft short of the 8,600 needed, and so is 1.
    private static Sketch Plant =>
        new Sketch()
            .Set("main", "'to': 50000")
            .Standard("'sighting': 1000, 'regulation': 'fra'")
            .Track("siding", 0, 6000, "'buffers': ['to']")
            .Turnout("5", 33_000, "up", "siding.from")
            .Signal("11", 2000)
            .Signal("21-1", 10_000)
            .Signal("1", 18_000)
            .Signal("H", 30_000, "'kind': 'home', 'locking': {'type': 'approach', 'release': 600, 'circuits': ['BT']}")
            .Circuit("AT", 2000, 14_000)
            .Circuit("BT", 14_050, 30_000)
            .Circuit("5T", 30_000, 50_000);

    [Fact]
    public async Task Clicking_a_signal_shows_its_place_routes_aspects_locking_and_passes()
    {
        await Open(Plant);
        await Sheet.Locator("text", new() { HasTextRegex = new("^(. )?H$") }).ClickAsync();

        await Expect(Heading).ToHaveTextAsync("signal H");
        await Expect(Detail.Locator("dd"))
            .ToContainTextAsync([
                "main, 30,000 ft",
                "approach locking; release 10 min; approach section BT",
                "to open end of main, 20,000 ft; switches 5N; track circuits 5T",
                "Approach when the next shows Stop",
            ]);

        // 12,000 ft given, and 8,600 needed.
        await Detail.GetByText("H meets stopping distance with 3,400 ft to spare").ClickAsync();
        await Expect(Detail.Locator(".figures")).ToContainTextAsync("12,000 ft given, 8,600 ft needed");
    }

    [Theory]
    [InlineData(33_000, 0, "turnout 5", "H to buffer of siding via 5")]
    [InlineData(24_000, 0, "circuit BT", "in the approach section of H")]
    [InlineData(10_700, 9, "signal 21-1", "from 11")]
    public async Task A_symbol_can_be_clicked_as_well_as_its_name(int feet, int below, string element, string fact)
    {
        await Open(Plant);
        await Expect(Sheet.Locator(".target")).Not.ToHaveCountAsync(0);

        // The first line drawn is main, from end to end.
        var at = await Sheet
            .Locator(".s-dark-track")
            .First.EvaluateAsync<float[]>(
                """
                (rail, [share, below]) => {
                  const start = rail.getPointAtLength(0), { width } = rail.getBBox();
                  const { x, y } = new DOMPoint(start.x + share * width, start.y + below).matrixTransform(rail.getScreenCTM());
                  return [x, y];
                }
                """,
                new[] { feet / 50_000.0, below }
            );
        await Page.Mouse.ClickAsync(at[0], at[1]);

        await Expect(Heading).ToHaveTextAsync(element);
        await Expect(Detail).ToContainTextAsync(fact);
    }

    [Theory]
    [InlineData("Sw 5", "turnout 5")]
    [InlineData("switch5", "turnout 5")]
    [InlineData("1", "signal 1")]
    [InlineData("5t", "circuit 5T")]
    [InlineData("sid", "track siding")]
    public async Task A_name_is_found_as_an_engineer_types_it(string typed, string element)
    {
        await Open(Plant);
        await Find(typed);

        await Expect(Heading).ToHaveTextAsync(element);
        await Expect(Sheet.Locator(".hit")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_search_puts_the_element_so_named_first_and_takes_no_part_of_a_name()
    {
        await Open(Plant);
        await Field("rule").SelectOptionAsync("signal-spacing");
        await Field("outcome").SelectOptionAsync("all");
        await Field("text").FillAsync("1");

        await Expect(Listed.Locator(".where")).ToHaveTextAsync(["signal 1, from 21-1", "signal H, from 1"]);
        await Page.GetByText("All about signal 1").ClickAsync();
        await Expect(Heading).ToHaveTextAsync("signal 1");
    }

    [Fact]
    public async Task A_section_of_the_regulation_leads_to_its_results()
    {
        await Open(Plant);
        await Page.GetByRole(AriaRole.Link, new() { Name = "236.55", Exact = true }).ClickAsync();

        await Expect(Listed).ToContainTextAsync(["the dead section between AT and BT is 50 ft long"]);
        await Expect(Listed).ToBeInViewportAsync();
        await Expect(Field("section")).ToHaveValueAsync("236.55");
    }

    [Fact]
    public async Task A_dead_section_too_short_to_draw_is_ringed()
    {
        await Open(Plant);
        await Listed.Filter(new() { HasText = "the dead section" }).ClickAsync();

        var ring = await Sheet.Locator(".mark-ring").BoundingBoxAsync();
        var band = await Sheet.Locator(".mark").BoundingBoxAsync();
        Assert.InRange(ring.Width, 12, 40);
        Assert.Equal(band.X + band.Width / 2, ring.X + ring.Width / 2, 2f);
        await Expect(Sheet.Locator(".mark-ring")).ToBeInViewportAsync();
    }
}
