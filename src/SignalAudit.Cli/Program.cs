using SignalAudit.Cli;

var terminal = Terminal.OfProcess();
using var interruption = new Interruption(terminal);
return App.Run(args, terminal);
