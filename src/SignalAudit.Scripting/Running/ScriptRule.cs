using System.Collections.Concurrent;

namespace SignalAudit.Scripting;

/// <summary>A script as the audit engine sees it.</summary>
internal sealed class ScriptRule : IRule
{
    // Or an endless loop would cost its whole time on each of a thousand plans.
    private const int MostTimeouts = 3;

    private readonly ConcurrentQueue<ScriptImage> idle = new();
    private readonly CompiledScript compiled;
    private readonly Duration timeout;
    private int timeouts;

    /// <summary>Runs the script once, for its declaration. Throws <see cref="InputException"/> if that fails.</summary>
    public ScriptRule(ScriptSource source, CompiledScript compiled, Duration timeout)
    {
        (Source, this.compiled, this.timeout) = (source, compiled, timeout);
        var run = new ScriptRun();

        // Figures in a title read as the options do on the manual page.
        Execute(run, new Notation(UnitSystem.Us), "the script");
        Descriptor = (
            run.Descriptor
            ?? throw Refusal(
                "the script declares no rule, and no other script loads it; begin it with Rule(id, title, severity, citation)"
            )
        ) with
        {
            Script = source.Main.Shown,
        };
        if (!run.HasChecks)
        {
            throw Refusal(
                $"the rule {Descriptor.Id} checks nothing; add ForEachSignal, ForEachRoute, ForPlan or the like"
            );
        }
    }

    public ScriptSource Source { get; }
    public RuleDescriptor Descriptor { get; }

    public void Check(Audit audit)
    {
        var plan = audit.Plan.Source.File;
        if (Volatile.Read(ref timeouts) >= MostTimeouts)
        {
            throw Refusal(
                $"the rule {Descriptor.Id} was not run on {plan}, as it ran out of time on {MostTimeouts} other plans"
            );
        }

        Execute(new ScriptRun(Descriptor, audit), audit.Plan.Notation, $"on {plan}, the rule {Descriptor.Id}");
    }

    private void Execute(ScriptRun run, Notation notation, string who)
    {
        var image = idle.TryDequeue(out var free) ? free : new ScriptImage(compiled);
        var halt = Supervisor.Run(Source.Main.Shown, image, timeout, () =>
        {
            Notation.Current = notation;
            run.Execute(image.RunTop);
        });
        if (halt is not null)
        {
            throw Refusal(halt, image, who);
        }

        if (!image.KeepsState)
        {
            idle.Enqueue(image);
        }
    }

    private InputException Refusal(string message) => new(Source.Main.Shown, null, message);

    private InputException Refusal(Halt halt, ScriptImage image, string who)
    {
        Interlocked.Add(ref timeouts, halt.IsTimeout ? 1 : 0);
        var (file, location) = ScriptLines.Innermost(halt.Traces, image.Assembly, compiled.Symbols, Source);
        return new([
            new Fault(
                file.Shown,
                location,
                $"{who}{(file == Source.Main ? "" : $" ({Source.Main.Shown})")} {halt.Why}"
            ),
            .. (halt.Exception as InputException)?.Faults ?? [],
        ]);
    }
}
