namespace SignalAudit.Formats.Tests;

/// <summary>Tables that say something in a title, a sheet's name or a column of no known name.</summary>
public class HabitTests
{
    private const string Range = "From (ft),To (ft)";
    private static readonly ImportOptions East = new() { Up = "east" };
    private static readonly ImportOptions Freight = new() { TrainClasses = ["freight"], TrainLengths = ["5000"] };
    private static readonly (string, string) NoTrains = ("trains.csv", null);
    private static readonly (string, string) NoSpeeds = ("speeds.csv", null);

    [Theory]
    [InlineData("Asc/Desc", "D", "A")]
    [InlineData("Type", "Descending", "Ascending")]
    [InlineData("Code", "F", "R")]
    [InlineData("Remarks", "down", "")]
    public void A_descent_is_read_from_a_column_of_any_name(string header, string first, string second) =>
        Assert.Equal(
            "[{from: 0, to: 9000, percent: -0.5}, {from: 9000, to: 20000, percent: 0.4}]",
            Imported
                .Sheets(("grades.csv", $"{Range},Grade %,{header}\n0,9000,0.5,{first}\n9000,20000,0.4,{second}"))
                .At("tracks/0/grades")
        );

    [Theory]
    [InlineData($"Grades (descending positive)\n{Range},Grade %\n0,20000,0.5", "descent is positive")]
    [InlineData($"{Range},Grade %\n0,20000,0.5\nNote: + = downhill", "descent is positive")]
    [InlineData($"Westward grades\n{Range},Grade %\n0,20000,0.5", "which way a positive grade climbs")]
    [InlineData("At (ft),Elevation,Grade %\n0,100,\n10000,150,0.5\n20000,50,-1", "before its position or after it")]
    public void Grades_whose_sign_or_place_is_in_doubt_are_refused(string grades, string message) =>
        Imported.Sheets(East, ("grades.csv", grades)).IsRefused("[grades.csv]", message);

    [Theory]
    [InlineData("Eastward grades")]
    [InlineData("Mileposts increase westward")]
    [InlineData("Ascending positive; descending negative")]
    [InlineData("+ ascending - descending")]
    [InlineData("West Branch")]
    public void A_title_that_agrees_changes_no_grade(string title) =>
        Assert.Equal(
            "0.5",
            Imported
                .Sheets(East, ("grades.csv", $"{title},,\n{Range},Grade %\n0,20000,0.5"))
                .At("tracks/0/grades/0/percent")
        );

    [Theory]
    [InlineData($"{Range},EB speed (mph),WB speed (mph)\n0,20000,60,40", "")]
    [InlineData($"{Range},mph,Movement\n0,20000,60,EWD\n0,20000,40,WWD", "")]
    [InlineData($"{Range},mph\nEASTWARD,,\n0,20000,60\nWESTWARD TRAINS,,\n20000,0,40", "")]
    [InlineData($"Eastbound limits\n{Range},mph\n0,20000,60", $"{Range},mph\n20000,0,40")]
    public void Each_direction_keeps_its_own_speed(string speeds, string westward) =>
        Assert.Equal(
            "[{from: 0, to: 20000, speed: 60, direction: up}, {from: 0, to: 20000, speed: 40, direction: down}]",
            Imported.Sheets(East, ("speeds.csv", speeds), ("west speeds WB.csv", westward)).At("tracks/0/speeds")
        );

    [Fact]
    public void Directions_may_stand_over_classes() =>
        Assert.Equal(
            "{passenger: 60, freight: 40}",
            Imported
                .Sheets(East, ("speeds.csv", $",,Eastward,,Westward,\n{Range},Psgr,Frt,Psgr,Frt\n0,20000,79,50,60,40"))
                .At("tracks/0/speeds/1/speed")
        );

    [Fact]
    public void A_sheet_may_be_named_for_its_signals_direction()
    {
        var imported = Imported.Sheets(
            East,
            ("signals.csv", null),
            ("WB signals.csv", "Signal,At (ft)\nA,1000\nB,9000")
        );
        Assert.Equal("B>A 8000", imported.Routes());
        Assert.Contains("\"wb\" are for those trains only", imported.Notes);
    }

