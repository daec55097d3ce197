namespace SignalAudit;

/// <summary>Says how the grades of a braking sum come from the profile, for a checker to redo.</summary>
internal static class GradeWorking
{
    public static IEnumerable<string> OfMean(BrakingGround ground, Notation notation)
    {
        var (slope, from, to, train) = ground;
        var wayIn = ground.TailOn is { } track ? $", with its tail on {track} (the worst way in)" : "";
        yield return $"under the train at the start{wayIn}: {Profile(slope, from - train, from, notation)}";
        yield return $"ahead of it: {Profile(slope, from, to, notation)}";

        var head = Rise(slope.Mean(from, to), to - from, notation);
        var mass = Rise(slope.MeanUnder(train, from, to), to - from, notation);
        var start = notation.Write(slope.HeightOfTrain(train, from, datum: from));
        var end = notation.Write(slope.HeightOfTrain(train, to, datum: from));
        yield return $"the train's mean height goes from {start} to {end}, above the place where its head starts";
        yield return $"rise of the head: {head}; of the mean height: {mass}; the lower holds";
    }

    public static string OfSplit(BrakingGround ground, Length delay, Notation notation)
    {
        var (slope, from, to, train) = ground;
        var split = from + delay.Metres;
        var inDelay = Rise(slope.MeanUnder(train, from, split), split - from, notation);
        var after = Rise(slope.MeanUnder(train, split, to), to - split, notation);
        return $"the mean height rises {inDelay} in the delay, and {after} after it";
    }

    private static string Profile(Slope slope, double from, double to, Notation notation)
    {
        string Words(Grade grade) => grade == Grade.Level ? "level" : $"at {notation.Write(grade)}";
        var steps = slope.Between(from, to).Select(step => $"{notation.Write(step.Length)} {Words(step.Grade)}");
        return string.Join(", ", steps);
    }

    // Such as: -33.1 ft / 2,500 ft = -1.325%.
    private static string Rise(double percent, double metres, Notation notation)
    {
        var run = Length.FromMetres(metres);
        return $"{notation.Write(run * (percent / 100))} / {notation.Write(run)} = {notation.Write(Grade.FromPercent(percent))}";
    }
}
