using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>What a sheet's name, a title or a row such as WESTWARD says of all the rows under it.</summary>
/// <param name="Direction">The cell that names their direction, cut down to that word.</param>
/// <param name="Class">The cell that names their class of train, likewise.</param>
/// <param name="Track">The cell that names their track.</param>
/// <param name="Location">The cell that names their control point.</param>
internal sealed partial record Caption(Cell? Direction, Cell? Class, Cell? Track = null, Cell? Location = null)
{
    public static Caption None { get; } = new(null, null);

    public static Caption Of(IEnumerable<Cell> cells)
    {
        var words = cells
            .Where(cell => !IsAboutCount(cell.Text))
            .SelectMany(cell => Heading.Of(cell.Text).Words.Select(word => cell with { Text = word }))
            .ToList();
        return new(
            Only(words, Bound),
            Only(words, word => word.Length > 1 && word != "pass" ? SpeedClasses.Usual(word) : null)
        );
    }

    /// <summary>The name of a sheet, as if it stood in the first cell, and the rows above its header.</summary>
    public static List<Cell> Above(Sheet sheet, int header) =>
        [new Cell(sheet, 1, 1, sheet.Title), .. sheet.Rows.Take(header).SelectMany(row => row.Cells).Take(256)];

    /// <summary>East for EB or eastward. A bare "east" may be part of a place's name.</summary>
    public static string? Bound(string word) =>
        Heading.KeyOf(word) is { Length: > 1 } key
        && CellWords.Among(key, CellWords.Compass) is { } point
        && point != key
            ? point
            : null;

    /// <summary>The 2 of "Speeds Main 2", "MT2" or "Track 2".</summary>
    public static string? TrackIn(string name) =>
        NumberedTrack().Matches(Figure.Fold(name).Replace('_', ' ')) is [var only] ? only.Groups["number"].Value : null;

    /// <summary>The one track that a sheet's name and titles are for, cut down to its number.</summary>
    public static Cell? TrackOf(IEnumerable<Cell> titles)
    {
        var named = titles
            .Where(title => !title.Text.All(char.IsAsciiDigit))
            .SelectMany(title => TracksIn(title.Text).Select(number => title with { Text = number }));
        return named.DistinctBy(title => title.Text).ToList() is [var only] ? only : null;
    }

    public static bool NamesTrack(string text) => TracksIn(text).Any();

    public static bool IsAboutCount(string text) => Counting().IsMatch(Figure.Fold(text));

    public static bool SaysDescentIsPositive(Cell cell) =>
        cell.Text.Length < 400 && PositiveDescent().IsMatch(Figure.Fold(cell.Text));

    /// <summary>The one sign that words such as "descending grades" give to the figures under them.</summary>
    public static int? SignIn(IEnumerable<Cell> cells) =>
        cells.SelectMany(cell => Heading.Of(cell.Text).Words).ToList() is var words
        && !words.Exists(word => word is "negative" or "minus")
        && words
            .Where(word => word.Length > 4)
            .Select(word => Figure.SignOf(word.TrimEnd('s')))
            .OfType<int>()
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null;

    public Caption Under(Caption outer) =>
        new(Direction ?? outer.Direction, Class ?? outer.Class, Track ?? outer.Track, Location ?? outer.Location);

    private static IEnumerable<string> TracksIn(string title) =>
        TitledTrack()
            .Matches(Figure.Fold(title).Replace('_', ' '))
            .SelectMany(match => match.Groups["number"].Captures)
            .Select(number => number.Value);

    private static Cell? Only(List<Cell> words, Func<string, string?> meaning) =>
        words.Where(word => meaning(word.Text) is not null).DistinctBy(word => meaning(word.Text)).ToList()
            is [var only]
            ? only
            : null;

    // "Mileposts increase eastward" is about the count, and not about the rows.
    [GeneratedRegex(@"\b(increas|decreas|ris(e|ing)|timetable direction|direction is)")]
    private static partial Regex Counting();

    [GeneratedRegex(@"(?:\b(?:track|trk|main|mt)[ .#-]*(?:no[ .]*)?|^)(?<number>[0-9]+)$")]
    private static partial Regex NumberedTrack();

    [GeneratedRegex(
        @"\b(?:tracks?|trk|main|mt)[ .#-]*(?:no[ .]*)?(?<number>[0-9]{1,2})(?: ?(?:and|&|,|"
            + @"/) ?(?<number>[0-9]{1,2}))*(?![0-9.])"
    )]
    private static partial Regex TitledTrack();

    [GeneratedRegex(
        @"(positive|\(?\+\)?)( grades?| values?)?( is| are| means?| for| indicates?)?[ =:]+(descen|down|"
            + @"fall)\w*\b(?![ =:(]+(negative|-))|(descen|down|fall)\w*( grades?)?( is|"
            + @" are)?[ =:]+positive(?![ =:]+(ascen|up|ris))"
    )]
    private static partial Regex PositiveDescent();
}
