using System.Text.Json;
using Microsoft.Playwright;
using SignalAudit.Reports.Tests.Drawings;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

public sealed class ReportPageTests(Chromium chromium) : PageTest(chromium)
{
    [Fact]
    public async Task Choosing_a_finding_marks_its_path_and_shows_its_working()
    {
        await Open(Line);
        await Expect(Page.Locator(".verdict strong")).ToHaveTextAsync("FAIL");
        await Expect(Sheet).ToContainTextAsync("Sheet 1 of 2");

        await Listed.Filter(new() { HasText = "N is 600 ft short" }).ClickAsync();

        await Expect(Sheet).ToContainTextAsync("Sheet 2 of 2");
        await Expect(Detail.Locator("tbody tr"))
            .ToHaveTextAsync(["M Approach 125,000 ft 0 ft", "N Stop 133,000 ft 8,000 ft"]);
        await Expect(Detail).ToContainTextAsync("move M back to 124,400 ft");
        await Expect(Detail).ToContainTextAsync("table, level: 8,600 ft at 50 mph");
        await Expect(Detail.Locator(".curve svg")).ToContainTextAsync("8,600 ft to stop: 600 ft short");
        await Expect(Page.Locator(".mark")).ToHaveCountAsync(1);

        // Each label starts at its signal's foot.
        var (mark, from, to) = (
            await Edges(Sheet.Locator(".mark")),
            await Edges(Sheet.GetByText("M", new() { Exact = true })),
            await Edges(Sheet.GetByText("▲ N"))
        );
        Assert.Equal(from[0], mark[0], 2.0);
        Assert.Equal(to[0], mark[1], 2.0);
    }

    [Fact]
    public async Task Choosing_a_conflict_draws_both_routes_and_rings_where_they_meet()
    {
        await Open(Junctions.OffDoubleTrack());
        await Page.Locator("#p1-table-conflict-matrix-1 summary").ClickAsync();
        await Page.Locator(".matrix button[title^='2E/2'][title*='meets 4W']").ClickAsync();

        await Expect(Page.Locator(".conflict")).ToContainTextAsync("at diamond D");
        await Expect(Sheet).ToContainTextAsync("View 1");
        foreach (var mark in new[] { ".mark", ".mark-other", ".mark-ring" })
        {
            await Expect(Sheet.Locator(mark)).ToBeInViewportAsync();
        }
    }

    [Fact]
    public async Task Findings_filter_by_outcome_rule_and_text()
    {
        await Open(Line);
        var (outcome, rule, text) = (
            Page.Locator("[name=outcome]"),
            Page.Locator("[name=rule]"),
            Page.Locator("[name=text]")
        );

        await outcome.SelectOptionAsync("error");
        await Expect(Listed).ToContainTextAsync(["B is 600 ft short", "N is 600 ft short"]);
        await text.FillAsync("APPROACH 124,400");
        await Expect(Listed).ToHaveCountAsync(1);
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");

        await text.FillAsync("nothing says this");
        await Expect(Page.Locator(".findings li:visible, article:visible, .mark")).ToHaveCountAsync(0);
        await Expect(Page.Locator(".count")).ToContainTextAsync("0 of");

        // 15 blocks, of which 2 are short.
        await text.FillAsync("");
        await outcome.SelectOptionAsync("pass");
        await rule.SelectOptionAsync("signal-spacing");
        await Expect(Listed).ToHaveCountAsync(13);
    }

    [Fact]
    public async Task It_all_works_from_the_keyboard()
    {
        await Open(Line);
        await Page.Locator("[name=text]").FocusAsync();

        await Press("Tab", "ArrowDown");
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");
        await Expect(Page.Locator("[aria-current]")).ToBeFocusedAsync();

        await Press("Tab", "Enter");
        await Expect(Sheet).ToContainTextAsync("Sheet 1 of 2");

        await Press("Tab", "Tab", "Tab", "o", "Enter");
        await Expect(Sheet.Locator(".hit")).ToHaveTextAsync("O");
    }

