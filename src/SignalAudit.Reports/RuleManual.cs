using System.Text;

namespace SignalAudit.Reports;

/// <summary>A rule's manual page, in Markdown that also reads well in a terminal.</summary>
internal static class RuleManual
{
    private static readonly Notation Us = new(UnitSystem.Us);

    public static string Of(RuleDescriptor rule)
    {
        List<string> facts = [$"Severity: {rule.Severity.Word()}", $"Source: {rule.Citation}"];
        if (rule.Regulation is { } regulation)
        {
            facts.Add($"Runs only when `standard.regulation` is `{regulation}`");
        }

        if (rule.Script is { } script)
        {
            facts.Add($"Script: {script}");
        }

        facts.AddRange(
            rule.Options.Select(option =>
                $"Option `{option.Name}` (default {RuleOption.Write(option.DefaultValue, Us)}): {option.Description}"
            )
        );
        var page = new StringBuilder()
            .Append("## ")
            .Append(rule.Id)
            .Append("\n\n")
            .Append(PlainText.OneLine(rule.Title.TrimEnd('.')))
            .Append(".\n\n");
        if (rule.Manual.Trim() is { Length: > 0 } manual)
        {
            page.AppendJoin('\n', manual.ReplaceLineEndings("\n").Split('\n').Select(PlainText.OneLine)).Append("\n\n");
        }

        return page.AppendJoin("", facts.Select(fact => $"- {PlainText.OneLine(fact)}\n")).ToString();
    }
}
