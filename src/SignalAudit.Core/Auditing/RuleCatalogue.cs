using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace SignalAudit;

/// <summary>A rule, and how to make it for one plan.</summary>
internal sealed record CatalogueEntry(RuleDescriptor Descriptor, Func<IServiceProvider, IRule> Create);

/// <summary>A script that was run, or a file that it loads.</summary>
internal sealed record ScriptFile(string File, string Sha256);

/// <summary>The rules that an audit can run.</summary>
internal sealed record RuleCatalogue(IReadOnlyList<CatalogueEntry> Entries, IReadOnlyList<Type> Analyses)
{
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
}
