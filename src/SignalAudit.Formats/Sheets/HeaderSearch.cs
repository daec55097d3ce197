namespace SignalAudit.Formats;

/// <summary>Finds which table a sheet holds and where its header is, under any title and in any order of columns.</summary>
internal sealed class HeaderSearch
{
    public const int RowsSearched = 40;
    private const int WidestHeader = 256;

    private static readonly Table[] Profile = [Tables.Speeds, Tables.Grades, Tables.Curves];

    private readonly Sheet sheet;
    private readonly PlanDraft draft;
    private readonly List<Candidate> candidates = [];

    private HeaderSearch(Sheet sheet, PlanDraft draft)
    {
        (this.sheet, this.draft) = (sheet, draft);
        for (var i = 0; i < Math.Min(sheet.Rows.Count, RowsSearched); i++)
        {
            candidates.Add(
                new(
                    i,
                    i,
                    [
                        .. sheet
                            .Rows[i]
                            .Cells.Take(WidestHeader)
                            .Select(cell => new[] { new Header(cell, Heading.Of(cell.Text)) }),
                    ]
                )
            );
            if (
                i + 1 < sheet.Rows.Count
                && sheet.Rows[i + 1] is var lower
                && lower.Number == sheet.Rows[i].Number + 1
                && sheet.Rows[i].Cells.Count > 1
                && lower.Cells.TrueForAll(cell => Figure.ParseGrade(cell.Text) is null)
            )
            {
                candidates.Add(new(i, i + 1, Stacked(sheet.Rows[i], lower)));
            }
        }
    }

    /// <summary>The tables in a sheet: usually one, but a track chart may give speeds and grades side by side.</summary>
    /// <param name="sheet">A sheet with at least one row.</param>
    /// <param name="draft">Told what is left out or refused.</param>
    /// <param name="expectsBraking">Whether a sheet of any name may be a braking table.</param>
    public static List<TableSheet> Find(Sheet sheet, PlanDraft draft, bool expectsBraking) =>
        new HeaderSearch(sheet, draft).Find(expectsBraking);

    public static bool IsNamed(Sheet sheet, Table table) =>
        table.Names.Contains(Heading.KeyOf(sheet.Title).TrimStart("0123456789".ToCharArray()));

    private List<TableSheet> Find(bool expectsBraking)
    {
        var named = Tables.All.FirstOrDefault(table => IsNamed(sheet, table));
        var words = Heading.Of(sheet.Title).Words;
        bool IsHinted(Table table) =>
            table == named
            || words.Any(table.Names.Contains)
            || (expectsBraking && (table == Tables.Braking || table == Tables.Trains));

        var matches = (named is null ? Tables.All : [named]).Select(Best).OfType<Match>().ToList();
        var best = matches
            .Where(match =>
                match.Lacks.Count == 0 && match.Count >= 2 && (IsHinted(match.Found.Table) || match.HasSign)
            )
            .OrderByDescending(match => match.Count + (IsHinted(match.Found.Table) ? 1 : 0))
            .FirstOrDefault();
        var mayBeGrid =
            best is null
            || (best.Found.Table == Tables.Trains && named is null)
            || (best.Found.Table == Tables.Braking && IsCorner(best));
        if (
            mayBeGrid
            && (
                IsHinted(Tables.Braking)
                || named == Tables.Trains
                || (best is null && named is null && IsTitledBraking())
            )
            && BrakingGrid.Find(sheet, draft) is { } grid
        )
        {
            return [grid];
        }

        if (best is null)
        {
            return Unrecognised(
                named,
                matches
                    .Where(match => (match.Count >= 2 || named is not null) && IsHinted(match.Found.Table))
                    .MaxBy(match => match.Count)
            );
        }

        List<Match> read = [best];
        if (Profile.Contains(best.Found.Table))
        {
            read.AddRange(
                Profile
                    .Where(table => table != best.Found.Table)
                    .Select(table => Assign(table, best.Candidate))
                    .Where(match => match.Lacks.Count == 0)
            );
        }

        if (best.Found.Table == Tables.Speeds && Caption.SaysTemporary(sheet))
        {
            draft.LeaveOut($"the sheet {PlainText.Quote(sheet.Name)}, since temporary limits earn no braking credit");
            return [];
        }

        read = [.. read.SelectMany(ByDirection)];
        read.ForEach(match =>
            new TableRows(match.Found, match.Claimed, draft).Take(
                best.Candidate.First,
                best.Candidate.Last,
                best.Candidate.Headers.ConvertAll(forms => forms[0])
            )
        );
        var unread = best
            .Candidate.Headers.Select(forms => forms[0].Cell)
            .Where(cell => !read.Exists(match => match.Claimed.Contains(cell.Column)))
            .ToList();
        if (unread.Count > 0)
        {
            draft.LeaveOut(
                $"in {sheet.Name}, the column{(unread.Count > 1 ? "s" : "")} {Wording.Few(unread.Select(cell => PlainText.Quote(cell.Text)))}"
            );
        }

        return [.. read.Select(match => match.Found)];
    }

