namespace SignalAudit.Formats;

/// <summary>What a designer's sheets hold that no table takes, and that is plainly harmless.</summary>
internal static class Unmodelled
{
    private static readonly string[] HarmlessSheets = Keys(
        "notes note generalnotes remarks cover coversheet title titlesheet titleblock index contents legend revisions "
            + "revisionhistory changelog readme instructions"
    );

    private static readonly string[] HarmlessWords = Keys("remark remarks note notes comment comments drawing dwg");

    private static readonly string[] HarmlessColumns = Keys(
        "description reason ref refno reference source rev revision date sheet sheetno page by drawn drawnby checked "
            + "checkedby approvedby dot dotno dotnumber usdotno lat latitude lon longitude easting northing elev "
            + "elevation "
            + "objectid fid globalid item itemno row no id name location place street city town county asset assetid "
            + "assetno serialno manufacturer mast masttype mounting photo maintainer installed installedby"
    );

    /// <summary>Harmless only while every row says the same: two of them would be two railways.</summary>
    private static readonly string[] ConstantColumns = Keys(
        "line subdivision subdiv sub division district railroad railway owner state"
    );

    private static readonly (Table Table, string[] Names)[] HarmlessInTable =
    [
        (Tables.Curves, Keys("eu unbalance radius spiral spirallength delta hand side direction dir sc cs")),
        (Tables.Interlockings, Keys("#post")),
        (Tables.Grades, Keys("fromelev toelev fromelevation toelevation begelev endelev startelevation endelevation")),
    ];

    public static bool IsHarmless(Sheet sheet) => HarmlessSheets.Contains(Heading.KeyOf(sheet.OwnTitle));

    public static bool IsHarmless(Table table, Heading heading, IEnumerable<Cell> cells)
    {
        if (HarmlessColumns.Contains(heading.Key) || IsProse(heading))
        {
            return true;
        }

        return ConstantColumns.Contains(heading.Key)
            ? cells.DistinctBy(cell => cell.Text).Count() == 1
            : Array.Exists(HarmlessInTable, entry => entry.Table == table && entry.Names.Contains(heading.Key));
    }

    private static bool IsProse(Heading heading) =>
        heading.Units.Count == 0 && heading.Words.Length <= 3 && heading.Words.Any(HarmlessWords.Contains);

    private static string[] Keys(string words) => words.Split(' ');
}
