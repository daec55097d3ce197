namespace SignalAudit.Rules;

/// <summary>The warnings of every Stop of a plan, each worked out once for all the rules that judge it.</summary>
internal sealed class StopWarnings(Plan plan) : IAnalysis
{
    // Every way is found before any is checked, so that a plan with too many is refused soon.
    private readonly Lazy<List<BrakingRoom>> all = new(() =>
        [.. plan.Routes.SelectMany(AspectWarning.OfStops).Select(warning => new BrakingRoom(plan, warning))]
    );

    public IEnumerable<BrakingRoom> Given => all.Value.Where(room => room.Warning.IsGiven);

    /// <summary>The warnings of two or more signals.</summary>
    public IEnumerable<BrakingRoom> Lengthened => Given.Where(room => room.Way.Count > 1);

    /// <summary>The routes into a Stop whose signal says nothing of it.</summary>
    public IEnumerable<BrakingRoom> NotGiven => all.Value.Where(room => !room.Warning.IsGiven);
}
