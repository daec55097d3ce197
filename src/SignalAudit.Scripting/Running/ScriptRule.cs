namespace SignalAudit.Scripting;

/// <summary>A script as the audit engine sees it. Disposing of it unloads its code.</summary>
internal sealed class ScriptRule : IRule, IDisposable
{
    // Or an endless loop would cost its whole time on each of a thousand plans.
    private const int MostTimeouts = 3;

    private readonly Stack<ScriptImage> idle = new();
    private readonly CompiledScript compiled;
    private readonly Duration timeout;
    private int timeouts;
    private bool isDisposed;

    /// <summary>Runs the script once, for its declaration. Throws <see cref="InputException"/> if that fails.</summary>
    public ScriptRule(ScriptSource source, CompiledScript compiled, Duration timeout)
    {
        Source = source;
        this.compiled = compiled;
        this.timeout = timeout;
        try
        {
            Descriptor = Declare();
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    public ScriptSource Source { get; }
    public RuleDescriptor Descriptor { get; }

    public void Check(Audit audit)
    {
        var plan = audit.Plan.Source.File;
        if (Volatile.Read(ref timeouts) >= MostTimeouts)
        {
            var why = $"it ran out of time on {MostTimeouts} other plans";
            throw Refusal($"the rule {Descriptor.Id} was not run on {plan}, as {why}");
        }

        Execute(new ScriptRun(Source, Descriptor, audit), audit.Plan.Notation, $"on {plan}, the rule {Descriptor.Id}");
    }

    public void ForgetTimeouts() => Volatile.Write(ref timeouts, 0);

    public void Dispose()
    {
        lock (idle)
        {
            isDisposed = true;
            while (idle.TryPop(out var image))
            {
                image.Unload();
            }
        }
    }

    private RuleDescriptor Declare()
    {
        var run = new ScriptRun(Source);

        // Figures in a title read as the options do on the manual page.
        Execute(run, new Notation(UnitSystem.Us), "the script");
        if (run.Descriptor is not { } declared)
        {
            const string Fix = "begin it with Rule(id, title, severity, citation)";
            throw Refusal($"the script declares no rule, and no other script loads it; {Fix}");
        }

        if (!run.HasChecks)
        {
            const string Fix = "add ForEachSignal, ForEachRoute, ForPlan or the like";
            throw Refusal($"the rule {declared.Id} checks nothing; {Fix}");
        }

        return declared with
        {
            Script = Source.Main.Shown,
        };
    }

    private void Execute(ScriptRun run, Notation notation, string who)
    {
        var image = TakeImage();
        var canRunAgain = false;
        try
        {
            var halt = Supervisor.Run(Source.Main.Shown, image, timeout, () =>
            {
                using var scope = AmbientNotation.Use(notation);
                run.Execute(image.RunTop);
            });
            if (halt is not null)
            {
                throw Refusal(halt, image, who);
            }

            canRunAgain = !image.KeepsState;
        }
        finally
        {
            Release(image, canRunAgain);
        }
    }

    private ScriptImage TakeImage()
    {
        lock (idle)
        {
            return idle.TryPop(out var image) ? image : new ScriptImage(compiled);
        }
    }

    private void Release(ScriptImage image, bool canRunAgain)
    {
        lock (idle)
        {
            if (canRunAgain && !isDisposed)
            {
                idle.Push(image);
            }
            else
            {
                image.Unload();
            }
        }
    }

    private InputException Refusal(string message) => new(Source.Main.Shown, null, message);

    private InputException Refusal(Halt halt, ScriptImage image, string who)
    {
        if (halt.IsTimeout)
        {
            Interlocked.Increment(ref timeouts);
        }

        var (file, location) = ScriptLines.Innermost(halt.Traces, image.Assembly, compiled.Symbols, Source);
        var subject = file == Source.Main ? who : $"{who} ({Source.Main.Shown})";
        var limitsMet = (halt.Exception as InputException)?.Faults ?? [];
        return new([new Fault(file.Shown, location, $"{subject} {halt.Why}"), .. limitsMet]);
    }
}
