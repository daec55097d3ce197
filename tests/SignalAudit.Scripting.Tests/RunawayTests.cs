namespace SignalAudit.Scripting.Tests;

public class RunawayTests
{
    [Theory]
    [InlineData("ForEachSignal(s => { while (true) { } });")]
    [InlineData("void Spin() { while (true) { } } ForPlan(plan => Spin());")]
    [InlineData(
        "long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2); ForEachSignal(s => That(Fib(90) > 0, \"x\"));"
    )]
    [InlineData("again: goto again;")]
    [InlineData("ForEachSignal(s => { try { for (;;) { } } catch { } return Pass(\"caught\"); });")]
    [InlineData("void Spin() { while (true) try { Spin2(); } catch { } } void Spin2() { } ForPlan(plan => Spin());")]
    [InlineData("ForPlan(plan => System.Threading.Thread.Sleep(-1));")]
    public void An_endless_script_is_stopped_and_named(string body)
    {
        using var bench = new Bench { Timeout = Duration.FromSeconds(0.5) };

        Assert.Matches(@"^own\.csx.* was stopped after 0\.5 s", bench.Broken(bench.Run(body)));
    }

    [Theory]
    [InlineData("int F(int n) => F(n + 1) + 1; ForEachSignal(s => That(F(0) > 0, \"x\"));")]
    [InlineData("Func<int, int> f = null; f = n => new[] { n }.Select(f).Sum(); f(1);")]
    [InlineData("ForPlan(plan => { int F() => F() + 1; F(); });")]
    [InlineData("class A { public int X => X; } ForEachSignal(s => That(new A().X > 0, \"x\"));")]
    [InlineData("class A { A next = new A(); } new A();")]
    [InlineData(
        "IEnumerable<int> W() { foreach (var x in W()) yield return x; } ForEachSignal(s => That(W().Any(), \"x\"));"
    )]
    [InlineData(
        "void G() { } void F() { try { F(); } catch (Exception e) { throw new Exception(\"\", e); } finally { G(); } } ForEachSignal(s => { try { F(); } catch { } return Pass(\"caught\"); });"
    )]
    public void Runaway_recursion_is_stopped_with_its_line(string body)
    {
        using var bench = new Bench();

        Assert.Matches(@"^own\.csx:2:1: .* was stopped, as its calls go too deep", bench.Broken(bench.Run(body)));
    }

    [Fact]
    public void A_stop_on_one_plan_leaves_the_next_alone()
    {
        using var bench = new Bench().Write(
            "own.csx",
            Bench.Head
                + "int F() => F() + 1; ForEachTrack(track => That(CurrentPlan.Signals.Count > 3 || F() > 0, \"x\"));"
        );
        var auditor = new Auditor(bench.Load().Catalogue, Config.None);

        Assert.NotEmpty(auditor.Run(Bench.Line().Read()).Faults);
        Assert.Equal(["pass main"], Bench.Own(auditor.Run(Bench.Line().Signal("D", 40_000).Read())));
    }
}
