// A list as an option, and several findings for one subject.
Rule("clear-of-crossing", "A train held at a signal stands clear of each crossing", Severity.Error, "Larch Valley standard 5.1 (invented)");

var kinds = Option("kinds", ["grade-crossing", "footpath"], "The kinds of feature that a standing train must not block.");
var spare = Option("spare", Feet(50), "The room between the train's tail and the crossing.");

ForPlan(plan =>
{
    var needed = Trains.Max(train => train.Length) + spare;
    foreach (var signal in plan.Signals.Where(signal => signal.CanShowStop))
    {
        foreach (var way in signal.Place.EveryWayBehind(needed * 2))
        {
            foreach (var met in way.Features.Where(met => kinds.Any(kind => met.Value.Is(kind))))
            {
                Check(signal, () => AtLeast(way.Length - met.To, needed, $"a train's length past {met.Value}") with { Key = met.Value.Id });
            }
        }
    }
});
