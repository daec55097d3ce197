namespace SignalAudit;

/// <summary>Where a designer could move a signal to, going one way from where it stands.</summary>
public sealed class SignalSites
{
    // How much farther than it must a signal goes, to get clear of something or to reach a joint.
    private static readonly Length FarthestDetour = Length.FromFeet(3000);
    private static readonly Length Step = Length.FromFeet(10);

    // A joint stops this short of the next one, so that the circuit between them still sees a car.
    private static readonly Length ShortestCircuit = Length.FromFeet(150);

    private readonly Signal signal;

    // Up to the first signal, turnout, diamond or derail, none of which it may pass.
    private readonly Stretch free;

    private SignalSites(Signal signal, Place setOut, Length least)
    {
        this.signal = signal;
        var track = setOut.Ahead(least + FarthestDetour);
        var isAhead = setOut == signal.Place;
        var sameWay = isAhead ? track.Signals : OpposedSignals.On(track);

        // What stands at the signal's own place lies beyond it.
        bool IsInTheWay(Length distance) => isAhead || distance > Length.Zero;
        IEnumerable<Length> obstacles =
        [
            .. sameWay.Where(met => met.Value != signal).Select(met => met.From - Step),
            .. track.Turnouts.Select(met => met.From).Where(IsInTheWay),
            .. track.Diamonds.Select(met => met.From).Where(IsInTheWay),
            .. track.Derails.Select(met => met.From).Where(IsInTheWay),
        ];
        free = track.Part(Length.Zero, Length.Max(Length.Zero, obstacles.Append(track.Length).Min()));
    }

    /// <summary>
    /// The nearest place, at least so far behind a signal, to which it can be moved: past no other signal or turnout,
    /// foul of nothing, and with a joint if it has one now. Gives the distance to it, or null if there is none.
    /// </summary>
    public static Length? Behind(Signal signal, Length least) =>
        new SignalSites(signal, signal.Place.Reversed, least).Nearest(least);

    /// <summary>The same, ahead of the signal.</summary>
    internal static Length? Ahead(Signal signal, Length least) =>
        new SignalSites(signal, signal.Place, least).Nearest(least);

    /// <summary>Whether a place behind a signal is one to which it can be moved.</summary>
    internal static bool Allows(Signal signal, Place to)
    {
        const int MostTracks = 100;
        var distance = Length.Zero;
        foreach (var segment in signal.Place.Reversed.StraightOn().Take(MostTracks))
        {
            if (segment.Track == to.Track && segment.Low <= to.At && to.At <= segment.High)
            {
                distance += (to.At - segment.Start).Abs();
                return new SignalSites(signal, signal.Place.Reversed, distance).Allows(distance);
            }

            distance += segment.Length;
        }

        return false;
    }

    private Length? Nearest(Length least)
    {
        var joints = free.Circuits.SelectMany(span => new[] { span.From, span.To }).Where(joint => joint >= least);
        foreach (var distance in Steps(least, FreeOfOtherJoints()).Concat(joints))
        {
            if (Allows(distance))
            {
                return distance;
            }
        }

        return null;
    }

    private bool Allows(Length distance)
    {
        if (distance > free.Length)
        {
            return false;
        }

        var site = free.PlaceAt(distance);
        var hasItsJoint = distance <= FreeOfOtherJoints() || SignalJoints.IsAt(site);
        return hasItsJoint && !Obstructions.AreAt(site);
    }

    private IEnumerable<Length> Steps(Length from, Length to)
    {
        for (var distance = from; distance <= to; distance += Step)
        {
            yield return ToWrittenPlace(distance);
        }
    }

    // A milepost is written to three places, so the site goes on to the next that can be written exactly.
    private Length ToWrittenPlace(Length distance)
    {
        var notation = signal.PlanNotation;
        if (notation.Style != PositionStyle.Milepost)
        {
            return distance;
        }

        var thousandth = notation.Units == UnitSystem.Us ? Length.FromMiles(0.001) : Length.FromMetres(1);
        var site = free.PlaceAt(distance);
        var count = Math.Round(site.At.FromZero / thousandth, 6);
        var written = thousandth * (site.Direction == Direction.Up ? Math.Ceiling(count) : Math.Floor(count));
        return distance + (written - site.At.FromZero).Abs();
    }

    // How far the signal can go with its own joint, which stays on its track; or all the way, if it has none.
    private Length FreeOfOtherJoints()
    {
        if (!SignalJoints.IsAt(signal.Place))
        {
            return free.Length;
        }

        if (!SignalJoints.CanMove(signal))
        {
            return Length.Zero;
        }

        var start = free.Start;
        var toTrackEnd = (start.Track.EndAhead(start.Direction).At - start.At).Abs();
        var ends = start.Ahead(Length.Min(toTrackEnd, free.Length + ShortestCircuit));
        var joints = ends.Circuits.SelectMany(span => new[] { span.From, span.To });
        var next = joints.Where(joint => joint > SignalJoints.Reach).Append(ends.Length).Min();
        return Length.Min(free.Length, next - ShortestCircuit);
    }
}
