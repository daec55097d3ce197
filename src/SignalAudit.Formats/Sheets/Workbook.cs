namespace SignalAudit.Formats;

/// <summary>
/// The tables that were found in a workbook or a folder. Every other sheet and file is in the ledger.
/// </summary>
internal sealed class Workbook
{
    private readonly IReadOnlyList<OtherFile> others;
    private readonly List<Sheet> sheets;

    /// <param name="files">Every sheet, in order, and the other files beside them.</param>
    /// <param name="draft">Told what is set aside, unread or refused.</param>
    /// <param name="flags">Those of the import.</param>
    /// <param name="expectsBraking">Whether a sheet of any name may be a braking table.</param>
    public Workbook(SheetFiles files, PlanDraft draft, ImportOptions flags, bool expectsBraking)
    {
        (Draft, Faults, ExpectsBraking) = (draft, new CellFaults(draft), expectsBraking);
        Classes.AddRange(flags.TrainClasses.Select(entry => ImportOptions.Split(entry).Value));
        sheets = [.. files.Sheets.Where(sheet => !Guide.Is(sheet) && !Map.TryRead(sheet, draft))];
        Map.ReadFile(flags.Columns, draft);
        draft.Guesses.ForEach(guess => Map.Add(guess, draft.Start));
        others = files.Others;

        // A column of speeds may be headed by a class of train, and one of control lines by a code, so those come first.
        var ordered = sheets
            .OrderBy(sheet => NamedTable(sheet) != Tables.Trains)
            .ThenBy(sheet => NamedTable(sheet) != Tables.CabCodes);
        foreach (var sheet in ordered.Where(IsToBeRead))
        {
            Read(sheet);
        }

        draft.ThrowIfRefused();
        Sheets = [.. Sheets.OrderBy(table => sheets.IndexOf(table.Sheet))];
        GiveTitledTracks();
        Sheets.ForEach(table => TableDoubts.DoubtBlanks(table, this));
        Sheets.ForEach(table => TableDoubts.DoubtElevations(table, draft));
        Unread.FindAll(Unmodelled.IsHarmless).ForEach(notes => GeneralNotes.Doubt(notes, this));
    }

    public PlanDraft Draft { get; }
    public CellFaults Faults { get; }
    public bool ExpectsBraking { get; }
    public ColumnMap Map { get; } = new();
    public SettingsSheet Settings { get; } = new();
    public List<TableSheet> Sheets { get; } = [];
    public List<Sheet> Unread { get; } = [];

    /// <summary>The classes of the trains, as they are written.</summary>
    public List<string> Classes { get; } = [];

    /// <summary>The cab codes, as they are written.</summary>
    public HashSet<string> Codes { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The B of "B 12.3", once one has been seen.</summary>
    public string? MilepostPrefix { get; set; }

    /// <summary>
    /// Whether its own tables are laid out as release 1.0 wrote them, when a blank Direction meant both.
    /// </summary>
    public bool HasFirstLayout =>
        !Sheets.Exists(sheet =>
            sheet.Table == Tables.Trains && sheet.Headers.ContainsKey(Tables.Trains["Rotating mass"])
        );

    public IEnumerable<Row> Rows(Table table) =>
        Sheets.Where(sheet => sheet.Table == table).SelectMany(sheet => sheet.Rows);

    /// <summary>The table that the Columns table or the sheet's own name says that it is.</summary>
    public Table? NamedTable(Sheet sheet) => Tables.Named(Map.OfSheet(sheet)?.Means ?? sheet.OwnTitle);

    /// <summary>Whether a sheet other than that one is named for the masts.</summary>
    public bool HasMasts(Sheet beside) => sheets.Exists(sheet => sheet != beside && NamedTable(sheet) == Tables.Masts);

    /// <summary>Comes once the plan has named its rulebook, which may be one of them.</summary>
    public void EnterOtherFiles(ImportOptions flags)
    {
        foreach (var file in others)
        {
            file.Enter(Draft, Map, [flags.Trains, flags.Rulebook, flags.Columns]);
        }
    }

    // "Signals Main 1" and "Signals Main 2" are two tracks. A lone sheet's title need name none.
    private void GiveTitledTracks()
    {
        foreach (var table in new[] { Tables.Signals, Tables.Circuits, Tables.Turnouts })
        {
            var titled = Sheets.FindAll(sheet => sheet.Table == table && sheet.TitledTrack is not null);
            foreach (var row in titled.Count > 1 ? titled.SelectMany(sheet => sheet.Rows) : [])
            {
                row.Caption = row.Caption with { Track = row.Caption.Track ?? row.Owner.TitledTrack };
            }
        }
    }

    private bool IsToBeRead(Sheet sheet)
    {
        var meaning = Map.OfSheet(sheet);
        if (meaning is { IsSetAside: true })
        {
            Draft.Ledger.SetAside(InputKind.Sheet, sheet.Name, sheet.Start, ColumnMap.Why);
            return false;
        }

        if (meaning is not null && NamedTable(sheet) is null)
        {
            var hint = Spelling.Nearest(meaning.Means, Tables.All.Select(table => table.Name));
            var remedy = hint is null
                ? "name a table, such as Signals, or write ignore"
                : $"did you mean {PlainText.Quote(hint)}?";
            Draft.Refuse(meaning.Origin, $"{PlainText.Quote(meaning.Means)} is no table; {remedy}");
            return false;
        }

        if (sheet.Rows.Count == 0)
        {
            // A spare worksheet is usual. A file with nothing in it was more likely saved badly.
            return sheet.Separator is not null && LeaveUnread(sheet, "the file is empty");
        }

        if (meaning is not null)
        {
            return true;
        }

        if (sheet.IsHidden && !Unmodelled.IsHarmless(sheet))
        {
            return LeaveUnread(sheet, "it is hidden, so it may no longer hold", NamedTable(sheet)?.Name);
        }

        if (NamedTable(sheet) is null && DerivedSeal.IsOn(sheet))
        {
            const string Why = "the tool derived it from the track, and it has been edited since";
            var guess = sheet.Title == DerivedSheets.TableName ? Tables.ControlTable.Name : null;
            return !DerivedSeal.IsUnbroken(sheet) && LeaveUnread(sheet, Why, guess);
        }

        return WithdrawnRows.Holds(sheet, Draft);
    }

    private bool LeaveUnread(Sheet sheet, string why, string? guess = null)
    {
        Draft.Ledger.Unread(
            InputKind.Sheet,
            sheet.Name,
            sheet.Start,
            why,
            ColumnMap.Row(sheet, "", guess ?? Meaning.Ignore)
        );
        return false;
    }

    private void Read(Sheet sheet)
    {
        if (NamedTable(sheet) == Tables.Settings && Settings.TryRead(sheet, this))
        {
            WithdrawnRows.TellHidden(sheet, Draft);
            return;
        }

        var found = HeaderSearch.Find(sheet, this);
        if (found.Count == 0)
        {
            Unread.Add(sheet);
            return;
        }

        Sheets.AddRange(found);
        Classes.AddRange(
            found
                .SelectMany(table => table.Fields(column => column.Title == "Class"))
                .Select(field => field.Text)
                .Distinct()
        );
        var codes = found.Where(table => table.Table == Tables.CabCodes).SelectMany(table => table.Rows);
        Codes.UnionWith(codes.Select(row => row["Code"]?.Text).OfType<string>());
        var keys = found.Select(table => table.Table.Path).Distinct();
        Draft.Ledger.Used(InputKind.Sheet, sheet.Name, sheet.Start, string.Join(", ", keys));
        WithdrawnRows.TellHidden(sheet, Draft);
    }
}
