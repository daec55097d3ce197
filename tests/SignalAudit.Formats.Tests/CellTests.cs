using System.Text;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class CellTests
{
    [Theory]
    [InlineData("At (ft)", "\"12,345\"", 12345)]
    [InlineData("At (ft)", "12 345", 12345)]
    [InlineData("Sta", "123+45", 12345)]
    [InlineData("STATION", "119 + 10", 11910)]
    [InlineData("Location", "MP 2.3", 12144)] // 2.3 × 5,280
    [InlineData("Milepost", "2.3", 12144)]
    [InlineData("Signal MP", "2.3", 12144)]
    [InlineData("At (ft)", "MP 2.3", 12144)]
    [InlineData("At", "3048 m", 10000)]
    [InlineData("km", "3+048", 10000)]
    public void A_position_is_read_however_it_is_written(string header, string cell, double feet)
    {
        var plan = Imported
            .Sheets(new ImportOptions { Units = "us" }, ("signals.csv", $"Signal,{header},Direction\nA,{cell},up"))
            .Plan;
        Assert.Equal(feet, plan.Signals[0].At.FromZero.Feet, 3);
    }

    [Theory]
    [InlineData("Grade (%)", "-0.5", "-0.5")]
    [InlineData("Gradient (‰)", "5", "0.5")]
    [InlineData("grade_1_in_x", "-200", "-0.5")]
    [InlineData("Grade", "1 in 200", "0.5")]
    [InlineData("Grade", "1:200 falling", "-0.5")]
    [InlineData("Grade", "5 per mille", "0.5")]
    [InlineData("Grade", "Level", "0")]
    [InlineData("Grade (%)", "−0.5", "-0.5")]
    public void A_grade_becomes_percent(string header, string cell, string percent) =>
        Assert.Equal(
            percent,
            Imported
                .Sheets(("grades.csv", $"From (ft),To (ft),{header}\n0,20000,{cell}"))
                .At("tracks/0/grades/0/percent")
        );

    [Theory]
    [InlineData("Speed (mph)", "79/50", "{passenger: 79, freight: 50}")]
    [InlineData("Speed", "79 / 50 mph", "{passenger: 79, freight: 50}")]
    [InlineData("Speed F/P (mph)", "50/79", "{freight: 50, passenger: 79}")]
    [InlineData("MAS (mph)", "\"Frt 50, Psgr 79\"", "{freight: 50, passenger: 79}")]
    [InlineData("Speed (mph)", "P79/F50", "{passenger: 79, freight: 50}")]
    [InlineData("Passenger (mph),Freight (mph)", "79,50", "{passenger: 79, freight: 50}")]
    [InlineData("Speed (mph),Freight speed (mph)", "79,50", "{freight: 50, passenger: 79}")]
    [InlineData("Maximum Authorized Speed (Psgr/Frt)", "79/50", "{passenger: 79, freight: 50}")]
    [InlineData("Speed zone,Speed (mph)", "Yard,50", "50")]
    [InlineData("Speed (km/h)", "80.4672", "50")]
    public void A_limit_is_read_for_each_class(string header, string cell, string speed) =>
        Assert.Equal(
            speed,
            Imported.Sheets(("speeds.csv", $"From (ft),To (ft),{header}\n0,20000,{cell}")).At("tracks/0/speeds/0/speed")
        );

    [Theory]
    [InlineData("Grades of the line\nIssue 3\n\n,From (ft),,To (ft),Grade (%),Surveyor\n, ,,,,\n,0,,20000,-0.5,\n\n")]
    [InlineData("GRADE %,end ft,BEG FT\n-0.5,20000,0")]
    [InlineData("From (ft);To (ft);Grade (%)\r\n0;20.000,0;-0,5\r\n")]
    [InlineData("From (ft)\tTo (ft)\tGrade (%)\r0\t20,000\t-0.5")]
    [InlineData("From,To,Grade\nft,ft,%\n0,20000,-0.5")]
    [InlineData("From (ft),To (ft),Grade (%)\n[ft],-,%\n---,---,---\n0,20000,-0.5")]
    [InlineData("BMP,EMP,Grade (%)\n0 ft,20000 ft,-0.5")]
    [InlineData("From (ft),Grade (%)\n0,-0.5\n20000,")]
    public void A_table_is_found_as_people_keep_it(string text) =>
        Assert.Equal(
            "[{from: 0, to: 20000, percent: -0.5}]",
            Imported.Sheets(("grades.csv", text)).At("tracks/0/grades")
        );

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(1252)]
    public void Text_is_decoded(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var imported = Imported.Sheets(new(), scratch =>
            scratch.Write(
                "line/grades.csv",
                [.. encoding.Preamble, .. encoding.GetBytes("From (ft),To (ft),Grade (‰),Name\n0,20000,5,Côte")]
            )
        );
        Assert.Equal("{from: 0, to: 20000, percent: 0.5, name: Côte}", imported.At("tracks/0/grades/0"));
    }

    [Theory]
    [InlineData("signals.csv", "Signal,At,Direction\nA,1.5,up", "[signals.csv]:2:2", "--positions")]
    [InlineData("signals.csv", "Signal,MP,Direction\nA,1+20,up", "cell B2", "no clear station")]
    [InlineData("signals.csv", "Signal,At (ft)\nA,100", "no Direction column", "--direction")]
    [InlineData("signals.csv", "Signal,At (ft),Direction\nA,100,EB", "cell C2", "--up east")]
    [InlineData("signals.csv", "Signal,At (ft),Direction\nA,100,both", "cell C2", "one direction")]
    [InlineData("signals.csv", "Signal,At (ft),Direction\nA,,up", "cell B2", "gives no At")]
    [InlineData("signals.csv", "Signal,At (ft),Direction\nA,1,000,up", "cell D2", "put it in quotes")]
    [InlineData("signals.csv", "Signal,Where\nA,100", "Signals table", "\"At\"")]
    [InlineData("grades.csv", "From (ft),To (ft),Grade\n0,20000,200", "cell C2", "--grades")]
    [InlineData("grades.csv", "From (m);To (m);Grade (%)\n0;6.096;1", "cell B2", "--decimal")]
    [InlineData("speeds.csv", "From (ft),To (ft),Speed (mph)\n0,20000,50/79", "cell C2", "--speed-classes")]
    [InlineData(
        "speeds.csv",
        "From (ft),To (ft),Speed (mph)\n0,20000,frieght 25",
        "cell C2",
        "did you mean \"freight\""
    )]
    [InlineData(
        "speeds.csv",
        "From (ft),To (ft),Speed (mph),Frieght (mph)\n0,20000,79,25",
        "cell D2",
        "did you mean \"freight\""
    )]
    [InlineData(
        "speeds.csv",
        "From (ft),To (ft),Speed (mph),WB speed (mph)\n0,20000,79,25",
        "cell D1",
        "Direction column"
    )]
    [InlineData("speeds.csv", "From (ft),To (ft),Speed (mph)\n0,20000,50 ft", "cell C2", "no unit of speed")]
    [InlineData("speeds.csv", "Track,From (ft),To (ft),Speed (mph)\nall,0,20000,fast", "cell D2", "is not a speed")]
    public void What_is_in_doubt_is_refused_with_its_cell_and_what_settles_it(
        string file,
        string text,
        string where,
        string remedy
    ) => Imported.Sheets((file, text)).IsRefused(file, where, remedy);

    [Fact]
    public void Flags_and_the_Plan_sheet_settle_the_same_doubts()
    {
        (string, string)[] files =
        [
            ("signals.csv", "Signal,At,Direction\nA,1.5,WB\nB,2.5,"),
            ("grades.csv", "From (ft),To (ft),Grade\n0,20000,200"),
        ];
        var byFlags = Imported.Sheets(
            new ImportOptions
            {
                Positions = "mile",
                Grades = "1-in-x",
                Up = "east",
                Direction = "up",
            },
            files
        );
        var bySheet = Imported.Sheets([.. files, ("plan.csv", "Positions,mile\nGrades,1 in x\nUp,east\nDirection,up")]);
        Assert.Equal(
            "{id: A, track: main, at: MP 1.5, direction: down, aspects: three-aspect}",
            byFlags.At("signals/0")
        );
        Assert.Equal("0.5", byFlags.At("tracks/0/grades/0/percent"));
        Assert.Equal(byFlags.Railway, bySheet.Railway);
    }

    [Theory]
    [InlineData("Rulebook,csx\nName,East")]
    [InlineData("Note,Value,Setting\nours,csx,Rulebook\n,East,Name")]
    [InlineData("Name,Rulebook\nEast,csx")]
    public void Settings_may_run_down_or_across(string text)
    {
        var imported = Imported.Sheets(("plan.csv", text));
        Assert.Equal(("East", "csx"), (imported.At("name"), imported.At("standard/rulebook")));
    }

    [Fact]
    public void A_setting_that_is_not_known_is_unread() =>
        Assert.Contains(
            "\"Rulebok\" in plan.csv is unread: it is no setting; did you mean \"Rulebook\"?",
            Imported.Sheets(("plan.csv", "Name,East\nRulebok,csx")).Unsettled
        );

    [Theory]
    [InlineData("3.0", "1.0", "three-aspect", "true")]
    [InlineData("\"4,00\"", "\"1,00\"", "four-aspect", "true")]
    [InlineData("2", "0.0", "two-aspect", "false")]
    public void A_whole_number_that_stands_for_a_word_may_have_decimals(
        string aspects,
        string stop,
        string scheme,
        string hasStop
    )
    {
        var imported = Imported.Sheets(
            ("signals.csv", $"Signal,At (ft),Direction,Aspects,Train stop\nA,100,up,{aspects},{stop}")
        );
        Assert.Equal((scheme, hasStop), (imported.At("signals/0/aspects"), imported.At("signals/0/trainStop")));
    }

    [Theory]
    [InlineData("3.5,yes", "cell D2", "is not a known value for Aspects")]
    [InlineData(".3,yes", "cell D2", "is not a known value for Aspects")]
    [InlineData("3,.1", "cell E2", "must be yes or no")]
    public void A_fraction_stands_for_no_word(string cells, string where, string what) =>
        Imported
            .Sheets(("signals.csv", $"Signal,At (ft),Direction,Aspects,Train stop\nA,100,up,{cells}"))
            .IsRefused(where, what);

    [Fact]
    public void A_limit_for_a_class_that_no_train_has_is_left_out_and_said_to_be()
    {
        var imported = Imported.Sheets(
            ("trains.csv", "Train,Class,Length (ft),Max speed (mph),Braking rate (mph/s)\nF,Freight,5000,50,0.3"),
            ("speeds.csv", "From (ft),To (ft),Speed (mph)\n0,20000,79/40")
        );
        Assert.Equal("{Freight: 40}", imported.At("tracks/0/speeds/0/speed"));
        Assert.Contains("\"passenger\", which no train has", imported.Notes);
    }

    [Fact]
    public void Charts_locking_and_turnouts_come_from_their_own_tables()
    {
        var imported = Imported.Sheets(
            ("tracks.csv", "Track,From (ft),To (ft),Buffers\nMain,0,20000,\nSpur,5000,6000,to"),
            ("signals.csv", "Signal,Track,At (ft),Dir,Type\nA,main,1000,inc,Controlled\nB,Main,9000,+,"),
            ("switches.csv", "Switch,Track,At (ft),Facing,Branch,Frog\n1,Main,5000,up,Spur,No. 10"),
            ("circuits.csv", "Circuit,Track,From (ft),To (ft)\nAT,Main,0,1000"),
            ("aspects.csv", "Signal,Via,Next,Shows\nA,,Stop,Approach\nA,,any,Clear\nA,1,,Restricting"),
            ("locking.csv", "Signal,Type,Release,Circuits\nA,Approach,2 min,AT")
        );
        Assert.Equal(
            "{id: A, track: Main, at: 1000, direction: up, aspects: {stop: approach, *: clear}, kind: home, routes: [{via: [1], aspects: {*: restricting}}], "
                + "locking: {type: approach, release: 120, circuits: [AT]}}",
            imported.At("signals/0")
        );
        Assert.Equal(
            "{id: 1, track: Main, at: 5000, facing: up, branch: {track: Spur, end: from}, number: 10}",
            imported.At("turnouts/0")
        );
        Assert.Equal("[{from: 5000, to: 6000, speed: 50}]", imported.At("tracks/1/speeds"));
    }

    [Fact]
    public void An_equation_in_a_sheet_that_is_not_read_is_warned_of() =>
        Assert.Contains(
            "[notes.csv]:1:1: warning: cell A1 holds an equation",
            Imported.Sheets(("notes.csv", "Mind the equation: MP 1.2 back = MP 1.9 ahead")).Notes
        );

    [Fact]
    public void A_fault_that_only_the_whole_plan_shows_still_points_at_its_cell() =>
        Imported
            .Sheets(("aspects.csv", "Signal,Next,Shows\nA,stop,approach\nA,*,cleer"))
            .IsRefused("[aspects.csv]:3:3", "did you mean \"clear\"");

    [Fact]
    public void The_sample_fails_only_because_of_its_equation()
    {
        // From MP 6.8 to MP 9.7 is 0.8 + 0.5 = 1.3 miles, or 6,864 ft.
        var imported = Imported.Of(Repository.PathOf("samples/sheets"), new());
        Assert.Contains("68>97 6864", imported.Routes());
        Assert.Equal(Verdict.Fail, Audits.Run(imported.Text).Verdict);
    }
}
