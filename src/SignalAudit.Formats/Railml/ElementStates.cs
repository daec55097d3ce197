namespace SignalAudit.Formats;

/// <summary>Tells of the elements that a file marks as out of use. They are read, since leaving one out is no safer; every report says so.</summary>
internal static class ElementStates
{
    public static void Tell(XmlPart root, Dictionary<string, XmlPart> ids, PlanDraft draft)
    {
        // railML 2 gives an element its state; railML 3 lists states apart, each with the element that it is for.
        var marked = root.Below()
            .Prepend(root)
            .Where(part =>
                part.Name != "states"
                && part.Named("states")
                    .Append(part)
                    .SelectMany(owner => owner.Named("state"))
                    .Any(state => state["disabled"] is "true" or "1" || IsOut(state["status"]))
            )
            .Concat(
                root.Below("infrastructureState")
                    .SelectMany(all => all.Named("elementState").Where(state => IsOut(state["value"] ?? all["value"])))
                    .Select(state => ids.GetValueOrDefault(state["refersToElement"] ?? ""))
                    .OfType<XmlPart>()
            )
            .Distinct()
            .ToList();
        marked.ForEach(part =>
            part.Warn(
                draft,
                "it is marked as closed or disabled, and is treated like any other; remove it if it no longer holds"
            )
        );
        if (marked.Count > 0)
        {
            draft.Assume(
                $"What the file marks as closed or disabled still holds: {Wording.Few(marked.Select(part => part.ToString()))}."
            );
        }
    }

    private static bool IsOut(string? state) => state is "closed" or "disabled" or "dismantled" or "withdrawn";
}
