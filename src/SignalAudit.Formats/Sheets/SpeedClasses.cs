namespace SignalAudit.Formats;

/// <summary>The classes of train that a speed table names in its headers and cells.</summary>
internal static class SpeedClasses
{
    public const string Passenger = "passenger";
    public const string Freight = "freight";

    private static readonly string[] SpeedWords =
    [
        "speed",
        "speeds",
        "limit",
        "max",
        "maximum",
        "mas",
        "train",
        "trains",
        "authorized",
        "authorised",
        "permitted",
        "allowed",
        "track",
        "line",
        "and",
    ];

    /// <summary>Passenger or freight, if the word is a usual way to write one.</summary>
    public static string? Usual(string word) =>
        Heading.KeyOf(word) switch
        {
            "passenger" or "psgr" or "pass" or "pax" or "psg" or "p" => Passenger,
            "freight" or "frt" or "frgt" or "goods" or "f" => Freight,
            _ => null,
        };

    /// <summary>Psgr is passenger, the class that rulebooks name. Any whole word stays as it is written.</summary>
    public static string SpeltOut(string name) =>
        Heading.KeyOf(name) is "psgr" or "psg" or "pax" or "frt" or "frgt" ? Usual(name)! : name;

    public static bool AreSame(string a, string b) => (Usual(a) ?? Heading.KeyOf(a)) == (Usual(b) ?? Heading.KeyOf(b));

    /// <summary>The words of a header that say whose speeds it heads.</summary>
    public static List<string> Qualifiers(Heading heading) => [.. heading.Words.Except(SpeedWords)];

    /// <summary>One class for "Psgr mph" or "Intermodal speed", two for "Speed P/F", and none for "Speed".</summary>
    public static List<string> In(Heading heading)
    {
        var rest = Qualifiers(heading);
        if (rest.Count == 0 || Tables.Speeds.Columns.Any(column => column.Names.Contains(heading.Key)))
        {
            return [];
        }

        var isSpeed = heading.Words.Contains("speed") || heading.UnitOf(Measure.Speed)?.Measure == Measure.Speed;
        return
            isSpeed
            || (
                rest.Exists(word => Usual(word) is not null)
                && rest.TrueForAll(word => (Usual(word) ?? Caption.Bound(word)) is not null)
            )
            ? rest.ConvertAll(word => Usual(word) ?? word)
            : [];
    }
}
