using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>
/// A signal's locking, from the release delays and activation sections of railML 3. These are given for each route and
/// a plan gives one for the signal, so the weakest is taken.
/// </summary>
/// <param name="IsApproach">
/// Whether a release waits only for a train that approaches; otherwise it always waits.
/// </param>
/// <param name="Release">In seconds.</param>
/// <param name="Sections">The ids of the tvdSections that lock every route, where they are known.</param>
internal sealed record RailLocking(bool IsApproach, double? Release, IReadOnlyList<string>? Sections)
{
    /// <summary>Null where the file says nothing of it.</summary>
    public static RailLocking? Of(XmlPart signal, List<XmlPart> interlocked, List<XmlPart> routes, Layout layout)
    {
        var own = interlocked.Min(part => part.Seconds("releaseDelay", layout.Draft));
        var delays = routes.ConvertAll(route => route.Seconds("approachReleaseDelay", layout.Draft));
        var approached = routes.FindAll(route => route["approachReleaseDelay"] is not null || SectionsOf(route).Any());
        if (own is null && approached.Count == 0)
        {
            return null;
        }

        var release = delays.Append(own).Min();
        if (own is null && release is not null && delays.Contains(null))
        {
            var why = "other routes of its signal have a release delay, which is taken for it too";
            layout.Doubts.Add(signal, "route with no release delay", why);
        }

        layout.Draft.Assume(
            "A signal with a release delay or an activation section "
                + "is a controlled one. Its time release is the shortest "
                + "delay of its routes and its own, and its approach "
                + "section is the activation sections that they share."
        );
        return new(approached.Count > 0, release, Shared(approached));
    }

    /// <param name="signal">Whose locking it is.</param>
    /// <param name="circuits">The ids of the plan's circuits.</param>
    /// <param name="doubts">Told of a section that is no circuit.</param>
    public JsonObject ToJson(XmlPart signal, HashSet<string?> circuits, Doubts doubts)
    {
        var json = new JsonObject { ["type"] = IsApproach ? "approach" : "time" };
        json.Put("release", Release);
        if (Sections is null)
        {
            return json;
        }

        if (Sections.All(circuits.Contains))
        {
            json["circuits"] = new JsonArray([.. Sections.Select(id => (JsonNode)id)]);
        }
        else
        {
            var why = "its detectors bound no one stretch of track, so the signal's approach section is not known";
            doubts.LeaveUnread(signal, "activationSection that is no circuit", why);
        }

        return json;
    }

    private static IEnumerable<string> SectionsOf(XmlPart route) =>
        route.Below("activationSection").Select(section => section["ref"]).OfType<string>();

    private static List<string>? Shared(List<XmlPart> routes)
    {
        if (routes.Count == 0 || routes.Exists(route => !SectionsOf(route).Any()))
        {
            return null;
        }

        return [.. routes.Select(SectionsOf).Aggregate((shared, next) => shared.Intersect(next)).Distinct()];
    }
}
