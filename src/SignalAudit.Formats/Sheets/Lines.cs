using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// The lines that the tables lie along: those of the Tracks table, or else those that the signals imply.
/// </summary>
internal sealed class Lines
{
    private readonly CellReader cells;
    private readonly Dictionary<string, (Line Line, Leg? Leg)> byId = [];
    private readonly TrackIds names;

    private readonly Compass compass;

    public Lines(Workbook book, CellReader cells)
    {
        this.cells = cells;
        Equations = Equation.Gather(book.Sheets, cells);
        var stated = book.Rows(Tables.Tracks).Where(row => cells.IsWhole(row)).ToList();
        Switches = new SwitchList(book, cells);
        names = new TrackIds(book, stated, Switches, cells);
        if (stated.Count == 0 && book.Rows(Tables.Joins).FirstOrDefault() is { } joining)
        {
            Draft.Refuse(
                joining.Origin,
                "joins need a Tracks table, with the columns Track, From and To, to say where each track ends"
            );
        }

        RefuseTooMany(book, Equations);
        Draft.ThrowIfRefused();
        compass = new Compass(book, cells);
        Territories = new Territories(book, names, cells);
        var onTrack = Equations
            .SelectMany(equation => names.In(equation.Track).Select(id => (id, equation)))
            .ToLookup(pair => pair.id, pair => pair.equation);
        var senses = Senses(book, stated);
        var posts = new Lazy<ILookup<string, Length>>(() => PostsOn(book));
        foreach (var (id, row) in names.All.Select((id, i) => (id, stated.ElementAtOrDefault(i))))
        {
            var own = onTrack[id].Where(equation => IsOn(equation, id, row, posts)).ToList();
            var sign = own.Exists(equation => equation.Then is not null)
                ? senses[id].FirstOrDefault(1)
                : Math.Sign(senses[id].Sum() + 0.5);
            if (Territories.AreGiven && posts.Value[id].Any())
            {
                own.AddRange([.. Territories.Cuts(id, posts.Value[id].Min(), posts.Value[id].Max(), own)]);
            }

            Add(new Line(id, sign, own, Draft) { IsSide = names.IsSide(id) }, row);
        }

        Draft.ThrowIfRefused();
    }

    public List<Equation> Equations { get; }
    public SwitchList Switches { get; }
    public Territories Territories { get; }
    public List<Line> All { get; } = [];

    /// <summary>The elements that stand at one place.</summary>
    public List<(JsonObject Element, Line Line, Spot Spot)> Placed { get; } = [];

    private PlanDraft Draft => cells.Draft;

    /// <summary>The row of a Tracks table that says what was inferred of a line.</summary>
    public static SettlingRow TracksRow(Line line) => TracksRow(line.Id, $"{line.First!.Post}", $"{line.Last!.Post}");

    public static SettlingRow TracksRow(string id, string from, string to) =>
        new(Tables.Tracks.Name, [("Track", id), ("From", from), ("To", to)]);

    /// <summary>Whether a row is for tracks in general, and so says nothing of how far a side track runs.</summary>
    public bool IsBeyond(Row row, Line line) => line.IsSide && names.IsGeneral(row["Track"]);

