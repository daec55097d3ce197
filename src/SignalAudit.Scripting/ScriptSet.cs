namespace SignalAudit.Scripting;

/// <summary>The scripts that some paths name, ready to run, and the faults of those that are not.</summary>
internal sealed class ScriptSet : IDisposable
{
    public static readonly Duration DefaultTimeout = Duration.FromSeconds(30);

    private readonly List<ScriptRule> rules = [];
    private readonly List<Fault> faults = [];
    private readonly List<SourceFile> files = [];
    private readonly RuleCatalogue builtIn;

    public ScriptSet(RuleCatalogue builtIn, IReadOnlyList<string> paths, Duration timeout, ScriptCache cache)
    {
        this.builtIn = builtIn;
        Paths = paths;
        List<ScriptSource> waiting =
        [
            .. paths
                .SelectMany(path => Attempt(() => ScriptPaths.Expand(path), faults) ?? [])
                .DistinctBy(Path.GetFullPath)
                .Select(file => Attempt(() => new ScriptSource(file), faults))
                .OfType<ScriptSource>(),
        ];

        // A file that another loads is shared code, and no rule. Only the compiler knows for sure, so the likely ones
        // wait for its word.
        var likelyShared = waiting.SelectMany(source => source.Files.Skip(1)).Select(file => file.FullPath).ToHashSet();
        Load([.. waiting.Where(source => !likelyShared.Contains(source.Main.FullPath))], timeout, cache);
        Load(
            [.. waiting.Where(source => !files.Exists(file => file.FullPath == source.Main.FullPath))],
            timeout,
            cache
        );
    }

    public IReadOnlyList<string> Paths { get; }
    public IReadOnlyList<ScriptRule> Rules => rules;
    public IReadOnlyList<Fault> Faults => [.. faults.Distinct()];

    /// <summary>The built-in rules, and then these.</summary>
    public RuleCatalogue Catalogue =>
        builtIn.WithScripts([.. Entries]) with
        {
            Scripts =
            [
                .. files.DistinctBy(file => file.FullPath).Select(file => new ScriptFile(file.Shown, file.Sha256)),
            ],
            ScriptPaths = Paths,
            Faults = Faults,
        };

    private IEnumerable<CatalogueEntry> Entries =>
        rules
            .OrderBy(rule => rule.Descriptor.Id, StringComparer.Ordinal)
            .Select(rule => new CatalogueEntry(rule.Descriptor, _ => rule));

    public void ForgetTimeouts() => rules.ForEach(rule => rule.ForgetTimeouts());

    /// <summary>Unloads the scripts.</summary>
    public void Dispose() => rules.ForEach(rule => rule.Dispose());

    private static T? Attempt<T>(Func<T> work, List<Fault> faults)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            faults.AddRange(refusal.Faults);
            return null;
        }
    }

    private static CompiledScript Compiled(ScriptSource source, ScriptCache cache)
    {
        Cancellation.ThrowIfRequested();
        var key = source.Key;
        if (cache.Find(key) is not { } compiled)
        {
            cache.Keep(key, compiled = ScriptCompiler.Compile(source));
        }

        return compiled;
    }

    private static LoadedScript Load(ScriptSource source, Duration timeout, ScriptCache cache)
    {
        IEnumerable<SourceFile> read = source.Files;
        try
        {
            var compiled = Compiled(source, cache);
            read = compiled.Files.Select(index => source.Files[index]);
            return new(new ScriptRule(source, compiled, timeout), read, []);
        }
        catch (InputException refusal)
        {
            return new(null, read, refusal.Faults);
        }
        catch (Exception e)
        {
            // Even a crash of the compiler costs only this script.
            var why = Crash.IsOutOfMemory(e)
                ? $": {Crash.OutOfMemory}"
                : $" ({e.GetType().Name}: {e.Message}); please report it with the script";
            return new(null, read, [new Fault(source.Main.Shown, null, $"the script could not be loaded{why}")]);
        }
    }

    private void Load(ScriptSource[] sources, Duration timeout, ScriptCache cache)
    {
        var loaded = new LoadedScript[sources.Length];
        var oneToACore = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, sources.Length, oneToACore, i => loaded[i] = Load(sources[i], timeout, cache));
        foreach (var script in loaded)
        {
            files.AddRange(script.Files);
            faults.AddRange(script.Faults);
            if (script.Rule is not null)
            {
                Add(script.Rule);
            }
        }

        if (Cancellation.Current.IsCancellationRequested)
        {
            Dispose();
            Cancellation.ThrowIfRequested();
        }
    }

    private void Add(ScriptRule rule)
    {
        var id = rule.Descriptor.Id;
        var holder = RuleCatalogue.IsReserved(id)
            ? "a built-in rule"
            : rules.Find(known => known.Descriptor.Id == id)?.Descriptor.Script;
        if (holder is null)
        {
            rules.Add(rule);
            return;
        }

        rule.Dispose();
        faults.Add(
            new Fault(rule.Source.Main.Shown, null, $"the id {id} is taken by {holder}; give this rule its own")
        );
    }

    private sealed record LoadedScript(ScriptRule? Rule, IEnumerable<SourceFile> Files, IReadOnlyList<Fault> Faults);
}
