using System.Runtime.InteropServices;

namespace SignalAudit.Cli;

/// <summary>On Ctrl-C or a kill, clears away half-written files and says that the run is no audit.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly PosixSignalRegistration[] registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
    ];

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        OutputFile.AbandonAll();
        Console.Error.WriteLine("\nsignalaudit: interrupted; no file was left half written");
        Environment.Exit(ExitCode.NoAudit);
    }
}
