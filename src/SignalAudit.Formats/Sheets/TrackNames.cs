using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>The usual ways in which a track is named.</summary>
internal static partial class TrackNames
{
    /// <summary>The 2 of "2", "Main 2", "MT2", "Trk No. 2" or "No. 2 Track"; null for any other name.</summary>
    public static string? NumberOf(string name) =>
        name.Length < 40 && Numbered().Match(Figure.Fold(name)) is { Success: true } match
            ? match.Groups["number"].Value
            : null;

    /// <summary>The same for two names that differ only in case, in spacing or in the word for a track.</summary>
    public static string KeyOf(string name) =>
        NumberOf(name) ?? Figure.Fold(name).Replace(" ", "", StringComparison.Ordinal);

    /// <summary>The Siding of "Trk Siding".</summary>
    public static string WithoutWord(string name) =>
        name.Split(' ', 2) is [var word, var rest] && Heading.KeyOf(word) is "trk" or "track" ? rest : name;

    public static bool IsMain(string name) => NumberOf(name) is not null || Main().IsMatch(Figure.Fold(name));

    /// <summary>Whether text that stands alone in a row can only be the name of a track.</summary>
    public static bool IsOne(string text) =>
        text.Length < 40
        && Figure.Parse(text) is null
        && (NumberOf(text) is not null || Named().IsMatch(Figure.Fold(text)));

    [GeneratedRegex(
        @"^(?:(?:main track|track|trk|tk|main|mt)[ .#-]*)?(?:no[ .]*)?(?<number>[0-9]+)(?:[.,]0)?(?: (?:main track|"
            + @"track|main))?$"
    )]
    private static partial Regex Numbered();

    [GeneratedRegex(@"\b(main|mainline)\b")]
    private static partial Regex Main();

    [GeneratedRegex(@"^([a-z]+ ){0,2}(main|main line|siding|branch|lead|spur|loop)( [0-9]+)?$")]
    private static partial Regex Named();
}
