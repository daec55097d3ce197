using System.Globalization;

namespace SignalAudit;

/// <summary>The grades that one train brakes on, as its head runs between two places on a slope.</summary>
/// <param name="Slope">The grades, those under the train at the start included.</param>
/// <param name="From">Where the head starts, in metres along the slope.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Train">The train's length, in metres.</param>
internal sealed record BrakingGround(Slope Slope, double From, double To, double Train)
{
    /// <summary>Where the tail starts, if the train could have come in by another way.</summary>
    public Track? TailOn { get; private init; }

    /// <summary>The lower of two means: the rise of the train's head, and the rise of its mean height.</summary>
    public Grade Grade => Slope.ForBraking(From, To, Train);

    /// <summary>Whether one grade serves, so that there is no mean to explain and no second sum.</summary>
    public bool IsSteady => To - From < Slope.ShortestRun || Slope.IsSteady(From - Train, To);

    /// <summary>The ground over the last part of a stretch, for each way that the train can have come in by.</summary>
    public static BrakingGround[] ByEachWayIn(Stretch stretch, Length last, Train train)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, Length.Zero);
        var ways = WaysIn.Along(stretch, last + train.Length, GradesOf);
        var grounds = new BrakingGround[ways.Count];
        for (var i = 0; i < grounds.Length; i++)
        {
            var slope = Slope.Of(ways[i], -ways[i].Length.Metres);
            var tailOn = ways.Count > 1 ? ways[i].Start.Track : null;
            grounds[i] = new BrakingGround(slope, -last.Metres, 0, train.Length.Metres) { TailOn = tailOn };
        }

        return grounds;
    }

    public static BrakingGround Steepest(Stretch stretch, Length last, Train train)
    {
        var grounds = ByEachWayIn(stretch, last, train);
        return grounds is [var only] ? only : grounds.MinBy(ground => ground.Grade)!;
    }

    /// <summary>The track's rise divided by its length. A stretch of no length takes the grade behind it.</summary>
    public static Grade MeanOf(Stretch stretch)
    {
        var track = stretch.Last(Length.Max(stretch.Length, Length.FromMetres(1)));
        var slope = Slope.Of(track, -track.Length.Metres);
        return Grade.FromPercent(slope.Mean(-Math.Max(stretch.Length.Metres, 1e-6), 0));
    }

    /// <summary>The grades up to and after the end of the delay, by the train's mean height; null if one grade serves.</summary>
    public BrakingGrades? SplitAt(Length delay)
    {
        var split = From + delay.Metres;
        if (IsSteady || delay == Length.Zero || split >= To)
        {
            return null;
        }

        return new BrakingGrades(
            Grade.FromPercent(Slope.MeanUnder(Train, From, split)),
            Grade.FromPercent(Slope.MeanUnder(Train, split, To))
        );
    }

    // Ways in that have the same grades give the same sum, and only one of them need be followed.
    private static string GradesOf(Stretch way) =>
        string.Join(
            ' ',
            way.KnownGrades.Select(step =>
                string.Create(CultureInfo.InvariantCulture, $"{step.To.Micrometres}:{step.Value?.Percent}")
            )
        );
}
