namespace SignalAudit;

/// <summary>Says where a search for a layout got stuck, and what lies there.</summary>
internal sealed class StuckStretch(Corridor corridor, PlacesForSignals places, IReadOnlyList<Timetable> timetables)
{
    /// <param name="stuck">The layout that got farthest.</param>
    /// <param name="step">The spacing of the places that were tried.</param>
    public string Describe(Layout stuck, Length step)
    {
        var from = SignalOutOfReach(stuck).Along;
        var nearestNext = Math.Max(stuck.Site.At + step.Metres, stuck.Site.Warns);
        var to = Length.FromMetres(Math.Min(corridor.Stretch.Length.Metres, nearestNext));
        var bars = places.Barred.Where(bar => bar.From <= to && bar.To > from).ToList();
        to = places.ToWholeUnit(bars.Select(bar => bar.To).Append(to).Max(), up: false);

        var (start, end) = (corridor.PlaceAt(from), corridor.PlaceAt(to));
        var onlyTrack = start.Track == end.Track ? end.Track : null;
        var stretch = corridor.Stretch.Part(from, to);
        List<string> holds =
        [
            .. StopsBetween(from, to).Distinct(),
            .. bars.Select(bar => Barred(bar.From, bar.To, onlyTrack)),
            .. stretch.Turnouts.Select(met => met.Value.Label),
            .. stretch.Signals.Select(met => met.Value.Label),
        ];

        var startTrack = onlyTrack is null ? $" on {start.Track}" : "";
        var contents = holds.Count == 0 ? "" : $", and holds {string.Join(", ", holds)}";
        return $"the stretch that prevents it runs from {start}{startTrack} to {end} on {end.Track}{contents}";
    }

    // The signal in rear; or after a short block, the one behind that.
    private static Site SignalOutOfReach(Layout stuck)
    {
        var twoInRear = stuck.Chain.Bound < stuck.Chain.RearReach ? stuck.Before?.Before : null;
        return (twoInRear ?? stuck.Before ?? stuck).Site;
    }

    // A train that stops just beyond still has its tail in the stretch.
    private IEnumerable<string> StopsBetween(Length from, Length to)
    {
        var longestTrain = corridor.Services.Max(service => service.Train.Length);
        var reached = corridor.Stretch.Part(from, Length.Min(corridor.Stretch.Length, to + longestTrain));
        bool IsReached(ServiceStop stop) =>
            reached.Segments.Any(segment =>
                segment.Track == stop.Track && segment.Low <= stop.At && stop.At <= segment.High
            );

        return timetables.SelectMany(table =>
            table.Service.Stops.Where(IsReached).Select(stop => $"the stop at {table.Journey.Stops.NameOf(stop)}")
        );
    }

    // A hair inside each end, since a bar that begins at a join lies on the track beyond it.
    private string Barred(Length from, Length to, Track? onlyTrack)
    {
        var (first, last) = (corridor.PlaceAt(from + new Length(1)), corridor.PlaceAt(to - new Length(1)));
        return $"the barred stretch from {first} to {last}{(last.Track == onlyTrack ? "" : $" on {last.Track}")}";
    }
}
