namespace SignalAudit.Formats;

/// <summary>Counts what one workbook or folder has taken, and refuses it as soon as a limit is passed.</summary>
internal sealed class CellBudget
{
    private long bytes;
    private long cells;

    public void Unpack(string file, long length)
    {
        if (length is < 0 or > ImportLimits.UnpackedBytes || (bytes += length) > ImportLimits.UnpackedBytes)
        {
            throw new InputException(file, null, ImportLimits.Over(ImportLimits.UnpackedBytes >> 20, "MiB unpacked"));
        }
    }

    public static void Reach(Sheet sheet, int row, int column)
    {
        if (row > ImportLimits.Rows || column > ImportLimits.Columns)
        {
            throw Refusal(
                sheet,
                row,
                1,
                row > ImportLimits.Rows
                    ? ImportLimits.Over(ImportLimits.Rows, "rows in a sheet")
                    : ImportLimits.Over(ImportLimits.Columns, "columns")
            );
        }
    }

    public void Take(Sheet sheet, int row, int column, int characters)
    {
        Reach(sheet, row, column);
        if (++cells > ImportLimits.Cells || characters > ImportLimits.CellCharacters)
        {
            throw Refusal(
                sheet,
                row,
                column,
                cells > ImportLimits.Cells
                    ? ImportLimits.Over(ImportLimits.Cells, "filled cells")
                    : ImportLimits.Over(ImportLimits.CellCharacters, "characters in a cell")
            );
        }
    }

    private static InputException Refusal(Sheet sheet, int row, int column, string message) =>
        new([new Origin(sheet.File, row, column, sheet.Name).Fault(message)]);
}
