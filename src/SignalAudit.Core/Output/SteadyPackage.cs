using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace SignalAudit;

/// <summary>Takes the clock and the random names out of a saved workbook, so that the same input gives the same bytes.</summary>
internal static partial class SteadyPackage
{
    public static readonly DateTimeOffset ZipEpoch = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Copy(Stream package, Stream target)
    {
        using var from = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true);
        using var to = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in from.Entries)
        {
            var copy = to.CreateEntry(PropertiesName().Replace(entry.FullName, "core"));
            copy.LastWriteTime = ZipEpoch;
            using var source = entry.Open();
            using var sink = copy.Open();
            if (entry.FullName == "_rels/.rels")
            {
                using var reader = new StreamReader(source);
                var count = 0;
                sink.Write(
                    Encoding.UTF8.GetBytes(
                        LinkId()
                            .Replace(PropertiesName().Replace(reader.ReadToEnd(), "core"), _ =>
                                FormattableString.Invariant($"rId{++count}")
                            )
                    )
                );
            }
            else
            {
                source.CopyTo(sink);
            }
        }
    }

    [GeneratedRegex(@"[0-9a-f]{32}(?=\.psmdcp)")]
    private static partial Regex PropertiesName();

    [GeneratedRegex(@"(?<= Id="")[^""]+")]
    private static partial Regex LinkId();
}
