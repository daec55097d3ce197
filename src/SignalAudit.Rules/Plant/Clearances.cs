namespace SignalAudit.Rules;

/// <summary>How far the clearance point lies from a turnout or a diamond.</summary>
internal static class Clearances
{
    /// <summary>The track centres at which two trains just clear each other.</summary>
    public static Length TrackCentres { get; } = Length.FromFeet(13);

    /// <summary>No clearance point lies farther off than this.</summary>
    public static Length Farthest { get; } = Length.FromFeet(1000);

    /// <summary>Where a remedy puts a new signal, if nothing is known of the clearance point.</summary>
    public static Length Usual { get; } = Length.FromFeet(300);

    public static bool AreStated(Plan plan) =>
        plan.Turnouts.Concat<Element>(plan.Diamonds).Any(element => Stated(element) is not null);

    public static Length? Stated(Element element) => (element as Turnout)?.Clearance ?? (element as Diamond)?.Clearance;

    /// <summary>As stated, or else the least that a turnout's frog allows; null if neither is known.</summary>
    public static Length? Least(Element element) => Stated(element) ?? TrackCentres * (element as Turnout)?.Number;

    public static Finding AskFor(Element element) =>
        Finding.Unchecked(
            $"the clearance point of {element.ElementKind} {element} is not stated: add \"clearance\" to it"
        );
}
