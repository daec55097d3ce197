namespace SignalAudit.Formats.Tests;

/// <summary>Two tracks with one crossover at CP ASH, and a second control point whose numbers are the same.</summary>
internal static class CrossoverSheets
{
    public const string Signals = """
        Location,Signal,Track,At (ft),Direction,Type
        CP ASH,2E,1,10000,up,Home
        CP ASH,4E,2,10000,up,Home
        CP ASH,2W,1,10700,down,Home
        CP ASH,4W,2,10700,down,Home
        CP BAY,2E,1,19000,up,Home
        """;

    public const string SwitchHeaders = "Location,Switch,Track,At (ft),Facing,Leads To";

    private static readonly (string Name, string Text)[] Files =
    [
        ("signals.csv", Signals),
        ("switches.csv", $"{SwitchHeaders}\nCP ASH,1A,1,10200,up,1B\nCP ASH,1B,2,10500,down,1A"),
        (
            "circuits.csv",
            """
            Circuit,Track,From (ft),To (ft)
            AT,1,0,10000
            ASH 1T,1,10000,10700
            BT,1,10700,20000
            ASH 2T,2,10000,10700
            """
        ),
    ];

    public static Imported With(params (string Name, string Text)[] files) => Imported.Sheets([.. Files, .. files]);
}
