namespace SignalAudit.Formats.Tests;

/// <summary>What stands beside the figures, and changes what they mean, is a doubt. Small talk is not.</summary>
public class SideRemarkTests
{
    private const string Speeds = "From (ft),To (ft),Speed (mph)";
    private const string Grades = "From (ft),To (ft),Grade (%)";
    private const string Braking = "Train,Speed (mph),Distance (ft)\nF,30,4000\nF,60,9000";
    private static readonly (string, string) Train = (
        "trains.csv",
        "Train,Class,Length (ft),Max speed (mph)\nF,freight,5000,50"
    );

    [Theory]
    [InlineData("work zone until 30 June", "a condition")]
    [InlineData("hazmat trains only", "a condition")]
    [InlineData("70 mph for intermodal", "a higher speed")]
    [InlineData("head end only", "a condition")]
    [InlineData("Main 2 only", "a track")]
    [InlineData("was 60 mph", null)]
    [InlineData("Passenger station", null)]
    public void A_remark_on_a_limit(string remark, string? named) =>
        AssertDoubts(named, ("speeds.csv", $"{Speeds},Remarks\n0,20000,50,{remark}"));

    [Theory]
    [InlineData("Form A track bulletin", "a condition")]
    [InlineData("Heat restrictions", "a condition")]
    [InlineData("Loaded coal trains", "a condition")]
    [InlineData("Superseded", "something withdrawn")]
    [InlineData("Freight trains only", null)]
    [InlineData("For reference only", null)]
    [InlineData("Permanent restrictions", null)]
    public void A_title_over_limits(string title, string? named) =>
        AssertDoubts(named, ("restrictions.csv", $"{title}\n{Speeds}\n500,15000,25"));

    [Theory]
    [InlineData("Add 35% safety margin to these distances", "a change to the figures")]
    [InlineData("Multiply each by 1.25", "a change to the figures")]
    [InlineData("Distances in hundreds of feet", "a change to the figures")]
    [InlineData("Distances include 35% safety margin", null)]
    public void A_title_over_braking(string title, string? named) =>
        AssertDoubts(named, Train, ("braking.csv", $"{title}\n{Braking}"));

    [Theory]
    [InlineData("All grades are descending eastward", "the sense of the grades")]
    [InlineData("Positive grades are descending", "the sense of the grades")]
    [InlineData("Add 25% to all braking distances", "a change to the braking figures")]
    [InlineData("Braking rates are for emergency applications", "emergency braking")]
    [InlineData("All descending grades are negative", null)]
    [InlineData("Add 2 signals at the junction", null)]
    public void A_general_note(string note, string? named) =>
        AssertDoubts(named, ("grades.csv", $"{Grades}\n0,20000,0.6"), ("notes.csv", $"Note\n{note}"));

    [Fact]
    public void A_general_note_may_give_the_unit_of_a_bare_column() =>
        AssertDoubts(
            "a unit of the braking figures",
            Train,
            ("braking.csv", Braking.Replace(" (mph)", "")),
            ("notes.csv", "Note\nBraking speeds are in km/h")
        );

    [Theory]
    [InlineData("relocate to MP 4.5", "another position")]
    [InlineData("relocated in 1998", null)]
    public void A_remark_on_a_signal(string remark, string? named) =>
        AssertDoubts(named, ("signals.csv", $"Signal,At (ft),Direction,Remarks\nA,1000,up,{remark}"));

    [Fact]
    public void A_general_note_is_settled_by_the_row_that_is_offered() =>
        AssertDoubts(
            null,
            ("notes.csv", "Note\nEmergency braking is not relied on"),
            ("columns.csv", "Sheet,Header,Means\nnotes,Emergency braking is not relied on,ignore")
        );

    [Theory]
    [InlineData("0.6,500,380", "the track falls")]
    [InlineData("0.6,500,620", null)]
    [InlineData("-0.6,500,380", null)]
    [InlineData("0.6 falling,500,380", null)]
    public void Elevations_beside_a_grade(string cells, string? named) =>
        AssertDoubts(named, ("grades.csv", $"{Grades},Start Elevation (ft),End Elevation (ft)\n0,20000,{cells}"));

    [Theory]
    [InlineData("Restricting", "{*: restricting}")]
    [InlineData("Stop Signal", "{*: stop}")]
    [InlineData("three-aspect", "three-aspect")]
    public void One_aspect_in_the_signals_table_is_a_fixed_chart(string cell, string chart)
    {
        var imported = Imported.Sheets(
            ("signals.csv", $"Signal,At (ft),Direction,Aspects\nA,1000,up,\nB,9000,up,{cell}")
        );
        Assert.Equal(("", chart), (imported.Unsettled, imported.At("signals/1/aspects")));
    }

    [Fact]
    public void A_column_of_stops_may_be_what_signals_show_at_rest() =>
        AssertDoubts("at rest", ("signals.csv", "Signal,At (ft),Direction,Aspects\nA,1000,up,Stop\nB,9000,up,Stop"));

    private static void AssertDoubts(string named, params (string, string)[] files)
    {
        var imported = Imported.Sheets(files);
        Assert.Null(imported.Faults);
        Assert.Equal(named is null, imported.Unsettled.Length == 0);
        Assert.Contains(named ?? "", imported.Unsettled);
    }
}
