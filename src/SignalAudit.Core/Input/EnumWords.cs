using System.Text;

namespace SignalAudit;

/// <summary>The words that files use for an enum's members: TrafficControl is "traffic-control".</summary>
internal static class EnumWords<T>
    where T : struct, Enum
{
    // Lists and not dictionaries, whose code would be compiled afresh for each enum at every start.
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly string[] Names = Enum.GetNames<T>();
    private static readonly string[] Spelt = Array.ConvertAll(Names, Spell);

    public static T Parse(string word) => Values[Array.IndexOf(Spelt, word)];

    public static string Of(T value) => Spelt[Array.IndexOf(Names, value.ToString())];

    private static string Spell(string name)
    {
        var word = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var starts = i > 0 && (char.IsUpper(name[i]) || (char.IsDigit(name[i]) && !char.IsDigit(name[i - 1])));
            word.Append(starts ? "-" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return word.ToString();
    }
}

internal static class EnumWords
{
    public static string Word<T>(this T value)
        where T : struct, Enum => EnumWords<T>.Of(value);
}
