namespace SignalAudit.Rules;

/// <summary>The aspects of all the plan's masts, by how they look. A crew can tell a dwarf from a high signal.</summary>
internal sealed class LookAlikes
{
    private readonly ILookup<string, Aspect> onDwarfs;
    private readonly ILookup<string, Aspect> onTheRest;

    public LookAlikes(Plan plan)
    {
        var byIsDwarf = plan.Signals.ToLookup(signal => signal.Kind == SignalKind.Dwarf, signal => signal.Mast);
        var (ofDwarfs, ofOthers) = (byIsDwarf[true].ToHashSet(), byIsDwarf[false].ToHashSet());
        onDwarfs = ByLook(plan.Masts.Where(ofDwarfs.Contains));
        onTheRest = ByLook(plan.Masts.Where(mast => ofOthers.Contains(mast) || !ofDwarfs.Contains(mast)));
    }

    /// <summary>All that a crew may take some lamps for. With none it is an imperfect display, which is a Stop.</summary>
    public IEnumerable<Aspect> Of(Lamps seen, Signal signal) =>
        (signal.Kind == SignalKind.Dwarf ? onDwarfs : onTheRest)[seen.Look];

    private static ILookup<string, Aspect> ByLook(IEnumerable<Mast> masts) =>
        masts
            .SelectMany(mast => mast.Lamps)
            .Select(entry => (entry.Value.Look, Aspect: entry.Key))
            .Distinct()
            .ToLookup(entry => entry.Look, entry => entry.Aspect);
}
