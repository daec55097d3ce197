namespace SignalAudit.Formats;

/// <summary>Refuses a reference that leads nowhere, or to the wrong kind of thing.</summary>
internal sealed class References(Dictionary<string, XmlPart> ids, PlanDraft draft)
{
    // By attribute, or for a plain "ref" by its element. No kinds means any. Connections and net elements are checked
    // as the track is laid, and a positioning system only where a figure rests on it.
    private static readonly Dictionary<string, string[]> Targets = new()
    {
        ["profileRef"] = ["speedProfile", "infraAttributes"],
        ["infraAttrGroupRef"] = ["infraAttributes"],
        ["validForSpeedProfile"] = ["speedProfile"],
        ["netRelationRef"] = ["netRelation"],
        ["elementPart"] = ["netElement"],
        ["signalIL/refersTo"] = ["signalIS"],
        ["activationSection"] = ["tvdSection"],
        ["hasDemarcatingTraindetector"] = [],
        ["networkResource"] = [],
        ["routeEntry/refersTo"] = [],
        ["routeExit/refersTo"] = [],
        ["handlesRouteType"] = [],
        ["isLimitedBy"] = [],
        ["belongsToParent"] = [],
        ["refersToElement"] = [],
        ["entryRef"] = [],
        ["exitRef"] = [],
    };

    public void Check(XmlPart part, string attribute, XmlPart? parent)
    {
        var isPlain = attribute == "ref";
        var kinds = isPlain
            ? Targets.GetValueOrDefault($"{parent?.Name}/{part.Name}") ?? Targets.GetValueOrDefault(part.Name)
            : Targets.GetValueOrDefault(attribute);
        // A crossing that cannot be placed is unread.
        if (kinds is null || parent?.Name == "crossing" || part[attribute] is not { } id)
        {
            return;
        }

        var said = $"{attribute}={PlainText.Quote(id)}";
        if (!ids.TryGetValue(id, out var target))
        {
            part.Refuse(draft, $"it is dangling: {said}, and nothing in the file has that id; mend it, or remove it");
        }
        else if (kinds.Length > 0 && !kinds.Contains(target.Name))
        {
            part.Refuse(draft, $"{said} leads to a {target.Name}, where it needs a {string.Join(" or ", kinds)}");
        }
    }
}
