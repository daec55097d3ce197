namespace SignalAudit;

/// <summary>What keeps a new signal or joint from standing at a place.</summary>
internal static class Obstructions
{
    private static readonly Length FarthestLook = Length.FromFeet(1000);

    // From the points of a turnout, and from a bridge, crossing, platform or tunnel.
    private static readonly Length Berth = Length.FromFeet(50);

    // Where no clearance is stated, these are well past any likely clearance point.
    private static readonly Length ForEachOfFrogNumber = Length.FromFeet(20);
    private static readonly Length OfUnknownSize = Length.FromFeet(400);

    private static readonly string[] Structures = ["bridge", "crossing", "platform", "station", "tunnel", "viaduct"];

    public static bool AreAt(Place place) => AreAhead(place) || AreAhead(place.Reversed);

    /// <summary>From the points, along either leg.</summary>
    public static Length FoulingLength(Turnout turnout) =>
        turnout.Clearance ?? ForEachOfFrogNumber * turnout.Number ?? OfUnknownSize;

    public static Length FoulingLength(Diamond diamond) => diamond.Clearance ?? OfUnknownSize;

    private static bool AreAhead(Place place)
    {
        var track = place.Ahead(FarthestLook);
        return track.Turnouts.Any(met => met.From < Berth)
            || track.TrailedTurnouts.Any(met => met.From < FoulingLength(met.Value))
            || track.Diamonds.Any(met => met.From < FoulingLength(met.Value))
            || track.Features.Any(met => met.From < Berth && IsStructure(met.Value));
    }

    private static bool IsStructure(Feature feature) =>
        Array.Exists(Structures, word => feature.Kind.Contains(word, StringComparison.OrdinalIgnoreCase));
}
