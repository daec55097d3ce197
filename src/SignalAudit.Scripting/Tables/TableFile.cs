using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace SignalAudit.Scripting;

/// <summary>A script's table as its file has it: a line of headings, each with any unit in brackets, and then rows.</summary>
internal sealed partial class TableFile
{
    private TableFile(string path, SourceText text)
    {
        Name = Path.GetFileName(path);
        Source = new ScriptFile(ScriptPaths.Shown(path), text.Sha256);
        var content = SeparatorLine().Replace(Encoding.UTF8.GetString(text.Bytes.Span), "");
        var firstLine = content.TrimStart().Split('\n', 2)[0];
        var separator = ",;\t".MaxBy(sign => firstLine.Count(letter => letter == sign));
        MayHaveDecimalCommas = separator != ',';
        if (WithoutMargin(ReadLines(content, separator)) is not [var headings, _, ..] lines)
        {
            throw Fault(1, "a table needs a line of headings, and a row at least");
        }

        Columns = [.. headings.Cells.Select(ColumnOf)];
        var names = Columns.Select(column => column.Name).Where(name => name.Length > 0);
        if (
            names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is
            { } twice
        )
        {
            throw Fault(headings.Line, $"two columns are named {PlainText.Quote(twice)}; give each its own name");
        }

        Rows = [.. lines.Skip(1).Select(row => (row.Line, Filled(row.Line, row.Cells)))];
    }

    public string Name { get; }
    public ScriptFile Source { get; }
    public bool MayHaveDecimalCommas { get; }
    public IReadOnlyList<(string Heading, string Name, string Unit)> Columns { get; }
    public IReadOnlyList<(int Line, string[] Cells)> Rows { get; }

    public static TableFile Read(string path)
    {
        try
        {
            return new TableFile(path, SourceText.Load(path));
        }
        catch (InputException refusal)
        {
            throw new ScriptMistakeException($"{refusal.Faults[0]}");
        }
    }

    public int IndexOf(string column)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].Name.Equals(column, StringComparison.OrdinalIgnoreCase) || Columns[i].Heading == column)
            {
                return i;
            }
        }

        var hint = Spelling.Hint(column ?? "", Columns.Select(known => known.Name));
        throw new ScriptMistakeException($"{Source.File} has no column {PlainText.Quote(column ?? "")}{hint}");
    }

    // Rows are found by their first columns, so blank ones on the left must go.
    private static List<(int Line, string[] Cells)> WithoutMargin(List<(int Line, string[] Cells)> lines)
    {
        var margin = lines.Min(row => (int?)row.Cells.TakeWhile(cell => cell.Length == 0).Count()) ?? 0;
        return lines.ConvertAll(row => (row.Line, row.Cells[margin..]));
    }

    // Excel's hint, which the headings bear out.
    [GeneratedRegex(@"^sep=[,;\t]", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    private static (string, string, string) ColumnOf(string heading) =>
        WithUnit().Match(heading) is { Success: true, Groups: var parts }
            ? (heading, parts[1].Value, parts[2].Value.Trim())
            : (heading, heading, "");

    [GeneratedRegex(@"^(.*?)\s*[(\[]([^()\[\]]*)[)\]]$")]
    private static partial Regex WithUnit();

    private List<(int Line, string[] Cells)> ReadLines(string content, char separator)
    {
        List<(int, string[])> lines = [];
        var runsOn = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = bad => runsOn |= bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'),
        };
        using var parser = new CsvParser(new StringReader(content), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            if (runsOn)
            {
                throw Fault(line, "a quotation mark here is not closed");
            }

            if (cells.Any(cell => cell.Length > 0))
            {
                lines.Add((line, cells));
            }
        }

        return lines;
    }

    // A cell too many or too few would put a figure under another's heading.
    private string[] Filled(int line, string[] cells) =>
        cells.Length == Columns.Count
            ? cells
            : throw Fault(
                line,
                $"the row has {Wording.Count(cells.Length, "cell")} for {Wording.Count(Columns.Count, "heading")}; "
                    + "put a figure such as 1,500 in quotes, and keep the comma of a blank cell"
            );

    private ScriptMistakeException Fault(int line, string message) =>
        new(FormattableString.Invariant($"{Source.File}:{line}: {message}"));
}
