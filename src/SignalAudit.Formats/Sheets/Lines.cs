using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>The lines that the tables lie along: those of the Tracks table, or else those that the signals imply.</summary>
internal sealed class Lines
{
    private readonly CellReader cells;
    private readonly Dictionary<string, (Line Line, Leg? Leg)> byId = [];
    private readonly TrackIds names;

    public Lines(Workbook book, CellReader cells)
    {
        this.cells = cells;
        var equations = Equation.Gather(book.Sheets, cells);
        var stated = book.Rows(Tables.Tracks).Where(row => cells.IsWhole(row)).ToList();
        names = new TrackIds(book, stated, cells);
        if (
            stated.Count == 0
            && book.Rows(Tables.Turnouts).Concat(book.Rows(Tables.Joins)).FirstOrDefault() is { } joining
        )
        {
            Draft.Refuse(
                joining.Origin,
                "turnouts and joins need a Tracks table, with the columns Track, From and To, to say where each track ends"
            );
        }

        RefuseTooMany(book, equations);
        Draft.ThrowIfRefused();
        var onTrack = equations
            .SelectMany(equation => names.In(equation.Track).Select(id => (id, equation)))
            .ToLookup(pair => pair.id, pair => pair.equation);
        var senses = Senses(book, stated);
        foreach (var (id, row) in names.All.Select((id, i) => (id, stated.ElementAtOrDefault(i))))
        {
            var own = onTrack[id]
                .Where(equation =>
                    equation.Track is not null || names.All.Count == 1 || row is null || Spans(row, equation)
                )
                .ToList();
            var sign =
                own.Exists(equation => equation.Then is not null) ? senses[id].FirstOrDefault(1)
                : senses[id].Sum() < 0 ? -1
                : 1;
            Add(new Line(id, sign, own, Draft), row);
        }

        Draft.ThrowIfRefused();
    }

    public List<Line> All { get; } = [];

    /// <summary>The elements that stand at one place.</summary>
    public List<(JsonObject Element, Line Line, Spot Spot)> Placed { get; } = [];

    private PlanDraft Draft => cells.Draft;

    /// <summary>The lines of a row of speeds, grades or curves, which may be for several.</summary>
    public List<(Line Line, Leg? Leg)> Under(Row row)
    {
        if (row["Track"] is null && All.Count > 1)
        {
            if (row.Owner.NamesTracks)
            {
                cells.RefuseEmpty(row, "Track", "; name one, or write all");
                return [];
            }

            if (
                Caption.TrackIn(row.Owner.Sheet.Title) is { } number
                && !row.Owner.Sheet.Title.All(char.IsAsciiDigit)
                && names.All.FindAll(id => Caption.TrackIn(id) == number) is [var own]
            )
            {
                Draft.Assume($"{row.Owner.Sheet.Name} is for track {own}, by its name.");
                return [byId[own]];
            }

            Draft.Assume($"{row.Owner.Sheet.Name} names no track, so its rows hold on every track.");
        }

        return row["Track"] is { } field && byId.TryGetValue(cells.Text(field) ?? "", out var one)
            ? [one]
            : [.. names.In(row["Track"]).Select(id => byId[id])];
    }

    /// <summary>The one line that a cell names. An empty cell means the only line.</summary>
    public (Line Line, Leg? Leg)? Of(Row row, string title = "Track")
    {
        if (row[title] is not { } field)
        {
            if (All.Count > 1)
            {
                cells.RefuseEmpty(row, title, $"; name one of {Wording.Few(names.All)}");
            }

            return All is [var only] ? (only, null) : null;
        }

        return cells.Text(field) is not { } id ? null
            : byId.TryGetValue(id, out var found) ? found
            : names.One(field, id) is { } like ? byId[like]
            : null;
    }

    /// <summary>The one place that a position means.</summary>
    public Spot? Find(Line line, Leg? leg, Post post)
    {
        var spots = line.Spots(post, leg);
        return Only(
            line,
            post,
            spots.Count > 1
            && spots.FindAll(spot => spot.Run >= line.First?.Run && spot.Run <= line.Last?.Run) is [_] covered
                ? covered
                : spots
        );
    }

    public Spot? Only(Line line, Post post, List<Spot> spots)
    {
        if (spots.Count != 1)
        {
            var near = line.Equations.MinBy(equation =>
                Length.Min((equation.Back.At - post.At).Abs(), (equation.Ahead.At - post.At).Abs())
            );
            cells.Refuse(
                post.Field,
                spots.Count == 0
                    ? $"is no place on the line, because of the equation {near}"
                    : $"occurs more than once on the line, because of the equation {near}; write \"back\" or \"ahead\" after it, or give the Track as {string.Join(" or ", spots.Select(spot => spot.Leg.Id))}"
            );
        }

        return spots is [var only] ? only : null;
    }

    /// <summary>Notes where an element stands. <see cref="TrackWriter"/> gives it its "track" and "at".</summary>
    public (Line Line, Spot Spot)? Place(Row row, JsonObject element)
    {
        if (
            Of(row) is not var (line, leg)
            || Post.Read(row["At"], cells) is not { } post
            || Find(line, leg, post) is not { } spot
        )
        {
            return null;
        }

        line.Reach(spot);
        Placed.Add((element, line, spot));
        return (line, spot);
    }

