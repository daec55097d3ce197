using static SignalAudit.Formats.Tests.CrossoverSheets;

namespace SignalAudit.Formats.Tests;

public class CabSheetTests
{
    private const string Chart = """
        Signal,Next,Aspect,Heads,Cab Code,Light Out
        A,Stop,Approach,Yellow over Red,75,Restricting / -
        ,*,Clear,G/R,180,Approach
        """;

    private static readonly (string, string) Codes = ("Cab Codes.csv", "Code,Speed (mph)\n180,50\n75,30\nR,0");

    [Fact]
    public void A_chart_gives_its_signal_codes_and_a_mast()
    {
        var imported = Imported.Sheets(("Aspects.csv", Chart), Codes, ("Lamps.csv", "Aspect,Heads\nRestricting,r-fy"));

        Assert.Equal("", imported.Unsettled);
        Assert.Equal("{approach: 75, clear: 180}", imported.At("signals/0/codes"));
        Assert.Equal(
            "{id: A, lamps: {approach: Y/R, clear: G/R, restricting: R/FY}, lightOut: {approach: [restricting, null], clear: approach}}",
            imported.At("masts/0")
        );
        Assert.Equal(("A", "standard"), (imported.At("signals/0/mast"), imported.At("signals/1/mast")));
    }

    [Fact]
    public void A_code_with_no_speed_is_unread_and_its_row_is_offered() =>
        Assert.Equal(
            ["Cab codes: 75,(the speed that it allows)", "Cab codes: 180,(the speed that it allows)"],
            Imported.Sheets(("Aspects.csv", Chart)).Rows
        );

    [Fact]
    public void Aspects_beside_the_codes_never_both_give_a_code_and_approve_it()
    {
        var table = (
            "Codes.csv",
            "Aspect,Code,Psgr (mph),Frt (mph)\nClear,180,79,50\nApproach,75,30,25\nMedium Approach,75,30,25"
        );

        var (alone, beside) = (Imported.Sheets(table), Imported.Sheets(table, ("Aspects.csv", Chart)));

        Assert.Equal("{passenger: 30, freight: 25}", alone.At("cab/codes/1/speed"));
        Assert.Equal("{clear: 180, approach: 75, medium-approach: 75}", alone.At("cab/aspectCodes"));
        Assert.Equal("{clear: [180], approach: [75], medium-approach: [75]}", beside.At("cab/conformity"));
        Assert.Null(alone.Json["cab"]["conformity"]);
        Assert.Null(beside.Json["cab"]["aspectCodes"]);
    }

    [Fact]
    public void Mast_names_a_mast_only_beside_a_table_of_them()
    {
        var signals = ("signals.csv", "Signal,At (ft),Direction,Mast\nA,1000,up,high\nB,9000,up,high");

        Assert.Equal("{Mast: high}", Imported.Sheets(signals).At("signals/0/properties"));
        Assert.Equal(
            "high",
            Imported.Sheets(signals, ("Masts.csv", "Mast,Aspect,Lamps\nhigh,Clear,G\n,Approach,Y")).At("signals/0/mast")
        );
    }

    [Theory]
    [InlineData("75", "B at Stop", "")]
    [InlineData("75", "Stop", "")]
    [InlineData("R", "B at Stop", "")]
    [InlineData("180", "B at Stop", "it says 180, but the code there is 75 when A shows Approach")]
    [InlineData("75", "A at Stop", "it names another signal than B")]
    public void What_a_change_point_restates_is_checked(string before, string when, string doubt)
    {
        var points = $"CCP,At (ft),Dir,Code Before,Code After,When\nP,5000,up,{before},R,{when}\n,,,,75,Approach";

        var imported = Imported.Sheets(("Aspects.csv", Chart), Codes, ("Code Change Points.csv", points));

        Assert.Equal("{stop: R, approach: 75}", imported.At("cab/changePoints/0/codes"));
        Assert.Equal(doubt == "", imported.Unsettled == "");
        Assert.Contains(doubt, imported.Unsettled);
        Assert.Equal(before == "R", imported.Notes.Contains("the faster one is checked"));
    }

    [Theory]
    [InlineData("Control Lines", "Circuit,Direction,Code,Through\nAT,up,180,BT\n,,75,ASH 1T")]
    [InlineData("Control Lines", "Circuit,Dir,180,75,R\nAT,up,BT,ASH 1T,-")]
    [InlineData("Eastbound control lines", "Track Circuit,Code 180,Code 75\nat,bt,ash 1t")]
    public void Control_lines_are_a_list_or_a_matrix(string name, string sheet)
    {
        var imported = With(Codes, ($"{name}.csv", sheet), ("Plan.csv", "Up,east"));

        Assert.Equal("", imported.Unsettled);
        Assert.Equal(
            "[{circuit: AT, direction: up, code: 180, through: BT}, {circuit: AT, direction: up, code: 75, through: ASH 1T}]",
            imported.At("cab/controlLines")
        );
    }

    [Fact]
    public void A_transit_line_needs_no_table_of_signals()
    {
        var imported = Imported.Sheets(
            ("signals.csv", null),
            Codes,
            ("circuits.csv", "Circuit,From (ft),To (ft)\n1T,0,900\n2T,900,9000"),
            ("Control Lines.csv", "Circuit,Dir,75\n1T,up,2T"),
            (
                "Safe Braking.csv",
                "Train,Stage,Time (s),Acceleration (mph/s),Rate (mph/s),Overspeed (mph)\nP,runaway,2,3,,3\n,,,,2.2,"
            )
        );

        Assert.Equal(("", "2T"), (imported.Unsettled, imported.At("cab/controlLines/0/through")));
        Assert.Equal(
            "{model: staged, rate: 2.2, overspeed: 3, stages: [{time: 2, acceleration: 3, name: runaway}]}",
            imported.At("trains/1/safeBraking")
        );
    }

    [Theory]
    [InlineData("Ea (in)", "2.5")]
    [InlineData("Ea", "2 1/2")]
    [InlineData("Superelevation", "2½ in.")]
    [InlineData("Cant (mm)", "63.5")]
    [InlineData("Ea (inches)", "63.5 mm")]
    public void Superelevation_is_in_inches_or_millimetres(string header, string cell) =>
        Assert.Equal(
            "2.5",
            Imported
                .Sheets(("curves.csv", $"From (ft),To (ft),Degree,{header}\n100,900,2,{cell}"))
                .At("tracks/0/curves/0/superelevation")
        );
}
