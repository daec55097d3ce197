namespace SignalAudit;

/// <summary>The one grade that stands for a stretch.</summary>
internal static class MeanGrades
{
    public static Grade OfTrack(Stretch stretch)
    {
        // A stretch of no length takes the grade behind it.
        var track = stretch.Last(Length.Max(stretch.Length, Length.FromMetres(1)));
        var slope = Slope.Of(track, -track.Length.Metres);
        return Grade.FromPercent(slope.Mean(-Math.Max(stretch.Length.Metres, 1e-6), 0));
    }

    public static Grade OverLast(Stretch stretch, Length last, Train train)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, Length.Zero);
        var track = stretch.Last(last + train.Length);
        return Slope.Of(track, -track.Length.Metres).ForBraking(-last.Metres, 0, train.Length.Metres);
    }
}
