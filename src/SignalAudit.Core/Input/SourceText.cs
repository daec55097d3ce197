using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace SignalAudit;

/// <summary>A text file as UTF-8, which knows the line and column of every byte.</summary>
internal sealed class SourceText
{
    private const int Block = 256;

    private readonly Lazy<int[]> lineStarts;
    private readonly Lazy<int[]> charactersBeforeBlock;

    /// <summary>Takes over <paramref name="bytes"/>. Throws <see cref="InputException"/> on an encoding that is not read.</summary>
    public SourceText(string file, byte[] bytes)
    {
        File = file;
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes));
        var utf8 = Decode(bytes);
        MendLineEnds(utf8);
        Utf8Bytes = utf8;
        lineStarts = new(FindLineStarts);
        charactersBeforeBlock = new(CountBlocks);
        RefuseOtherEncodings();
    }

    public string File { get; }

    /// <summary>Of the file as it is stored.</summary>
    public string Sha256 { get; init; }

    public ReadOnlyMemory<byte> Bytes => Utf8Bytes;

    /// <summary>The same as <see cref="Bytes"/>, in a form that is quicker to take a span of.</summary>
    public ArraySegment<byte> Utf8Bytes { get; }

    /// <summary>For JSON made from a workbook: turns a place in the JSON into the cell that it came from.</summary>
    public Func<SourceLocation, SourceLocation>? Relocate { get; init; }

    /// <summary>For JSON made from a workbook: adds to a refusal what its import knew.</summary>
    public Action<InputException>? OnRefusal { get; init; }

    public static SourceText Load(string file) => new(file, InputFile.Read(file));

    public static SourceText Of(string file, string text) => new(file, Encoding.UTF8.GetBytes(text));

    public SourceLocation Locate(int offset, string pointer = "")
    {
        var line = Array.BinarySearch(lineStarts.Value, offset);
        line = line < 0 ? ~line - 1 : line;
        var location = new SourceLocation(line + 1, CharactersBetween(lineStarts.Value[line], offset) + 1, pointer);
        return Relocate?.Invoke(location) ?? location;
    }

    /// <summary>
    /// Just past the JSON key or value that starts at an offset. Null for JSON that was made from sheets or railML,
    /// which has no text of the user's to span.
    /// </summary>
    public SourceLocation? EndOf(int offset, string pointer) =>
        Relocate is null ? Locate(JsonExtent.EndOf(Bytes.Span, offset), pointer) : null;

    public int OffsetOf(long line, long byteInLine) =>
        (int)Math.Min(lineStarts.Value[Math.Min(line, lineStarts.Value.Length - 1)] + byteInLine, Bytes.Length);

    private ArraySegment<byte> Decode(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new ArraySegment<byte>(bytes, 3, bytes.Length - 3),
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] or [not 0, 0, 0, 0, ..] or [0, 0, 0, not 0, ..] =>
                throw new InputException(
                    File,
                    new(1, 1, ""),
                    "the file's encoding is UTF-32, which is not read; save it as UTF-8"
                ),
            [0xFF, 0xFE, ..] => FromUtf16(bytes.AsSpan(2), bigEndian: false),
            [0xFE, 0xFF, ..] => FromUtf16(bytes.AsSpan(2), bigEndian: true),
            [not 0, 0, ..] => FromUtf16(bytes, bigEndian: false),
            [0, not 0, ..] => FromUtf16(bytes, bigEndian: true),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw new InputException(
                File,
                new(1, 1, ""),
                "this is a zip file or a workbook, not JSON; a workbook's name must end in .xlsx"
            ),
            _ => bytes,
        };

    private byte[] FromUtf16(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        try
        {
            return Encoding.UTF8.GetBytes(new UnicodeEncoding(bigEndian, false, true).GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                File,
                new(1, 1, ""),
                "the file's encoding starts as UTF-16 but is damaged; save it again as UTF-8"
            );
        }
    }

    // A lone CR becomes LF, so that the JSON reader counts lines as an editor does.
    private static void MendLineEnds(Span<byte> text)
    {
        for (int at; (at = text.IndexOf((byte)'\r')) >= 0; text = text[(at + 1)..])
        {
            if (at + 1 == text.Length || text[at + 1] != '\n')
            {
                text[at] = (byte)'\n';
            }
        }
    }

    private void RefuseOtherEncodings()
    {
        if (Utf8.IsValid(Bytes.Span))
        {
            return;
        }

        var offset = 0;
        while (Rune.DecodeFromUtf8(Bytes.Span[offset..], out _, out var size) == System.Buffers.OperationStatus.Done)
        {
            offset += size;
        }

        throw new InputException(
            File,
            Locate(offset),
            $"byte 0x{Bytes.Span[offset]:X2} is not UTF-8: the file's encoding is probably a code page such as Windows-1252; save it as UTF-8"
        );
    }

    private int[] FindLineStarts()
    {
        List<int> starts = [0];
        for (int at; (at = Bytes.Span[starts[^1]..].IndexOf((byte)'\n')) >= 0;)
        {
            starts.Add(starts[^1] + at + 1);
        }

        return [.. starts];
    }

    // Counting from the line's start would be quadratic in a file that is all one line.
    private int CharactersBetween(int start, int end) =>
        end - start <= Block ? Characters(Bytes.Span[start..end]) : CharactersBefore(end) - CharactersBefore(start);

    private int CharactersBefore(int offset) =>
        charactersBeforeBlock.Value[offset / Block] + Characters(Bytes.Span[(offset / Block * Block)..offset]);

    private int[] CountBlocks()
    {
        var counts = new int[Bytes.Length / Block + 1];
        for (var i = 1; i < counts.Length; i++)
        {
            counts[i] = counts[i - 1] + Characters(Bytes.Span.Slice((i - 1) * Block, Block));
        }

        return counts;
    }

    private static int Characters(ReadOnlySpan<byte> text)
    {
        var count = text.Length;
        foreach (var b in Ascii.IsValid(text) ? [] : text)
        {
            count -= (b & 0xC0) == 0x80 ? 1 : 0;
        }

        return count;
    }
}
