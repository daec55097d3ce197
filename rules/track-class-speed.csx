// A table of figures, and a property that every track must have.
#load "shared/running.csx"
#load "shared/classes.csx"

Rule("track-class-speed", "No train's limit is above the speed of the track's class", Severity.Error, "49 CFR 213.9",
    sections: ["213.9"],
    manual: """
        Each track's `properties` give its `trackClass`: 1 to 5, or `"excepted"`. Freight trains may run at 10, 25,
        40, 60 and 80 mph on the five classes, and passenger trains at 15, 30, 60, 80 and 90. Excepted track allows
        freight trains 10 mph, and no passenger train at all: where the plan's passenger trains keep off it, record
        that with a waiver. A train's highest limit on the track is compared, in either direction. Only the classes
        in `passengerClasses` get the passenger speeds. The current text of the regulation governs.
        """);

double[] freight = [10, 25, 40, 60, 80];
double[] passenger = [15, 30, 60, 80, 90];

ForEachTrack(track =>
{
    if (track.Properties.Json("trackClass").ToString().Equals("excepted", StringComparison.OrdinalIgnoreCase))
    {
        return Excepted(track);
    }

    var trackClass = track.Properties.Number("trackClass");
    if (trackClass is not (1 or 2 or 3 or 4 or 5))
    {
        return Unchecked($"track {track} is of class {trackClass}, and this rule knows 1 to 5 and \"excepted\"");
    }

    return Worst(Trains, train =>
    {
        var speeds = IsOfClass(train, passengerClasses) ? passenger : freight;
        return Within(track, train, Mph(speeds[(int)trackClass - 1]), $"class {trackClass}");
    });
});

Finding Excepted(Track track)
{
    // The ban has a result of its own, so that a waiver of it cannot hide a freight train that runs too fast.
    foreach (var train in Trains.Where(train => HasPassengers(train) != false))
    {
        Check(track, () => HasPassengers(train) is null
            ? Unplaced(train, $"track {track} is excepted track, which {train} may use")
            : Fail($"track {track} is excepted track, and {train} carries passengers")
                .Fix("raise the track to class 1, or record with a waiver that the train keeps off it") with { Train = train });
    }

    var freights = Trains.Where(train => HasPassengers(train) != true).ToList();
    return freights.Count == 0 ? null : Worst(freights, train => Within(track, train, Mph(10), "excepted track"));
}

Finding Within(Track track, Train train, Speed allowed, string kindOfTrack)
{
    var limits = BothDirections.SelectMany(direction => track.Running(direction).LimitsFor(train));
    return AtMost(limits.Max(limit => limit.Value), allowed, $"the {kindOfTrack} speed for {train.Class} trains")
        .Fix($"limit {train.Class} trains to {allowed}, or raise the track's class");
}
