namespace SignalAudit;

/// <summary>
/// The edits worth trying on a failure. A rule offers only what is sure to mend it. An audit follows each edit here,
/// so there are more: those that are only likely to.
/// </summary>
internal static class Candidates
{
    /// <summary>The cheapest first. None changes a train, a grade, a limit or a sighting distance.</summary>
    public static IEnumerable<Remedy> For(Result failure)
    {
        var withMore = failure.Rule.Script is null ? failure.Finding.Fix(() => Likely(failure)) : failure.Finding;
        return withMore.Remedies.Where(remedy => remedy.Kind is not null).OrderBy(remedy => remedy.Kind);
    }

    private static IEnumerable<Remedy?> Likely(Result failure) =>
        failure.Rule.Id switch
        {
            "signal-spacing" or "four-aspect-equivalence" or "overlap-reliance" or "speed-reduction" or "cab-delay" =>
                WarningEdits.For(failure.Finding),
            "sighting-distance" => [WarningEdits.Announce(failure.Finding.Way)],
            "aspect-sequence" => WarningEdits.Slower(failure.Finding.Way),
            "inoperative-approach" => [MakeOperative(failure.From!, failure.Subject)],
            "opposing-signals" => KeepApart(failure),
            "locking-present" or "hand-throw-lock" => [Remedy.AddTimeLocking(failure.Subject)],
            "dead-section" or "block-circuits" or "route-locking" => [GapEdits.Close(failure.Stretch)],
            _ => [],
        };

    private static Remedy? MakeOperative(Signal approach, Element home)
    {
        var clear = approach.Track.Plan.Rulebook.Clear;
        var ways = approach.Routes.Where(route => route.To == home).SelectMany(route => route.Ways);
        var changes = ways.Where(way => way.NextAspect.Speed is null).Select(way => (way.Route, way.NextAspect, clear));
        return changes.Any() ? Remedy.Show([.. changes]) : null;
    }

    // Opposing signals: an overlap as long as a train takes to stop, or else more room between them.
    private static IEnumerable<Remedy?> KeepApart(Result failure)
    {
        if (WarningEdits.Shortfall(failure.Finding) is not { } shortfall)
        {
            yield break;
        }

        var oneStop = failure.Notation.LengthOf(Math.Ceiling(failure.Required!.Value / 2));
        foreach (var signal in new[] { failure.From, failure.Subject }.OfType<Signal>())
        {
            yield return signal.Overlap < oneStop ? Remedy.SetOverlap(signal, oneStop) : null;
            if (SignalSites.Behind(signal, shortfall) is { } back)
            {
                yield return Remedy.MoveBack(signal, signal.Place.Behind(back).Start);
            }
        }
    }
}
