namespace SignalAudit.Reports.Drawings;

/// <summary>The tracks of a sheet, with their joints, joins, ends and turnouts.</summary>
internal sealed class TrackLayer(ChartSubject subject, Frame frame, Canvas canvas)
{
    private readonly Window window = frame.Window;
    private readonly Schematic schematic = frame.Schematic;
    private readonly List<Action> labels = [];
    private readonly List<(Road Road, Turnout Turnout, Point At, int Side)> turnouts = [];

    public void Draw()
    {
        foreach (var road in frame.Roads)
        {
            DrawRails(road);
        }

        foreach (var road in frame.Lanes)
        {
            DrawTurnouts(road);
            DrawEnd(road, road.LeftEnd, -1);
            DrawEnd(road, road.RightEnd, 1);
            DrawJoins(road);
        }
    }

    /// <summary>Room is short between home signals, so a turnout that has a close view keeps its position for that, and its size too in a ladder.</summary>
    public void LabelTurnouts(IReadOnlyList<Window> closeViews)
    {
        foreach (var (road, turnout, at, side) in turnouts)
        {
            var hasView = closeViews.Any(view => view.Holds(schematic.X(turnout)));
            var size =
                turnout.Number is { } number && !(hasView && frame.HasCrowdedTurnouts(road))
                    ? FormattableString.Invariant($"No. {number}")
                    : null;
            var position = hasView ? null : subject.Notation.Write(turnout.At);

            // A bare number beside a home signal would be taken for the signal's.
            var name = char.IsDigit(turnout.Id[0]) ? $"Sw {turnout}" : turnout.Id;
            name += turnout.Operation == TurnoutOperation.Spring ? " SS" : "";
            canvas.WriteShortIfNeedBe(subject.Caption(turnout, Styles.Name, name, size, position), caption =>
                Beside(road, caption, at, side)
            );
        }
    }

    public void LabelTheRest()
    {
        labels.ForEach(write => write());
        foreach (var road in frame.Lanes)
        {
            LabelTracks(road);
        }
    }

    private Point InLane(Road road, double x) => new(frame.X(x), frame.Y(road, frame.X(x)));

    private void DrawRails(Road road)
    {
        var spans = window
            .On(road, track => track.Circuits)
            .Select(span => (A: span.Piece.X(span.From), B: span.Piece.X(span.To), span.Element))
            .Select(span => (Left: Math.Min(span.A, span.B), Right: Math.Max(span.A, span.B), Circuit: span.Element))
            .ToList();

        // A plan that shows no circuits at all says nothing by their absence.
        canvas.Draw(
            subject.Plan.Circuits.Count == 0 ? Styles.Track : Styles.DarkTrack,
            frame.Path(road, road.Left, road.Right)
        );
        foreach (var (left, right) in Intervals.Union(spans.Select(span => (span.Left, span.Right))))
        {
            canvas.Draw(Styles.Track, frame.Path(road, left, right));
        }

        var joints = spans
            .GroupBy(span => span.Circuit, span => (span.Left, span.Right))
            .SelectMany(Intervals.Union)
            .SelectMany(span => new[] { span.Left, span.Right });
        foreach (
            var x in joints.DistinctBy(x => Math.Round(x, 2)).Where(x => x > road.Left + 0.01 && x < road.Right - 0.01)
        )
        {
            if (frame.At(road, x) is { } at)
            {
                canvas.Paint(
                    frame.Path(road, x - 0.5 / frame.Scale, x + 0.5 / frame.Scale) is [var a, .., var b]
                    && Math.Abs(a.Y - b.Y) > 1.2
                        ? new Line(Styles.Stroke, [at.By(-3, 0), at.By(3, 0)])
                        : Symbols.Joint(at)
                );
            }
        }
    }

    private void DrawTurnouts(Road road)
    {
        foreach (var (piece, position, _, turnout) in window.On(road, track => track.Turnouts))
        {
            var (at, heading, isMet) = (
                InLane(road, piece.X(position)),
                schematic.Heading(turnout),
                schematic.IsMet(turnout)
            );
            var side =
                isMet ? Math.Sign(schematic.LeadsTo(turnout).Rank - road.Rank)
                : schematic.Side(turnout) is not 0 and var stated ? stated
                : -1;
            if (!isMet)
            {
                var tip = at.By(12 * heading, 14 * side);
                canvas.Draw(Styles.Track, at, tip.By(-4 * heading, 0), tip);
                Stub(road, tip, heading, side, turnout.BranchEnd.Track, turnout.BranchEnd.At, null);
            }

            canvas.Mark(Symbols.Points(turnout.Operation, at));
            turnouts.Add((road, turnout, at, -side));
        }
    }

