// Aspects, the features along a route, and several results from one route.
Rule("station-after-approach", "No station stop lies between an Approach and its Stop without a reminder", Severity.Warning, "Railway practice",
    manual: """
        A driver who stops at a station after passing an Approach may start away having forgotten it.
        A station is a feature of kind `station`. Give it `"properties": {"reminder": true}` if it has a sign or a repeater.
        A cab signal is a repeater, where every train has one (`cabSignals`) and the plan gives that Approach a code.
        """);

ForPlan(plan =>
{
    foreach (var route in plan.Routes)
    {
        var way = route.Ways.FirstOrDefault(way => way.NextAspect.IsStop && way.Aspect.IsSignalled && way.Aspect.StopsAtNext);
        if (way is null)
        {
            continue;
        }

        var isRepeatedInCab = plan.Standard.CabSignals && route.CodeFor(way.Aspect) is not null;

        // A platform that only touches either signal is not between them.
        var stations = route.Stretch.Features.Where(met => met.Value.Is("station") && met.To > Length.Zero && met.From < route.Length);
        foreach (var station in stations.Select(met => met.Value).Distinct())
        {
            Check(station, route.From, () => (isRepeatedInCab || (station.Properties.Has("reminder") && station.Properties.Flag("reminder"))
                ? Pass($"{station} has a reminder of {way.Aspect} at {route.From}")
                : Fail($"a train can stop at {station} after passing {way.Aspect} at {route.From}").Fix("add a reminder sign or a repeater, or move the signal")) with { Way = way });
        }
    }
});
