namespace SignalAudit;

/// <summary>Follows the track from a place by both legs of every turnout.</summary>
internal static class Branching
{
    private const int MostSteps = 1_000_000;

    public static List<Stretch> Ahead(Place start, Length length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, Length.Zero);
        List<Stretch> ways = [];
        var waiting = new Queue<(Segment[] Before, Place From, Length Left)>([([], start, length)]);
        for (var steps = 0; waiting.TryDequeue(out var leg);)
        {
            List<Segment> run = [.. leg.Before];
            var left = leg.Left;
            foreach (var segment in leg.From.Ahead(left).Segments)
            {
                foreach (var (at, _, turnout) in segment.Track.Turnouts.Within(segment.Low, segment.High))
                {
                    var part = segment with { End = at };
                    if (turnout.Facing == segment.Direction && part.Length < left)
                    {
                        steps += run.Count + 1;
                        if (ways.Count + waiting.Count >= Limits.WaysForCheck || steps >= MostSteps)
                        {
                            throw TooMany(start, length);
                        }

                        waiting.Enqueue(([.. run, part], turnout.Branch, left - part.Length));
                    }
                }

                run.Add(segment);
                left -= segment.Length;
            }

            ways.Add(new Stretch(run));
        }

        return ways;
    }

    private static InputException TooMany(Place start, Length length)
    {
        var notation = start.Track.PlanNotation;
        var ways = $"too many ways lead {notation.Write(length)} from {notation.Write(start.At)}";
        var limit = FormattableString.Invariant($"the limit is {Limits.WaysForCheck:N0}");
        return new([start.Track.Fault($"{ways} ({limit}); look less far")]);
    }
}
