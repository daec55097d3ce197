using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>What a railway's standard adds to the JSON report. Each key is left out where it would be empty.</summary>
internal static class JsonStandard
{
    public static void WriteFiles(Utf8JsonWriter json, PlanReport report)
    {
        WriteFiles(
            json,
            "extends",
            [.. report.Config.Chain.Skip(1).Select(config => new ScriptFile(config.File!, config.Sha256!))]
        );
        WriteFiles(json, "tables", [.. report.Tables]);
    }

    public static void WriteProperties(Utf8JsonWriter json, PlanReport report, Result result)
    {
        if (report.Config.Columns.Count == 0 || !OwnColumns.Given(report, result).Any())
        {
            return;
        }

        json.WriteStartObject("properties");
        foreach (var (key, value) in OwnColumns.Given(report, result))
        {
            json.WritePropertyName(key);
            value.WriteTo(json);
        }

        json.WriteEndObject();
    }

    public static void WriteEvidence(Utf8JsonWriter json, PlanReport report)
    {
        if (ScriptTables.Of(report).ToList() is not [_, ..] tables)
        {
            return;
        }

        json.Objects("evidence", tables, own =>
        {
            json.WriteString("rule", own.Rule.Id);
            json.WriteString("title", own.Table.Subject);
            json.Strings("columns", own.Table.Columns.Select(column => column.Heading));
            json.WriteStartArray("rows");
            foreach (var row in own.Table.Rows)
            {
                WriteRow(json, row);
            }

            json.WriteEndArray();
        });
    }

    private static void WriteRow(Utf8JsonWriter json, Row row)
    {
        json.WriteStartArray();
        foreach (var cell in row.Cells)
        {
            if (cell.Number is { } number)
            {
                json.WriteNumberValue(number);
            }
            else
            {
                json.WriteStringValue(cell.Text.Length == 0 ? null : cell.Text);
            }
        }

        json.WriteEndArray();
    }

    private static void WriteFiles(Utf8JsonWriter json, string key, List<ScriptFile> files)
    {
        if (files.Count > 0)
        {
            json.Objects(key, files, file =>
            {
                json.WriteString("file", file.File);
                json.WriteString("sha256", file.Sha256);
            });
        }
    }
}
