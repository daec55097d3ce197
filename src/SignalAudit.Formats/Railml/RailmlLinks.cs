using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>Short ways to follow railML's references, and to write the plan's.</summary>
internal static class RailmlLinks
{
    /// <summary>What the children of a name refer to, less any that lead nowhere.</summary>
    public static IEnumerable<XmlPart> Targets(this Dictionary<string, XmlPart> ids, XmlPart owner, string child) =>
        owner.Named(child).Select(reference => ids.GetValueOrDefault(reference["ref"] ?? "")).OfType<XmlPart>();

    public static bool Lists(this JsonObject owner, string list, string id) =>
        owner[list] is JsonArray items && items.Any(item => item.AsText() == id);

    public static void AddOnce(this JsonObject owner, string list, string id)
    {
        if (!owner.Lists(list, id))
        {
            owner.ListAt(list).Add((JsonNode)id);
        }
    }
}
