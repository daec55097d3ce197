namespace SignalAudit.Formats;

/// <summary>
/// Tells of the elements that a file marks as out of use. They are read, since leaving one out is no safer.
/// </summary>
internal static class ElementStates
{
    private static readonly string?[] InUse = [null, "operational", "planned", "conceptual"];

    public static void Tell(XmlPart root, Dictionary<string, XmlPart> ids, Layout layout)
    {
        foreach (var (part, state) in StatesOf(root, ids))
        {
            if (!InUse.Contains(state))
            {
                layout.Assume(part, "What the file marks as closed or disabled still holds");
                layout.Doubts.Add(
                    part,
                    $"{part.Name} out of use",
                    "it is marked as not in use, and is read as if it were"
                );
            }
            else if (state is "planned" or "conceptual")
            {
                layout.Assume(part, "What the file marks as planned is audited as built");
            }
        }
    }

    // An element may hold its own state. railML 3 also lists states apart, each with the element that it is for.
    private static IEnumerable<(XmlPart Part, string? State)> StatesOf(XmlPart root, Dictionary<string, XmlPart> ids)
    {
        foreach (
            var owner in root.Below().Prepend(root).Where(part => part.Name != "states" && part.Children.Count > 0)
        )
        {
            foreach (var state in owner.Named("states").Append(owner).SelectMany(list => list.Named("state")))
            {
                yield return (owner, state.Word("disabled") is "true" or "1" ? "disabled" : state.Word("status"));
            }

            foreach (var state in owner.Named("elementState"))
            {
                var part = ids.GetValueOrDefault(state["refersToElement"] ?? "", owner);
                yield return (part, state.Word("value") ?? owner.Word("value"));
            }

            if (owner.Name == "infrastructureStates")
            {
                foreach (var whole in owner.Children.Where(state => state.Child("elementState") is null))
                {
                    yield return (whole, whole.Word("value"));
                }
            }
        }
    }
}
