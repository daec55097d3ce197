using System.IO.Compression;
using System.Xml;

namespace SignalAudit.Formats;

/// <summary>
/// The zip file that an .xlsx workbook is: its XML parts, and the relations that lead from one to another.
/// </summary>
internal sealed class XlsxPackage
{
    private readonly string file;
    private readonly ZipArchive zip;
    private readonly CellBudget budget;

    public XlsxPackage(string file, ZipArchive zip, CellBudget budget)
    {
        (this.file, this.zip, this.budget) = (file, zip, budget);

        // Counted apart from the budget, which counts a part each time that it is read.
        var declared = new CellBudget();
        foreach (var entry in zip.Entries)
        {
            declared.Unpack(file, entry.Length);
        }
    }

    /// <param name="part">Empty for the package itself.</param>
    public List<(string? Id, string? Type, string? Part)> Relations(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(element => element.LocalName == "Relationship" && element["TargetMode"] != "External")
                .Take(1 << 16)
                .Select(element =>
                    (element["Id"], element["Type"]?.Split('/')[^1], (string?)Within(folder, element["Target"] ?? ""))
                ),
        ];
    }

    /// <summary>One reader, stopped at each element of the part in turn.</summary>
    public IEnumerable<XmlReader> Elements(string? part)
    {
        if (part is null)
        {
            yield break;
        }

        var entry = zip.GetEntry(part)
            ?? zip.Entries.FirstOrDefault(other =>
                other.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
            )
            ?? throw new InvalidDataException($"Its part {part} is missing");
        budget.Unpack(file, entry.Length);
        using var reader = XmlReader.Create(entry.Open(), PlainXml.Settings);
        while (reader.Step())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }

    private static string Within(string folder, string target) =>
        Uri.UnescapeDataString(new Uri(new Uri($"file:///{folder}"), target).AbsolutePath).TrimStart('/');
}
