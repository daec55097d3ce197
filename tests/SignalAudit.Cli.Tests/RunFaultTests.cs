using System.Diagnostics;
using System.Runtime.Versioning;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests;

/// <summary>What the machine, and not the plan, can do to a run.</summary>
[SupportedOSPlatform("linux")]
public sealed class RunFaultTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string plan;

    public RunFaultTests() => plan = scratch.Write("a.plan.json", Block(8000));

    public void Dispose() => scratch.Dispose();

    [LinuxFact]
    public void A_file_that_is_written_over_keeps_its_mode() => Assert.All(["600", "640", "666"], octal =>
        {
            var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
            var report = scratch.Write("r.json", "old");
            File.SetUnixFileMode(report, mode);

            Tool.Run("check", plan, "-o", report);

            Assert.Equal(mode, File.GetUnixFileMode(report));
            Assert.Contains("600 ft short", File.ReadAllText(report));
        });

    [LinuxFact]
    public void A_hang_up_while_a_report_is_written_leaves_the_old_one_and_no_draft()
    {
        var report = scratch.Write("r.pdf", "old");

        var run = InShell(
            """
            env --default-signal=HUP "$@" check a.plan.json -o r.pdf & job=$!
            until compgen -G '.signalaudit-*.tmp' >/dev/null || ! kill -0 $job; do sleep 0.01; done
            kill -HUP $job; wait $job
            """
        );

        Assert.Equal((2, "old"), (run.Exit, File.ReadAllText(report)));
        Assert.Empty(Directory.GetFiles(scratch.Folder, ".signalaudit-*"));
    }

    [LinuxFact]
    public void A_standard_error_that_is_full_or_closed_costs_only_its_notes() =>
        Assert.All(["2>/dev/full", "2>&-"], redirection =>
        {
            var railml = Repository.PathOf("samples/railml/junction-2.4.railml");

            // This import warns that there are no trains.
            var run = InShell($"\"$@\" import '{railml}' -o b.plan.json {redirection}");

            Assert.Equal(0, run.Exit);
            Assert.Contains("wrote b.plan.json", run.Output);
        });

    [LinuxFact]
    public void A_standard_output_that_cannot_be_written_is_named_and_reports_are_kept() =>
        Assert.All([">&-", "<&- >&-", ">/dev/full"], redirection =>
        {
            var run = InShell($"rm -f r.txt; \"$@\" check a.plan.json -o r.txt {redirection}");

            Assert.Equal(2, run.Exit);
            Assert.StartsWith("signalaudit: standard output cannot be written: ", run.Error);
            Assert.Contains("600 ft short", File.ReadAllText(scratch.PathOf("r.txt")));
        });

    [LinuxFact]
    public void Running_out_of_memory_is_named_as_such()
    {
        scratch.Write("large.plan.json", Block(8000) + new string(' ', 40 << 20));

        var run = InShell("DOTNET_GCHeapHardLimit=0x2000000 \"$@\" check large.plan.json");

        Assert.Equal(2, run.Exit);
        Assert.StartsWith("large.plan.json: the machine ran out of memory", run.Error);
    }

    [LinuxFact]
    public async Task A_watch_follows_a_link_to_its_file_and_then_to_another()
    {
        var link = File.CreateSymbolicLink(scratch.PathOf("link.json"), plan);
        var other = scratch.Write("other.json", Block(7000));
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var output = new MemoryStream();
        using var prompts = new WatchPrompts([() => File.WriteAllText(plan, Block(10_000)), Relink, stop.Cancel]);

        await Task.Run(() =>
            App.Run(["check", link.FullName, "--watch"], new Terminal(output, prompts) { Stop = stop.Token })
        );

        Assert.Matches(
            "(?s) 600 ft short.*PASS.* 1,600 ft short",
            System.Text.Encoding.UTF8.GetString(output.ToArray())
        );

        void Relink()
        {
            link.Delete();
            link.CreateAsSymbolicLink(other);
        }
    }

    // The train needs 8,600 ft.
    private static string Block(int length) => new Sketch().Signal("A", 20_000 - length).Signal("B", 20_000).Json;

    /// <summary>Runs a bash script in which "$@" is the tool.</summary>
    private Tool InShell(string script) =>
        Scripts.OwnProcess.Start(
            new ProcessStartInfo("bash", ["-c", script, "bash", .. Scripts.OwnProcess.Command]),
            scratch.Folder
        );
}
