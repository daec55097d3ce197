using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace SignalAudit;

/// <summary>A rule, and how to make it for one plan.</summary>
internal sealed record CatalogueEntry(RuleDescriptor Descriptor, Func<IServiceProvider, IRule> Create);

/// <summary>A script that was run, or a file that it loads or reads.</summary>
internal sealed record ScriptFile(string File, string Sha256);

/// <summary>The rules that an audit can run.</summary>
internal sealed record RuleCatalogue(IReadOnlyList<CatalogueEntry> Entries, IReadOnlyList<Type> Analyses)
{
    /// <summary>What stands before a built-in rule's id where a script has that id too.</summary>
    public const string BuiltInPrefix = "builtin:";

    // No script could ever have one of these. The list never grows: any later id may be some railway's already.
    private static readonly HashSet<string> ReservedIds =
    [
        "approach-section",
        "approach-signal",
        "aspect-sequence",
        "audit-coverage",
        "block-circuits",
        "dead-section",
        "distant-underuse",
        "excess-warning",
        "four-aspect-equivalence",
        "hand-throw-lock",
        "headway",
        "inoperative-approach",
        "locking-present",
        "named-speeds",
        "opposing-signals",
        "overlap-reliance",
        "repeated-approach",
        "route-locking",
        "sighting-distance",
        "signal-spacing",
        "speed-reduction",
        "station-time-control",
        "time-release",
        "timer-tolerance",
        "train-stop-control",
        "turnout-speed",
        "turnout-underuse",
    ];

    public IReadOnlyList<ScriptFile> Scripts { get; init; } = [];

    /// <summary>The script files and folders that were asked for.</summary>
    public IReadOnlyList<string> ScriptPaths { get; init; } = [];

    /// <summary>Scripts that did not load. No audit with one of these is a pass.</summary>
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public IEnumerable<RuleDescriptor> Descriptors => Entries.Select(entry => entry.Descriptor);

    public static RuleCatalogue Discover(Assembly assembly)
    {
        var classes = Array.FindAll(assembly.GetTypes(), type => type is { IsClass: true, IsAbstract: false });
        var entries = classes
            .Where(type => type.IsAssignableTo(typeof(IRule)))
            .Select(type => new CatalogueEntry(
                (RuleDescriptor)
                    type.GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)!.GetValue(null)!,
                services => (IRule)ActivatorUtilities.CreateInstance(services, type)
            ));
        return new(
            [.. entries.OrderBy(entry => entry.Descriptor.Id, StringComparer.Ordinal)],
            [.. classes.Where(type => type.IsAssignableTo(typeof(IAnalysis)))]
        );
    }

    /// <summary>Whether no script may have the id.</summary>
    public static bool IsReserved(string id) => ReservedIds.Contains(id);

    /// <summary>
    /// These rules, and then some scripts. A script keeps its id, so that its configs and waivers still reach it, and a
    /// built-in rule of the same id takes <see cref="BuiltInPrefix"/>.
    /// </summary>
    public RuleCatalogue WithScripts(IReadOnlyList<CatalogueEntry> scripts)
    {
        var scriptIds = scripts.Select(script => script.Descriptor.Id).ToHashSet();
        var builtIn = Entries.Select(entry => scriptIds.Contains(entry.Descriptor.Id) ? Prefixed(entry) : entry);
        return this with { Entries = [.. builtIn, .. scripts] };
    }

    public RuleDescriptor? Find(string id) => Descriptors.FirstOrDefault(rule => rule.Id == id);

    public ServiceProvider ServicesFor(Plan plan, Options options)
    {
        var services = new ServiceCollection().AddSingleton(plan).AddSingleton(options);
        foreach (var analysis in Analyses)
        {
            services.AddSingleton(analysis);
        }

        return services.BuildServiceProvider();
    }

    private static CatalogueEntry Prefixed(CatalogueEntry entry)
    {
        var descriptor = entry.Descriptor with { Id = BuiltInPrefix + entry.Descriptor.Id };
        return entry with { Descriptor = descriptor };
    }
}