    /// <summary>The lines that a feature's row names, or else the main ones.</summary>
    public List<Line> Beside(Row row) =>
        (row["Track"] is { } field ? names.In(field) : names.Mains).ConvertAll(id => byId[id].Line);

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
                row.Owner.TitledTrack is { } titled
                && names.All.FindAll(id => Caption.TrackIn(id) == titled.Text) is [var own]
            )
            {
                Draft.Assume($"{row.Owner.Sheet.Name} is for track {own}, by its name or its title.");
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
                    : $"occurs more than once on the line, because of the equation {near}; write \"back\" or \"ahead\" "
                        + $"after it, or give the Track as {string.Join(" or ", spots.Select(spot => spot.Leg.Id))}"
            );
        }

        return spots is [var only] ? only : null;
    }

    /// <summary>The line, or the part of one, that has this id. A crossover that is inferred is neither.</summary>
    public (Line Line, Leg? Leg)? WithId(string id) => byId.TryGetValue(id, out var found) ? found : null;

    public bool IsTrack(string name) =>
        names.Like(name) is not null || names.Like(TrackNames.WithoutWord(name)) is not null;

    /// <summary>Where a row stands.</summary>
    public (Line Line, Spot Spot)? SpotOf(Row row, string track = "Track", string at = "At") =>
        Of(row, track) is var (line, leg) && Post.Read(row[at], cells) is { } post && Find(line, leg, post) is { } spot
            ? (line, spot)
            : null;

    /// <summary>Notes where an element stands. <see cref="TrackWriter"/> gives it its "track" and "at".</summary>
    public (Line Line, Spot Spot)? Place(Row row, JsonObject element)
    {
        if (SpotOf(row) is not var (line, spot))
        {
            return null;
        }

        line.Reach(spot);
        Placed.Add((element, line, spot));
        return (line, spot);
    }

    /// <summary>
    /// Up or down, or "both". A compass word keeps its meaning along the line, even where the count turns round.
    /// </summary>
    public string? Direction(Field field, Line line, Leg leg)
    {
        if (cells.IsFlawed(field))
        {
            return null;
        }

        var word = CellWords.Among(field.Text, ["up", "down", "both", .. CellWords.Compass]);
        if (word is null)
        {
            cells.Refuse(field, "is not a direction; write up for rising positions, or down for falling ones");
            var why = $"{PlainText.Quote(field.Text)} is not a direction";
            Draft.Ledger.Unread(
                InputKind.Column,
                field.Header.Cell.Text,
                field.Header.Cell.Origin,
                why,
                ColumnMap.Row(field.Header, field.Text, "(up or down)")
            );
            return null;
        }

        if (!CellWords.Compass.Contains(word))
        {
            return word;
        }

        if (compass.Rises(field, word) is not { } rises)
        {
            return null;
        }

        return rises == (leg.Sign == line.Legs[0].Sign) ? "up" : "down";
    }

    public string? OneDirection(Field field, Line line, Leg leg)
    {
        var direction = Direction(field, line, leg);
        return direction == "both"
            ? cells.Refuse(field, "is not one direction; give a row for each").AsText()
            : direction;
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
                $"the id of track {PlainText.Quote(line.Id)}, or of a part of it between equations, is used twice; "
                    + "rename one"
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
    private bool IsOn(Equation equation, string id, Row? track, Lazy<ILookup<string, Length>> posts)
    {
        if (
            !names.IsGeneral(equation.Track)
            || names.All.Count == 1
            || (equation.Track is not null && !names.IsSide(id))
        )
        {
            return true;
        }

        if (track is not null)
        {
            return (Post.Read(track["From"], cells), Post.Read(track["To"], cells)) is ({ } from, { } to)
                && Spans(from.At, to.At);
        }

        return !names.IsSide(id) || (posts.Value[id].Any() && Spans(posts.Value[id].Min(), posts.Value[id].Max()));

        bool Spans(Length from, Length to) => from.CompareTo(equation.Back.At) * equation.Ahead.At.CompareTo(to) > 0;
    }

    // The positions that show how far each track runs.
    private ILookup<string, Length> PostsOn(Workbook book)
    {
        IEnumerable<string> TracksOf(Row row) =>
            names.In(row["Track"], refuse: false).Where(id => !names.IsSide(id) || !names.IsGeneral(row["Track"]));
        var own =
            from table in book.Sheets
            where !table.Table.IsLater && table.Table != Tables.Equations
            from row in table.Rows
            from column in table.Table.Columns
            where column is { Content: Content.Position, IsLater: false }
            from id in TracksOf(row)
            select (Id: id, Post: Post.Read(row[column], cells));
        var led = Switches.Branching.SelectMany(row =>
            names.In(row["Branch"], refuse: false).Select(id => (Id: id, Post: Post.Read(row["At"], cells)))
        );
        return own.Concat(led)
            .Where(entry => entry.Post is not null)
            .ToLookup(entry => entry.Id, entry => entry.Post!.At);
    }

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
