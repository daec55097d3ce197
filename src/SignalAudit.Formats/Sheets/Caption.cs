using System.Text.RegularExpressions;

namespace SignalAudit.Formats;

/// <summary>What a sheet's name, a title or a row such as WESTWARD says of all the rows under it.</summary>
/// <param name="Direction">The cell that names their direction, cut down to that word.</param>
/// <param name="Class">The cell that names their class of train, likewise.</param>
internal sealed partial record Caption(Cell? Direction, Cell? Class)
{
    public static Caption None { get; } = new(null, null);

    public static Caption Of(IEnumerable<Cell> cells)
    {
        var words = cells
            .Where(cell => !Counting().IsMatch(Figure.Fold(cell.Text)))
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
        Track().Matches(Figure.Fold(name).Replace('_', ' ')) is [var only] ? only.Groups["number"].Value : null;

    public static bool SaysTemporary(Sheet sheet) =>
        Temporary().IsMatch(string.Join(' ', Heading.Of(sheet.Title).Words));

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

    public Caption Under(Caption outer) => new(Direction ?? outer.Direction, Class ?? outer.Class);

    private static Cell? Only(List<Cell> words, Func<string, string?> meaning) =>
        words.Where(word => meaning(word.Text) is not null).DistinctBy(word => meaning(word.Text)).ToList()
            is [var only]
            ? only
            : null;

    // "Mileposts increase eastward" is about the count, and not about the rows.
    [GeneratedRegex(@"\b(increas|decreas|ris(e|ing)|timetable direction|direction is)")]
    private static partial Regex Counting();

    [GeneratedRegex(@"(?:\b(?:track|trk|main|mt)[ .#-]*(?:no[ .]*)?|^)(?<number>[0-9]+)$")]
    private static partial Regex Track();

    [GeneratedRegex(@"\b(temporary|tsrs?|slow orders?)\b")]
    private static partial Regex Temporary();

    [GeneratedRegex(
        @"(positive|\(?\+\)?)( grades?| values?)?( is| are| means?| for| indicates?)?[ =:]+(descen|down|fall)\w*\b(?![ =:(]+(negative|-))|(descen|down|fall)\w*( grades?)?( is| are)?[ =:]+positive(?![ =:]+(ascen|up|ris))"
    )]
    private static partial Regex PositiveDescent();
}
