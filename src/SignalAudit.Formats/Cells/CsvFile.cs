using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SignalAudit.Formats;

/// <summary>Reads a CSV file whose fields are parted by commas, semicolons, tabs or bars.</summary>
internal static class CsvFile
{
    private const int LongestLine = 1 << 20;

    public static Sheet Read(string file, string name, byte[] bytes, PlanDraft draft, CellBudget budget)
    {
        var start = new Origin(file, 1, 1, name);
        var text = ImportedText.Decode(start, bytes, draft);
        RefuseLongLines(text, start);
        var stated = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', '\r' or '\n', ..];
        var sheet = new Sheet(file, name) { Separator = stated ? text[4] : LikelySeparator(text) };
        var runsOn = false;
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = sheet.Separator.ToString()!,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],

                // An inch mark is harmless, but a quote that is never closed swallows the rows after it.
                BadDataFound = bad => runsOn |= bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'),
            }
        );
        while (parser.Read())
        {
            CellBudget.Reach(sheet, parser.Row, parser.Count);
            var row = new SheetRow(parser.Row, [], parser.Count);
            for (var i = 0; i < parser.Count; i++)
            {
                var field = Cell.Trim(parser[i]);
                if (runsOn)
                {
                    throw new InputException([
                        new Origin(file, row.Number, i + 1, name).Fault(
                            "a quotation mark here is not closed, so the rows after it cannot be told apart"
                        ),
                    ]);
                }

                if (field.Length > 0)
                {
                    budget.Take(sheet, row.Number, i + 1, field.Length);
                    row.Cells.Add(new Cell(sheet, row.Number, i + 1, field));
                }
            }

            if (row.Cells.Count > 0 && !(stated && row.Number == 1))
            {
                sheet.Rows.Add(row);
            }
        }

        return sheet;
    }

    private static void RefuseLongLines(string text, Origin start)
    {
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (++number > ImportLimits.Rows || line.Length > LongestLine)
            {
                throw new InputException([
                    (start with { Line = number }).Fault(
                        number > ImportLimits.Rows
                            ? ImportLimits.Over(ImportLimits.Rows, "rows in a sheet")
                            : ImportLimits.Over(LongestLine, "characters in a line")
                    ),
                ]);
            }
        }
    }

    // Counting marks would take decimal commas for separators, so the mark that brings out a header wins.
    private static char LikelySeparator(string text)
    {
        var lines = text[..Math.Min(text.Length, 1 << 14)]
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(HeaderSearch.RowsSearched)
            .ToList();
        return "\t;,|".MaxBy(mark =>
            (
                lines
                    .Where(line => line.Contains(mark, StringComparison.Ordinal))
                    .Select(line => line.Split(mark).Count(field => Tables.Knows(Heading.Of(field))))
                    .DefaultIfEmpty()
                    .Max(),
                lines.Count(line => line.Contains(mark, StringComparison.Ordinal))
            )
        );
    }
}
