using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SignalAudit.Testing;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

/// <summary>What a reviewer sees first, on a screen and on paper.</summary>
public sealed class DeskTests(Chromium chromium) : PageTest(chromium)
{
    [Theory]
    [InlineData(1366, 768)]
    [InlineData(1024, 768)]
    [InlineData(768, 1024)]
    public async Task A_chosen_finding_has_its_mark_and_its_figures_in_view(int width, int height)
    {
        await Open([Draft]);
        await Page.SetViewportSizeAsync(width, height);
        await Field("rule").SelectOptionAsync("signal-spacing");

        foreach (var finding in await Listed.AllAsync())
        {
            await finding.ClickAsync();
            await Expect(Sheet.Locator(".mark-ring")).ToBeInViewportAsync(new() { Ratio = 0.99f });
            await Expect(Detail.Locator(".figures")).ToBeInViewportAsync(new() { Ratio = 0.99f });
            await Expect(finding).ToBeInViewportAsync();
        }

        await Expect(Listed).Not.ToHaveCountAsync(0);
        Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task A_report_that_passes_opens_on_the_tightest_margins()
    {
        await Open(new Sketch().Signal("A", 5000).Signal("B", 17_000).Signal("C", 25_700).Signal("D", 35_300));

        await Expect(Page.Locator(".verdict strong")).ToHaveTextAsync("PASS");
        await Expect(Listed).ToContainTextAsync(["100 ft to spare", "1,000 ft to spare", "3,400 ft to spare"]);
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
    }

    [Fact]
    public async Task Findings_are_ranked_by_severity_and_then_by_shortfall()
    {
        await Open(Line.Set("F", "'at': 49300").Set("J", "'at': 93500"));

        // Of 8,600 ft, F lacks 4,300, B and N 600, and J 100. P has no locking stated.
        await Expect(Listed.Locator(".share").First).ToHaveTextAsync("50% short");
        await Expect(Listed)
            .ToContainTextAsync(["F is 4,300 ft", "B is 600 ft", "N is 600 ft", "J is 100 ft", "unchecked"]);
    }

    [Fact]
    public async Task A_filtered_list_prints_alone_each_finding_with_its_from_and_its_sheet()
    {
        await Open(LongLine(2000));
        await Field("text").FillAsync("S19");

        // S19, S199, and the five from S1919 to S1999.
        await Expect(Listed).ToHaveCountAsync(7);
        var pages = Regex.Count(Encoding.Latin1.GetString(await Page.PdfAsync()), @"/Type /Page\b");
        Assert.InRange(pages, 4, 9);

        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(Detail).ToHaveCountAsync(7);
        await Expect(Detail.Last).ToContainTextAsync("signal S1999, from S1998");
        await Expect(Detail.Last.Locator(".own-sheet")).ToContainTextAsync("▲ S1999");
        await Expect(Detail.Locator(".own-sheet .mark-ring:visible")).ToHaveCountAsync(7);
        await Expect(Page.Locator(".count")).ToContainTextAsync("7 of");
        await Expect(Page.Locator(".sheet:visible, .part:visible")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task With_no_filter_every_finding_sheet_and_table_is_printed()
    {
        await Open(Line);
        var findings = await Listed.CountAsync();
        await Page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(Sheet).ToHaveCountAsync(2);
        await Expect(Detail).ToHaveCountAsync(findings);
        await Expect(Page.Locator("#p1-table-braking-sheet table")).ToBeVisibleAsync();
    }
}
