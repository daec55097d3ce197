namespace SignalAudit.Reports.Drawings;

/// <summary>The circuits listed as the approach section of a signal or a locked turnout, as far as they reach along the chart.</summary>
internal sealed record ApproachSection(string Text, double X, List<(double Left, double Right)> Spans)
{
    public double Left => Spans[0].Left;
    public double Right => Spans[^1].Right;

    public static ILookup<District, ApproachSection> Of(Plan plan, Schematic schematic) =>
        (
            from owner in plan
                .Signals.Select(signal => (signal.Id, signal.Place, signal.Locking))
                .Concat(plan.Turnouts.Select(turnout => (turnout.Id, turnout.Place, turnout.Locking)))
            where owner.Locking is { Type: LockingType.Approach, StatedCircuits: not null }
            let piece = schematic[owner.Place.Track]
            let spans = Intervals.Union(
                from span in owner.Locking!.Circuits.SelectMany(circuit => circuit.Spans)
                let under = schematic[span.Track]
                where under.Road.District == piece.Road.District
                select (
                    Math.Min(under.X(span.Start), under.X(span.End)),
                    Math.Max(under.X(span.Start), under.X(span.End))
                )
            )
            where spans.Count > 0
            let text = owner.Locking!.StatedRelease is { } release
                ? $"{owner.Id}, {PrintedFigures.Timer(release.Seconds)}"
                : owner.Id
            select (piece.Road.District, Section: new ApproachSection(text, piece.X(owner.Place.At), spans))
        ).ToLookup(found => found.District!, found => found.Section);
}
