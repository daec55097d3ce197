using System.Text;
using System.Text.Unicode;

namespace SignalAudit.Formats;

/// <summary>
/// Decodes a CSV or XML file: by its byte-order mark, else as it declares, else as UTF-8, else as Windows-1252.
/// </summary>
internal static class ImportedText
{
    public static string Decode(Origin start, byte[] bytes, PlanDraft draft, string? declared = null)
    {
        var (encoding, skip) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false, true), 4),
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, true), 3),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),
            [not 0, 0, ..] => (new UnicodeEncoding(false, false, true), 0),
            [0, not 0, ..] => (new UnicodeEncoding(true, false, true), 0),
            _ => (Named(declared) ?? Likely(start, bytes, draft), 0),
        };
        try
        {
            var text = encoding.GetString(bytes.AsSpan(skip)).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
            return text.Contains('\0', StringComparison.Ordinal)
                ? throw new InputException([start.Fault("this is not a text file")])
                : text;
        }
        catch (DecoderFallbackException)
        {
            throw new InputException([
                start.Fault($"the file's encoding starts as {encoding.WebName} but is damaged; save it again as UTF-8"),
            ]);
        }
    }

    private static Encoding? Named(string? name) =>
        name is null ? null
        : name.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase) ? Encoding.Latin1
        : CodePagesEncodingProvider.Instance.GetEncoding(name);

    private static Encoding Likely(Origin start, byte[] bytes, PlanDraft draft)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        draft.Warn(start, "the file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
