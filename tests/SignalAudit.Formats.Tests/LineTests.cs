namespace SignalAudit.Formats.Tests;

public class LineTests
{
    private static readonly (string, string) NoGrades = ("grades.csv", null);

    [Theory]
    [InlineData("equations.csv", "Back (MP),Ahead (MP)\n7.6,9.2")]
    [InlineData("equations.csv", "MP 7.6 back = MP 9.2 ahead")]
    [InlineData("equations.csv", "Equation\n7.6 BK = 9.2 AH")]
    [InlineData("grades.csv", "BEG MP,END MP,Grade %\n0,7.6,0\n7.6 back = 9.2 ahead,,\n9.2,12,0")]
    [InlineData("grades.csv", "BEG MP,END MP,Grade %,Remarks\n0,7.6,0,Equation 7.6 back = 9.2 ahead\n9.2,12,0,")]
    public void An_equation_shortens_the_block_wherever_it_is_written(string file, string text)
    {
        // 0.6 + 0.8 = 1.4 miles.
        var imported = Imported.Sheets(
            ("signals.csv", "Signal,MP,Direction\nA,7,up\nB,10,up"),
            ("speeds.csv", "BEG MP,END MP,mph\n0,12,50"),
            NoGrades,
            (file, text)
        );
        Assert.Equal("A>B 7392", imported.Routes());
        Assert.DoesNotContain("gap", imported.Notes);
    }

    [Fact]
    public void A_position_that_an_equation_skips_is_refused() =>
        Imported
            .Sheets(("signals.csv", "Signal,MP,Direction\nA,8,up"), ("equations.csv", "Back MP,Ahead MP\n7.6,9.2"))
            .IsRefused("[signals.csv]:2:2", "no place on the line");

    [Theory]
    [InlineData("A,8.5 back,up\nB,8 ahead,up")]
    [InlineData("A,8.5,up\n9.2 back = 7.6 ahead\nB,8,up")]
    public void A_repeated_position_is_told_by_a_word_or_by_the_rows_round_it(string signals)
    {
        // 0.7 + 0.4 = 1.1 miles.
        var imported = Repeating(signals, "0,8,50\n8,9.2,40\n7.6,8.5,30\n8.5,12,20");
        Assert.Equal("A>B 5808", imported.Routes());
        Assert.Equal(
            "[{from: MP 7.6, to: MP 8.5, speed: 30}, {from: MP 8.5, to: MP 12, speed: 20}]",
            imported.At("tracks/1/speeds")
        );
    }

    [Theory]
    [InlineData("A,8.5,up", "0,12,50", "[signals.csv]:2:2")]
    [InlineData("A,1,up", "0,8,50\n8,12,30", "[speeds.csv]:2:2")]
    public void A_repeated_position_that_nothing_settles_is_refused(string signals, string speeds, string where) =>
        Repeating(signals, speeds).IsRefused(where, "\"back\" or \"ahead\"");

    [Fact]
    public void Falling_stations_keep_a_climb_a_climb()
    {
        var imported = Imported.Sheets(
            ("signals.csv", "Signal,Sta,Direction\nA,190+00,down\nB,20+00,down"),
            ("speeds.csv", "From Sta,To Sta,mph\n200+00,0+00,50"),
            ("grades.csv", "From Sta,To Sta,Grade %\n200+00,100+00,1\n100+00,0+00,-0.5")
        );
        Assert.Equal(
            "[{from: 100+00, to: 200+00, percent: -1}, {from: 0+00, to: 100+00, percent: 0.5}]",
            imported.At("tracks/0/grades")
        );
        Assert.Equal("A>B 17000", imported.Routes());
    }

    [Fact]
    public void A_count_may_turn_round_at_an_equation()
    {
        // 1 mile up to MP 5, and 2 down from MP 40.
        var imported = Imported.Sheets(
            new ImportOptions { Up = "east" },
            ("signals.csv", "Signal,MP,Direction\nA,4,east\nB,38,east"),
            ("equations.csv", "Back MP,Ahead MP,Then\n5,40,falling"),
            ("speeds.csv", "BEG MP,END MP,mph\n0,5,50\n40,35,50"),
            ("grades.csv", "BEG MP,END MP,Grade %\n0,35,1")
        );
        Assert.Equal("A>B 15840", imported.Routes());
        Assert.Equal("[{from: MP 35, to: MP 40, percent: -1}]", imported.At("tracks/1/grades"));
        Assert.Equal([CompassPoint.East, CompassPoint.West], imported.Plan.Tracks.Select(track => track.Up.Value));
    }

