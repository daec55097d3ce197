using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace SignalAudit.Reports.Pdf;

/// <summary>
/// Replaces the random ids and font tags in a saved PDF with ones made from its content, so that the same input gives the same bytes.
/// Each keeps its length, since the file holds the offset of every object.
/// </summary>
internal static partial class SteadyPdf
{
    public static byte[] Of(ReadOnlySpan<byte> saved)
    {
        var text = Encoding.Latin1.GetString(saved);
        var hash = SHA256.HashData(Encoding.Latin1.GetBytes(Random().Replace(text, "")));
        return Encoding.Latin1.GetBytes(
            Random()
                .Replace(text, found => found.Length switch
                    {
                        6 => string.Concat(hash[..6].Select(part => (char)('A' + part % 26))),
                        32 => Convert.ToHexString(hash, 0, 16),
                        _ => new Guid(hash.AsSpan(0, 16)).ToString(),
                    })
        );
    }

    [GeneratedRegex(
        @"[A-Z]{6}(?=\+Liberation#20Sans)|[0-9a-f-]{36}(?=</xmpMM:)|[0-9A-F]{32}(?=>(<[0-9A-F]{32}>)?\s*\]\s*/Info )"
    )]
    private static partial Regex Random();
}
