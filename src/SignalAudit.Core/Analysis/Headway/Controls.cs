namespace SignalAudit;

/// <summary>The last place that keeps a signal from its best aspect.</summary>
/// <param name="By">The route of the signal whose Stop does so.</param>
/// <param name="End">How far along the path; null if it lies off the plan.</param>
/// <param name="Overlap">The part of it that lies past that signal's block.</param>
/// <param name="IsShortened">Whether a timer has shortened it.</param>
internal readonly record struct Control(int By, Length? End, Length Overlap, bool IsShortened)
{
    /// <summary>For ranking: one that runs off the plan reaches farthest.</summary>
    public long Reach => End?.Micrometres ?? long.MaxValue;
}

/// <summary>Works out how far ahead a train restricts each signal of a path.</summary>
internal sealed class Controls
{
    private readonly ServicePath path;
    private readonly Control?[] found;
    private readonly HashSet<(int Signal, Aspect Shown)> followed = [];

    private Controls(ServicePath path) => (this.path, found) = (path, new Control?[path.Own]);

    /// <summary>One for each of the service's own signals; null for a distant signal that nothing restricts.</summary>
    /// <param name="path">The path.</param>
    /// <param name="timedOut">For a route whose signal has a timer that the train satisfies, how many blocks in rear it does so.</param>
    public static Control?[] Along(ServicePath path, Func<int, Clearing?> timedOut)
    {
        var controls = new Controls(path);
        var stops = Enumerable.Range(0, path.Decided).Where(route => path.Routes[route].From.CanShowStop);
        var full = stops.Select(route => controls.Of(route, isShortened: false));

        // The farthest first, so that a chain of aspects that has been followed once need not be again.
        foreach (var control in full.OrderByDescending(control => (control.Reach, control.By)))
        {
            controls.FollowBack(control, timedOut(control.By));
        }

        return controls.found;
    }

    // Puts one signal to Stop, and goes back for as long as that keeps signals from their best.
    private void FollowBack(Control full, Clearing? clearing)
    {
        Keep(full.By, clearing is null ? full : Of(full.By, isShortened: true));
        var shown = path.Service.From.Track.Plan.Rulebook.Stop;
        for (var signal = full.By - 1; signal >= 0 && shown != path.Best[signal + 1]; signal--)
        {
            shown = path.Routes[signal].Chart.Before(shown);
            if (shown == path.Best[signal])
            {
                return;
            }

            var isTimedHere = signal == full.By - 1 && clearing is not null;
            if (!isTimedHere && !followed.Add((signal, shown)))
            {
                return;
            }

            // With one-block clearing the train is meant to pass this signal at caution, so it holds nothing up.
            if (!isTimedHere || clearing == Clearing.TwoBlock)
            {
                Keep(signal, isTimedHere ? Of(full.By, isShortened: true) : full);
            }
        }
    }

    private void Keep(int signal, Control control)
    {
        if (signal < path.Own && (found[signal] is not { } known || control.Reach > known.Reach))
        {
            found[signal] = control;
        }
    }

    private Control Of(int route, bool isShortened)
    {
        var block = path.BlockOf(route);
        var overlap = isShortened ? block.Signal.StationTime!.Overlap : block.Overlap;
        var end = path.Starts[route + block.Routes.Count] + overlap;

        // A train at a buffer never clears the block that it stands in.
        var standing = path.Stretch.End.IsAtBuffer ? path.Service.Train.Length : Length.Zero;
        var canBeCleared = block.End is not null && end <= path.Stretch.Length - standing;
        return new Control(route, canBeCleared ? end : null, overlap, isShortened);
    }
}
