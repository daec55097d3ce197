namespace SignalAudit.Formats;

/// <summary>The tables that were found in a workbook or a folder.</summary>
internal sealed class Workbook
{
    /// <param name="sheets">Every sheet, in order.</param>
    /// <param name="draft">Told what is left out or refused.</param>
    /// <param name="expectsBraking">Whether a sheet of any name may be a braking table.</param>
    public Workbook(IEnumerable<Sheet> sheets, PlanDraft draft, bool expectsBraking)
    {
        foreach (
            var sheet in sheets.Where(sheet =>
                sheet.Rows.Count > 0 && sheet.Rows[0].Cells[0].Text != Guide.Title && WithdrawnRows.Holds(sheet, draft)
            )
        )
        {
            if (Settings == SettingsSheet.None && SettingsSheet.Find(sheet, draft) is { } settings)
            {
                Settings = settings;
                draft.Start = sheet.Start;
                WithdrawnRows.TellHidden(sheet, draft);
            }
            else
            {
                var found = HeaderSearch.Find(sheet, draft, expectsBraking);
                Sheets.AddRange(found);
                if (found.Count == 0)
                {
                    Unread.Add(sheet);
                }
                else
                {
                    WithdrawnRows.TellHidden(sheet, draft);
                }
            }
        }

        draft.ThrowIfRefused();
    }

    public SettingsSheet Settings { get; } = SettingsSheet.None;
    public List<TableSheet> Sheets { get; } = [];
    public List<Sheet> Unread { get; } = [];

    public IEnumerable<Row> Rows(Table table) =>
        Sheets.Where(sheet => sheet.Table == table).SelectMany(sheet => sheet.Rows);
}
