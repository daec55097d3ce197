using System.Globalization;

namespace SignalAudit;

/// <summary>A section of 49 CFR, as the compliance table lists it.</summary>
/// <param name="Number">Such as 236.24.</param>
/// <param name="Demand">A summary; null for a section that only a script cites.</param>
internal sealed record CfrSection(string Number, string? Demand)
{
    /// <summary>
    /// What the section asks of the design that no rule checks. With any, it reads "met in part" at best.
    /// </summary>
    public IReadOnlyList<string> Left { get; init; } = [];

    /// <summary>Another section that makes the same demand, and whose results count for this one too.</summary>
    public string? AlsoShownBy { get; init; }
}

/// <summary>The sections that a compliance table always lists, whether or not a rule checks them.</summary>
internal static class CfrSections
{
    private const string WiredThroughCircuits = "that each signal is wired through the circuits of its block";

    // To add a section, add its entry here, and cite its number in the Sections of the rules that check it.
    private static readonly CfrSection[] Listed =
    [
        new("213.9", "Speed limits are within those of the class of track"),
        new("213.57", "Speed limits on curves are within what their elevation allows")
        {
            Left = ["the approval of any vehicle for over 3 in. of unbalance"],
        },
        new("234.225", "A grade crossing gives 20 s of warning or more"),
        new(
            "236.0",
            "Block signals from 60 mph (passenger) or 50 mph (freight); PTC or an approved alternative from 80 mph"
        ),
        new("236.12", "Signals protect moves through a spring switch, within interlocking limits or above 20 mph"),
        new("236.14", "The signal out of a spring switch's siding shows Stop for a train that approaches")
        {
            Left = ["the control circuits of that signal, and its approach or time locking in their place"],
        },
        new("236.23", "A failed lamp never gives a less restrictive aspect, by paragraph (f)")
        {
            Left = ["paragraphs (a) to (e)", "a missing plate or marker, and the arms of semaphores"],
        },
        new(
            "236.24",
            "Signals are spaced so that a service application obeys each restrictive aspect, "
                + "with stopping distance as 236.741 defines it"
        ),
        new("236.51", "A track circuit sees a car anywhere on it, its fouling sections included")
        {
            Left = ["broken rails", "no shunt fouling circuit in a turnout good for over 45 mph", "shunting"],
        },
        new("236.54", "No track circuit is shorter than the longest inner wheelbase"),
        new("236.55", "No dead section is longer than 35 ft, or than a locomotive's outer wheelbase"),
        new("236.58", "The fouling section of a turnout reaches the clearance point")
        {
            Left = ["the bonding of its rail joints"],
        },
        new("236.109", "A timer's interval is shown, and the timer is kept at 90% of it or more"),
        new("236.201", "Automatic block, and traffic control by 236.401: track circuits run through the whole block")
        {
            Left = [WiredThroughCircuits],
            AlsoShownBy = "236.402",
        },
        new("236.204", "Opposing signals leave room for both trains to stop")
        {
            Left =
            [
                "the restrictive aspects in approach to opposing signals that stand closer together",
                "the head block signals of absolute permissive block",
            ],
        },
        new("236.207", "Automatic block: a switch's electric lock, where there is one, has approach or time locking")
        {
            Left = ["that the lock holds until the control circuits of the signals over the switch are open"],
        },
        new("236.301", "Interlocking: every move into its limits has a signal, or an electric lock and a derail"),
        new("236.302", "Interlocking: route locking takes effect within 13 ft past the signal")
        {
            Left = ["track circuits from a route's last power turnout to the end of the interlocking"],
        },
        new("236.303", "A signal clears only with each switch and derail of its route in position")
        {
            Left = ["hand-throw and spring switches, hand-throw derails and movable-point frogs"],
        },
        new("236.305", "Interlocking: approach or time locking"),
        new("236.308", "Interlocking: signals cannot permit conflicting moves"),
        new("236.310", "A home signal on main track has an approach signal"),
        new("236.311", "A signal clears only with the track circuits of its route clear")
        {
            Left =
            [
                "the circuits of the block beyond the interlocking",
                "at an automatic interlocking, the circuits and time releases of conflicting routes",
            ],
        },
        new("236.314", "Interlocking: a hand-throw switch has an electric lock, or is exempt")
        {
            Left = ["hand-throw derails", "that the operator controls each lock, and only with the signals at Stop"],
        },
        new("236.402", "Traffic control: track circuits run through the whole block")
        {
            Left = [WiredThroughCircuits, "the operator's control at a manual interlocking"],
        },
        new("236.403", "Traffic control: the signals of a controlled point cannot permit conflicting moves"),
        new("236.404", "Traffic control: nor can the signals of adjacent controlled points"),
        new("236.407", "Traffic control: approach or time locking"),
        new("236.408", "Traffic control: route locking takes effect within 13 ft past the signal"),
        new("236.410", "Traffic control: a hand-throw switch is locked, or is exempt")
        {
            Left = ["that a lock, or a signal in its place, holds until the main track's control circuits are open"],
        },
        new("236.502", "Train stop or train control applies the brakes stopping distance before a restriction")
        {
            Left = ["that the apparatus applies the brakes"],
        },
        new("236.511", "Cab signals follow the conditions at least stopping distance ahead")
        {
            Left = ["that the codes are wired through each condition of 236.205"],
        },
        new("236.514", "A cab signal allows no higher speed than the roadway signal did")
        {
            Left = ["that the conformity table agrees with the railway's rules"],
        },
        new("236.563", "Train stop or train control acts within 8 s, and spacing allows for it"),
        new("236.811", "Medium speed is 40 mph or less"),
        new("236.812", "Restricted speed is 20 mph or less"),
        new("236.813", "Slow speed is 20 mph or less"),
    ];

    /// <summary>The listed sections and any others that are cited, in the order of the Code.</summary>
    public static IEnumerable<CfrSection> Including(IEnumerable<string> cited) =>
        Listed
            .UnionBy(cited.Select(number => new CfrSection(number, null)), section => section.Number)
            .OrderBy(section => NumberPart(section.Number, 0))
            .ThenBy(section => NumberPart(section.Number, 1))
            .ThenBy(section => section.Number, StringComparer.Ordinal);

    public static IEnumerable<string> CitedBy(RuleDescriptor rule) => rule.Sections.Select(NumberIn).Distinct();

    public static IEnumerable<string> CitedBy(Result result) =>
        result.Finding.Section is { } section ? [NumberIn(section)] : CitedBy(result.Rule);

    /// <summary>A script may write "49 CFR § 236.410(a)". Its failure must still count against 236.410.</summary>
    public static string NumberIn(string citation) =>
        citation.Replace("49 CFR", "", StringComparison.OrdinalIgnoreCase).Split('(')[0].Trim(' ', '§');

    private static int NumberPart(string number, int index)
    {
        var digits = number.Split('.').ElementAtOrDefault(index);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var part)
            ? part
            : int.MaxValue;
    }
}
