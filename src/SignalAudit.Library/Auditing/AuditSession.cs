namespace SignalAudit.Library;

/// <summary>
/// The rules, scripts and config that plans are audited with. Any number of threads may use one at once. Bad input
/// comes back as faults, and is never thrown. Disposing of it unloads its scripts.
/// </summary>
public sealed class AuditSession : IDisposable
{
    private readonly RuleChoice? choice;
    private readonly IReadOnlyList<Fault> refusal = [];
    private volatile bool isDisposed;

    private AuditSession(AuditSettings settings)
    {
        Settings = settings;
        WarmUp();
        try
        {
            choice = new RuleChoice(settings);
            choice.Validate();
        }
        catch (InputException refused)
        {
            refusal = refused.Faults;
        }
    }

    /// <summary>The built-in rules and the scripts that loaded, by id.</summary>
    public IReadOnlyList<RuleDescriptor> Rules => [.. choice?.Rules ?? []];

    /// <summary>
    /// What is wrong with the config or the scripts. Each audit repeats these, and none is then a pass.
    /// </summary>
    public IReadOnlyList<Fault> Faults => [.. refusal, .. choice?.Catalogue.Faults ?? []];

    internal AuditSettings Settings { get; }

    /// <summary>The script files and folders that the settings and their config name.</summary>
    internal IReadOnlyList<string> ScriptPaths => choice?.Catalogue.ScriptPaths ?? [];

    /// <summary>Throws <see cref="InputException"/> if the config was refused.</summary>
    internal RuleChoice Choice
    {
        get
        {
            ThrowIfRefused();
            return choice!;
        }
    }

    /// <summary>Reads the config and compiles the scripts.</summary>
    /// <param name="settings">Null for the built-in rules, and the config beside each plan.</param>
    /// <param name="cancellationToken">Ends the work with <see cref="OperationCanceledException"/>.</param>
    public static AuditSession Open(AuditSettings? settings = null, CancellationToken cancellationToken = default)
    {
        using var scope = new HostScope(cancellationToken);
        return new AuditSession(settings ?? new AuditSettings());
    }

    /// <summary>Reads and validates a plan, and works out its routes.</summary>
    public LoadedPlan Load(PlanSource source, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ObjectDisposedException.ThrowIf(isDisposed, this);
        using var scope = new HostScope(cancellationToken);
        using var notes = new StringWriter { NewLine = "\n" };
        try
        {
            var text = source.Read(notes);
            var config = Choice.ConfigFor(source);
            var plan = PlanReader.Read(text, config.TurnoutSpeeds);
            AmbientNotation.NoteLoaded(plan.Notation.Units);
            return new LoadedPlan(this, source)
            {
                Plan = plan,
                Config = config,
                Notes = LinesOf(notes),
            };
        }
        catch (Exception e)
        {
            return new LoadedPlan(this, source) { Refusal = HostScope.Refusal(e, source.Name), Notes = LinesOf(notes) };
        }
    }

    /// <summary>Loads a plan and audits it, as <see cref="Load"/> and <see cref="LoadedPlan.Audit"/> do.</summary>
    public PlanAudit Audit(
        PlanSource source,
        IProgress<AuditProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Load(source, cancellationToken).Audit(progress, cancellationToken);

    public void Dispose()
    {
        isDisposed = true;
        choice?.Dispose();
    }

    /// <summary>Starts, on another core, the slowest parts of getting ready to read a plan.</summary>
    internal static void WarmUp() =>
        Task.Run(() =>
        {
            // A first hash loads the system's cryptography library.
            SourceText.Of("", "");
            SchemaForm.Of("plan");
        });

    internal void ThrowIfRefused()
    {
        if (refusal.Count > 0)
        {
            throw new InputException(refusal);
        }
    }

    /// <summary>Audits plans side by side. A script that runs out of time on several is not run on the rest.</summary>
    /// <param name="sources">The plans, in the order of the audits that come back.</param>
    /// <param name="onAudited">Told how many are done.</param>
    internal PlanAudit[] AuditAll(IReadOnlyList<PlanSource> sources, Action<int> onAudited)
    {
        var audits = new PlanAudit[sources.Count];
        var done = 0;
        var oneToACore = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, sources.Count, oneToACore, i =>
        {
            audits[i] = Run(Load(sources[i]), null, CancellationToken.None);
            onAudited(Interlocked.Increment(ref done));
        });
        return WithStaleWaivers(audits);
    }

    internal PlanAudit AuditAlone(LoadedPlan loaded, IProgress<AuditProgress>? progress, CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        choice?.ForgetTimeouts();
        return WithStaleWaivers([Run(loaded, progress, cancellation)])[0];
    }

    private static string[] LinesOf(StringWriter notes) =>
        notes.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private PlanAudit[] WithStaleWaivers(PlanAudit[] audits)
    {
        if (!Settings.StrictWaivers)
        {
            return audits;
        }

        var reports = StaleWaivers.Failing([.. audits.Select(audit => audit.Report)]);
        return
        [
            .. audits.Zip(reports, (audit, report) => new PlanAudit(report, audit.Date, audit.Notes, audit.Inputs)),
        ];
    }

    private PlanAudit Run(LoadedPlan loaded, IProgress<AuditProgress>? progress, CancellationToken cancellation)
    {
        using var scope = new HostScope(cancellation);
        var date = Settings.DateOrToday;
        var report = RunRules(loaded, date, progress);
        var inputs = choice?.Inputs(loaded.Source, report) ?? [loaded.Source.Name];
        return new PlanAudit(report, date, loaded.Notes, [.. inputs]);
    }

    private PlanReport RunRules(LoadedPlan loaded, DateOnly date, IProgress<AuditProgress>? progress)
    {
        var file = loaded.Source.Name;
        if (loaded.Plan is not { } plan)
        {
            return loaded.Refusal!;
        }

        var relay = new ProgressRelay(file, progress);
        try
        {
            var auditor = new Auditor(Choice.Catalogue, loaded.Config, Settings.FailOn, date)
            {
                OnProgress = relay.Report,
                OnlyCountsPasses = Settings.OnlyCountsPasses,
            };
            return auditor.Run(plan);
        }
        catch (Exception e)
        {
            relay.RethrowHostFailure();
            return HostScope.Refusal(e, file);
        }
    }
}
