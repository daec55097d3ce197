using System.Globalization;
using System.Xml;

namespace SignalAudit.Formats;

/// <summary>The parts of a cell's style that change what it means.</summary>
internal sealed record XlsxStyle(NumberFormat Format, bool IsStruck)
{
    public static XlsxStyle Plain { get; } = new(NumberFormat.General, false);

    /// <summary>A workbook's styles, in the order that cells refer to them by.</summary>
    public static List<XlsxStyle> ReadAll(IEnumerable<XmlReader> elements)
    {
        var (styles, custom, struckFonts, section) = (
            new List<XlsxStyle>(),
            new Dictionary<string, NumberFormat>(),
            new List<bool>(),
            ""
        );
        foreach (var element in elements.Take(ImportLimits.XmlElements))
        {
            section = element.Depth == 1 ? element.LocalName : section;
            switch (section, element.LocalName)
            {
                case ("numFmts", "numFmt"):
                    custom[element["numFmtId"] ?? ""] = NumberFormat.Of(element["formatCode"] ?? "");
                    break;
                case ("fonts", "font"):
                    struckFonts.Add(false);
                    break;
                case ("fonts", "strike") when struckFonts.Count > 0:
                    struckFonts[^1] = IsOn(element);
                    break;
                case ("cellXfs", "xf"):
                    var id = element["numFmtId"] ?? "0";
                    styles.Add(
                        new(
                            custom.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(Whole(id)),
                            struckFonts.ElementAtOrDefault(Whole(element["fontId"] ?? "0"))
                        )
                    );
                    break;
            }
        }

        return styles;
    }

    /// <summary>A font's property is on unless its value says otherwise.</summary>
    public static bool IsOn(XmlReader property) => property["val"] is not ("0" or "false");

    public static int Whole(string digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
}
