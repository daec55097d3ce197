namespace SignalAudit;

internal readonly record struct TurnoutSize(double Number, TurnoutDesign? Design, Speed Speed)
{
    /// <summary>Such as: No. 20 elevated.</summary>
    public string Name => FormattableString.Invariant($"No. {Number} {Design?.Word()}").TrimEnd();
}

/// <summary>Speeds through turnouts by size. A railway's own rows come before the usual ones.</summary>
internal sealed class TurnoutSpeeds(IReadOnlyList<TurnoutSize> own)
{
    // From the editorial "Track Turnouts and Signal Aspects".
    private static readonly TurnoutSize[] Usual =
    [
        Row(8, null, 10),
        Row(10, null, 15),
        Row(15, null, 25),
        Row(20, null, 30),
        Row(20, TurnoutDesign.Curved30, 35),
        Row(20, TurnoutDesign.Curved45, 45),
        Row(20, TurnoutDesign.Elevated, 55),
        Row(20, TurnoutDesign.Equilateral, 70),
    ];

    private readonly TurnoutSize[] rows = [.. own, .. Usual];

    public static TurnoutSpeeds Default { get; } = new([]);

    public IReadOnlyList<TurnoutSize> Own => own;

    public Speed? For(double? number, TurnoutDesign? design) => Find(number, design) ?? Find(number, null);

    private static TurnoutSize Row(double number, TurnoutDesign? design, double mph) =>
        new(number, design, Speed.FromMph(mph));

    private Speed? Find(double? number, TurnoutDesign? design)
    {
        foreach (var row in rows)
        {
            if (row.Number == number && row.Design == design)
            {
                return row.Speed;
            }
        }

        return null;
    }
}
