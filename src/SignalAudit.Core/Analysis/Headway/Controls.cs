namespace SignalAudit;

/// <summary>The last place that keeps a signal from its best aspect.</summary>
/// <param name="By">The route of the signal whose Stop does so.</param>
/// <param name="End">How far along the path; null if it lies off the plan.</param>
/// <param name="Overlap">The part of it that lies past that signal's block.</param>
/// <param name="IsShortened">Whether a timer has shortened it.</param>
internal readonly record struct Control(int By, Length? End, Length Overlap, bool IsShortened);

/// <summary>Works out how far ahead a train restricts each signal of a path.</summary>
internal static class Controls
{
    /// <summary>One for each of the service's own signals; null for a distant signal that nothing restricts.</summary>
    /// <param name="path">The path.</param>
    /// <param name="timedOut">For a route whose signal has a timer that the train satisfies, how many blocks in rear it does so.</param>
    public static Control?[] Along(ServicePath path, Func<int, Clearing?> timedOut)
    {
        var found = new Control?[path.Own];
        var stop = path.Service.From.Track.Plan.Rulebook.Stop;
        void Keep(int signal, Control control)
        {
            if (signal < path.Own && (found[signal] is not { } known || Reach(control) > Reach(known)))
            {
                found[signal] = control;
            }
        }

        // The farthest first, so that a chain of aspects that has been followed once need not be again.
        HashSet<(int, Aspect)> followed = [];
        foreach (
            var full in Enumerable
                .Range(0, path.Decided)
                .Where(by => path.Routes[by].From.Kind != SignalKind.Distant)
                .Select(by => Of(path, by, shortened: false))
                .OrderByDescending(Reach)
                .ThenByDescending(control => control.By)
        )
        {
            var clearing = timedOut(full.By);
            Keep(full.By, clearing is null ? full : Of(path, full.By, shortened: true));
            var aspect = stop;
            for (
                var i = full.By - 1;
                i >= 0 && aspect != path.Best[i + 1] && (aspect = path.Routes[i].Chart.Before(aspect)) != path.Best[i];
                i--
            )
            {
                if (i == full.By - 1 && clearing is not null)
                {
                    // With one-block clearing the train is meant to pass this signal at caution.
                    if (clearing == Clearing.TwoBlock)
                    {
                        Keep(i, Of(path, full.By, shortened: true));
                    }
                }
                else if (followed.Add((i, aspect)))
                {
                    Keep(i, full);
                }
                else
                {
                    break;
                }
            }
        }

        return found;
    }

    private static long Reach(Control control) => control.End?.Micrometres ?? long.MaxValue;

    private static Control Of(ServicePath path, int by, bool shortened)
    {
        var (signal, next) = (path.Routes[by].From, path.BlockEnd(by));
        var overlap = shortened ? signal.StationTime!.Overlap : signal.Overlap;
        var end = path.Starts[next] + overlap;

        // A train at a buffer never clears the block that it stands in.
        var last = path.Stretch.Length - (path.Stretch.End.IsAtBuffer ? path.Service.Train.Length : Length.Zero);
        return new Control(
            by,
            path.Routes[next - 1].To is { Kind: not SignalKind.Distant } && end <= last ? end : null,
            overlap,
            shortened
        );
    }
}