    // A sheet that is plainly meant as a table is refused, since leaving it out could hide a signal or a descent.
    private List<TableSheet> Unrecognised(Table? named, Match? nearest)
    {
        if (
            (named ?? nearest?.Found.Table) == Tables.Equations
            && sheet.Rows.SelectMany(row => row.Cells).Any(cell => Equation.IsWritten(cell.Text))
        )
        {
            var loose = new TableSheet(Tables.Equations, sheet);
            if (nearest?.Found.Headers.GetValueOrDefault(Tables.Equations["Track"]) is { } track)
            {
                loose.Headers[Tables.Equations["Track"]] = track;
            }

            loose.Rows.AddRange(
                sheet
                    .Rows.Where(row => row.Cells.Exists(cell => Equation.IsWritten(cell.Text)))
                    .Select(row => new Row(loose, row))
            );
            return [loose];
        }

        if ((named ?? nearest?.Found.Table) is not { } table)
        {
            draft.LeaveOut($"the sheet {PlainText.Quote(sheet.Name)}, which is no table that is known");
            foreach (var cell in sheet.Rows.SelectMany(row => row.Cells).Where(cell => Equation.IsWritten(cell.Text)))
            {
                draft.Warn(
                    cell.Origin,
                    $"cell {cell.Name} holds an equation, but this sheet is not read; if it is on the line, put it in an Equations table"
                );
            }

            return [];
        }

        var lacks = nearest is { Lacks.Count: > 0 }
            ? nearest.Lacks
            : [.. table.Columns.Where(column => column.IsRequired)];
        draft.Refuse(
            nearest?.Candidate.Headers[0][0].Cell.Origin ?? sheet.Start,
            $"this looks like the {table.Name} table, but no column is headed {string.Join(" or ", lacks.Select(column => PlainText.Quote(column.Title)))}; "
                + (lacks.Exists(column => column.Title == "At") ? "MP, km, Sta or Chainage will do for At; " : "")
                + "add the header, or rename the sheet if it is something else"
        );
        return [];
    }

    private bool IsTitledBraking() =>
        sheet.Rows[0].Cells is [var title]
        && Heading.Of(title.Text).Words.Any(Tables.Braking.Names.Contains)
        && sheet
            .Rows.Take(RowsSearched)
            .Count(row => row.Cells.Count > 1 && row.Cells.TrueForAll(cell => Figure.ParseGrade(cell.Text) is not null))
            > 1;

    // The corner of a grid may name the same things as the header of a long table.
    private bool IsCorner(Match braking) =>
        braking.Found.Headers[Tables.Braking["Distance"]] is not [var distance]
        || (
            sheet.Rows.ElementAtOrDefault(braking.Candidate.Last + 1)?[distance.Cell.Column] is { } cell
            && Tables.Knows(Heading.Of(cell.Text))
        );

    private Match? Best(Table table) =>
        candidates
            .Select(candidate => Assign(table, candidate))
            .Where(match => match.Count > 0)
            .OrderBy(match => match.Lacks.Count)
            .ThenByDescending(match => match.Count)
            .ThenByDescending(match => match.UnitCount)
            .ThenByDescending(match =>
                match.Candidate.Last > match.Candidate.First && TableRows.IsUnits(sheet.Rows[match.Candidate.Last])
            )
            .FirstOrDefault();