    [Theory]
    [InlineData("speeds.csv", $"{Range},mph,Train type\n0,20000,79,Passenger\n0,20000,50,Freight", "")]
    [InlineData("1 passenger speeds.csv", $"{Range},mph\n0,20000,79", $"Freight trains\n{Range},mph\n0,20000,50")]
    public void Each_class_keeps_its_own_speed(string name, string speeds, string other) =>
        Assert.Equal(
            "[{from: 0, to: 20000, speed: {passenger: 79}}, {from: 0, to: 20000, speed: {freight: 50}}]",
            Imported.Sheets(NoSpeeds, (name, speeds), ("limits.csv", other)).At("tracks/0/speeds")
        );

    [Fact]
    public void Two_speeds_for_the_very_same_stretch_are_refused() =>
        Imported
            .Sheets(("speeds.csv", $"{Range},mph,Status\n0,20000,40,existing\n0,20000,60,proposed"))
            .IsRefused("[speeds.csv]:3:1", "the very stretch of cell A2");

    [Fact]
    public void Temporary_limits_earn_no_credit()
    {
        var imported = Imported.Sheets(("Temporary speed restrictions.csv", $"{Range},mph\n2000,3000,10"));
        Assert.Equal("[{from: 0, to: 20000, speed: 50}]", imported.At("tracks/0/speeds"));
        Assert.Contains("temporary limits", imported.Ledger);
    }

    [Theory]
    [InlineData("Limits,Speed (mph)\nMP 0 to MP 2.5,60\nMP 2.5 - MP 4,50")]
    [InlineData("MP,Speed (mph)\n0-2.5,60\nbetween 2.5 and 4,50")]
    [InlineData("From MP,To MP,Speed (mph)\n0,2.5,60\n2.5,4,50\nTotal,4,\nNote: from the timetable,,")]
    public void A_stretch_may_be_in_one_cell_and_a_note_may_follow_a_total(string speeds) =>
        Assert.Equal(
            "[{from: MP 0, to: MP 2.5, speed: 60}, {from: MP 2.5, to: MP 4, speed: 50}]",
            Imported.Sheets(("speeds.csv", speeds)).At("tracks/0/speeds")
        );

    [Fact]
    public void Signals_may_be_on_mains_and_face_the_count() =>
        Assert.Equal(
            "A>B 8000, D>C 8000",
            Imported
                .Sheets(
                    (
                        "signals.csv",
                        "Signal,Main,At (ft),Dir,Type\nA,1,1000,Increasing MP,ABS\nB,1,9000,increasing,CP\nC,2,1000,Decreasing MP,ABS\nD,2,9000,down,ABS"
                    )
                )
                .Routes()
        );

    [Theory]
    [InlineData(
        "braking.csv",
        "Stopping distance (ft) on descending grades\nSpeed (mph),0%,1%\n30,3000,4000\n60,9000,12000"
    )]
    [InlineData(
        "braking.csv",
        ",Ascending grade (%),Descending grade (%),Ascending grade (%)\nSpeed (mph),0,1,1\n30,3000,4000,2500\n60,9000,12000,7000"
    )]
    [InlineData("Sheet4.csv", "Braking distance (ft)\nmph,0%,-1%\n30,3000,4000\n60,9000,12000")]
    [InlineData("SBD.csv", "mph,0%,-1%\n30,3000,4000\n60,9000,12000")]
    public void A_grid_is_found_and_signed_by_its_titles(string name, string grid) =>
        Assert.Equal(
            "{speed: 30, distance: 4000, grade: -1}",
            Imported.Sheets(Freight, NoTrains, (name, grid)).At("trains/0/braking/points/1")
        );

    [Theory]
    [InlineData("Speed (mph),0%,1%\n30,3000,4000", "signs seem turned round")]
    [InlineData("Speed (mph),Grade (%),Distance (ft)\n30,-1,2500\n30,1,4000", "signs seem turned round")]
    [InlineData("Speed (mph),Distance (ft),Distance with margin (ft)\n30,3000,3750", "heads longer distances")]
    public void A_braking_table_that_may_be_read_too_short_is_refused(string table, string message) =>
        Imported.Sheets(Freight, NoTrains, ("braking.csv", table)).IsRefused("[braking.csv]", message);

