using SignalAudit.Testing;

namespace SignalAudit.Scripting.Tests;

/// <summary>A folder of scripts with a cache of its own, and a plan to run them on.</summary>
internal sealed class Bench : IDisposable
{
    public const string Head = "Rule(\"own\", \"Our own rule\", Severity.Error, \"Our standard\");\n";

    public Scratch Scratch { get; } = new();
    public Duration Timeout { get; init; } = Duration.FromSeconds(120);
    public string CacheHome => Scratch.PathOf("cache");

    /// <summary>Blocks of 10,000 and 9,000 ft, which pass every built-in rule.</summary>
    public static Sketch Line() => new Sketch().Signal("A", 10_000).Signal("B", 20_000).Signal("C", 29_000);

    public Bench Write(string name, string text)
    {
        Scratch.Write($"rules/{name}", text);
        return this;
    }

    public ScriptSet Load(params string[] names) =>
        new(
            Audits.BuiltIn,
            [.. names.DefaultIfEmpty("").Select(name => Scratch.PathOf($"rules/{name}"))],
            Timeout,
            new ScriptCache(CacheHome)
        );

    public PlanReport Run(Sketch plan = null, string config = "{}") =>
        new Auditor(Load().Catalogue, Audits.ConfigOf(config)).Run((plan ?? Line()).Read());

    /// <summary>Runs one script, whose first line is <see cref="Head"/>.</summary>
    public PlanReport Run(string body, Sketch plan = null, string config = "{}") =>
        Write("own.csx", Head + body).Run(plan, config);

    public string[] Lines(string body, Sketch plan = null, string config = "{}") => Own(Run(body, plan, config));

    public static string[] Own(PlanReport report)
    {
        Assert.Empty(report.Faults);
        return [.. report.Results.Where(result => result.Rule.Script is not null).Select(result => result.Line())];
    }

    public string Told(IEnumerable<Fault> faults) =>
        string.Join('\n', faults)
            .Replace(Scratch.PathOf("rules"), "", StringComparison.Ordinal)
            .Replace('\\', '/')
            .TrimStart('/');

    /// <summary>The faults of a script that must cost its own results and the pass, and nothing else.</summary>
    public string Broken(PlanReport report)
    {
        Assert.Equal(Verdict.Incomplete, report.Verdict);
        Assert.DoesNotContain(report.Results, result => result.Rule.Id == "own");
        Assert.Contains(report.Results, result => result is { Rule.Id: "signal-spacing", Outcome: Outcome.Pass });
        return Told(report.Faults);
    }

    public void Dispose() => Scratch.Dispose();
}
