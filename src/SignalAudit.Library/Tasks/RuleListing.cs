using System.Text;
using System.Text.Json;
using SignalAudit.Reports;

namespace SignalAudit.Library;

/// <summary>Lists and explains the rules that some settings choose.</summary>
internal sealed class RuleListing(AuditSettings settings) : IDisposable
{
    private const string ReferenceHeading =
        "# Rule reference\n\n"
        + "Made by `signalaudit rules --format markdown`; `signalaudit explain RULE` prints one entry.\n\n";

    private readonly RuleChoice choice = new(settings);

    /// <summary>Of the scripts that did not load.</summary>
    public IReadOnlyList<Fault> Faults => choice.Catalogue.Faults;

    /// <summary>A rule's manual page. Throws <see cref="InputException"/> if there is no such rule.</summary>
    public string Manual(string id)
    {
        if (choice.Rules.FirstOrDefault(rule => rule.Id == id) is { } found)
        {
            return RuleManual.Of(found);
        }

        var hint = Spelling.Hint(id, choice.Rules.Select(rule => rule.Id));
        var help = hint.Length > 0 ? hint : "; signalaudit rules lists them";
        throw new InputException("signalaudit", null, $"there is no rule {PlainText.Quote(id)}{help}");
    }

    /// <param name="format">text, json or markdown.</param>
    public string List(string format)
    {
        choice.Validate();
        return format switch
        {
            "json" => Json(),
            "markdown" => ReferenceHeading + string.Join('\n', choice.Rules.Select(RuleManual.Of)),
            _ => Text(),
        };
    }

    public void Dispose() => choice.Dispose();

    private string LevelOf(RuleDescriptor rule) =>
        choice.NamedConfig.TurnsOff(rule) ? "off" : choice.NamedConfig.SeverityOf(rule).Word();

    private string Text()
    {
        var text = new StringBuilder();
        var width = choice.Rules.Max(rule => rule.Id.Length);
        foreach (var rule in choice.Rules)
        {
            var origin = rule.Script ?? rule.Regulation;
            var title = origin is null ? rule.Title : $"{rule.Title} ({origin})";
            text.Append(PlainText.OneLine($"{rule.Id.PadRight(width)}  {LevelOf(rule),-7}  {title}")).Append('\n');
        }

        return text.ToString();
    }

    private string Json()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, JsonReport.Options))
        {
            json.WriteStartObject();
            json.Objects("rules", choice.Rules, rule =>
            {
                json.WriteString("id", rule.Id);
                json.WriteString("severity", LevelOf(rule));
                json.WriteString("title", rule.Title);
                json.WriteString("citation", rule.Citation);
                json.Optional("regulation", rule.Regulation);
                json.Optional("script", rule.Script);
                json.Strings("options", rule.Options.Select(option => option.Name));
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }
}