    private Match Assign(Table table, Candidate candidate)
    {
        var match = new Match(new TableSheet(table, sheet), candidate);
        if (table == Tables.Speeds)
        {
            match.Found.ClassHeaders.AddRange(
                candidate
                    .Headers.Select(forms => forms.FirstOrDefault(form => SpeedClasses.In(form.Heading).Count > 0))
                    .OfType<Header>()
            );
            match.Claimed.UnionWith(match.Found.ClassHeaders.Select(header => header.Cell.Column));
        }

        foreach (var column in table.Columns)
        {
            var headers = column
                .Names.Select(name =>
                    candidate
                        .Named[name]
                        .Where(header => !match.Claimed.Contains(header.Cell.Column) && column.Takes(header.Heading))
                        .DistinctBy(header => header.Cell.Column)
                        .ToList()
                )
                .FirstOrDefault(found => found.Count > 0);
            if (headers is not null)
            {
                match.Found.Headers[column] = headers;
                match.Claimed.UnionWith(headers.Select(header => header.Cell.Column));
            }
            else if (column.IsRequired && !(column.Content == Content.Limit && match.Found.ClassHeaders.Count > 0))
            {
                match.Lacks.Add(column);
            }
        }

        return match;
    }

    // Columns such as "EB speed" and "WB speed" are a table for each direction.
    private IEnumerable<Match> ByDirection(Match match)
    {
        var (found, speed) = (match.Found, Tables.Speeds["Speed"]);
        var ways = found
            .ClassHeaders.GroupBy(header =>
                header.Heading.Words.Select(CellWords.Way).OfType<string>().ToList() is [var only] ? only : null
            )
            .ToList();
        if (
            ways.Count == 0
            || ways.Exists(way => way.Key is null)
            || found.Headers.ContainsKey(speed)
            || found.Headers.ContainsKey(Tables.Speeds["Direction"])
        )
        {
            return [match];
        }

        return ways.Select(way =>
        {
            var part = new Match(
                new TableSheet(Tables.Speeds, sheet) { Caption = new(way.First().Cell with { Text = way.Key! }, null) },
                match.Candidate
            );
            part.Claimed.UnionWith(match.Claimed);
            found.Headers.ToList().ForEach(pair => part.Found.Headers[pair.Key] = pair.Value);
            var headers = way.Select(header =>
                    header with
                    {
                        Heading = new(
                            [.. header.Heading.Words.Where(word => CellWords.Way(word) is null)],
                            header.Heading.Units
                        ),
                    }
                )
                .ToLookup(header => SpeedClasses.In(header.Heading).Count > 0);
            part.Found.ClassHeaders.AddRange(headers[true]);
            if (headers[false].Any())
            {
                part.Found.Headers[speed] = [.. headers[false]];
            }

            return part;
        });
    }

    // A header in two rows: "Milepost" over "From" and "To", or "Speed" over "mph".
    private static List<Header[]> Stacked(SheetRow upper, SheetRow lower) =>
        [
            .. upper
                .Cells.Take(WidestHeader)
                .Concat(lower.Cells.Take(WidestHeader))
                .Select(cell => cell.Column)
                .Distinct()
                .Order()
                .Select(column =>
                {
                    var (below, above) = (
                        lower[column],
                        upper[column] ?? upper.Cells.Take(WidestHeader).LastOrDefault(cell => cell.Column < column)
                    );
                    var (cell, both) = (upper[column] ?? below!, Heading.Of($"{above?.Text} {below?.Text}"));
                    return below is null || above is null || Heading.Of(below.Text) is not { Words.Length: > 0 } own
                        ? [new Header(cell, both)]
                        : new[] { new Header(below, both), new Header(below, own with { Units = both.Units }) };
                }),
        ];

    /// <summary>One or two rows that may be the header, with the ways in which each column's heading can be read.</summary>
    private sealed record Candidate(int First, int Last, List<Header[]> Headers)
    {
        public ILookup<string, Header> Named { get; } =
            Headers.SelectMany(forms => forms).ToLookup(header => header.Heading.Key);
    }

    private sealed record Match(TableSheet Found, Candidate Candidate)
    {
        public HashSet<int> Claimed { get; } = [];
        public List<Column> Lacks { get; } = [];
        public int Count => Found.Headers.Count + Found.ClassHeaders.Count;
        public int UnitCount =>
            Found
                .Headers.Where(pair => pair.Key.Measure is not null)
                .Select(pair => pair.Value[0])
                .Concat(Found.ClassHeaders)
                .Count(header => header.Heading.Units.Count > 0);
        public bool HasSign => Found.ClassHeaders.Count > 0 || Found.Table.Signs.Any(Candidate.Named.Contains);
    }
}
