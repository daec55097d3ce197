using System.CommandLine;

namespace SignalAudit.Cli;

/// <summary>A subcommand, listed in <see cref="App"/>. It may throw <see cref="InputException"/> to exit 2.</summary>
internal interface ICommand
{
    Command Build(Terminal terminal);
}
