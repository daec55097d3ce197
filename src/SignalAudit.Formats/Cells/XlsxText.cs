using System.Text;
using System.Xml;

namespace SignalAudit.Formats;

/// <summary>What a cell or a shared string holds, without the phonetic runs.</summary>
/// <param name="Text">Null if it has no value at all.</param>
/// <param name="IsFormula">Whether a formula gave it.</param>
/// <param name="Fonts">The fonts of the runs that are not blank.</param>
internal readonly record struct XlsxText(string? Text, bool IsFormula, RunFonts Fonts)
{
    public static XlsxText Read(XmlReader reader)
    {
        var (depth, inside, isFormula, text) = (reader.Depth, "", false, (StringBuilder?)null);
        var (font, fonts) = (RunFonts.Cells, RunFonts.None);
        for (var open = !reader.IsEmptyElement; open && reader.Step() && reader.Depth > depth;)
        {
            if (reader.NodeType == XmlNodeType.Element && inside != "rPh")
            {
                inside = reader.IsEmptyElement ? "" : reader.LocalName;
                isFormula |= reader.LocalName == "f";
                text ??= reader.LocalName is "v" or "t" ? new StringBuilder() : null;
                font = reader.LocalName switch
                {
                    "r" => RunFonts.Cells,
                    "rPr" => RunFonts.Plain,
                    "strike" when XlsxStyle.IsOn(reader) => RunFonts.Struck,
                    _ => font,
                };
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                inside = inside == "rPh" && reader.LocalName != "rPh" ? inside : "";
            }
            else if (inside is "v" or "t")
            {
                text!.Append(reader.Value);
                fonts |= string.IsNullOrWhiteSpace(reader.Value) ? RunFonts.None : font;
            }
        }

        return new(
            text?.ToString() is { } found && found.Contains("_x", StringComparison.Ordinal)
                ? XmlConvert.DecodeName(found)
                : text?.ToString(),
            isFormula,
            fonts
        );
    }

    /// <summary>The flaw of a cell of this style that holds it; null if none of it is struck through.</summary>
    public string? StrikeIn(XlsxStyle style)
    {
        var shown = Fonts.HasFlag(RunFonts.Cells) ? Fonts | (style.IsStruck ? RunFonts.Struck : RunFonts.Plain) : Fonts;
        return !shown.HasFlag(RunFonts.Struck) ? null
            : shown.HasFlag(RunFonts.Plain) ? Cell.PartlyStruck
            : Cell.Struck;
    }
}

[Flags]
internal enum RunFonts : byte
{
    None = 0,

    /// <summary>A run with no font of its own takes the cell's.</summary>
    Cells = 1,
    Plain = 2,
    Struck = 4,
}
