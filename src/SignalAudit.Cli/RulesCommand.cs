using System.CommandLine;
using System.Text.Json;
using SignalAudit.Reports;

namespace SignalAudit.Cli;

internal sealed class RulesCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var format = new Option<string>("--format")
        {
            Description = "The format of the list.",
            DefaultValueFactory = _ => "text",
        }.AcceptOnlyFromAmong("text", "json", "markdown");
        var command = new Command("rules", "List the rules.") { format };
        var options = new RuleOptions(command);
        command.SetAction(parsed =>
        {
            var choice = options.Choose(parsed);
            choice.Validate();
            var config = choice.NamedConfig;
            List<(RuleDescriptor Rule, string Level)> rules =
            [
                .. choice
                    .Catalogue.Descriptors.Append(Auditor.Coverage)
                    .OrderBy(rule => rule.Id, StringComparer.Ordinal)
                    .Select(rule => (rule, config.TurnsOff(rule) ? "off" : config.SeverityOf(rule).Word())),
            ];
            Action<Terminal, List<(RuleDescriptor, string)>> write = parsed.GetValue(format) switch
            {
                "json" => Json,
                "markdown" => Markdown,
                _ => Text,
            };
            write(terminal, rules);
            terminal.Complain(choice.Catalogue.Faults);
            return choice.Catalogue.Faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Pass;
        });
        return command;
    }

    private static void Text(Terminal terminal, List<(RuleDescriptor Rule, string Level)> rules)
    {
        var width = rules.Max(entry => entry.Rule.Id.Length);
        foreach (var (rule, level) in rules)
        {
            terminal.Line(
                $"{rule.Id.PadRight(width)}  {level,-7}  {rule.Title}{((rule.Script ?? rule.Regulation) is { } origin ? $" ({origin})" : "")}"
            );
        }
    }

    private static void Markdown(Terminal terminal, List<(RuleDescriptor Rule, string Level)> rules) =>
        terminal.Write(
            "# Rule reference\n\nMade by `signalaudit rules --format markdown`; `signalaudit explain RULE` prints one entry.\n\n"
                + string.Join('\n', rules.Select(entry => RuleManual.Of(entry.Rule)))
        );

    private static void Json(Terminal terminal, List<(RuleDescriptor Rule, string Level)> rules)
    {
        using (var json = new Utf8JsonWriter(terminal.Output, JsonReport.Options))
        {
            json.WriteStartObject();
            json.Objects("rules", rules, entry =>
            {
                json.WriteString("id", entry.Rule.Id);
                json.WriteString("severity", entry.Level);
                json.WriteString("title", entry.Rule.Title);
                json.WriteString("citation", entry.Rule.Citation);
                json.Optional("regulation", entry.Rule.Regulation);
                json.Optional("script", entry.Rule.Script);
                json.Strings("options", entry.Rule.Options.Select(option => option.Name));
            });
            json.WriteEndObject();
        }

        terminal.Line();
    }
}
