namespace SignalAudit.Formats;

/// <summary>Reads the signals of railML 3: each signalIS, with what its signalIL and its routes say of it.</summary>
internal sealed class Railml3Signals(XmlPart root, Dictionary<string, XmlPart> ids, NetElements elements, Layout layout)
{
    private static readonly string[] MainFunctions =
    [
        "main",
        "entry",
        "home",
        "exit",
        "block",
        "junction",
        "intermediate",
        "intermediatestop",
        "group",
    ];

    private readonly Railml3Routes routes = new(root, ids);

    private PlanDraft Draft => layout.Draft;

    public void Read()
    {
        var interlocked = root.Below("signalIL").ToLookup(part => part.Child("refersTo")?["ref"]);
        foreach (var part in root.Below("signalIS"))
        {
            Read(part, [.. interlocked[part.Id]]);
        }

        foreach (var part in interlocked[null])
        {
            layout.Doubts.LeaveUnread(part, "signalIL with no place", "it refers to no signalIS, and is left out");
        }
    }

    private static SignalRole? RoleBy(List<string> functions, string? movement)
    {
        var isMain =
            functions.Exists(MainFunctions.Contains) && movement is not ("distant" or "repeater" or "shunting");
        return (isMain, functions.Contains("distant")) switch
        {
            (true, true) => SignalRole.Combined,
            (true, false) => SignalRole.Main,
            (false, true) => SignalRole.Distant,
            _ when functions.Contains("combined") => SignalRole.Combined,
            _ when functions.Contains("shunting") => SignalRole.Shunting,
            _ when functions.Contains("repeater") => SignalRole.Repeater,
            _ => functions.Count > 0 ? SignalRole.Unknown : null,
        };
    }

    // Such as isSpeedSignal or isStopPost. An ETCS marker may well end a block.
    private static bool HasBoardFace(XmlPart part) =>
        part.Children.Any(child =>
            child.Name.StartsWith("is", StringComparison.Ordinal) && child.Name is not ("isValid" or "isEtcsSignal")
        );

    private static string? ConstructionOf(XmlPart part) => part.Child("signalConstruction")?.Word("type");

    // A plan's signal at the very points stands in rear of them; one that faces away from its element's end stands
    // beyond.
    private static double ClearOfPoints(RailTrack track, double at, string direction)
    {
        var behind = direction == "up" ? track.From : track.To;
        var isAtPoints = at == behind.At && track.Turnouts.Exists(turnout => turnout.At == at);
        var step = behind.IsTo ? -Layout.Hair : Layout.Hair;
        return isAtPoints ? track.Clamp(at + step) : at;
    }

    private void Read(XmlPart part, List<XmlPart> interlocked)
    {
        var movement = part.Child("isTrainMovementSignal")?.Word("type");
        List<string> functions =
        [
            .. interlocked.Select(signal => signal.Word("function")).Append(movement).OfType<string>(),
        ];
        var stated = RoleBy(functions, movement) ?? RoleWithNoFunction(part, interlocked.Count > 0);
        var role = SignalRoles.Settle(part, stated, routes.UseOf(part), layout);
        if (!role.IsBlockSignal())
        {
            elements.AddFeature(part, role.FeatureKind());
            return;
        }

        if (elements.Spot(MastOf(part)) is not var (track, at, direction))
        {
            return;
        }

        var ownRoutes = routes.From(part);
        var isVirtual = interlocked.Exists(signal => signal.Flag("isVirtual", Draft) == true);
        layout.AddSignal(
            new RailSignal(part, track, ClearOfPoints(track, at, direction), direction, role)
            {
                IsHome = functions.Exists(function => function is "entry" or "home" or "exit"),
                Sighting = interlocked.Min(signal => signal.Number("sightDistance", Draft)),
                IsVirtual = isVirtual || ConstructionOf(part) == "virtual",
                IsFixed = IsFixed(part),
                StartsRoute = ownRoutes.Count > 0,
                Locking = RailLocking.Of(part, interlocked, ownRoutes, layout),
            }
        );
    }

    private bool IsFixed(XmlPart part) =>
        part.Flag("isSwitchable", Draft) is { } isSwitchable
            ? !isSwitchable
            : ConstructionOf(part) is "board" or "pole";

    private SignalRole RoleWithNoFunction(XmlPart part, bool isInterlocked)
    {
        if (part.Child("isTrainMovementSignal") is not null)
        {
            if (routes.UseOf(part) == RouteUse.Shunting)
            {
                return SignalRole.Unknown;
            }

            Draft.Assume("A train movement signal that is given no function is a main signal.");
            return SignalRole.Main;
        }

        var isLit = isInterlocked && ConstructionOf(part) is "light" or "semaphore";
        return HasBoardFace(part) || (IsFixed(part) && !isLit) ? SignalRole.Board : SignalRole.Unknown;
    }

    // A head with no place of its own stands on the mast that it belongs to.
    private XmlPart MastOf(XmlPart part) =>
        part.Child("spotLocation") is null ? ids.GetValueOrDefault(part["belongsToParent"] ?? "", part) : part;
}
