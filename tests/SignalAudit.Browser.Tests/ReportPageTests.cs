using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Playwright;
using SignalAudit.Cli.Tests;
using SignalAudit.Reports.Tests.Drawings;
using SignalAudit.Testing;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

/// <summary>Each test also fails on any console message, script error, dialog or request.</summary>
public sealed class ReportPageTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private static readonly string Draft = Repository.PathOf("samples/draft.plan.json");

    private readonly ConcurrentQueue<string> trouble = new();
    private IPage page;

    // B and N are each 8,000 ft from the signal in rear, where 8,600 are needed. The line takes two sheets.
    private static Sketch Line =>
        Enumerable
            .Range(0, 16)
            .Aggregate(new Sketch().Set("main", "'to': 160000").Standard("'sighting': 1000"), (sketch, n) =>
                sketch.Signal($"{(char)('A' + n)}", 5000 + 10_000 * n - (n is 1 or 13 ? 2000 : 0))
            )
            .Set("P", "'kind': 'home'");

    private Scratch Folder { get; } = new();
    private ILocator Listed => page.Locator(".findings li:visible");
    private ILocator Detail => page.Locator("article:visible");
    private ILocator Sheet => page.Locator(".sheet:visible");

    public Task InitializeAsync()
    {
        SetDefaultExpectTimeout(30_000);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        await (page?.Context.CloseAsync() ?? Task.CompletedTask);
        Folder.Dispose();
        Assert.Empty(trouble);
    }

    [Fact]
    public async Task Choosing_a_finding_marks_its_path_and_shows_its_working()
    {
        await Open(Line);
        await Expect(page.Locator(".verdict strong")).ToHaveTextAsync("FAIL");
        await Expect(Sheet).ToContainTextAsync("Sheet 1 of 2");

        await Listed.Filter(new() { HasText = "N is 600 ft short" }).ClickAsync();

        await Expect(Sheet).ToContainTextAsync("Sheet 2 of 2");
        await Expect(Detail.Locator("tbody tr"))
            .ToHaveTextAsync(["M Approach 125,000 ft 0 ft", "N Stop 133,000 ft 8,000 ft"]);
        await Expect(Detail).ToContainTextAsync("move M back to 124,400 ft");
        await Expect(Detail).ToContainTextAsync("table, level: 8,600 ft at 50 mph");
        await Expect(Detail.Locator(".curve svg")).ToContainTextAsync("8,600 ft to stop: 600 ft short");
        await Expect(page.Locator(".mark")).ToHaveCountAsync(1);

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
        await page.Locator("#p1-table-conflict-matrix-1 summary").ClickAsync();
        await page.Locator(".matrix button[title^='2E/2'][title*='meets 4W']").ClickAsync();

        await Expect(page.Locator(".conflict")).ToContainTextAsync("at diamond D");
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
            page.Locator("[name=outcome]"),
            page.Locator("[name=rule]"),
            page.Locator("[name=text]")
        );

        await outcome.SelectOptionAsync("error");
        await Expect(Listed).ToContainTextAsync(["B is 600 ft short", "N is 600 ft short"]);
        await text.FillAsync("APPROACH 124,400");
        await Expect(Listed).ToHaveCountAsync(1);
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");

        await text.FillAsync("nothing says this");
        await Expect(page.Locator(".findings li:visible, article:visible, .mark")).ToHaveCountAsync(0);
        await Expect(page.Locator(".count")).ToContainTextAsync("0 of");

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
        await page.Locator("[name=text]").FocusAsync();

        await Press("Tab", "ArrowDown");
        await Expect(Detail).ToContainTextAsync("N is 600 ft short");
        await Expect(page.Locator("[aria-current]")).ToBeFocusedAsync();

        await Press("Tab", "Enter");
        await Expect(Sheet).ToContainTextAsync("Sheet 1 of 2");

        await Press("Tab", "Tab", "Tab", "o", "Enter");
        await Expect(Sheet.Locator(".hit")).ToHaveTextAsync("O");
    }

    [Fact]
    public async Task A_link_from_a_table_chooses_its_result_though_the_filter_hid_it_and_outlives_a_reload()
    {
        await Open(Line);
        await page.Locator("#p1-table-braking-sheet summary").ClickAsync();
        await page.Locator("#p1-table-braking-sheet a", new() { HasText = "pass" }).First.ClickAsync();
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
        await Expect(Sheet).ToBeInViewportAsync();

        await page.ReloadAsync();
        await Expect(Detail).ToContainTextAsync("C meets stopping distance");
        await Expect(Sheet).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Print_shows_every_sheet_and_every_finding_that_the_filter_lets_through()
    {
        await Open(Line);
        await page.Locator("[name=outcome]").SelectOptionAsync("error");
        await page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(Sheet).ToHaveCountAsync(2);
        await Expect(Detail).ToHaveCountAsync(2);
        await Expect(page.Locator(".count")).ToContainTextAsync("shown: error");
    }

    [Fact]
    public async Task Without_scripts_everything_is_shown()
    {
        await Open([Folder.Write("line.plan.json", Line.Json)], hasScripts: false);

        await Expect(Sheet).ToHaveCountAsync(2);
        await Expect(page.Locator("article:not(:visible)")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Each_plan_of_several_keeps_its_own_filters()
    {
        await Open([Folder.Write("line.plan.json", Line.Json), Draft, Folder.Write("bad.plan.json", "{")]);
        await page.Locator("#p1 [name=text]").FillAsync("nothing says this");

        await Expect(page.Locator(".verdict strong")).ToHaveTextAsync(["FAIL", "FAIL", "FAIL", "REFUSED"]);
        await Expect(page.Locator("#p1 article:visible")).ToHaveCountAsync(0);
        await Expect(page.Locator("#p2 article:visible")).ToHaveCountAsync(1);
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

        await Expect(page).ToHaveTitleAsync($"FAIL: {Name} · SignalAudit");
        await Expect(Detail).ToContainTextAsync($"{Name} is 600 ft short");
        await Expect(page.Locator("img, body script, [onerror]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_policy_stops_a_script_that_is_not_the_pages_own()
    {
        await Open(Line);
        await page.RunAndWaitForConsoleMessageAsync(() =>
            page.EvaluateAsync(
                "document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = `ran`' }))"
            )
        );

        Assert.StartsWith("FAIL", await page.TitleAsync());
        Assert.Contains("Content Security Policy", Assert.Single(trouble));
        trouble.Clear();
    }

    [Fact]
    public async Task Labels_do_not_collide_as_the_browser_sets_them()
    {
        await Open([Draft], hasScripts: false);

        // A text's box takes in the gap between lines, which is about a tenth of it above and below.
        var collisions = await page.EvaluateAsync<string[]>(
            """
            [...document.querySelectorAll("figure svg")].flatMap(svg => {
              const labels = [...svg.querySelectorAll("text")].map(text => ({ text: text.textContent, box: text.getBBox() }));
              const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y + a.height / 2 - b.y - b.height / 2) < 0.4 * (a.height + b.height);
              return labels.flatMap((a, i) => labels.slice(0, i).filter(b => meet(a.box, b.box)).map(b => `${a.text} over ${b.text}`));
            })
            """
        );

        Assert.True(await page.Locator("figure text").CountAsync() > 200);
        Assert.Empty(collisions);
    }

    [Fact]
    public async Task A_page_for_ten_thousand_signals_opens_and_responds()
    {
        await Open(
            Enumerable
                .Range(0, 10_000)
                .Aggregate(new Sketch().Set("main", "'to': 90010000"), (sketch, n) =>
                    sketch.Signal($"S{n}", 5000 + 9000.0 * n - (n % 20 == 19 ? 1000 : 0))
                )
        );

        await Expect(page.Locator(".verdict")).ToContainTextAsync("500 errors");
        await page.Locator("[name=text]").FillAsync("S9019 short");
        await Expect(page.Locator("article.shown")).ToContainTextAsync("S9019 is 600 ft short");
        await Expect(page.Locator(".sheet.shown")).ToContainTextAsync("▲ S9019");
    }

    private static Task<double[]> Edges(ILocator shape) =>
        shape.EvaluateAsync<double[]>("shape => (box => [box.x, box.x + box.width])(shape.getBBox())");

    private async Task Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    private Task Open(Sketch sketch) => Open([Folder.Write("line.plan.json", sketch.Json)]);

    private async Task Open(string[] plans, bool hasScripts = true)
    {
        var file = Folder.PathOf("report.html");
        var run = Tool.Run(["check", .. plans, "-o", file]);
        Assert.True(File.Exists(file), run.Error);

        page = await chromium.Browser.NewPageAsync(
            new()
            {
                JavaScriptEnabled = hasScripts,
                Offline = true,
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        var address = new Uri(file).AbsoluteUri;
        page.Console += (_, message) => trouble.Enqueue($"console: {message.Text}");
        page.PageError += (_, error) => trouble.Enqueue($"error: {error}");
        page.Dialog += (_, dialog) => trouble.Enqueue($"dialog: {dialog.Message}");
        page.Request += (_, request) =>
        {
            if (request.Url.Split('#')[0] != address)
            {
                trouble.Enqueue($"request: {request.Url}");
            }
        };
        await page.GotoAsync(address, new() { Timeout = 120_000 });
    }
}
