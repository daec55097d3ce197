// Speed limits along the track, and looking behind a place.
#load "shared/running.csx"
#load "shared/classes.csx"

Rule("passenger-speed-drop", "A large drop in the passenger speed limit has a warning before it", Severity.Warning, "Railway practice",
    manual: """
        A driver who misses a large drop in the limit can overturn the train. A larger drop than allowed needs a feature of kind
        `speed-warning`, such as a sign or enforcement, on every way that leads to it. Drops at joins count; the drop onto a
        turnout's branch is left to `turnout-speed`. The usual names of freight classes are known. For a class that is neither
        one of those nor in the options, a drop that does not pass is `unchecked`.
        """);

var largest = Option("largest", Mph(20), "The largest drop that needs no warning.");
var within = Option("within", Miles(2), "How far before the drop the warning may stand.");

ForPlan(plan =>
{
    var branches = plan.Turnouts.Select(turnout => turnout.Branch).ToHashSet();
    foreach (var track in plan.Tracks)
    {
        foreach (var direction in BothDirections)
        {
            foreach (var train in Trains.Where(train => HasPassengers(train) != false))
            {
                // An unknown limit makes this track unchecked, and no other.
                Check(track, () =>
                {
                    var run = track.Running(direction);
                    foreach (var limit in run.LimitsFor(train).Where(limit => !branches.Contains(run.Start) || limit.From > Length.Zero))
                    {
                        var place = run.PlaceAt(limit.From);
                        Check(track, () => Drop(train, place, limit.Value) is { } drop
                            ? ForItsClass(train, drop) with { Key = $"{train} going {Going(direction)} at {place}" }
                            : null);
                    }

                    return null;
                });
            }
        }
    }
});

Finding ForItsClass(Train train, Finding drop) =>
    drop.Outcome != Outcome.Pass && HasPassengers(train) is null ? Unplaced(train, drop.Working[0]) : drop;

Finding Drop(Train train, Place place, Speed after)
{
    var before = place.LimitBehindFor(train);
    if (before <= after)
    {
        return null;
    }

    var drop = $"the limit for {train} going {Going(place.Direction)} drops from {before} to {after} at {place}";
    var finding = AtMost(before - after, largest, "the largest drop with no warning") with { Train = train, Working = [drop] };
    return finding.Outcome == Outcome.Pass ? finding : Worst(place.EveryWayBehind(within).Select(way =>
        way.Features.Any(met => met.Value.Is("speed-warning") && met.From < way.Length) ? Pass($"{drop}, with a warning before it") with { Train = train }
        : way.Length < within && way.Start.Reversed.IsAtOpenEnd ? finding.AsOutside($"{drop}; its warning may stand off the plan")
        : finding.Fix($"step the limit down, or add a speed-warning within {within}") with { Stretch = way }));
}
