using System.Diagnostics;

namespace SignalAudit.Cli;

/// <summary>
/// One line on a terminal that says what a long run is doing. It shows after a second, until the end.
/// </summary>
internal sealed class Progress : IDisposable
{
    private const int LongestText = 64;

    private readonly TextWriter error;
    private readonly Timer? timer;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private int shownLength;
    private bool isOver;

    public Progress(Terminal terminal, string doing)
    {
        error = terminal.Error;
        Doing = doing;
        timer = terminal.ShowsProgress ? new Timer(_ => Show(), null, dueTime: 1000, period: 250) : null;
    }

    public string Doing { get; set; }

    /// <summary>Holds what is to go to standard error until the line is wiped.</summary>
    public StringWriter Notes { get; } = new() { NewLine = "\n" };

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;
            if (shownLength > 0)
            {
                error.Write($"\r{new string(' ', shownLength)}\r");
            }
        }

        error.Write(Notes.ToString());
    }

    private void Show()
    {
        var doing = PlainText.OneLine(Doing);
        if (doing.Length > LongestText)
        {
            doing = doing[..(LongestText - 1)] + "…";
        }

        var line = $"{doing} ({(int)Stopwatch.GetElapsedTime(started).TotalSeconds} s)";
        lock (gate)
        {
            if (!isOver)
            {
                error.Write("\r" + line.PadRight(shownLength));
                shownLength = Math.Max(shownLength, line.Length);
            }
        }
    }
}
