// A feature's properties, every way that leads to a place, and the worst of all trains.
#load "shared/running.csx"

Rule("crossing-warning-time", "A grade crossing warns for at least 20 s", Severity.Error, "49 CFR 234.225", sections: ["234.225"],
    manual: """
        A crossing is a feature of kind `grade-crossing`, `level-crossing`, `road-crossing`, `crossing`, `xing` or the like.
        Its `properties` give `approach`: how far from its near edge a train starts the warning.
        `approachUp` and `approachDown` set that for one direction, and `"passive": true` marks a crossing
        with no warning system. Each train runs every way in at its limit all along, with no credit for turnouts or signals.
        The current text of the regulation governs.
        """);

var least = Option("least", Seconds(20), "The least warning time.");
var response = Option("response", Seconds(0), "How long the equipment takes to start the warning.");

const string UsualNames = "^(at|grade|level|road|street|highway|rail|railroad|railway|public|private|farm|pedestrian|foot)*(crossing|xing)s?$|^(lc|lx|gx|hrgc)$";

string Letters(Feature feature) => Regex.Replace(feature.Kind.ToLowerInvariant(), "[^a-z]", "");

bool IsCrossing(Feature feature) => feature.Is("grade-crossing") || Regex.IsMatch(Letters(feature), UsualNames);

// Any other kind of crossing, unless its name says that it is not on the level or not a road's.
ForEach(plan => plan.Features.Where(feature => !IsCrossing(feature) && Regex.IsMatch(Letters(feature), "(?<!over|under|diamond|river|stream|pipeline|utility|wire)(crossing|xing)$")),
    feature => Unchecked($"feature {feature} is of kind \"{feature.Kind}\": if it is a grade crossing, make its kind \"grade-crossing\""));

ForPlan(plan =>
{
    foreach (var crossing in plan.Features.Where(IsCrossing))
    {
        // A property that both directions lack is told once.
        var findings = BothDirections.Select(direction => Try(() => Warning(crossing, direction)));
        foreach (var finding in findings.Distinct())
        {
            Check(crossing, () => finding);
        }
    }
});

Finding Warning(Feature crossing, Direction direction)
{
    if (crossing.Properties.Has("passive") && crossing.Properties.Flag("passive"))
    {
        return null;
    }

    var key = crossing.Properties.Has($"approach{direction}") ? $"approach{direction}" : "approach";
    var approach = crossing.Properties.Length(key);
    return approach < Length.Zero
        ? Unchecked($"\"{key}\" in the \"properties\" of feature {crossing} may not be negative")
        : Worst(crossing.PlaceFor(direction).EveryWayBehind(approach).Select(way => Worst(Trains, train => Run(train, way, approach, direction))));
}

Finding Run(Train train, Stretch way, Length approach, Direction direction)
{
    var limits = way.LimitsFor(train);
    var time = limits.Aggregate(Duration.Zero, (sum, limit) => sum + (limit.To - limit.From) / limit.Value) - response;
    var sum = string.Join(" + ", limits.Select(limit => $"{limit.To - limit.From} at {limit.Value}").DefaultIfEmpty("no approach"));
    var finding = AtLeast(time, least, $"the warning time for trains going {Going(direction)}") with
    {
        Stretch = way,
        Working = [$"{train}: {sum}, less {response} of response = {time}"],
    };

    // The part of the approach that is not on the plan can only add time.
    if (finding.Outcome == Outcome.Fail && way.Length < approach)
    {
        return way.Start.Reversed.IsAtOpenEnd
            ? finding.AsOutside($"the approach for trains going {Going(direction)} begins off the plan")
            : Unchecked($"trains going {Going(direction)} start from a buffer inside the approach: check their warning time by other means");
    }

    return finding.Fix("lengthen the approach, or lower the speed over it");
}
