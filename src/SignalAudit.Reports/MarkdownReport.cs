using System.Text;
using System.Text.RegularExpressions;

namespace SignalAudit.Reports;

/// <summary>GitHub-flavoured Markdown, for a review or a wiki. The evidence is written only when the report lists passes.</summary>
internal static partial class MarkdownReport
{
    public static void Write(Report report, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        if (report.Plans.Count > 1)
        {
            writer.WriteLine($"# {report.Plans.Count} plans: {report.Verdict.Word().ToUpperInvariant()}\n");
            WriteRows(writer, AuditTables.Plans(report));
        }

        foreach (var plan in report.Plans)
        {
            var tables = new PlanTables(report, plan);
            writer.WriteLine($"# {Escape(plan.Plan?.Id ?? plan.File)}: {PlanTables.VerdictWord(plan)}\n");
            foreach (
                var table in (Table?[])
                    [
                        tables.Identity,
                        tables.Notices,
                        tables.Findings,
                        .. tables.Compliance,
                        .. tables.Basis,
                        .. report.ListsAll ? tables.Evidence : [],
                        .. report.ListsAll || plan.Plan is { ControlTable.Count: > 0 } or { Interlockings.Count: > 0 }
                            ? tables.Interlockings()
                            : [],
                    ]
            )
            {
                WriteTable(writer, table);
            }
        }

        writer.WriteLine(
            PlanTables.Disclaimer
                + (report.ListsAll ? "" : " Passes and the calculation sheets are left out; `--all` adds them.")
        );
    }

    /// <summary>Text that stays text in a heading, in a table's cell or within a paragraph.</summary>
    public static string Escape(string text) =>
        Markup()
            .Replace(PlainText.OneLine(text), found => found.Value switch
                {
                    "<" => "&lt;",
                    ">" => "&gt;",
                    "&" => "&amp;",
                    var sign => "\\" + sign,
                });

    // The last three would start a bare link, an emoji or an entity. An underscore within a word is no emphasis.
    [GeneratedRegex(
        @"[\\`*\[\]<>|~$#@{}]|(?<![a-z0-9])_|_(?![a-z0-9])|(?<=www)\.|:(?=//|[\w+-]+:(?!\d))|&(?=#?\w+;)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Markup();

    private static void WriteTable(TextWriter writer, Table? table)
    {
        if (table is null)
        {
            return;
        }

        writer.WriteLine($"## {Escape(table.Heading)}\n");
        writer.Write(
            table.Total == 0 ? $"{table.WhenEmpty}\n\n"
            : table.Note.Length > 0 ? $"{Escape(table.Note)}\n\n"
            : ""
        );
        if (table.Total > 0)
        {
            WriteRows(writer, table);
        }
    }

    private static void WriteRows(TextWriter writer, Table table)
    {
        void Line(IEnumerable<string> cells) => writer.WriteLine($"| {string.Join(" | ", cells)} |");
        var columns = table.Columns.Index().ToLookup(column => column.Item.IsDetail);
        string[] Last(string text) => columns.Contains(true) ? [text] : [];

        Line([.. columns[false].Select(column => Escape(column.Item.Heading)), .. Last("Details")]);
        Line([.. columns[false].Select(column => column.Item.IsNumber ? "--:" : "---"), .. Last("---")]);
        foreach (var row in table.Rows)
        {
            var details = columns[true]
                .Where(column => row.Cells[column.Index].Text.Length > 0)
                .Select(column => $"*{column.Item.Heading}:* {Of(row.Cells[column.Index])}");
            Line([
                .. columns[false].Select(column => Of(row.Cells[column.Index])),
                .. Last(string.Join("<br>", details)),
            ]);
        }

        writer.WriteLine();
    }

    private static string Of(Cell cell) =>
        string.Join("<br>", cell.Text.Split('\n').Select(Escape)) is var text && cell.Tone is Tone.Bad or Tone.Doubt
            ? $"**{text}**"
            : text;
}
