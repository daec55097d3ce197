namespace SignalAudit.Formats;

/// <summary>Reads the signals of railML 2.</summary>
internal sealed class Railml2Signals(XmlPart root, Layout layout)
{
    private static readonly string[] MainFunctions = ["home", "exit", "blocking", "intermediate"];

    private static readonly string[] BoardFaces =
    [
        "speed",
        "levelCrossing",
        "line",
        "milepost",
        "catenary",
        "braking",
        "trainRadio",
    ];

    private readonly HashSet<string?> entries = [.. root.Below("route").Select(route => route["entryRef"])];
    private readonly HashSet<string?> exits = [.. root.Below("route").Select(route => route["exitRef"])];

    private PlanDraft Draft => layout.Draft;

    public void Read(XmlPart part, RailTrack track)
    {
        var (function, isSwitchable) = (part.Word("function"), part.Flag("switchable", Draft));
        var role = SignalRoles.Settle(part, Stated(part, isSwitchable), UseOf(part), layout);
        var pos = part.Number("pos", Draft, isRequired: role.IsBlockSignal());
        if (!role.IsBlockSignal())
        {
            layout.AddFeature(part, role.FeatureKind(), track, pos);
        }
        else if (layout.On(track, pos, part) is { } at)
        {
            layout.AddSignal(
                new RailSignal(part, track, at, part.Word("dir") ?? "", role)
                {
                    IsHome = function is "home" or "exit",
                    Sighting = part.Number("sight", Draft),
                    IsVirtual = part.Flag("virtual", Draft) == true,
                    IsFixed = isSwitchable == false,
                    StartsRoute = UseOf(part) == RouteUse.Entry,
                }
            );
        }
    }

    private static SignalRole Stated(XmlPart part, bool? isSwitchable) =>
        part.Word("type") switch
        {
            "main" => SignalRole.Main,
            "combined" => SignalRole.Combined,
            "distant" => SignalRole.Distant,
            "shunting" => SignalRole.Shunting,
            "repeater" => SignalRole.Repeater,
            null when MainFunctions.Contains(part.Word("function")) => SignalRole.Main,
            _ when MainFunctions.Contains(part.Word("function")) => SignalRole.Unknown,
            _ when isSwitchable == false || part.Children.Any(child => BoardFaces.Contains(child.Name)) =>
                SignalRole.Board,
            _ => SignalRole.Unknown,
        };

    private RouteUse UseOf(XmlPart part)
    {
        if (entries.Contains(part.Id))
        {
            return RouteUse.Entry;
        }

        return exits.Contains(part.Id) ? RouteUse.Exit : RouteUse.None;
    }
}
