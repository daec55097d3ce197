using System.Collections;

namespace SignalAudit.Scripting;

/// <summary>Follows a script's own loops, to know which of them missing data ended before their last item.</summary>
internal sealed class ScriptLoops
{
    private readonly Lock gate = new();
    private readonly List<(int Thread, object?[] InHand)> running = [];
    private readonly OrderedDictionary<string, Exception> ending = [];
    private readonly OrderedDictionary<string, Exception> cutShort = [];

    /// <summary>The place of each loop that was cut short, with what first did it.</summary>
    public IEnumerable<(string Site, Exception Gap)> CutShort =>
        cutShort
            .Concat(ending)
            .DistinctBy(loop => loop.Key)
            .DistinctBy(loop => loop.Value)
            .Select(loop => (loop.Key, loop.Value));

    /// <summary>Names what the loops around a check have in hand besides its own elements; null if nothing.</summary>
    public string? InHand(Element subject, Signal? from)
    {
        lock (gate)
        {
            var names = running
                .Where(loop => loop.Thread == Environment.CurrentManagedThreadId)
                .Select(loop => Nameable(loop.InHand[0]))
                .Where(item => item is not null && item != subject && item != from);
            return string.Join(", ", names) is { Length: > 0 } all ? all : null;
        }
    }

    public void Began(object?[] inHand)
    {
        lock (gate)
        {
            running.Add((Environment.CurrentManagedThreadId, inHand));
        }
    }

    public void Ended(Exception gap, string site)
    {
        lock (gate)
        {
            ending.TryAdd(site, gap);
        }
    }

    /// <param name="inHand">As it was given to <see cref="Began"/>.</param>
    /// <param name="rest">Null if it cannot be asked.</param>
    /// <param name="site">The loop's place in the script.</param>
    public void Left(object?[] inHand, IEnumerator? rest, string site)
    {
        Exception? gap;
        lock (gate)
        {
            running.RemoveAll(loop => loop.InHand == inHand);
            ending.Remove(site, out gap);
        }

        if (gap is not null && HasMore(rest))
        {
            lock (gate)
            {
                cutShort.TryAdd(site, gap);
            }
        }
    }

    private static object? Nameable(object? item) =>
        item switch
        {
            Element or Route or Enum or string => item,
            Along<Feature> met => met.Value,
            Along<Signal> met => met.Value,
            Along<Circuit> met => met.Value,
            TurnoutPass pass => pass.Turnout,
            _ => null,
        };

    private static bool HasMore(IEnumerator? rest)
    {
        try
        {
            return rest?.MoveNext() ?? true;
        }
        catch (MissingDataException)
        {
            return true;
        }
    }
}
