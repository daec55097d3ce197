using System.Text;

namespace SignalAudit.Cli;

/// <summary>Where a command writes: results to <see cref="Output"/>, diagnostics and progress to <see cref="Error"/>.</summary>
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

        var plain = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new(
            Console.OpenStandardOutput(),
            new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true, NewLine = "\n" }
        )
        {
            HasColour =
                !plain
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            ShowsProgress = !plain && !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes one line of results, with any control character in it spelt out.</summary>
    public void Line(string text = "") => Write(PlainText.OneLine(text) + "\n");

    /// <summary>Writes the tool's own text as it is.</summary>
    public void Write(string text) => Output.Write(Utf8.GetBytes(text));

    public void Complain(string text) => Error.WriteLine(PlainText.OneLine(text));

    public void Complain(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
        {
            Error.WriteLine(fault);
        }
    }
}