    [Fact]
    public void A_gap_is_told_and_stays_unknown_unless_a_flag_fills_it()
    {
        var gap = ("grades.csv", "From (ft),To (ft),Grade (%)\n0,4000,0\n5000,20000,0");
        var imported = Imported.Sheets(gap);
        Assert.Contains("[grades.csv]:3:1: warning: cell A3 leaves a gap after cell B2", imported.Notes);
        Assert.Equal(Verdict.Incomplete, Testing.Audits.Run(imported.Text, "signal-spacing").Verdict);

        var filled = Imported.Sheets(new ImportOptions { AssumeGrade = "-1" }, gap);
        Assert.Equal("-1", filled.At("tracks/0/grade"));
        Assert.Contains("taken as -1%", filled.At("assumptions"));
    }

    [Fact]
    public void Speeds_that_overlap_are_told_and_both_kept()
    {
        var imported = Imported.Sheets(("speeds.csv", "From (ft),To (ft),mph\n0,6000,50\n5000,20000,40"));
        Assert.Contains("cell A3 overlaps the row that ends in cell B2, from 5000 to 6000", imported.Notes);
        Assert.Equal(
            "[{from: 0, to: 6000, speed: 50}, {from: 5000, to: 20000, speed: 40}]",
            imported.At("tracks/0/speeds")
        );
    }

    [Theory]
    [InlineData("0,1,,0\n0.9,2,,1", ":3:1", "overlaps")]
    [InlineData("0,1,,0\n2,1,,1\n2,3,,0", ":3:2", "backwards")]
    [InlineData("2,0,,0", ":2:2", "backwards")]
    [InlineData("0,1,,0\n1,1,,0", ":3:2", "no length")]
    [InlineData("0,1,1,0\n1,3,0.4,1", ":3:3", "is 2 mile")]
    public void A_slip_in_a_range_is_refused_at_its_cell(string rows, string where, string what) =>
        Imported
            .Sheets(("grades.csv", $"BEG MP,END MP,Length (mi),Grade %\n{rows}"))
            .IsRefused("[grades.csv]" + where, what);

    [Fact]
    public void One_bad_cell_gives_one_fault() =>
        Assert.EndsWith(
            "cell A2 gives no From",
            Assert.Single(Imported.Sheets(("grades.csv", "From (ft),To (ft),Grade (%)\n,20000,0")).Faults.Split('\n'))
        );

    [Fact]
    public void A_length_may_differ_by_the_rounding_of_its_mileposts() =>
        Assert.Null(Imported.Sheets(("grades.csv", "BEG MP,END MP,Length (ft),Grade %\n0.00,1.25,6620,0")).Faults); // 1.25 miles is 6,600 ft, to within 53.

    [Fact]
    public void Rows_for_the_down_direction_may_run_down()
    {
        var imported = Imported.Sheets(
            ("speeds.csv", "From (ft),To (ft),mph,Direction\n0,20000,50,up\n20000,0,40,down")
        );
        Assert.Equal("{from: 0, to: 20000, speed: 40, direction: down}", imported.At("tracks/0/speeds/1"));
    }

    [Fact]
    public void A_row_for_several_tracks_binds_each_and_never_makes_a_new_one()
    {
        var signals = ("signals.csv", "Signal,Track,At (ft),Direction\nA,1,1000,up\nB,2,9000,down");
        Assert.Equal(
            "[{from: 0, to: 20000, speed: 30}]",
            Imported
                .Sheets(signals, ("speeds.csv", "Track,From (ft),To (ft),mph\n1 & 2,0,20000,30"))
                .At("tracks/1/speeds")
        );
        Imported
            .Sheets(signals, ("speeds.csv", "Track,From (ft),To (ft),mph\nMT3,0,20000,30"))
            .IsRefused("cell A2", "is no track");
    }

    private static Imported Repeating(string signals, string speeds) =>
        Imported.Sheets(
            ("signals.csv", $"Signal,MP,Direction\n{signals}"),
            ("speeds.csv", $"BEG MP,END MP,mph\n{speeds}"),
            NoGrades,
            ("equations.csv", "Back MP,Ahead MP\n9.2,7.6")
        );
}
