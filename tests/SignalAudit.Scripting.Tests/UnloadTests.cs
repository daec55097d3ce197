using System.Runtime.CompilerServices;

namespace SignalAudit.Scripting.Tests;

// Alone, since the runtime frees code in its own time, and the collections that this forces would slow other tests.
[Collection(nameof(UnloadTests))]
[CollectionDefinition(nameof(UnloadTests), DisableParallelization = true)]
public class UnloadTests
{
    [Theory]
    [InlineData("ForEachSignal(signal => Pass(\"ran\"));")]
    [InlineData("static int count; ForEachSignal(signal => Pass($\"{++count}\"));")]
    [InlineData("ForPlan(plan => throw new Exception());")]
    [InlineData("ForPlan(plan => { while (true) { } });")]
    [InlineData("while (true) { }")]
    public void A_script_unloads_with_its_set_while_the_report_is_kept(string body)
    {
        var key = Guid.NewGuid().ToString();
        using var bench = new Bench { Timeout = Duration.FromSeconds(2) };
        var tellOfItself = $"class Mark {{ }} AppContext.SetData(\"{key}\", new WeakReference(typeof(Mark).Assembly));";
        bench.Write("own.csx", Bench.Head + tellOfItself + body);

        var report = AuditAndDispose(bench);

        var code = (WeakReference)AppContext.GetData(key);
        for (var attempt = 0; attempt < 600 && code.IsAlive; attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(100);
        }

        Assert.False(code.IsAlive);
        Assert.NotEmpty(report.Results);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static PlanReport AuditAndDispose(Bench bench)
    {
        using var scripts = bench.Load();
        return new Auditor(scripts.Catalogue, Config.None).Run(Bench.Line().Read());
    }
}
