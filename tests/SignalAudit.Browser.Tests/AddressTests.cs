using Microsoft.Playwright;
using SignalAudit.Testing;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

/// <summary>The address holds the view, and Back returns to it.</summary>
public sealed class AddressTests(Chromium chromium) : PageTest(chromium)
{
    [Fact]
    public async Task The_address_follows_the_filters_and_arrow_keys_and_outlives_a_revision()
    {
        await Open(Line);
        await Field("rule").SelectOptionAsync("signal-spacing");
        await Field("text").FillAsync("short");
        await Press("Tab", "ArrowDown");
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");

        // The revision has a worse finding, which comes first, and N is short by another length.
        await Open(Line.Set("F", "'at': 50000").Set("N", "'at': 133100").With("'name': 'Revised'"), await Address());

        await Expect(Detail).ToContainTextAsync("N is 500 ft short");
        await Expect(Field("rule")).ToHaveValueAsync("signal-spacing");
        await Expect(Field("text")).ToHaveValueAsync("short");
        await Expect(Listed).ToHaveCountAsync(3);
        await Expect(Sheet.Locator(".mark")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_address_holds_the_element_and_the_sheet()
    {
        await Open(Line);
        await Find("C");
        await Expect(Detail).ToContainTextAsync("signal C");
        await Page.GetByLabel("Next sheet").ClickAsync();
        await Open(Line, await Address());

        await Expect(Detail.Locator("h3")).ToHaveTextAsync("signal C");
        await Expect(Sheet).ToContainTextAsync("Sheet 2 of 2");
    }

    [Fact]
    public async Task A_link_to_a_result_that_is_gone_says_so_and_shows_no_other()
    {
        await Open(Line);
        await Listed.Filter(new() { HasText = "N is 600 ft short" }).ClickAsync();
        await Open(Line.Set("N", "'id': 'N2'"), await Address());

        await Expect(Detail).ToContainTextAsync("This page has no result “signal-spacing at signal N from M”");
        await Expect(Page.Locator("[aria-current], .mark")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Back_returns_to_the_table_and_then_to_the_finding()
    {
        await Open(Line);
        await Listed.Filter(new() { HasText = "N is 600 ft short" }).ClickAsync();
        await Page.Locator("#p1-table-braking-sheet summary").ClickAsync();
        var link = Page.Locator("#p1-table-braking-sheet a", new() { HasText = "pass" }).First;
        await link.ClickAsync();
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
        await Expect(link).Not.ToBeInViewportAsync();

        await Page.GoBackAsync();
        await Expect(link).ToBeInViewportAsync();
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");
        await Expect(Field("outcome")).ToHaveValueAsync("findings");

        await Page.GoBackAsync();
        await Expect(Detail).ToContainTextAsync("B is 600 ft short");
    }

    [Fact]
    public async Task A_link_by_number_still_opens()
    {
        await Open(Line, "#p1-r2");

        await Expect(Detail).ToContainTextAsync("N is 600 ft short");
    }

    [Fact]
    public async Task A_report_on_a_folder_lists_its_plans_and_leads_between_them()
    {
        Folder.Write("plans/a.plan.json", Line.With("'name': 'North'").Json);
        Folder.Write(
            "plans/b.plan.json",
            new Sketch().With("'name': 'South'").Signal("A", 5000).Signal("B", 15_000).Json
        );
        Folder.Write("plans/c.plan.json", "{");
        await Open([Folder.PathOf("plans")]);
        var verdict = Page.Locator(".verdict:visible");
        await Expect(Page.Locator(".overview td:first-child")).ToHaveTextAsync(["FAIL", "PASS", "REFUSED"]);

        await Page.GetByRole(AriaRole.Link, new() { Name = "North" }).ClickAsync();
        await Field("text").FillAsync("nothing says this");
        await Page.GetByLabel("Next plan").ClickAsync();
        await Expect(verdict).ToContainTextAsync("South");
        await Expect(Field("text")).ToHaveValueAsync("");

        await Page.ReloadAsync();
        await Expect(verdict).ToContainTextAsync("South");
        await Page.GoBackAsync();
        await Expect(Field("text")).ToHaveValueAsync("nothing says this");
        await Page.GetByRole(AriaRole.Link, new() { Name = "All plans" }).ClickAsync();
        await Expect(verdict).ToContainTextAsync("3 plans");
    }
}
