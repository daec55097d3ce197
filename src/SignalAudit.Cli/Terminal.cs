using System.Text;

namespace SignalAudit.Cli;

/// <summary>Where a command writes.</summary>
/// <param name="Output">For results.</param>
/// <param name="Error">For faults, notes and progress.</param>
internal sealed record Terminal(Stream Output, TextWriter Error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public bool HasColour { get; init; }
    public bool ShowsProgress { get; init; }

    /// <summary>Ends a command that would otherwise run until Ctrl-C.</summary>
    public CancellationToken Stop { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Utf8;
        }

        var output = StandardStream.Output();
        var error = StandardStream.Error();
        Console.SetError(new StreamWriter(error, Utf8) { AutoFlush = true, NewLine = "\n" });

        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        var wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new(output, Console.Error)
        {
            HasColour = !isDumb && wantsColour && !Console.IsOutputRedirected,
            ShowsProgress = !isDumb && !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes one line of results, with any control character in it spelt out.</summary>
    public void Line(string text = "") => Write(PlainText.OneLine(text) + "\n");

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Writes the tool's own text as it is.</summary>
    public void Write(string text) => Output.Write(Utf8.GetBytes(text));

    /// <summary>Writes lines whose control characters are spelt out already.</summary>
    public void Note(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Error.WriteLine(note);
        }
    }

    public void Complain(string text) => Error.WriteLine(PlainText.OneLine(text));

    public void Complain(IEnumerable<Fault> faults) => Note(faults.Select(fault => fault.ToString()));

    /// <summary>
    /// Prints the results and then the faults, even if the results cannot be, and gives the exit code.
    /// </summary>
    public int Conclude(Action printResults, IReadOnlyList<Fault> faults, Verdict verdict)
    {
        try
        {
            printResults();
        }
        finally
        {
            Complain(faults);
        }

        return faults.Count > 0 ? ExitCode.NoAudit : ExitCode.Of(verdict);
    }
}
