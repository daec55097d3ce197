namespace SignalAudit.Formats;

/// <summary>Makes a plan from the tables of a workbook or a folder.</summary>
internal static class SheetPlan
{
    public const string TrackClass = "Track class";

    public static void Read(SheetFiles files, PlanDraft draft, ImportOptions flags)
    {
        var sheets = files.Sheets;
        draft.Start = sheets.Count > 0 ? sheets[0].Start : draft.Start;
        var book = new Workbook(files, draft, flags, expectsBraking: false);
        var unread =
            book.Unread.Count > 0
                ? " (no table was recognised in "
                    + $"{Wording.Few(book.Unread.Select(sheet => PlainText.Quote(sheet.Name)))})"
                : "";
        if (!book.Sheets.Exists(sheet => sheet.Table == Tables.Signals || sheet.Table == Tables.ControlLines))
        {
            draft.Refuse(
                draft.Start,
                "there is no table of signals; "
                    + "name a sheet or a CSV file Signals, with the columns Signal, At and Direction"
                    + unread
            );
        }
        else if (!book.Rows(Tables.Signals).Any() && !book.Rows(Tables.Tracks).Any() && !book.Rows(Tables.Speeds).Any())
        {
            draft.Refuse(
                draft.Start,
                "the tables are empty; a plain line needs rows in Signals, Speeds, Grades, Trains and Braking"
            );
        }

        var conventions = new Conventions(draft, book.Settings.Under(flags, draft), book.Sheets);
        var cells = new CellReader(draft, conventions);
        draft.ThrowIfRefused();
        draft.Notation = new Notation(conventions.System ?? UnitSystem.Us, conventions.Style);
        draft.Plan["units"] = draft.Notation.Units.Word();

        // A workbook that the tool wrote states its notation, or has none.
        draft.Plan.Put(
            "notation",
            conventions.Style == PositionStyle.Plain
            || book.Sheets.Exists(sheet => sheet.Table == Tables.Tracks && sheet.Rows.Count > 0 && sheet.HasMore)
                ? null
                : conventions.Style.Word()
        );
        TrainList.Settle(new TrainTables(cells).Read(book), draft, conventions.Stated);
        if (!draft.Plan.Objects("trains").Any() && !draft.HasFaults)
        {
            draft.Refuse(
                draft.Start,
                "there is no train; add a Braking table, with the columns Speed and Distance, or give --trains" + unread
            );
        }

        draft.ThrowIfRefused();
        book.Settings.Write(cells);
        book.EnterOtherFiles(flags);
        ReadRailway(book, cells);
        book.Settings.Merge(draft.Plan, cells);
    }

    // Everything is placed before the tracks are written, since it shows how far an inferred track runs.
    private static void ReadRailway(Workbook book, CellReader cells)
    {
        var lines = new Lines(book, cells);
        var profile = new ProfileTables(book, lines, cells);
        var layout = new LayoutTables(book, lines, cells);
        var signals = new SignalTables(book, lines, cells);
        layout.Read();
        signals.Read();
        layout.EndBranches();
        var tracks = new TrackWriter(cells.Draft);
        if (!cells.Draft.HasFaults)
        {
            tracks.Write(lines);
            lines.All.ForEach(line => lines.Territories.Write(line, tracks));
            new FeatureLists(book, lines, cells).Read();
        }

        profile.Write(tracks);
        layout.Crossovers.Write(tracks);
        GiveTrackClass(book, cells);
        ReadPlantAndCab(book, lines, layout, signals, cells);
        signals.Finish();
        cells.Draft.RefuseAtLast(cells.RefuseDeferred);
    }

    // An inferred track has no row in which to give it.
    private static void GiveTrackClass(Workbook book, CellReader cells)
    {
        if (book.Settings.Field(TrackClass) is not { } field || cells.IsFlawed(field))
        {
            return;
        }

        foreach (var track in cells.Draft.Plan.Objects("tracks"))
        {
            track.ObjectAt("properties").TryAdd("trackClass", KeptColumns.ValueOf(field.Cell));
        }
    }

    private static void ReadPlantAndCab(
        Workbook book,
        Lines lines,
        LayoutTables layout,
        SignalTables signals,
        CellReader cells
    )
    {
        var names = new PlanNames(signals.Ids, lines.Switches, cells);
        var rows = new DescribedRows(book, lines, names, cells);
        foreach (var (row, turnout) in layout.Turnouts)
        {
            names.PutList(turnout, row["Fouling circuits"], names.Circuits, names.PlaceOf(row));
        }

        rows.Read();
        new PlantSheets(book, lines, rows, names, cells).Read();
        new ControlRows(book, lines, names, cells).Read();
        new CabSheets(book, lines, rows, names, cells).Read(signals.Charts);
    }
}
