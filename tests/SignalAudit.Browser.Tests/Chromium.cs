using Microsoft.Playwright;

namespace SignalAudit.Browser.Tests;

/// <summary>The Chromium on PATH, started once, and kept from calling home.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright;

    public IBrowser Browser { get; private set; }

    public async Task InitializeAsync()
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }.Select(name =>
                    Path.Combine(folder, name)
                )
            )
            .FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException("These tests need Chromium on PATH.");
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
