using System.CommandLine;
using SignalAudit.Reports;

namespace SignalAudit.Cli;

internal sealed class ExplainCommand : ICommand
{
    public Command Build(Terminal terminal)
    {
        var id = new Argument<string>("rule") { Description = "The rule's id." };
        var command = new Command("explain", "Say what a rule checks, and how.") { id };
        var options = new RuleOptions(command);
        command.SetAction(parsed =>
        {
            var (catalogue, wanted) = (options.Choose(parsed).Catalogue, parsed.GetValue(id)!);
            List<RuleDescriptor> rules = [.. catalogue.Descriptors, Auditor.Coverage];
            terminal.Complain(catalogue.Faults);
            terminal.Write(
                RuleManual.Of(
                    rules.Find(rule => rule.Id == wanted)
                        ?? throw new InputException(
                            "signalaudit",
                            null,
                            $"there is no rule {PlainText.Quote(wanted)}{(Spelling.Hint(wanted, rules.Select(rule => rule.Id)) is { Length: > 0 } hint ? hint : "; signalaudit rules lists them")}"
                        )
                )
            );
            return catalogue.Faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Pass;
        });
        return command;
    }
}
