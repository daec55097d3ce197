using System.Diagnostics;
using System.Text.RegularExpressions;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

/// <summary>A railway's repository, with its config at the root and its plans below.</summary>
public sealed class RepositoryTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string Line(double b) => new Sketch().Signal("A", 10_000).Signal("B", b).Json;

    [Fact]
    public void A_config_above_the_plan_is_named_and_relaxes_nothing()
    {
        scratch.Write("signalaudit.json", "{}");
        scratch.Write("railway/.git/HEAD", "");
        var sound = scratch.Write("railway/plans/east/a.plan.json", Line(20_000));
        var tooShort = scratch.Write("railway/plans/east/b.plan.json", Line(18_000));
        Assert.Equal(0, Tool.Run("check", sound).Exit);

        var config = scratch.Write("railway/signalaudit.json", """{"rules": {"signal-spacing": "warning"}}""");

        var unasked = Tool.Run("check", sound);
        Assert.Equal(3, unasked.Exit);
        Assert.Contains($"{config} stands in a folder above the plan", unasked.Output);
        Assert.Equal(1, Tool.Run("check", tooShort).Exit);
        Assert.Equal(0, Tool.Run("check", sound, "--no-config").Exit);
        Assert.Equal(0, Tool.Run("check", tooShort, "--config", config).Exit);
    }

    [LinuxFact]
    public void The_CI_recipe_checks_every_kind_of_plan_once_with_the_config()
    {
        scratch.Write("signalaudit.json", """{"rules": {"excess-warning": "off"}}""");
        scratch.Write("plans/Montréal Est.plan.json", Line(20_000));
        Tool.Run("export", scratch.Write("short.json", Line(18_000)), "-o", scratch.PathOf("plans/Short.xlsx"));
        foreach (var sheet in Directory.GetFiles(Repository.PathOf("samples/sheets")))
        {
            scratch.Write($"plans/Yard/{Path.GetFileName(sheet)}", File.ReadAllBytes(sheet));
        }

        var page = File.ReadAllText(Repository.PathOf("docs/command-line.md"));
        var recipe = Regex.Match(page, @"run: \|\n(.*?)\n +- uses", RegexOptions.Singleline).Groups[1].Value;
        var shards = Enumerable
            .Range(0, 4)
            .Select(shard =>
                $"(set -eo pipefail\n{recipe.Replace("${{ matrix.shard }}", $"{shard}")}\n); echo \"exit $?\""
            );

        var said = Bash($"git init -q && git add .\n{string.Join('\n', shards)}");

        Assert.Equal(
            [
                "plans/Montréal Est.plan.json: PASS",
                "exit 0",
                "plans/Short.xlsx: FAIL",
                "exit 1",
                "plans/Yard: FAIL",
                "exit 1",
                "exit 0",
            ],
            Regex.Matches(said, "^(plans/.*: (PASS|FAIL)|exit .)", RegexOptions.Multiline).Select(line => line.Value)
        );
        Assert.Equal(3, Regex.Count(said, "turned off: excess-warning"));
    }

    private string Bash(string script)
    {
        var tool = $"signalaudit() {{ dotnet '{typeof(App).Assembly.Location}' \"$@\"; }}\n";
        var start = new ProcessStartInfo("bash", ["-c", tool + script])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start);
        return process.StandardOutput.ReadToEnd();
    }
}