    private void DrawEnd(Road road, TrackEnd end, int outward)
    {
        var x = outward < 0 ? road.Left : road.Right;
        var at = InLane(road, x);
        if (!window.Holds(x) || (end.Turnout is { } met && schematic.IsMet(met)))
        {
            return;
        }

        if (end.Beyond is { } beyond)
        {
            Stub(road, at, outward, -1, beyond.Track, beyond.At, end.Turnout);
        }
        else
        {
            canvas.Mark(end.IsBuffer ? Symbols.Buffer(at, outward) : Symbols.OpenEnd(at, outward));
        }
    }

    private void Stub(Road road, Point at, int heading, int side, Track track, Position position, Turnout? turnout)
    {
        canvas.Mark(Symbols.Arrow(at, heading));
        var caption = new Caption(
            Styles.Text,
            turnout is null
                ? $"to {TrackNames.Label(track)}"
                : $"to {PrintedWords.Of(subject.Plan, "turnout")} {turnout}",
            $"{(turnout is null ? "" : $"{TrackNames.Of(track)}, ")}{subject.Notation.Write(position)}"
        );
        var ahead = new Spot(at.By(9 * heading, -caption.Height / 2), heading > 0 ? Anchor.Start : Anchor.End);
        labels.Add(() => canvas.Write(caption, Beside(road, caption, at, side).Prepend(ahead)));
    }

    private void DrawJoins(Road road)
    {
        var parts = road.Within(window.Left, window.Right);
        foreach (var ((piece, behind), (_, ahead)) in parts.Zip(parts.Skip(1)))
        {
            if (frame.At(road, piece.X(behind.End)) is not { } at)
            {
                continue;
            }

            canvas.Mark(Symbols.Equation(at));
            if (behind.End != ahead.Start)
            {
                var caption = new Caption(
                    Styles.Small,
                    $"{subject.Notation.Write(behind.End)} = {subject.Notation.Write(ahead.Start)}"
                );
                labels.Add(() => WriteBeside(road, caption, at, -1));
            }
        }
    }

    private void LabelTracks(Road road)
    {
        var isOutOfScale = road.IsOutOfScale;
        foreach (var (piece, segment) in road.Within(window.Left, window.Right))
        {
            var (start, end) = (frame.X(piece.X(segment.Start)), frame.X(piece.X(segment.End)));
            var (left, right, y) = frame.Levels(road, start, end).First();
            var id = TrackNames.Label(piece.Track);
            var name =
                piece.Track.Name is { Length: <= 24 } known && !known.Equals(id, StringComparison.OrdinalIgnoreCase)
                    ? $"{id} ({known})"
                    : id;
            var notes =
                (BandLayer.HasBands(window, road) ? "" : Profiles.InWords(subject, piece, segment))
                + (isOutOfScale ? ", not to scale" : "");
            Caption[] captions =
            [
                subject.Caption(piece.Track, Styles.Text, name + notes),
                subject.Caption(piece.Track, Styles.Text, id + notes),
            ];
            double[] shares = [0.02, 0.5, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 0.98];
            IEnumerable<Spot> Spots(Caption caption) =>
                caption
                    .Along(left, right, y, -1, shares)
                    .Concat(caption.Along(left, right, y, 1, shares))
                    .Concat(PastEnds(road, piece, caption));
            var isSliver =
                right - left < 0.05 * frame.Right && (left <= Frame.Gutter + 0.01 || right >= frame.Right - 0.01);
            if (!captions.Any(caption => canvas.TryWrite(caption, Spots(caption))) && !isSliver)
            {
                WriteBeside(road, captions[1], new((left + right) / 2, y), -1);
            }
        }
    }

    private IEnumerable<Spot> PastEnds(Road road, Piece piece, Caption caption) =>
        new[] { (End: road.RightEnd, X: road.Right, Outward: 1), (End: road.LeftEnd, X: road.Left, Outward: -1) }
            .Where(tip => tip.End.Track == piece.Track && tip.End.Beyond is null && window.Holds(tip.X))
            .Select(tip => new Spot(
                InLane(road, tip.X).By(tip.Outward * (tip.End.IsBuffer ? 7 : 15), -caption.Height / 2),
                tip.Outward > 0 ? Anchor.Start : Anchor.End
            ));

    private void WriteBeside(Road road, Caption caption, Point at, int side) =>
        canvas.Write(caption, Beside(road, caption, at, side));

    // The nearest spots first, with a liking for one side.
    private IEnumerable<Spot> Beside(Road road, Caption caption, Point at, int side)
    {
        double Room(int toward) => frame.Room(road, toward) - toward * (at.Y - frame.Y(road, at.X));
        return caption
            .Off(at, side, 4.5, Room(side))
            .Concat(caption.Off(at, -side, 4.5, Room(-side)))
            .OrderBy(spot =>
                spot.Top.Y > at.Y
                    ? spot.Top.Y - at.Y + (side > 0 ? 0 : 12)
                    : at.Y - spot.Top.Y - caption.Height + (side < 0 ? 0 : 12)
            );
    }
}
