namespace SignalAudit.Formats;

/// <summary>Finds lengths and places on the net elements of railML 3 from their mileages.</summary>
internal sealed class ElementMileages(XmlPart root, Layout layout)
{
    // A track beside the line's axis is a little longer or shorter than its mileages say.
    private const double SlackShare = 0.02;
    private const double SlackMetres = 5;

    private readonly ILookup<string, XmlPart> systems = root.Below("linearPositioningSystem").ToLookup(part => part.Id);
    private readonly List<XmlPart> changes = root.Below("mileageChange");
    private readonly Dictionary<string, MileageLine> lines = [];
    private readonly Dictionary<(XmlPart, string), List<Piece>> pieces = [];

    private PlanDraft Draft => layout.Draft;

    /// <summary>In metres; null unless both ends of the element have a mileage.</summary>
    public double? LengthOf(XmlPart element)
    {
        var coordinate = element.Below("linearCoordinate").FirstOrDefault();
        var system = SystemOf(coordinate, element);
        var (line, all) = (LineOf(system), PiecesOf(element, system));
        if (all is not [{ Start.Share: 0 }, ..] || all[^1].End.Share != 1 || line.Unit is not { } unit)
        {
            return null;
        }

        RequireSystem(coordinate!, system);
        var spans = all.ConvertAll(piece => SpansOf(piece, line));
        if (spans.Exists(readings => readings.Count == 0))
        {
            return null;
        }

        if (spans.Exists(readings => readings.Count > 1))
        {
            var why = "it ends where the mileage overlaps, so it has two lengths, and the shorter is taken";
            layout.Doubts.Add(element, "netElement in a mileage overlap", why);
        }

        Draft.Assume(
            $"A net element with no length is as long as the mileages of its ends are apart, in {NameOf(unit)}."
        );
        return unit.Convert(spans.Sum(readings => readings.Min(span => span.Length)), Unit.Metre);
    }

    /// <summary>In metres from the element's beginning, and perhaps off it. Null if its mileages do not tell.</summary>
    /// <param name="coordinate">A linearCoordinate, or the like.</param>
    /// <param name="element">The net element.</param>
    /// <param name="length">Its length, in metres.</param>
    /// <param name="owner">What stands there.</param>
    public double? PlaceOf(XmlPart coordinate, XmlPart element, double length, XmlPart owner)
    {
        var system = SystemOf(coordinate, element);
        var (line, all) = (LineOf(system), PiecesOf(element, system));
        RequireSystem(coordinate, system);
        if (coordinate.Number("measure", Draft) is not { } mileage || all.Count == 0)
        {
            return null;
        }

        var readings = all.SelectMany(piece => ReadingsOf(mileage, piece, line, length)).ToList();
        var inside = readings
            .Where(reading => reading.IsInside)
            .DistinctBy(reading => Math.Round(reading.At, 2))
            .ToList();
        var found = inside.FirstOrDefault()
            ?? readings.Where(reading => reading.IsOff).MinBy(reading => reading.Excess);
        if (found is null)
        {
            owner.Refuse(
                Draft,
                $"its mileage, {Wording.Digits(mileage)}, lies in a gap, and so is no place; give it a pos"
            );
            return null;
        }

        if (inside.Count > 1)
        {
            var why = "its mileage occurs twice on its net element, and the first is taken; give it a pos";
            layout.Doubts.Add(owner, "place in a mileage overlap", why);
        }

        if (found.IsStretched)
        {
            var why =
                "the mileages of its net element disagree with that "
                + "element's length, and no anchor says where they jump";
            layout.Doubts.Add(owner, "place by mileages that jump", why);
        }

        Draft.Assume(
            "A place given only by its mileage lies in proportion between the nearest mileages of its net element."
        );
        return found.At;
    }

    private static string NameOf(Unit unit)
    {
        if (unit == Unit.Metre)
        {
            return "metres";
        }

        return unit == Unit.Mile ? "miles" : unit.Name;
    }

    private static string SystemOf(XmlPart? coordinate, XmlPart element) =>
        coordinate?["positioningSystemRef"]
        ?? element.Below("linearCoordinate").FirstOrDefault()?["positioningSystemRef"]
        ?? "";

    private static List<Span> SpansOf(Piece piece, MileageLine line) =>
        [
            .. line.DistancesOf(piece.Start.Mileage)
                .SelectMany(from => line.DistancesOf(piece.End.Mileage).Select(to => new Span(from, to)))
                .Where(span => span.Length > 0),
        ];

