using System.Runtime.InteropServices;

namespace SignalAudit.Cli;

/// <summary>On Ctrl-C, a kill or a closed terminal, clears away half-written files and ends with no audit.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly Terminal terminal;
    private readonly PosixSignalRegistration[] registrations;

    public Interruption(Terminal terminal)
    {
        this.terminal = terminal;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop),
        ];
    }

    public void Dispose()
    {
        foreach (var registration in registrations)
        {
            registration.Dispose();
        }
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        OutputFile.AbandonAll();
        terminal.Error.WriteLine("\nsignalaudit: interrupted; no file was left half written");
        Environment.Exit(ExitCode.NoAudit);
    }
}
