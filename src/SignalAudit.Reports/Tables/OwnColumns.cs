using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>The properties of a result's subject that the config asks to see.</summary>
internal static class OwnColumns
{
    public static Column<Result>[] Of(PlanReport report) =>
        [
            .. report.Config.Columns.Select(key => new Column<Result>(PlainText.OneLine(key), result =>
                CellOf(result, key)
            )),
        ];

    /// <summary>Those that the subject has.</summary>
    public static IEnumerable<(string Key, JsonElement Value)> Given(PlanReport report, Result result) =>
        report
            .Config.Columns.Where(result.Subject.Properties.Has)
            .Select(key => (key, result.Subject.Properties.Json(key)));

    public static Cell CellOf(Result result, string key) =>
        result.Subject.Properties.Has(key) ? Written(result.Subject.Properties.Json(key)) : "";

    // As it is written, since a number here is as likely an asset's as a figure.
    public static string Written(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
}
