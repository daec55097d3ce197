namespace SignalAudit.Formats;

/// <summary>A row that holds over a stretch of one line.</summary>
/// <param name="Row">The row.</param>
/// <param name="From">Where it begins.</param>
/// <param name="To">
/// Where it ends; null for the last row of a table with no To column, which holds to the line's end.
/// </param>
/// <param name="IsReversed">Whether its table runs against the line.</param>
internal sealed record RangeRow(Row Row, Spot From, Spot? To, bool IsReversed = false)
{
    /// <summary>Places the rows that one table gives for one line and direction.</summary>
    public static List<RangeRow> Read(List<(Row Row, Leg? Leg)> rows, Line line, Lines lines, CellReader cells)
    {
        // With no To, a row holds until the next begins.
        var runsOn = rows.TrueForAll(entry => entry.Row["To"] is null);
        string[] ends = runsOn ? ["From"] : ["From", "To"];
        List<(Post? Post, Leg? Leg)> posts =
        [
            .. rows.SelectMany(entry => ends.Select(title => (Read(entry.Row, title, cells), entry.Leg))),
        ];
        if (posts.Exists(entry => entry.Post is null))
        {
            return [];
        }

        var choices = posts.ConvertAll(entry => line.Spots(entry.Post!, entry.Leg));
        var step = ends.Length;
        var spots = InOrder(choices, step).Select((found, i) => lines.Only(line, posts[i].Post!, found)).ToList();
        if (spots.Contains(null))
        {
            return [];
        }

        var ranges = rows.Select(
                (entry, i) => new RangeRow(entry.Row, spots[i * step]!, spots.ElementAtOrDefault(i * step + 1))
            )
            .ToList();
        var closed = ranges.FindAll(range => range.To is not null);
        var against =
            rows[0].Row["Direction"] is { } field
            && lines.Direction(field, line, ranges[0].From.Leg) is ("up" or "down") and var direction
                ? direction == "up" != ranges[0].From.Leg.Sign > 0
                : (bool?)null;
        var isReversed =
            closed.TrueForAll(range => range.To!.Run < range.From.Run)
            && (closed.Count > 1 || against == true || HasCompassEnds(rows[0].Row));
        if (runsOn && against is { } opposed && opposed != isReversed)
        {
            cells.RefuseEmpty(
                rows[0].Row,
                "To",
                ", and its rows run against their direction, so it is not clear on which side of From each holds; "
                    + "give To"
            );
        }

        ranges =
        [
            .. ranges
                .Select(range => range with { IsReversed = isReversed })
                .Where(range => RangeChecks.RunsForward(range, cells)),
        ];
        RangeChecks.Lengths(ranges.FindAll(range => !lines.IsBeyond(range.Row, line)), cells);
        spots.Where((_, i) => !lines.IsBeyond(rows[i / step].Row, line)).ToList().ForEach(spot => line.Reach(spot!));
        return ranges;
    }

    /// <summary>Its ends in the line's own order.</summary>
    public (Spot First, Spot Last) On(Line line) => IsReversed ? (To ?? line.First!, From) : (From, To ?? line.Last!);

    // From West IJ to East IJ, positions fall if they rise going west.
    private static bool HasCompassEnds(Row row) =>
        row.Owner.Table == Tables.Circuits && row["To"] is { } end && Compass.EndIn(end.Header) is not null;

    private static Post? Read(Row row, string title, CellReader cells)
    {
        if (row[title] is null)
        {
            cells.RefuseEmpty(row, title);
        }

        return Post.Read(row[title], cells);
    }

    // A repeated position is settled if the rows, read in order, leave it only one meaning: the earliest that fits is
    // also the latest.
    private static List<List<Spot>> InOrder(List<List<Spot>> choices, int step)
    {
        if (choices.TrueForAll(spots => spots.Count <= 1))
        {
            return choices;
        }

        var (earliest, latest) = (new Spot?[choices.Count], new Spot?[choices.Count]);
        bool Follows(Spot before, Spot after, int index) =>
            after.Run > before.Run || (after.Run == before.Run && step == 2 && index % 2 == 0);
        for (var (i, j) = (0, choices.Count - 1); j >= 0; i++, j--)
        {
            earliest[i] = choices[i].Find(spot => i == 0 || Follows(earliest[i - 1]!, spot, i));
            latest[j] = choices[j].FindLast(spot => i == 0 || Follows(spot, latest[j + 1]!, j + 1));
            if (earliest[i] is null || latest[j] is null)
            {
                return choices;
            }
        }

        return
        [
            .. choices.Select(
                (spots, i) => spots.FindAll(spot => spot.Run >= earliest[i]!.Run && spot.Run <= latest[i]!.Run)
            ),
        ];
    }
}
