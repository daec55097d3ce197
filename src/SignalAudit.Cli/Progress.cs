using System.Diagnostics;

namespace SignalAudit.Cli;

/// <summary>One line on a terminal that says what a long run is doing. It shows after a second, and is wiped at the end.</summary>
internal sealed class Progress : IDisposable
{
    private readonly TextWriter error;
    private readonly Timer? timer;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private int shown;
    private bool isOver;

    public Progress(Terminal terminal, string doing)
    {
        (error, Doing) = (terminal.Error, doing);
        timer = terminal.ShowsProgress ? new Timer(_ => Show(), null, 1000, 250) : null;
    }

    public string Doing { get; set; }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            error.Write(shown > 0 && !isOver ? $"\r{new string(' ', shown)}\r" : "");
            isOver = true;
        }
    }

    private void Show()
    {
        var doing = PlainText.OneLine(Doing);
        var line =
            $"{(doing.Length > 64 ? doing[..63] + "…" : doing)} ({(int)Stopwatch.GetElapsedTime(started).TotalSeconds} s)";
        lock (gate)
        {
            error.Write(isOver ? "" : "\r" + line.PadRight(shown));
            shown = Math.Max(shown, line.Length);
        }
    }
}
