using System.Globalization;

namespace SignalAudit.Reports.Drawings;

/// <summary>A part of a band, between two values of x. Its text is null where the plan does not say.</summary>
internal readonly record struct BandCell(double Left, double Right, string? Text, int Slope = 0);

/// <summary>The limits and grades along a track, as the cells of a band. Each segment runs to the right on the chart.</summary>
internal static class Profiles
{
    /// <summary>For trains with a heading: one figure, or one for each class, such as 79/50.</summary>
    public static IEnumerable<BandCell> Speeds(ChartSubject subject, Piece piece, Segment segment, int heading)
    {
        var limits = subject
            .Classes.Select(train =>
                piece.Track.LimitsFor(train, heading > 0 ? segment.Direction : segment.Direction.Opposite())
            )
            .ToList();
        var changes = limits
            .SelectMany(limit => limit.Under(segment).Select(under => limit[under.Step].From))
            .Where(at => at > segment.Low)
            .Append(segment.Low)
            .Append(segment.High)
            .Distinct()
            .Order()
            .ToList();
        return changes.Zip(changes.Skip(1), (from, to) =>
        {
            var speeds = limits.ConvertAll(limit =>
                limit[limit.StepAhead(from, Direction.Up)].Value is { } speed
                    ? subject.Notation.Number(speed).ToString("0.#", CultureInfo.InvariantCulture)
                    : null
            );
            return Over(
                piece,
                from,
                to,
                speeds.Distinct().Count() == 1 ? speeds[0] : string.Join('/', speeds.Select(speed => speed ?? "?"))
            );
        });
    }

    /// <summary>As a train running to the right meets them.</summary>
    public static IEnumerable<BandCell> Grades(Piece piece, Segment segment) =>
        piece
            .Track.Grades.Under(segment)
            .Select(under =>
            {
                var (from, to, grade) = piece.Track.Grades[under.Step];
                var percent = segment.Direction == Direction.Up ? grade?.Percent : -grade?.Percent;
                return Over(
                    piece,
                    Position.Max(from, segment.Low),
                    Position.Min(to, segment.High),
                    percent == 0 ? "level" : percent?.ToString("+0.###;−0.###;±0", CultureInfo.InvariantCulture),
                    Math.Sign(percent ?? 0)
                );
            });

    /// <summary>For the label of a track that has no bands, such as ", 15 mph, +0.5%". Level track goes unsaid.</summary>
    public static string InWords(ChartSubject subject, Piece piece, Segment segment)
    {
        static string Few(IEnumerable<BandCell> cells, string what, string unit) =>
            cells.Select(cell => cell.Text).Distinct().ToList() switch
            {
                [] or ["level"] => "",
                [null] => $", {what} unknown",
                [var only] => $", {only}{unit}",
                [{ } first, { } second] when what == "speed" => $", {first} and {second}{unit}",
                _ => $", {what} varies",
            };
        return Few(
                Speeds(subject, piece, segment, 1).Concat(Speeds(subject, piece, segment, -1)),
                "speed",
                $" {subject.Notation.Unit(Dimension.Speed)}"
            ) + Few(Grades(piece, segment), "grade", "%");
    }

    /// <summary>From the left, with neighbours that say the same made one.</summary>
    public static List<BandCell> Merged(IEnumerable<BandCell> cells)
    {
        List<BandCell> merged = [];
        foreach (var cell in cells.OrderBy(cell => cell.Left))
        {
            if (merged is [.., var last] && last.Text == cell.Text && cell.Left <= last.Right + 0.01)
            {
                merged[^1] = last with { Right = Math.Max(last.Right, cell.Right) };
            }
            else
            {
                merged.Add(cell);
            }
        }

        return merged;
    }

    /// <summary>Whether two bands say the same wherever both say anything.</summary>
    public static bool Agree(List<BandCell> band, List<BandCell> other) =>
        !other.Exists(cell =>
            band.Exists(own =>
                own.Text != cell.Text && Math.Min(own.Right, cell.Right) - Math.Max(own.Left, cell.Left) > 0.1
            )
        );

    private static BandCell Over(Piece piece, Position from, Position to, string? text, int slope = 0) =>
        new(Math.Min(piece.X(from), piece.X(to)), Math.Max(piece.X(from), piece.X(to)), text, slope);
}
