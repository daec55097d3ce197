using System.Globalization;
using System.Text;
using SignalAudit.Library;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Library;

public sealed class SessionTests : IDisposable
{
    // A block of 8,000 ft, for a train that needs 8,600.
    private static readonly string ShortBlock = new Sketch().Signal("A", 1000).Signal("B", 9000).Json;
    private static readonly PlanSource Text = PlanSource.FromText(ShortBlock, "a.plan.json");

    private readonly Scratch scratch = new();
    private readonly AuditSession session = AuditSession.Open(new AuditSettings { Date = Audits.Today });

    public void Dispose()
    {
        session.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_path_a_stream_and_text_give_the_same_failure()
    {
        using var stream = new MemoryStream(Encoding.Unicode.GetBytes(ShortBlock));
        var path = scratch.Write("a.plan.json", ShortBlock);

        Assert.All([PlanSource.FromPath(path), PlanSource.FromStream(stream, "a.plan.json"), Text], source =>
        {
            var failure = Assert.Single(session.Audit(source).Results, result => result.Outcome == Outcome.Fail);
            Assert.Equal((8600, 8000, -600, "ft"), (failure.Required, failure.Actual, failure.Margin, failure.Unit));
        });
    }

    [Fact]
    public void A_workbook_and_railML_are_read_from_streams()
    {
        Tool.Run("export", scratch.Write("a.plan.json", ShortBlock), "-o", scratch.PathOf("a.xlsx"));
        using var workbook = File.OpenRead(scratch.PathOf("a.xlsx"));
        using var railml = File.OpenRead(Repository.PathOf("samples/railml/junction-2.4.railml"));
        var junction = PlanSource
            .FromStream(railml, "upload.railml")
            .WithImportFlag("--trains", Repository.PathOf("samples/railml/trains.json"));

        Assert.Equal(Verdict.Fail, session.Audit(PlanSource.FromStream(workbook, "upload.xlsx")).Verdict);
        Assert.Contains(session.Load(junction).Plan.Signals, signal => signal.Id == "A");
    }

    [Theory]
    [InlineData("--train-colour", "red")]
    [InlineData("--units", "imperial")]
    [InlineData("--name", "twice")]
    public void A_flag_that_import_would_refuse_is_refused(string flag, string value) =>
        Assert.Throws<ArgumentException>(() => Text.WithImportFlag("--name", "once").WithImportFlag(flag, value));

    [Theory]
    [InlineData("\"direction\": \"up\"", "\"direction\": \"übers\"", "\"übers\"")]
    [InlineData("\"direction\": \"up\"", "\"direction\": \"up\", \"colour\": 1", "\"colour\"")]
    [InlineData("\"at\": 1000", "\"at\": 123456", "123456")]
    [InlineData("\"at\": 1000", "\"at\": [1, 2]", "[1, 2]")]
    public void A_fault_spans_the_text_at_fault(string sound, string faulty, string spanned)
    {
        var text = ShortBlock.Replace(sound, faulty, StringComparison.Ordinal);

        var audit = session.Audit(PlanSource.FromText(text, "a.plan.json"));

        Assert.Equal(Verdict.Incomplete, audit.Verdict);
        Assert.Equal(spanned, Spanned(text, audit.Faults[0]));
    }

    [Fact]
    public void A_script_that_does_not_compile_is_a_fault_of_the_session_and_of_each_audit()
    {
        const string Code = "ForEachSignal(signal => Pass(signal.Colour));";
        using var broken = AuditSession.Open(new AuditSettings { Scripts = [scratch.Write("own.csx", Code)] });

        Assert.Equal("Colour", Spanned(Code, Assert.Single(broken.Faults)));
        Assert.Equal(broken.Faults, broken.Audit(Text).Faults);
    }

    [Theory]
    [InlineData("{")]
    [InlineData("""{"formatVersion": 1, "rules": {"no-such-rule": "off"}}""")]
    public void A_bad_config_refuses_every_plan_and_throws_nothing(string config)
    {
        using var refused = AuditSession.Open(new AuditSettings { ConfigFile = scratch.Write("ours.json", config) });

        var audit = refused.Audit(Text);

        Assert.Equal((Verdict.Incomplete, 0), (audit.Verdict, audit.Results.Count));
        Assert.Equal(Assert.Single(refused.Faults), Assert.Single(audit.Faults));
    }

    [Fact]
    public void The_config_beside_a_plan_is_read_again_when_it_changes_and_never_for_text()
    {
        var path = scratch.Write("a.plan.json", ShortBlock);
        scratch.Write("signalaudit.json", """{"formatVersion": 1, "rules": {"signal-spacing": "note"}}""");
        Assert.Equal(Verdict.Pass, session.Audit(PlanSource.FromPath(path)).Verdict);
        Assert.Equal(Verdict.Fail, session.Audit(PlanSource.FromText(ShortBlock, path)).Verdict);

        scratch.Write("signalaudit.json", """{"formatVersion": 1}""");

        Assert.Equal(Verdict.Fail, session.Audit(PlanSource.FromPath(path)).Verdict);
    }

    [Fact]
    public void Audits_side_by_side_of_one_plan_and_in_any_locale_give_the_command_lines_report()
    {
        var draft = Repository.PathOf("samples/draft.plan.json");
        var expected = Tool.Run("check", draft, "--all", "--format", "json", "--date", "2030-06-01").Output;
        var loaded = session.Load(PlanSource.FromPath(draft));
        var decimalComma = new CultureInfo("");
        decimalComma.NumberFormat.NumberDecimalSeparator = ",";
        decimalComma.NumberFormat.NegativeSign = "−";

        Parallel.For(0, 8, _ =>
        {
            CultureInfo.CurrentCulture = decimalComma;
            using var stream = new MemoryStream();
            new AuditReport(loaded.Audit()) { ListsAll = true }.Write(stream, ReportFormat.Json);
            Assert.Equal(expected, Encoding.UTF8.GetString(stream.ToArray()));
            Assert.Same(decimalComma, CultureInfo.CurrentCulture);
        });
    }

    [Fact]
    public void Progress_counts_every_rule_in_order()
    {
        List<AuditProgress> told = [];

        session.Audit(Text, new Listener(told.Add));

        Assert.Equal(Enumerable.Range(0, Audits.BuiltIn.Entries.Count + 1), told.Select(step => step.RulesDone));
    }

    [Fact]
    public void What_a_hosts_listener_throws_comes_back_to_the_host() =>
        Assert.Throws<TimeoutException>(() => session.Audit(Text, new Listener(_ => throw new TimeoutException())));

    [Fact]
    public void RailML_given_as_text_keeps_its_letters_whatever_encoding_it_declares()
    {
        var sample = File.ReadAllText(Repository.PathOf("samples/railml/junction-2.4.railml"));
        var body = sample[(sample.IndexOf("?>", StringComparison.Ordinal) + 2)..].Replace("\"A\"", "\"Å\"");
        var source = PlanSource
            .FromText($"<?xml version='1.0' encoding='ISO-8859-1'?>{body}", "a.railml")
            .WithImportFlag("--trains", Repository.PathOf("samples/railml/trains.json"));

        Assert.Contains(session.Load(source).Plan.Signals, signal => signal.Id == "Å");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_cancelled_audit_gives_no_result_and_leaves_the_plan_fit_for_another(int rulesDone)
    {
        using var cancellation = new CancellationTokenSource();
        var loaded = session.Load(Text);
        var canceller = new Listener(step =>
        {
            if (step.RulesDone == rulesDone)
            {
                cancellation.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(() => loaded.Audit(canceller, cancellation.Token));
        Assert.Equal(Verdict.Fail, loaded.Audit().Verdict);
    }

    [Fact]
    public async Task Cancelling_stops_an_endless_script()
    {
        var started = scratch.PathOf("started");
        using var endless = WithScript(
            $$"""System.IO.File.Create(@"{{started}}").Close(); while (true) { }""",
            TimeSpan.FromHours(1)
        );
        using var cancellation = new CancellationTokenSource();
        var audit = Task.Run(() => endless.Audit(Text, null, cancellation.Token));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(started), TimeSpan.FromMinutes(1)));

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => audit.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void A_script_that_ran_out_of_time_on_other_plans_still_runs_on_the_next()
    {
        using var slow = WithScript("while (plan.Signals.Count == 2) { }", TimeSpan.FromSeconds(1));
        Parallel.For(0, 3, _ => Assert.Contains("was stopped", Assert.Single(slow.Audit(Text).Faults).Message));

        Assert.Empty(slow.Audit(PlanSource.FromText(new Sketch().Signal("A", 1000).Json, "b.plan.json")).Faults);
    }

    [Fact]
    public void A_report_is_not_saved_over_its_plan_or_in_no_format()
    {
        var path = scratch.Write("a.plan.json", ShortBlock);
        var report = new AuditReport(session.Audit(PlanSource.FromPath(path)));

        Assert.False(report.TrySave(path, out var overInput));
        Assert.False(report.TrySave(scratch.PathOf("a.doc"), out var noFormat));

        Assert.Contains("is an input", Assert.Single(overInput).Message);
        Assert.Contains("names no format", Assert.Single(noFormat).Message);
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_length_of_a_US_plan_prints_in_feet_outside_any_rule() =>
        Assert.StartsWith("8,000 ft", session.Load(Text).Plan.Signals[0].Routes[0].Length.ToString());

    [Theory]
    [InlineData(true, false, "8,000 ft")]
    [InlineData(false, true, "2,438.4 m")]
    [InlineData(true, true, "8,000 ft (2,438.4 m)")]
    public void A_host_reads_lengths_in_the_units_of_its_plans(bool hasUs, bool hasMetric, string expected) =>
        Assert.Equal(expected, AmbientNotation.ForHost(hasUs, hasMetric).Write(Length.FromFeet(8000)));

    private static string Spanned(string text, Fault fault)
    {
        Assert.Equal(fault.Location.Line, fault.End.Line);
        return text.Split('\n')[fault.Location.Line - 1][(fault.Location.Column - 1)..(fault.End.Column - 1)];
    }

    private AuditSession WithScript(string forPlan, TimeSpan timeout)
    {
        var code = $$"""Rule("own", "Ours", Severity.Error, "Ours"); ForPlan(plan => { {{forPlan}} });""";
        return AuditSession.Open(
            new AuditSettings { Scripts = [scratch.Write("own.csx", code)], ScriptTimeout = timeout }
        );
    }

    private sealed class Listener(Action<AuditProgress> listen) : IProgress<AuditProgress>
    {
        public void Report(AuditProgress value) => listen(value);
    }
}
