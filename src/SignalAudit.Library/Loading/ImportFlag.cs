namespace SignalAudit.Library;

/// <summary>A flag that settles something which sheets or railML leave open.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="ValueName">What help calls its value; null if it has <see cref="Choices"/>.</param>
/// <param name="Help">A sentence or two.</param>
internal sealed record ImportFlag(string Name, string? ValueName, string Help)
{
    /// <summary>Every flag. <see cref="ImportChoices.ToOptions"/> hands each to the importer.</summary>
    public static IReadOnlyList<ImportFlag> All { get; } =
    [
        FileName(
            "--trains",
            "file",
            "Trains to add: braking tables in a workbook or CSV, or JSON with \"units\" and \"trains\"."
        ),
        Many("--train", "id", "Keep only this train."),
        Many("--train-class", "[id=]class", "The class of one train, or of all that have none."),
        Many("--train-length", "[id=]length", "The length of one train, or of all that have none, such as 680m."),
        Many("--train-max-speed", "[id=]speed", "The top speed of one train, or of all that have none."),
        Among("--train-units", "The units of figures in the --trains sheets that name none.", "us", "metric"),
        new("--assume-speed", "speed", "The limit wherever none is given. Without it, that stays unknown."),
        new("--assume-grade", "percent", "The grade wherever none is given. Without it, that stays unknown."),
        new("--name", "text", "The plan's name."),
        FileName("--rulebook", "name", "The signal rulebook: a built-in one, or a .json file."),
        FileName("--columns", "file", "A Columns table, which says what your own headers and words mean."),
        Among("--units", "Sheets: the plan's units, and those of speeds and lengths that name none.", "us", "metric"),
        Among("--positions", "Sheets: the unit of positions that name none.", "ft", "m", "mile", "km"),
        Among("--grades", "Sheets: the unit of grades that name none.", "percent", "per-mille", "1-in-x"),
        Among("--decimal", "Sheets: the decimal mark, where a figure such as 1,250 leaves doubt.", "point", "comma"),
        Among("--up", "Sheets: the timetable direction in which positions rise.", "east", "west", "north", "south"),
        Among("--direction", "Sheets: the direction of signals that are given none.", "up", "down"),
        new("--speed-classes", "a/b", "Sheets: the classes of a limit such as 79/50, in order."),
        Many(
            "--speed-profile",
            "[class=]name",
            "railML: a speed profile or train category that one class, or every class, runs to."
        ),
    ];

    /// <summary>The values that it takes; empty for any.</summary>
    public string[] Choices { get; private init; } = [];

    public bool Repeats { get; private init; }

    /// <summary>Whether its value may name an input, which is then watched and never written over.</summary>
    public bool NamesFile { get; private init; }

    private static ImportFlag FileName(string name, string valueName, string help) =>
        new(name, valueName, help) { NamesFile = true };

    private static ImportFlag Many(string name, string valueName, string help) =>
        new(name, valueName, $"{help} May be repeated.") { Repeats = true };

    private static ImportFlag Among(string name, string help, params string[] choices) =>
        new(name, null, help) { Choices = choices };
}
