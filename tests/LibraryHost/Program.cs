using System.Diagnostics;
using System.Globalization;
using System.Runtime.Loader;
using SignalAudit;
using SignalAudit.Library;

// A host that knows only the package. It runs in a folder that holds draft.plan.json and large.plan.json.
var passed = 0;
var failed = 0;

AuditWithScripts();
Expect("the scripts unload", ScriptsUnload());
CancelLargeAudit();

Console.WriteLine($"{passed} passed, {failed} failed");
return failed == 0 ? 0 : 1;

void AuditWithScripts()
{
    var script = Path.Combine(AppContext.BaseDirectory, "short-block.csx");
    using var session = AuditSession.Open(new AuditSettings { Scripts = [script, "bundled:longest-block"] });
    var audit = session.Audit(PlanSource.FromPath("draft.plan.json"));

    Expect("the draft fails, with no fault", audit is { Verdict: Verdict.Fail, Faults: [] });
    Expect("our script ran", audit.Results.Any(result => result is { Rule.Id: "short-block", Required: 5280 }));
    Expect("a bundled script ran", audit.Results.Any(result => result.Rule.Id == "longest-block"));
    Expect("a length prints in feet", audit.Plan!.Trains[0].Length.ToString().EndsWith(" ft"));
    Expect("the scripts are loaded", ScriptsLoaded() > 0);

    foreach (var format in Enum.GetValues<ReportFormat>())
    {
        var plain = ReportIn(CultureInfo.InvariantCulture, session, format);
        var swedish = ReportIn(new CultureInfo("sv-SE"), session, format);
        Expect($"{format} is the same in any locale", plain.Length > 0 && plain.SequenceEqual(swedish));
    }
}

void CancelLargeAudit()
{
    using var session = AuditSession.Open();
    using var cancellation = new CancellationTokenSource();
    var plan = session.Load(PlanSource.FromPath("large.plan.json"));
    var canceller = new Canceller(cancellation);
    try
    {
        plan.Audit(canceller, cancellation.Token);
        Expect("a large audit is cancelled", false);
    }
    catch (OperationCanceledException)
    {
        Expect($"a large audit is cancelled, in {canceller.SinceCancelled.ElapsedMilliseconds} ms", true);
    }

    Expect("the same plan can then be audited whole", plan.Audit() is { Faults: [], Results.Count: > 20_000 });
}

void Expect(string what, bool holds)
{
    Console.WriteLine($"{(holds ? "ok  " : "FAIL")}  {what}");
    passed += holds ? 1 : 0;
    failed += holds ? 0 : 1;
}

static byte[] ReportIn(CultureInfo culture, AuditSession session, ReportFormat format)
{
    CultureInfo.CurrentCulture = culture;
    using var stream = new MemoryStream();
    new AuditReport(session.Audit(PlanSource.FromPath("draft.plan.json"))).Write(stream, format);
    return stream.ToArray();
}

static int ScriptsLoaded() => AppDomain.CurrentDomain.GetAssemblies().Count(IsScript);

static bool IsScript(System.Reflection.Assembly assembly) =>
    AssemblyLoadContext.GetLoadContext(assembly) is { IsCollectible: true };

static bool ScriptsUnload()
{
    for (var attempt = 0; attempt < 20; attempt++)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    return ScriptsLoaded() == 0;
}

/// <summary>Cancels once the first rule has ended, while the others are at work.</summary>
internal sealed class Canceller(CancellationTokenSource cancellation) : IProgress<AuditProgress>
{
    public Stopwatch SinceCancelled { get; } = new();

    public void Report(AuditProgress value)
    {
        if (value.RulesDone > 0)
        {
            SinceCancelled.Start();
            cancellation.Cancel();
        }
    }
}