    [Fact]
    public async Task A_link_from_a_table_chooses_its_result_though_the_filter_hid_it_and_outlives_a_reload()
    {
        await Open(Line);
        await Page.Locator("#p1-table-braking-sheet summary").ClickAsync();
        await Page.Locator("#p1-table-braking-sheet a", new() { HasText = "pass" }).First.ClickAsync();
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
        await Expect(Sheet).ToBeInViewportAsync();

        await Page.ReloadAsync();
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
        await Expect(Sheet).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Without_scripts_everything_is_shown()
    {
        await Open([Folder.Write("line.plan.json", Line.Json)], hasScripts: false);

        await Expect(Sheet).ToHaveCountAsync(2);
        await Expect(Page.Locator("article:not(:visible)")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_comparison_shows_its_changes_on_the_chart()
    {
        var (old, now) = (
            Folder.Write("a.plan.json", Line.Json),
            Folder.Write("b.plan.json", Line.Set("N", "'at': 134000").Json)
        );
        await Open([old, now], command: "diff");

        await Expect(Page.Locator(".verdict strong")).ToHaveTextAsync("NO WORSE");
        await Expect(Page.Locator("#chart figcaption")).ToContainTextAsync(["New plan. Sheet 2", "Old plan. Sheet 2"]);
        await Expect(Page.Locator(".s-changed:visible")).ToHaveTextAsync(["N (moved)", "▲ N (moved)"]);
    }

    [Fact]
    public async Task Names_stay_text()
    {
        const string Name = "</script></text></title><img src=x onerror=alert(1)>\"'&amp;";
        var quoted = JsonSerializer.Serialize(Name);
        var plan = Line.With("'name': '@', 'revision': '@', 'assumptions': ['@']")
            .Set("B", "'id': '@'")
            .Set("freight", "'id': '@', 'class': '@'")
            .Set("main", "'name': '@'")
            .Feature("@", "@", 30_000);
        await Open([Folder.Write("line.plan.json", plan.Json.Replace("\"@\"", quoted, StringComparison.Ordinal))]);

        await Expect(Page).ToHaveTitleAsync($"FAIL: {Name} · SignalAudit");
        await Expect(Detail).ToContainTextAsync($"{Name} is 600 ft short");
        await Sheet.Locator(".hit").ClickAsync();
        await Expect(Detail.Locator("h3")).ToHaveTextAsync($"signal {Name}");
        await Page.ReloadAsync();
        await Expect(Detail.Locator("h3")).ToHaveTextAsync($"signal {Name}");
        await Expect(Page.Locator("img, body script, [onerror]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_policy_stops_a_script_that_is_not_the_pages_own()
    {
        await Open(Line);
        await Page.RunAndWaitForConsoleMessageAsync(() =>
            Page.EvaluateAsync(
                "document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = `ran`' }))"
            )
        );

        Assert.StartsWith("FAIL", await Page.TitleAsync());
        Assert.Contains("Content Security Policy", Assert.Single(Trouble));
        Trouble.Clear();
    }

    [Fact]
    public async Task Labels_do_not_collide_as_the_browser_sets_them()
    {
        await Open([Draft], hasScripts: false);

        // A text's box takes in the gap between lines, which is about a tenth of it above and below.
        var collisions = await Page.EvaluateAsync<string[]>(
            """
            [...document.querySelectorAll("figure svg")].flatMap(svg => {
              const labels = [...svg.querySelectorAll("text")].map(text => ({ text: text.textContent, box: text.getBBox() }));
              const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y + a.height / 2 - b.y - b.height / 2) < 0.4 * (a.height + b.height);
              return labels.flatMap((a, i) => labels.slice(0, i).filter(b => meet(a.box, b.box)).map(b => `${a.text} over ${b.text}`));
            })
            """
        );

        Assert.True(await Page.Locator("figure text").CountAsync() > 200);
        Assert.Empty(collisions);
    }

    [Fact]
    public async Task A_page_for_ten_thousand_signals_opens_and_responds()
    {
        await Open(LongLine(10_000));

        await Expect(Page.Locator(".verdict")).ToContainTextAsync("500 errors");
        await Page.Locator("[name=text]").FillAsync("S9019 short");
        await Expect(Detail).ToContainTextAsync("S9019 is 600 ft short");
        await Expect(Page.Locator(".sheet.shown")).ToContainTextAsync("▲ S9019");

        // Its pass is not among the thousand that the list holds.
        await Find("S7777");
        await Expect(Detail).ToContainTextAsync("S7777 meets stopping distance with 400 ft to spare");
    }

    private static Task<double[]> Edges(ILocator shape) =>
        shape.EvaluateAsync<double[]>("shape => (box => [box.x, box.x + box.width])(shape.getBBox())");
}
