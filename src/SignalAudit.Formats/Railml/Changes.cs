namespace SignalAudit.Formats;

/// <summary>
/// A railML 2 value that holds from each change to the next, going one way, and straight on into the next track.
/// </summary>
/// <typeparam name="T">The value. Null, at a change, ends what held before.</typeparam>
internal sealed class Changes<T>
    where T : class
{
    private readonly Dictionary<(RailTrack Track, bool IsUp), List<(double At, T? Value)>> changes = [];

    /// <summary>Of two at one place, the one added later holds.</summary>
    public void Add(RailTrack track, bool isUp, double at, T? value)
    {
        changes.TryAdd((track, isUp), []);
        changes[(track, isUp)].Add((at, value));
    }

    /// <param name="turnsRound">Whether a value runs on into a track whose positions run the other way.</param>
    /// <param name="carried">Called when a value runs on from one track into the next.</param>
    public IEnumerable<(RailTrack Track, bool IsUp, double From, double To, T Value)> Stretches(
        bool turnsRound,
        Action carried
    )
    {
        var sorted = changes.ToDictionary(
            pair => pair.Key,
            pair => pair.Value.OrderBy(change => pair.Key.IsUp ? change.At : -change.At).ToList()
        );
        foreach (var ((start, startsUp), own) in sorted)
        {
            foreach (var (index, (at, value)) in own.Index().Where(change => change.Item.Value is not null))
            {
                var (track, isUp, from, next) = (
                    start,
                    startsUp,
                    at,
                    index + 1 < own.Count ? own[index + 1].At : (double?)null
                );
                while (true)
                {
                    var exit = isUp ? track.To : track.From;
                    var to = next ?? exit.At;
                    yield return (track, isUp, Math.Min(from, to), Math.Max(from, to), value!);
                    if (next is not null || exit.Joined is not { } entry || (!turnsRound && entry.IsTo == isUp))
                    {
                        break;
                    }

                    (track, isUp, from) = (entry.Track, !entry.IsTo, entry.At);
                    next = sorted.GetValueOrDefault((track, isUp))?[0].At;
                    if (next != from)
                    {
                        carried();
                    }
                }
            }
        }
    }
}
