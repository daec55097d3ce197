namespace SignalAudit.Reports.Drawings;

/// <summary>The diamonds, derails and clearance points of a sheet.</summary>
internal sealed class PlantLayer(ChartSubject subject, Frame frame, Canvas canvas)
{
    // In points: a clearance point any nearer would only smudge the symbol that it belongs to.
    private const double LeastClearance = 7;
    private const double LabelRoom = 46;

    private static readonly string[] CrossingWords = ["diamond", "crossing"];

    private readonly Schematic schematic = frame.Schematic;
    private readonly List<(Caption Caption, Point At)> labels = [];

    public void Draw()
    {
        foreach (var turnout in Shown(track => track.Turnouts).Select(found => found.Element))
        {
            DrawClearance(turnout.Clearance, turnout.Place, turnout.Branch);
        }

        foreach (var diamond in Shown(track => track.Diamonds).Select(found => found.Element).Distinct())
        {
            DrawDiamond(diamond);
        }

        foreach (var (piece, position, _, derail) in Shown(track => track.Derails))
        {
            if (frame.At(piece.Road, piece.X(position)) is { } at)
            {
                canvas.Mark(Symbols.Derail(derail.Operation, at));
                labels.Add((subject.Caption(derail, Styles.Text, $"Derail {derail}"), at));
            }
        }
    }

    public void Label()
    {
        foreach (var (caption, at) in labels)
        {
            canvas.WriteShortIfNeedBe(caption, text =>
                text.Off(at, -1, 7, LabelRoom)
                    .Concat(text.Off(at, 1, 7, LabelRoom))
                    .OrderBy(spot => Math.Abs(spot.Top.Y + text.Height / 2 - at.Y))
            );
        }
    }

    private IEnumerable<(Piece Piece, Position From, Position To, T Element)> Shown<T>(Func<Track, Lineside<T>> kind)
        where T : Element => frame.Roads.SelectMany(road => frame.Window.On(road, kind));

    private Point? At(Place place) => frame.At(schematic[place.Track].Road, schematic.X(place));

    private void DrawDiamond(Diamond diamond)
    {
        DrawClearance(diamond.Clearance, diamond.A, diamond.A.Reversed, diamond.B, diamond.B.Reversed);
        if (schematic.CrossingAt(diamond) is { } crossing)
        {
            MarkDiamond(diamond, frame.At(crossing.Crossed, crossing.X), null);
            return;
        }

        // The other track is elsewhere on the chart, so a stub stands in for it.
        foreach (var (place, other) in new[] { (diamond.A, diamond.B), (diamond.B, diamond.A) })
        {
            if (At(place) is { } at)
            {
                canvas.Draw(Styles.Track, at.By(-8, -12), at.By(8, 12));
                MarkDiamond(diamond, at, $"{TrackNames.Label(other.Track)}, {subject.Notation.Write(other.At)}");
            }
        }
    }

    private void MarkDiamond(Diamond diamond, Point? place, string? smallPrint)
    {
        if (place is { } at)
        {
            canvas.Mark(Symbols.Diamond(at));
            var saysWhatItIs = CrossingWords.Any(word => diamond.Id.Contains(word, StringComparison.OrdinalIgnoreCase));
            labels.Add(
                (
                    subject.Caption(diamond, Styles.Name, saysWhatItIs ? diamond.Id : $"Diamond {diamond}", smallPrint),
                    at
                )
            );
        }
    }

    private void DrawClearance(Length? clearance, params Place[] legs)
    {
        if (clearance is not { } length || length.Metres * frame.Scale < LeastClearance)
        {
            return;
        }

        foreach (var leg in legs.Select(leg => leg.Ahead(length)).Where(leg => leg.Length == length))
        {
            if (At(leg.End) is { } at)
            {
                canvas.Mark(Symbols.ClearancePoint(at));
            }
        }
    }
}