    [Theory]
    [InlineData("Total stopping distance (ft)")]
    [InlineData("Safe braking distance (ft)")]
    public void The_whole_distance_is_read_and_not_a_part_of_it(string header) =>
        Assert.Equal(
            "3352",
            Imported
                .Sheets(
                    Freight,
                    NoTrains,
                    (
                        "braking.csv",
                        $"Speed (mph),Reaction distance (ft),Braking distance (ft),{header}\n30,352,3000,3352"
                    )
                )
                .At("trains/0/braking/points/0/distance")
        );

    [Fact]
    public void A_grid_may_have_a_row_for_each_train() =>
        Assert.Equal(
            "[{speed: 20, distance: 500}, {speed: 60, distance: 4000}]",
            Imported
                .Sheets(Freight, NoTrains, ("braking.csv", "Train,20 mph,60 mph\nA,1000,9000\nB,500,4000"))
                .At("trains/1/braking/points")
        );

    [Fact]
    public void Two_trains_tables_on_one_sheet_are_not_run_together() =>
        Imported
            .Sheets(Freight, NoTrains, ("braking.csv", "Speed (mph),Distance (ft)\n30,3000\nPassenger,\n79,5000"))
            .IsRefused("[braking.csv]:3:1", "another train's table");

    [Theory]
    [InlineData("Equation: 40+00 Back / 50+00 Ahead")]
    [InlineData("Sta 40+00 BK Sta 50+00 AH")]
    [InlineData("40+00 back equals 50+00 ahead")]
    public void An_equation_needs_no_equals_sign(string remark) =>
        Assert.Equal(
            "A>B 7000",
            Imported.Sheets(("grades.csv", $"{Range},Grade %,Remarks\n0,20000,0,{remark}")).Routes()
        ); // 8,000 less the 1,000 skipped.

    [Theory]
    [InlineData("STA 40+00 L BK = STA 50+00 L AH")]
    [InlineData("Sta 40+00 equals Sta 50+00")]
    [InlineData("equation from 40+00 to 50+00")]
    public void An_equation_in_unknown_words_is_refused_until_it_is_given(string remark)
    {
        var grades = ("grades.csv", $"{Range},Grade %,Remarks\n0,20000,0,{remark}");
        Imported.Sheets(grades).IsRefused("[grades.csv]:2:4", "seems to give an equation");
        Assert.Equal(
            "A>B 7000",
            Imported.Sheets(grades, ("equations.csv", "Back (ft),Ahead (ft)\n4000,5000")).Routes()
        );
    }

    [Fact]
    public void An_end_column_is_never_passed_over()
    {
        Assert.Contains(
            "leaves a gap",
            Imported.Sheets(("speeds.csv", "From MP,Until MP,Zone speed\n0,2,60\n3,4,30")).Notes
        );
        Imported
            .Sheets(("speeds.csv", "From MP,Stop MP,mph\n0,2,60\n3,4,30"))
            .IsRefused("[speeds.csv]:1:2", "no To column");
    }

    [Fact]
    public void A_sheet_may_be_named_for_its_track() =>
        Assert.Equal(
            "[{from: 0, to: 20000, speed: 60}]",
            Imported
                .Sheets(
                    NoSpeeds,
                    ("signals.csv", "Signal,Track,At (ft),Direction\nA,MT1,1000,up\nB,MT2,1000,up"),
                    ("Speeds Main 1.csv", $"{Range},mph\n0,20000,60"),
                    ("Speeds Main 2.csv", $"{Range},mph\n0,9000,30\n9000,20000,40")
                )
                .At("tracks/0/speeds")
        );

    [Fact]
    public void A_missing_table_names_the_sheets_that_were_not_recognised() =>
        Imported.Sheets(NoTrains, ("data.csv", "a,b\n1,2")).IsRefused("there is no train", "\"data.csv\"");
}
