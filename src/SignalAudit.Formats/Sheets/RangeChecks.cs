namespace SignalAudit.Formats;

/// <summary>Finds the slips in a table of ranges, none of which is ever closed up quietly.</summary>
internal static class RangeChecks
{
    public static bool RunsForward(RangeRow range, CellReader cells)
    {
        var sense = range.To is null ? 1 : range.To.Run.CompareTo(range.From.Run) * (range.IsReversed ? -1 : 1);
        if (sense <= 0)
        {
            cells.Refuse(
                range.To!.Post.Field,
                sense == 0
                    ? $"is the same place as {range.From.Post} in cell {range.From.Post.Field.Cell.Name}, "
                        + "so the row has no length"
                    : $"makes the row run backwards, from {range.From.Post} in cell {range.From.Post.Field.Cell.Name}; "
                        + "mend the figure, swap the two, or add the equation that lies between them"
            );
        }

        return sense > 0;
    }

    /// <summary>
    /// A length that disagrees with its positions often betrays an equation, which would make a block seem longer than
    /// it is.
    /// </summary>
    public static void Lengths(List<RangeRow> ranges, CellReader cells)
    {
        var measured = ranges
            .Where(range => range.To is not null && range.Row["Length"] is { } field && !cells.IsFlawed(field))
            .ToList();
        var postPlaces = Places(measured.SelectMany(range => new[] { range.From.Post.Field, range.To!.Post.Field }));
        var places = Places(measured.Select(range => range.Row["Length"]!));
        foreach (var range in measured)
        {
            var (field, postUnit) = (range.Row["Length"]!, range.From.Post.Unit);
            if (field.Figure is not { } figure || (figure.Unit ?? field.Unit) is { Measure: not Measure.Length })
            {
                cells.Refuse(field, "is not a length");
                continue;
            }

            // A length is only a check, so one with no unit may agree in either that is likely.
            var own = Unit.Of(Measure.Length, postUnit.System!.Value);
            Unit[] units = (figure.Unit ?? field.Unit) is { } named ? [named] : [postUnit, own];
            var metres = (range.To!.Run - range.From.Run).Abs().Metres;
            bool Agrees(Unit unit) =>
                cells.Amount(field, figure, unit) is not { } amount
                || Math.Abs(Math.Abs(amount) * unit.Size - metres)
                    <= LastPlace(unit, places, 1) / 2 + LastPlace(postUnit, postPlaces, 2) + 1e-4;
            if (!units.Any(Agrees))
            {
                cells.Refuse(
                    field,
                    $"is a length that disagrees with the row's positions: from {range.From.Post} to {range.To.Post} "
                        + $"is {Wording.Digits(Math.Round(metres / units[0].Size, 3))} {units[0].Name}; "
                        + "mend the figure, or add the equation that lies between them"
                );
            }
        }
    }

    /// <summary>Tells of rows that leave a gap between them, or overlap.</summary>
    /// <param name="ranges">Those that bind one train in one direction.</param>
    /// <param name="line">The line that they are on.</param>
    /// <param name="what">Speed, grade or curve.</param>
    /// <param name="equations">All that are stated, on any track.</param>
    /// <param name="draft">Told of each.</param>
    public static void Continuity(
        IEnumerable<RangeRow> ranges,
        Line line,
        string what,
        List<Equation> equations,
        PlanDraft draft
    )
    {
        var hasDefault = what == "curve" || line.Stated?.ContainsKey(what) == true;
        Spot? reached = null;
        foreach (var (first, last) in ranges.Select(range => range.On(line)).OrderBy(range => range.First.Run))
        {
            var (cell, other) = (first.Post.Field.Cell, reached?.Post.Field.Cell.Name);
            bool Explains(Equation equation) =>
                equation.Back.At == reached!.Post.At && equation.Ahead.At == first.Post.At;
            if (first.Run > reached?.Run && !hasDefault && !equations.Exists(Explains))
            {
                draft.Warn(
                    cell.Origin,
                    $"cell {cell.Name} leaves a gap after cell {other}: no {what} is given from {reached.Post} to "
                        + $"{first.Post}; if an equation skips that stretch, add it"
                );
            }
            else if (first.Run < reached?.Run)
            {
                var end = last.Run < reached.Run ? last.Post : reached.Post;
                var overlap =
                    $"cell {cell.Name} overlaps the row that ends in cell {other}, from {first.Post} to {end}";
                if (what != "speed")
                {
                    draft.Refuse(cell.Origin, $"{overlap}; a stretch can have only one {what}");
                }
                else if (!hasDefault && cell.Sheet == reached.Post.Field.Cell.Sheet)
                {
                    draft.Warn(cell.Origin, $"{overlap}; the lower speed holds there");
                }
            }

            reached = reached?.Run >= last.Run ? reached : last;
        }
    }

    /// <summary>
    /// Two limits for the very same stretch are told apart by something that was not read, and the lower would
    /// understate the room to stop.
    /// </summary>
    public static void Rivals(IEnumerable<(RangeRow Range, double? Speed)> limits, Line line, PlanDraft draft)
    {
        foreach (
            var same in limits
                .Where(limit => !limit.Range.Row.Owner.HasMore)
                .GroupBy(limit =>
                    (
                        limit.Range.On(line).First.Run,
                        limit.Range.On(line).Last.Run,
                        limit.Range.Row["Track"]?.Text,
                        limit.Range.Row["Direction"]?.Text,
                        limit.Range.Row.Caption.Class is null,
                        Tables.Named(limit.Range.Row.Owner.Sheet.OwnTitle) == Tables.Curves
                    )
                )
        )
        {
            if (
                same.DistinctBy(limit => limit.Speed).Take(2).Select(limit => limit.Range.From.Post.Field.Cell).ToList()
                is [var first, var second]
            )
            {
                draft.Refuse(
                    second.Origin,
                    $"cell {second.Name} begins another speed for the very stretch of cell "
                        + $"{first.Name}{(first.Sheet == second.Sheet ? "" : $" in {first.Sheet.Name}")}; "
                        + "tell them apart with a Track or Direction column, or a column for each class, or remove one"
                );
            }
        }
    }

    private static int Places(IEnumerable<Field> fields) =>
        fields
            .Select(field =>
                field.Figure is { } figure
                    ? figure.Places(figure.Mark ?? (figure.Digits.Contains('.', StringComparison.Ordinal) ? '.' : ','))
                    : 0
            )
            .DefaultIfEmpty()
            .Max();

    // Whole mileposts are exact, not rounded to the nearest mile; and nobody measures track to better than a foot.
    private static double LastPlace(Unit unit, int places, int leastForPosts) =>
        unit.IsPost ? unit.Size / Math.Pow(10, Math.Clamp(places, leastForPosts, 3)) : unit.Size;
}
