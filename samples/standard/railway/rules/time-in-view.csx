// A table of bands, and a table of evidence.
Rule("time-in-view", "A signal is in view for the time that its approach speed asks", Severity.Error, "Larch Valley standard 4.2 (invented)");

var times = Table("time-in-view.csv");

ForEachSignal(signal => Worst(Trains, train =>
{
    var speed = signal.ApproachLimitFor(train);
    var least = times.Row(row => speed <= row.Speed("up to")).Duration("in view");
    var inView = signal.Sighting / speed;
    Evidence("Time in view", ("Signal", signal), ("Train", train), ("Speed", speed), ("In view", inView), ("Least", least));
    return AtLeast(inView, least, "the time in view");
}));
