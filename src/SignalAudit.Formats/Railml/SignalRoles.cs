namespace SignalAudit.Formats;

internal enum SignalRole
{
    Main,
    Combined,
    Distant,
    Shunting,
    Repeater,
    Board,

    /// <summary>It may show aspects, and the file does not say to whom.</summary>
    Unknown,
}

/// <summary>What the routes of a file make of a signal.</summary>
internal enum RouteUse
{
    None,
    Shunting,
    Exit,
    Entry,
}

/// <summary>Settles what each signal is, in either version of railML.</summary>
internal static class SignalRoles
{
    private const string NoFunction = "signal with no function";

    private static readonly Dictionary<string, SignalRole> ByWord = Enum.GetValues<SignalRole>()
        .Where(role => role != SignalRole.Unknown)
        .ToDictionary(role => role.Word());

    /// <summary>Whether it ends a block, or warns of one that does.</summary>
    public static bool IsBlockSignal(this SignalRole role) =>
        role is SignalRole.Main or SignalRole.Combined or SignalRole.Distant;

    public static string FeatureKind(this SignalRole role) =>
        role switch
        {
            SignalRole.Shunting => "shunting-signal",
            SignalRole.Repeater => "repeater",
            SignalRole.Board => "board",
            _ => "other-signal",
        };

    /// <param name="part">The signal.</param>
    /// <param name="stated">What the file says that it is: Board or Unknown where it gives no function.</param>
    /// <param name="use">What the file's routes make of it.</param>
    /// <param name="layout">Told what is assumed or in doubt.</param>
    public static SignalRole Settle(XmlPart part, SignalRole stated, RouteUse use, Layout layout)
    {
        var role = Said(part, $"signal {part.PlanId}", layout) ?? Infer(part, stated, use, layout);
        if (!role.IsBlockSignal())
        {
            layout.Draft.Assume(
                "Shunting signals, repeaters, boards and signals of "
                    + "no known type end no block, and are kept as features."
            );
        }

        return role;
    }

    private static SignalRole Infer(XmlPart part, SignalRole stated, RouteUse use, Layout layout)
    {
        if (stated is not (SignalRole.Board or SignalRole.Unknown))
        {
            return stated;
        }

        if (use != RouteUse.None)
        {
            var role = use == RouteUse.Shunting ? SignalRole.Shunting : SignalRole.Main;
            layout.Assume(part, $"A signal with no function at which a route begins or ends is a {role.Word()} signal");
            return role;
        }

        if (stated == SignalRole.Board)
        {
            return stated;
        }

        if (Said(part, NoFunction, layout) is { } said)
        {
            return said;
        }

        var choices = string.Join(", ", ByWord.Keys);
        var why = "it can show aspects but has no function that is known, and is kept as a feature that ends no block";
        layout.Doubts.Add(part, NoFunction, $"{why}; under Means, write ignore or one of {choices}");
        return stated;
    }

    private static SignalRole? Said(XmlPart part, string name, Layout layout)
    {
        if (layout.Doubts.MeaningOf(name) is not { } word || !ByWord.TryGetValue(word, out var role))
        {
            return null;
        }

        layout.Assume(part, $"The Columns table gives the function {word}");
        return role;
    }
}
