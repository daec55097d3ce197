using SignalAudit.Scripting;

namespace SignalAudit;

/// <summary>A CSV file that stands beside a script. Asking for a row that it lacks makes the check unchecked.</summary>
public sealed class ScriptTable
{
    private readonly TableFile file;

    internal ScriptTable(TableFile file)
    {
        this.file = file;
        Rows = [.. file.Rows.Select(row => new TableRow(file, row.Line, row.Cells))];
    }

    /// <summary>In the order of the file, without its headings.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    internal ScriptFile Source => file.Source;

    /// <summary>The one row whose first columns hold these keys: texts in any capitals, numbers or figures.</summary>
    public TableRow Row(params object[] keys)
    {
        if (keys is null or [] || keys.Length > file.Columns.Count || keys.Contains(null))
        {
            throw new ScriptMistakeException(
                $"Row needs a key, not null, for each of the first columns of {Source.File}"
            );
        }

        var found = Rows.Where(row => row.StartsWith(keys)).Take(2).ToList();
        string Asked() =>
            string.Join(", ", keys.Select((key, i) => FormattableString.Invariant($"{file.Columns[i].Name} {key}")));
        return found switch
        {
            [var only] => only,
            [] => throw new MissingDataException($"{file.Name} has no row for {Asked()}: add one"),
            _ => throw new ScriptMistakeException(
                $"{found[0].Where} and {found[1].Where} are both for {Asked()}; keep one"
            ),
        };
    }

    /// <summary>The first row that fits, as in a table of bands.</summary>
    public TableRow Row(Func<TableRow, bool> fits) =>
        Rows.FirstOrDefault(fits) ?? throw new MissingDataException($"{file.Name} has no row that fits: add one");
}
