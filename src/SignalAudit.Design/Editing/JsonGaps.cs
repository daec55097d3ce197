using System.Text;

namespace SignalAudit;

/// <summary>Finds the commas, comments and white space between the values of sound JSON. Places are in bytes.</summary>
internal sealed class JsonGaps(ReadOnlyMemory<byte> bytes)
{
    private ReadOnlySpan<byte> Bytes => bytes.Span;

    public string Between(int from, int to) => Encoding.UTF8.GetString(Bytes[from..to]);

    public string From(int from) => Between(from, Bytes.Length);

    /// <summary>The comma that follows a value, past any comments; null if none does.</summary>
    public int? CommaAfter(int end)
    {
        var rest = Bytes[end..].TrimStart(" \t\r\n"u8);
        while (rest[0] == '/')
        {
            var close = rest[1] == '/' ? "\n"u8 : "*/"u8;
            rest = rest[(2 + rest[2..].IndexOf(close) + close.Length)..].TrimStart(" \t\r\n"u8);
        }

        return rest[0] == ',' ? Bytes.Length - rest.Length : null;
    }

    public bool HasLineBreak(int from, int to) => Bytes[from..to].Contains((byte)'\n');

    public bool EndsItsLine(int end) => Bytes[AfterSpaces(end)] is (byte)'\r' or (byte)'\n';

    public int AfterSpaces(int at) => Bytes.Length - Bytes[at..].TrimStart(" \t"u8).Length;

    public int BeforeSpaces(int at) => Bytes[..at].TrimEnd(" \t"u8).Length;

    public int BeforeWhiteSpace(int at) => Bytes[..at].TrimEnd(" \t\r\n"u8).Length;

    /// <summary>A line break as the file writes them, and the indent of the line that holds a place.</summary>
    public string NewLineLike(int at)
    {
        var lineStart = Bytes[..at].LastIndexOf((byte)'\n') + 1;
        var lineBreak = Bytes[..lineStart].EndsWith("\r\n"u8) ? "\r\n" : "\n";
        return lineBreak + Between(lineStart, AfterSpaces(lineStart));
    }
}
