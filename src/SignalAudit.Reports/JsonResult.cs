using System.Text.Json;

namespace SignalAudit.Reports;

/// <summary>The members of one result in JSON.</summary>
internal static class JsonResult
{
    public static void Write(Utf8JsonWriter json, Result result)
    {
        var finding = result.Finding;
        json.WriteString("rule", result.Rule.Id);
        json.WriteString("severity", result.Severity.Word());
        json.WriteString("outcome", result.Outcome.Word());
        json.WriteString("subject", result.Subject.Id);
        json.WriteString("subjectKind", result.Subject.ElementKind);
        json.Optional("from", result.From?.Id);
        json.Optional("train", finding.Train?.Id);
        WriteOtherTrains(json, result);
        WriteFigures(json, result);
        json.Optional("section", finding.Section);
        json.WriteString("message", result.Message);
        json.Optional("file", (result.Subject as LedgerEntry)?.File);
        json.Location(result.Location);
        WritePath(json, result);
        WriteWorking(json, result);
        if (finding.Remedies.Count > 0)
        {
            json.Objects("remedies", finding.Remedies, remedy => WriteRemedy(json, remedy));
        }

        if (result.Waiver is { } waiver)
        {
            json.WriteStartObject("waiver");
            JsonReport.WriteWaiver(json, waiver);
            json.WriteEndObject();
        }
    }

    public static void WriteFigures(Utf8JsonWriter json, Result result)
    {
        if (result.Unit is { } unit)
        {
            json.Number("required", result.Required);
            json.Number("actual", result.Actual);
            json.Number("margin", result.Margin);
            json.WriteString("unit", unit);
        }
    }

    private static void WritePath(Utf8JsonWriter json, Result result)
    {
        if (result.Finding.Way is null)
        {
            return;
        }

        var (steps, total) = ResultText.CutPath(result);
        json.Objects("path", steps, step =>
        {
            json.WriteString("id", step.Element.Id);
            json.WriteString("kind", step.Element.ElementKind);
            json.WriteString("aspect", step.Aspect.Id);
            json.WriteString("track", step.Place.Track.Id);
            json.WriteNumber("at", Notation.Round(result.Notation.Number(step.Place.At), 1));
            json.WriteNumber("distance", Notation.Round(result.Notation.Number(step.Distance), 1));
        });
        if (total > steps.Count)
        {
            json.WriteNumber("pathTotal", total);
        }

        if (result.Via.Any())
        {
            json.Strings("via", result.Via.Select(turnout => turnout.Id));
        }
    }

    private static void WriteOtherTrains(Utf8JsonWriter json, Result result)
    {
        if (result.Finding.OtherTrains.Count == 0)
        {
            return;
        }

        json.Objects("otherTrains", result.Finding.OtherTrains, finding =>
        {
            json.Optional("train", finding.Train?.Id);
            json.WriteString("outcome", finding.Outcome.Word());
            json.Number("margin", (result with { Finding = finding }).Margin);
        });
    }

    private static void WriteWorking(Utf8JsonWriter json, Result result)
    {
        var (finding, notation) = (result.Finding, result.Notation);
        if (finding is { Braking: null, Working.Count: 0, Figures.Count: 0 })
        {
            return;
        }

        json.WriteStartObject("working");
        if (finding.Braking is { } run)
        {
            json.WriteNumber("speed", Notation.Round(notation.Number(run.From), 4));
            json.WriteNumber("targetSpeed", Notation.Round(notation.Number(run.To), 4));
            json.WriteNumber("grade", Notation.Round(run.Grade.Percent, 5));
            if (run.GradeInDelay != run.Grade)
            {
                json.WriteNumber("gradeInDelay", Notation.Round(run.GradeInDelay.Percent, 5));
            }
            json.Number(
                "brakingDistance",
                run.Distance is { } distance ? Notation.Round(notation.Number(distance), 1) : null
            );
        }

        json.Strings("formula", result.Working);
        if (finding.Figures.Count > 0)
        {
            json.Objects("figures", finding.Figures, figure =>
            {
                json.WriteString("name", figure.Name);
                json.Number("value", figure.Value is { } value ? Notation.Round(notation.Number(value), 1) : null);
                json.Optional("unit", figure.Value is { } known ? notation.Unit(known.Dimension) : null);
            });
        }

        json.WriteEndObject();
    }

    private static void WriteRemedy(Utf8JsonWriter json, Remedy remedy)
    {
        json.WriteString("text", remedy.Text);
        if (remedy.Edits.Count > 0)
        {
            json.Objects("patch", remedy.Edits, edit =>
            {
                json.WriteString("op", edit.Json is null ? "remove" : "add");
                json.WriteString("path", edit.Path);
                if (edit.Json is not null)
                {
                    json.WritePropertyName("value");
                    json.WriteRawValue(edit.Json, skipInputValidation: true);
                }
            });
        }
    }
}
