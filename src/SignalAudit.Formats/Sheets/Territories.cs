namespace SignalAudit.Formats;

/// <summary>
/// Reads territory by milepost range. A plan gives a territory to a whole track, so a line is cut where it changes.
/// </summary>
internal sealed class Territories
{
    private readonly List<(Row Row, Post Low, Post High)> ranges = [];
    private readonly TrackIds names;
    private readonly CellReader cells;

    public Territories(Workbook book, TrackIds names, CellReader cells)
    {
        (this.names, this.cells) = (names, cells);
        foreach (var row in book.Rows(Tables.Territories).Where(row => cells.IsWhole(row)))
        {
            if ((Post.Read(row["From"], cells), Post.Read(row["To"], cells)) is ({ } from, { } to))
            {
                ranges.Add(from.At <= to.At ? (row, from, to) : (row, to, from));
            }
        }
    }

    public bool AreGiven => ranges.Count > 0;

    /// <summary>The cuts in a line, each as an equation that changes nothing.</summary>
    /// <param name="id">The line.</param>
    /// <param name="low">The lowest position on it.</param>
    /// <param name="high">The highest.</param>
    /// <param name="equations">Its true equations, which cut it already.</param>
    public IEnumerable<Equation> Cuts(string id, Length low, Length high, List<Equation> equations) =>
        On(id)
            .SelectMany(range => new[] { range.Low, range.High })
            .Where(post => low < post.At && post.At < high && !equations.Exists(equation => Touches(equation, post)))
            .DistinctBy(post => post.At)
            .Select(post => new Equation(post, post, null, null));

    public void Write(Line line, TrackWriter tracks)
    {
        foreach (var piece in AreGiven && line.First is not null ? line.Between(line.First, line.Last!) : [])
        {
            var (low, high) = (
                Length.Min(piece.First.Post.At, piece.Last.Post.At),
                Length.Max(piece.First.Post.At, piece.Last.Post.At)
            );
            var over = On(line.Id)
                .Where(range => range.Low.At < high && low < range.High.At)
                .Select(range => range.Row["Territory"]!)
                .ToList();
            if (over.DistinctBy(cells.Text).Skip(1).FirstOrDefault() is { } second)
            {
                cells.Refuse(second, $"is a second territory for a stretch of track {line.Id}; mend the ranges");
            }

            tracks.TrackOf(piece.Leg)?.Put("territory", cells.Value(over.FirstOrDefault()));
        }
    }

    private static bool Touches(Equation equation, Post post) =>
        Length.Min(equation.Back.At, equation.Ahead.At) <= post.At
        && post.At <= Length.Max(equation.Back.At, equation.Ahead.At);

    private IEnumerable<(Row Row, Post Low, Post High)> On(string id) =>
        ranges.Where(range => names.In(range.Row["Track"]).Contains(id));
}
