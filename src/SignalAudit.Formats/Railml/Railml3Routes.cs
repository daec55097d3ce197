namespace SignalAudit.Formats;

/// <summary>The routes of railML 3, by the signalIS at which each begins or ends.</summary>
internal sealed class Railml3Routes
{
    private readonly Dictionary<string, XmlPart> ids;
    private readonly ILookup<string, XmlPart> byEntry;
    private readonly ILookup<string, XmlPart> byExit;

    public Railml3Routes(XmlPart root, Dictionary<string, XmlPart> ids)
    {
        this.ids = ids;
        var routes = root.Below("route");
        byEntry = routes.ToLookup(EntryOf);
        byExit = routes.ToLookup(ExitOf);
    }

    /// <summary>The routes for trains, and not for shunting, that begin at a signal.</summary>
    public List<XmlPart> From(XmlPart signal) => [.. At(byEntry, signal).Where(route => !IsForShunting(route))];

    public RouteUse UseOf(XmlPart signal)
    {
        if (From(signal).Count > 0)
        {
            return RouteUse.Entry;
        }

        if (!At(byExit, signal).All(IsForShunting))
        {
            return RouteUse.Exit;
        }

        return At(byEntry, signal).Concat(At(byExit, signal)).Any() ? RouteUse.Shunting : RouteUse.None;
    }

    /// <summary>The id of what it begins at; empty if it names nothing.</summary>
    public string EntryOf(XmlPart route) => SignalAt(route.Child("routeEntry"));

    public string ExitOf(XmlPart route) => SignalAt(route.Child("routeExit"));

    public bool IsForShunting(XmlPart route)
    {
        var types = route.Named("handlesRouteType").Select(type => Follow(type)?.Word("genericRouteType")).ToList();
        return types.Count > 0 && types.TrueForAll(type => type == "shunting");
    }

    private static IEnumerable<XmlPart> At(ILookup<string, XmlPart> routes, XmlPart signal) =>
        signal["id"] is { } id ? routes[id] : [];

    private string SignalAt(XmlPart? end)
    {
        var target = Follow(end?.Child("refersTo"));
        return (target?.Name == "signalIL" ? Follow(target.Child("refersTo")) : target)?.Id ?? "";
    }

    private XmlPart? Follow(XmlPart? reference) => ids.GetValueOrDefault(reference?["ref"] ?? "");
}