    /// <summary>Up or down, or "both". A compass word keeps its meaning along the line, even where the count turns round.</summary>
    public string? Direction(Field field, Line line, Leg leg)
    {
        if (cells.IsFlawed(field))
        {
            return null;
        }

        var compass = CellWords.Compass;
        var (word, up) = (CellWords.Among(field.Text, ["up", "down", "both", .. compass]), cells.Conventions.Stated.Up);
        if (word is null || !compass.Contains(word))
        {
            return word
                ?? cells
                    .Refuse(field, "is not a direction; write up for rising positions, or down for falling ones")
                    .AsText();
        }

        var turn = up is null ? 1 : Math.Abs(Array.IndexOf(compass, word) - Array.IndexOf(compass, up));
        return turn % 2 == 1
                ? cells
                    .Refuse(
                        field,
                        $"does not say whether positions rise or fall; give --up {word} if they rise going {word}, or --up {compass[(Array.IndexOf(compass, word) + 2) % 4]} if they fall",
                        (field.Owner, "up")
                    )
                    .AsText()
            : turn == 0 == (leg.Sign == line.Legs[0].Sign) ? "up"
            : "down";
    }

    /// <summary>The end of the plan's track that a line's "from" or "to" is.</summary>
    public static JsonObject End(Line line, Leg? named, string end)
    {
        var leg = named ?? (end == "from" ? line.First : line.Last)!.Leg;
        return new() { ["track"] = leg.Id, ["end"] = end == "from" == leg.Sign > 0 ? "from" : "to" };
    }

    private void Add(Line line, Row? row)
    {
        All.Add(line);
        if (
            !byId.TryAdd(line.Id, (line, null))
            || (line.Legs.Count > 1 && !line.Legs.All(leg => !names.Has(leg.Id) && byId.TryAdd(leg.Id, (line, leg))))
        )
        {
            Draft.Refuse(
                row?.Origin ?? Draft.Start,
                $"the id of track {PlainText.Quote(line.Id)}, or of a part of it between equations, is used twice; rename one"
            );
        }

        if (
            row is not null
            && (Post.Read(row["From"], cells), Post.Read(row["To"], cells)) is ({ } from, { } to)
            && (Only(line, from, [.. line.Spots(from).Take(1)]), Only(line, to, [.. line.Spots(to).TakeLast(1)]))
                is ({ } first, { } last)
        )
        {
            var range = new RangeRow(row, first, last);
            line.State(cells.Element(row), first, last);
            RangeChecks.RunsForward(range, cells);
            RangeChecks.Lengths([range], cells);
        }
    }

    // A row for every track counts once for each.
    private void RefuseTooMany(Workbook book, List<Equation> equations)
    {
        var rows = new[] { Tables.Speeds, Tables.Grades, Tables.Curves }
            .SelectMany(book.Rows)
            .Select(row => (row.Origin, Track: row["Track"]))
            .Concat(equations.Select(equation => (equation.Origin, equation.Track)));
        var count = 0L;
        if (
            rows.FirstOrDefault(row =>
                (count += names.In(row.Track, refuse: false).Count) > ImportLimits.Ranges
            ).Origin is
            { } origin
        )
        {
            Draft.Refuse(origin, ImportLimits.Over(ImportLimits.Ranges, "ranges"));
        }

        if (equations.Count > ImportLimits.Equations)
        {
            Draft.Refuse(equations[^1].Origin, ImportLimits.Over(ImportLimits.Equations, "equations"));
        }
    }

    // A siding need not reach an equation of the line beside it.
    private bool Spans(Row track, Equation equation) =>
        (Post.Read(track["From"], cells), Post.Read(track["To"], cells)) is ({ } from, { } to)
        && from.At.CompareTo(equation.Back.At) * equation.Ahead.At.CompareTo(to.At) > 0;

    // For each row that is for both directions, 1 if it rises and -1 if it falls.
    private ILookup<string, int> Senses(Workbook book, List<Row> stated) =>
        stated
            .Select((row, i) => (Id: names.All[i], Sense: Sense(row["From"], row["To"])))
            .Concat(
                book.Sheets.Where(table => table.Table == Tables.Speeds || table.Table == Tables.Grades)
                    .SelectMany(table =>
                        table
                            .Rows.Select(
                                (row, i) =>
                                    (
                                        Row: row,
                                        To: row["To"]
                                            ?? (
                                                table.Rows.ElementAtOrDefault(i + 1) is { } next
                                                && next["Track"]?.Text == row["Track"]?.Text
                                                    ? next["From"]
                                                    : null
                                            )
                                    )
                            )
                            .Where(entry =>
                                entry.Row["Direction"] is not { } direction
                                || CellWords.Among(direction.Text, "both") is not null
                            )
                            .Select(entry => (Track: entry.Row["Track"], Sense: Sense(entry.Row["From"], entry.To)))
                            .SelectMany(entry =>
                                names.In(entry.Track, refuse: false).Select(id => (Id: id, entry.Sense))
                            )
                    )
            )
            .Where(entry => entry.Sense != 0)
            .ToLookup(entry => entry.Id, entry => entry.Sense);

    private int Sense(Field? from, Field? to) =>
        (Post.Read(from, cells), Post.Read(to, cells)) is ({ } start, { } end) ? end.At.CompareTo(start.At) : 0;
}
