namespace SignalAudit.Reports;

/// <summary>What people call a track. Equations cut track 1 of the sheets into tracks 1.1 and 1.2 of the plan.</summary>
internal static class TrackNames
{
    /// <summary>The id, without its number if it is joined end to end to another part of the same track.</summary>
    public static string Of(Track track)
    {
        if (Stem(track) is not { } stem)
        {
            return track.Id;
        }

        TrackEnd?[] joined = [track.FromEnd.Joined, track.ToEnd.Joined];
        return joined.Any(end => end is not null && end.Track != track && Stem(end.Track) == stem) ? stem : track.Id;
    }

    /// <summary>A track that is known by a number says what it is, lest it be read as a signal or a position.</summary>
    public static string Label(Track track) =>
        Of(track) is var name && name.Any(char.IsLetter) ? name : $"track {name}";

    private static string? Stem(Track track)
    {
        var dot = track.Id.LastIndexOf('.');
        var isNumbered = dot > 0 && dot < track.Id.Length - 1 && track.Id[(dot + 1)..].All(char.IsAsciiDigit);
        return isNumbered ? track.Id[..dot] : null;
    }
}
