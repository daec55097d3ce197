using System.Globalization;

namespace SignalAudit.Reports;

/// <summary>The sections of 49 CFR that a compliance table always lists, whether or not a rule checks them.</summary>
internal static class Regulation
{
    private static readonly Dictionary<string, string> Demands = new()
    {
        ["213.9"] = "Speed limits are within those of the class of track",
        ["234.225"] = "A grade crossing gives 20 s of warning or more",
        ["236.0"] =
            "Block signals from 60 mph (passenger) or 50 mph (freight); PTC or an approved alternative from 80 mph",
        ["236.24"] =
            "Signals are spaced so that a service application obeys each restrictive aspect, with stopping distance as 236.741 defines it",
        ["236.54"] = "No track circuit is shorter than the longest inner wheelbase",
        ["236.55"] = "No dead section is longer than 35 ft",
        ["236.109"] = "A timer's interval is shown, and the timer is kept at 90% of it or more",
        ["236.201"] = "Automatic block: track circuits run through the whole block",
        ["236.204"] = "Opposing signals leave room for both trains to stop",
        ["236.207"] = "Automatic block: a switch's electric lock, where there is one, has approach or time locking",
        ["236.302"] = "Interlocking: route locking takes effect within 13 ft past the signal",
        ["236.305"] = "Interlocking: approach or time locking",
        ["236.310"] = "A home signal on main track has an approach signal",
        ["236.314"] = "Interlocking: a hand-throw switch has an electric lock, or is exempt",
        ["236.402"] = "Traffic control: track circuits run through the whole block",
        ["236.407"] = "Traffic control: approach or time locking",
        ["236.408"] = "Traffic control: route locking takes effect within 13 ft past the signal",
        ["236.410"] = "Traffic control: a hand-throw switch is locked, or is exempt",
        ["236.563"] = "Train stop or train control acts within 8 s, and spacing allows for it",
        ["236.811"] = "Medium speed is 40 mph or less",
        ["236.812"] = "Restricted speed is 20 mph or less",
        ["236.813"] = "Slow speed is 20 mph or less",
    };

    /// <summary>The usual sections and any others that are cited, in the order of the Code.</summary>
    public static IEnumerable<string> Sections(IEnumerable<string> cited) =>
        Demands
            .Keys.Union(cited)
            .OrderBy(section => Part(section, 0))
            .ThenBy(section => Part(section, 1))
            .ThenBy(section => section, StringComparer.Ordinal);

    public static string? Demand(string section) => Demands.GetValueOrDefault(section);

    public static IEnumerable<string> SectionsOf(RuleDescriptor rule) => rule.Sections.Select(Bare).Distinct();

    public static IEnumerable<string> SectionsOf(Result result) =>
        result.Finding.Section is { } section ? [Bare(section)] : SectionsOf(result.Rule);

    // A script may write "49 CFR § 236.410(a)". Its failure must still count against 236.410.
    private static string Bare(string section) =>
        section.Replace("49 CFR", "", StringComparison.OrdinalIgnoreCase).Split('(')[0].Trim(' ', '§');

    private static int Part(string section, int index) =>
        int.TryParse(
            section.Split('.').ElementAtOrDefault(index),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : int.MaxValue;
}
