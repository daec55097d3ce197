namespace SignalAudit.Rules;

/// <summary>The warnings of every Stop of a plan, each found once for all the rules that judge it.</summary>
internal sealed class StopWarnings(Plan plan) : IAnalysis
{
    // Every way is found before any is checked, so that a plan with too many is refused soon.
    private readonly Lazy<List<AspectWarning>> all = new(() => [.. plan.Routes.SelectMany(AspectWarning.OfStops)]);

    public IEnumerable<BrakingRoom> Given => Rooms(warning => warning.IsGiven);

    /// <summary>The warnings of two or more signals.</summary>
    public IEnumerable<BrakingRoom> Lengthened => Rooms(warning => warning.Way.Count > 1 && warning.IsGiven);

    /// <summary>The routes into a Stop whose signal says nothing of it.</summary>
    public IEnumerable<BrakingRoom> NotGiven => Rooms(warning => !warning.IsGiven);

    // A room holds its braking sums. To keep them all through a large audit costs more than to do a few twice.
    private IEnumerable<BrakingRoom> Rooms(Func<AspectWarning, bool> which) =>
        all.Value.Where(which).Select(warning => new BrakingRoom(plan, warning));
}
