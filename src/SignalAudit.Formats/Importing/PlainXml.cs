using System.Xml;

namespace SignalAudit.Formats;

/// <summary>The one way that XML is opened: no DTD is read, and nothing outside the file is fetched.</summary>
internal static class PlainXml
{
    public static XmlReaderSettings Settings =>
        new()
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            MaxCharactersInDocument = ImportLimits.UnpackedBytes,
            CloseInput = true,
        };

    /// <summary>Moves to the next node, and refuses nesting past the limit.</summary>
    public static bool Step(this XmlReader reader) =>
        reader.Read()
        && (
            reader.Depth <= Limits.Nesting
                ? true
                : throw new XmlException(
                    $"It is nested past the limit of {Limits.Nesting} levels.",
                    null,
                    ((IXmlLineInfo)reader).LineNumber,
                    ((IXmlLineInfo)reader).LinePosition
                )
        );
}
