using System.Text;

namespace SignalAudit;

/// <summary>The words that files use for an enum's members: TrafficControl is "traffic-control".</summary>
internal static class EnumWords<T>
    where T : struct, Enum
{
    private static readonly Dictionary<string, T> ByWord = Enum.GetValues<T>().ToDictionary(Spell);
    private static readonly Dictionary<T, string> ByValue = ByWord.ToDictionary(pair => pair.Value, pair => pair.Key);

    public static T Parse(string word) => ByWord[word];

    public static string Of(T value) => ByValue[value];

    private static string Spell(T value)
    {
        var (name, word) = (value.ToString(), new StringBuilder());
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
