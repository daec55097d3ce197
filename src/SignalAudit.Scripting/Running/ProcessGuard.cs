namespace SignalAudit.Scripting;

/// <summary>Keeps scripts from the console and the exit code, in a process that is the tool's own.</summary>
internal static class ProcessGuard
{
    private const int NoAudit = 2;

    private static readonly List<string> RunningScripts = [];
    private static bool isInstalled;

    public static void Install()
    {
        // The tool writes to its own streams, so this touches only scripts: they can neither corrupt a report nor
        // wait for a key.
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);
        if (!Interlocked.Exchange(ref isInstalled, true))
        {
            AppDomain.CurrentDomain.ProcessExit += OnExit;
        }
    }

    public static void NoteStart(string script)
    {
        lock (RunningScripts)
        {
            RunningScripts.Add(script);
        }
    }

    public static void NoteEnd(string script)
    {
        lock (RunningScripts)
        {
            RunningScripts.Remove(script);
        }
    }

    // The compiler refuses Environment.Exit, but reflection can still reach it.
    private static void OnExit(object? sender, EventArgs e)
    {
        lock (RunningScripts)
        {
            if (RunningScripts.Count == 0 || Environment.ExitCode == NoAudit)
            {
                return;
            }

            Environment.ExitCode = NoAudit;
            var suspects = string.Join(" or ", RunningScripts.Distinct());
            Console.Error.WriteLine(
                PlainText.OneLine($"{suspects}: the script ended the process, so there is no audit")
            );
        }
    }
}
