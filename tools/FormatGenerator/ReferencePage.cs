using System.Text.RegularExpressions;

namespace SignalAudit.FormatGenerator;

/// <summary>Writes the page that lists every key of a plan.</summary>
internal static partial class ReferencePage
{
    private const string Head = $"""
        <!-- Generated from schemas/plan.schema.json, by: {GeneratedFiles.Command} -->
        # Plan keys

        Every key of a [plan](plans.md). Those in **bold** must be given. Of two units, the first is a `us` plan's and the
        second a `metric` plan's. Header is the key's column in a [workbook](spreadsheets.md). Where a sheet is named below,
        a key with no header is headed by its own name: `foulingCircuits` by Fouling circuits, and `a.track` by Track A.
        """;

    public static string Of(PlanKey plan) =>
        string.Join("\n\n", plan.AllObjects().Select(SectionOf).Prepend(Head)) + "\n";

    private static string SectionOf(PlanObject form)
    {
        // Nearly every object takes these two, so a line stands for their rows.
        var labels = form.Keys.Where(key => key is { Name: "name" or "properties", IsRequired: false }).ToList();
        var also = string.Join(" and ", labels.Select(key => $"`{key.Name}`"));
        string[] lines =
        [
            $"## {TitleOf(form)}",
            "",
            Escaped(form.Help) + (labels.Count > 0 ? $" It may also have {also}." : ""),
            "",
            "| Key | Holds | Default | Header | Meaning |",
            "|---|---|---|---|---|",
            .. form.Keys.Except(labels).Select(RowOf),
        ];
        return string.Join('\n', lines);
    }

    private static string RowOf(PlanKey key)
    {
        var name = key.IsRequired ? $"**`{key.Name}`**" : $"`{key.Name}`";
        var stated = key.Default is { } value ? $"`{value.GetRawText().Trim('"')}`" : "";
        var help = Escaped(UnitSentence().Replace(key.Help, ""));
        var header = key.Sheet is null ? key.Header : $"The {key.Sheet} sheet";
        return $"| {name} | {Holds(key)} | {stated} | {header} | {help} |";
    }

    private static string Holds(PlanKey key)
    {
        if (key.IsSpeedByClass)
        {
            return "mph or km/h, for all trains or by class";
        }

        List<string> forms = [.. key.Objects.Select(LinkTo)];
        if (PlainForm(key) is { } plain)
        {
            forms.Insert(0, plain);
        }

        if (key.Item is { } item)
        {
            forms.Add($"list of {Holds(item)}");
        }

        if (key.Entry is { } entry)
        {
            forms.Add($"map to {Holds(entry)}");
        }

        return string.Join("; or ", forms);
    }

    private static string? PlainForm(PlanKey key) =>
        key switch
        {
            { Choices.Count: > 0 } => string.Join(", ", key.Choices.Select(choice => $"`{choice}`")),
            { Quantity: QuantityKind.Position } => "position",
            { Quantity: QuantityKind.Length } => "ft or m",
            { Quantity: QuantityKind.Speed } => "mph or km/h",
            { Quantity: QuantityKind.Acceleration } => "mph/s or m/s²",
            { Quantity: QuantityKind.Time } => "seconds",
            { Quantity: QuantityKind.Grade or QuantityKind.Percent } => "percent",
            { Quantity: QuantityKind.Angle } => "degrees",
            { Quantity: QuantityKind.Height } => "in. or mm",
            { Types: ["number"] } => "number",
            { Types: ["integer"] or [] } => "whole number",
            { Types: ["boolean"] } => "`true`, `false`",
            _ when key.Types.Contains("string") => "text",
            _ => null,
        };

    private static string LinkTo(PlanObject form)
    {
        var words = TitleOf(form).ToLowerInvariant();
        return $"[{words}](#{words.Replace(' ', '-')})";
    }

    private static string TitleOf(PlanObject form) =>
        FormatReader.Capitalised(Capital().Replace(form.Name, " $0").ToLowerInvariant());

    private static string Escaped(string text) => text.Replace("|", "\\|").Replace("*", "\\*");

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();

    [GeneratedRegex(@" In (ft or m|inches or mm|mph or km/h|mph/s or m/s²|seconds)\.$")]
    private static partial Regex UnitSentence();
}
