using System.Collections.Concurrent;
using Microsoft.Playwright;
using SignalAudit.Cli.Tests;
using SignalAudit.Testing;
using static Microsoft.Playwright.Assertions;

namespace SignalAudit.Browser.Tests;

/// <summary>Opens a report. Each test also fails on any console message, script error, dialog or request.</summary>
[Collection(nameof(OneBrowser))]
public abstract class PageTest(Chromium chromium) : IAsyncLifetime
{
    private protected static string Draft { get; } = Repository.PathOf("samples/draft.plan.json");

    /// <summary>B and N are each 8,000 ft from the signal in rear, where 8,600 are needed. The line takes two sheets.</summary>
    private protected static Sketch Line =>
        Enumerable
            .Range(0, 16)
            .Aggregate(new Sketch().Set("main", "'to': 160000").Standard("'sighting': 1000"), (sketch, n) =>
                sketch.Signal($"{(char)('A' + n)}", 5000 + 10_000 * n - (n is 1 or 13 ? 2000 : 0))
            )
            .Set("P", "'kind': 'home'");

    private protected ConcurrentQueue<string> Trouble { get; } = new();
    private protected Scratch Folder { get; } = new();
    private protected IPage Page { get; private set; }
    private protected ILocator Listed => Page.Locator(".findings li:visible");
    private protected ILocator Detail => Page.Locator("article:visible");
    private protected ILocator Sheet => Page.Locator(".sheet:visible");

    public Task InitializeAsync()
    {
        SetDefaultExpectTimeout(30_000);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        await (Page?.Context.CloseAsync() ?? Task.CompletedTask);
        Folder.Dispose();
        Assert.Empty(Trouble);
    }

    /// <summary>Signals 9,000 ft apart, of which every twentieth is 600 ft short of the 8,600 needed.</summary>
    private protected static Sketch LongLine(int signals) =>
        Enumerable
            .Range(0, signals)
            .Aggregate(new Sketch().Set("main", $"'to': {9000 * signals + 10_000}"), (sketch, n) =>
                sketch.Signal($"S{n}", 5000 + 9000.0 * n - (n % 20 == 19 ? 1000 : 0))
            );

    private protected ILocator Field(string name) => Page.Locator($"[name={name}]:visible");

    private protected Task<string> Address() => Page.EvaluateAsync<string>("location.hash");

    private protected async Task Find(string name)
    {
        await Field("find").FillAsync(name);
        await Press("Enter");
    }

    private protected async Task Press(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    private protected Task Open(Sketch sketch, string hash = "") =>
        Open([Folder.Write("line.plan.json", sketch.Json)], hash: hash);

    private protected async Task Open(
        string[] plans,
        bool hasScripts = true,
        string hash = "",
        string command = "check"
    )
    {
        var file = Folder.PathOf("report.html");
        var run = Tool.Run([command, .. plans, "-o", file]);
        Assert.True(File.Exists(file), run.Error);

        await (Page?.Context.CloseAsync() ?? Task.CompletedTask);
        Page = await chromium.Browser.NewPageAsync(
            new()
            {
                JavaScriptEnabled = hasScripts,
                Offline = true,
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        var address = new Uri(file).AbsoluteUri;
        Page.Console += (_, message) => Trouble.Enqueue($"console: {message.Text}");
        Page.PageError += (_, error) => Trouble.Enqueue($"error: {error}");
        Page.Dialog += (_, dialog) => Trouble.Enqueue($"dialog: {dialog.Message}");
        Page.Request += (_, request) =>
        {
            if (request.Url.Split('#')[0] != address)
            {
                Trouble.Enqueue($"request: {request.Url}");
            }
        };
        await Page.GotoAsync(address + hash, new() { Timeout = 120_000 });
    }
}