    private static IEnumerable<Reading> ReadingsOf(double mileage, Piece piece, MileageLine line, double length)
    {
        var (start, metres) = (piece.Start.Share * length, (piece.End.Share - piece.Start.Share) * length);
        double Misfit(Span span) => Math.Abs((line.Unit ?? Unit.Metre).Convert(span.Length, Unit.Metre) - metres);
        if (SpansOf(piece, line).MinBy(Misfit) is not { } span)
        {
            yield break;
        }

        foreach (var distance in line.DistancesOf(mileage))
        {
            var share = Math.Round((distance - span.From) / (span.To - span.From), 14);
            var at = start + share * metres;
            yield return new Reading(at, Excess: Math.Max(-at, at - length))
            {
                IsInside = share is >= 0 and <= 1,
                IsOff = (share < 0 && piece.IsFirst) || (share > 1 && piece.IsLast),
                IsStretched = share is not (0 or 1) && Misfit(span) > Math.Max(SlackMetres, SlackShare * metres),
            };
        }
    }

    // Its unit and its jumps are in the system, so no mileage can be read without it.
    private void RequireSystem(XmlPart coordinate, string system)
    {
        if (system.Length > 0 && !systems.Contains(system))
        {
            var message = $"it is dangling: no linearPositioningSystem has the id {PlainText.Quote(system)}";
            Draft.Refuse(coordinate.Origin, $"{coordinate}: {message}", cause: message);
        }
    }

    private MileageLine LineOf(string system)
    {
        if (!lines.TryGetValue(system, out var line))
        {
            line = lines[system] = new MileageLine(systems[system].FirstOrDefault(), JumpsOf(system), Draft);
        }

        return line;
    }

    private IEnumerable<(double From, double To)> JumpsOf(string system)
    {
        foreach (var change in changes)
        {
            var sides = change
                .Named("spotLocation")
                .OrderBy(spot => spot["id"] is not null && spot["id"] == change["to"])
                .Select(spot => spot.Child("linearCoordinate"))
                .Where(coordinate => coordinate?["positioningSystemRef"] == system)
                .Select(coordinate => coordinate!.Number("measure", Draft));
            if (sides.ToList() is [{ } from, { } to])
            {
                yield return (from, to);
            }
        }
    }

    // Two mileages at one place are a jump, which no piece spans.
    private List<Piece> PiecesOf(XmlPart element, string system)
    {
        if (pieces.TryGetValue((element, system), out var known))
        {
            return known;
        }

        var points = PointsOf(element, system).ToList();
        if (points is [var first, .., var last] && first.Share > last.Share)
        {
            points.Reverse();
        }

        points = [.. points.OrderBy(point => point.Share)];
        var pairs = points.Zip(points.Skip(1)).Where(pair => pair.First.Share < pair.Second.Share).ToList();
        return pieces[(element, system)] = [
            .. pairs.Select((pair, index) => new Piece(pair.First, pair.Second, index == 0, index == pairs.Count - 1)),
        ];
    }

    private IEnumerable<Point> PointsOf(XmlPart element, string system)
    {
        foreach (var point in element.Below("intrinsicCoordinate"))
        {
            foreach (var coordinate in point.Named("linearCoordinate"))
            {
                var (share, mileage) = (point.Number("intrinsicCoord", Draft), coordinate.Number("measure", Draft));
                if ((coordinate["positioningSystemRef"] ?? "") == system && share is not null && mileage is not null)
                {
                    yield return new Point(share.Value, mileage.Value);
                }
            }
        }
    }

    /// <summary>A mileage, at a share of the element's length.</summary>
    private sealed record Point(double Share, double Mileage);

    private sealed record Piece(Point Start, Point End, bool IsFirst, bool IsLast);

    /// <summary>Where the ends of a piece may lie along the line.</summary>
    private sealed record Span(double From, double To)
    {
        public double Length => Math.Abs(To - From);
    }

    /// <summary>Where one piece puts a mileage, and how far that is off the element.</summary>
    private sealed record Reading(double At, double Excess)
    {
        public bool IsInside { get; init; }

        /// <summary>Before the first mileage that the element gives, or beyond the last.</summary>
        public bool IsOff { get; init; }

        /// <summary>The piece is not as long as its mileages say.</summary>
        public bool IsStretched { get; init; }
    }
}
