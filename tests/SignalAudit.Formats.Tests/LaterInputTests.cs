using static SignalAudit.Formats.Tests.CrossoverSheets;

namespace SignalAudit.Formats.Tests;

/// <summary>Sheets that release 1.0 opened still open: what it passed over is at worst unread.</summary>
public class LaterInputTests
{
    private const string Switches = SwitchHeaders + ",{0}\n,1A,1,10200,up,1B,{1}\n,1B,2,10500,down,1A,";
    private const string Chart = "Signal,Next,Shows,{0}\nASH 2E,*,Clear,{1}";

    [Theory]
    [InlineData(
        "Locking",
        "Signal,Locking,{0}\n2W,Time,{1}",
        "Route Locking",
        "ASH 1TT",
        "C2",
        "did you mean \"ASH 1T\""
    )]
    [InlineData(
        "Locking",
        "Signal,Locking,{0}\n2W,Time,{1}",
        "Conflicting Signals",
        "ASH 2F",
        "C2",
        "did you mean \"ASH 2E\""
    )]
    [InlineData("Locking", "Signal,Locking,{0}\n2W,Time,4E\n,,{1}", "Conflicts", "4W", "C3", "what it belongs to")]
    [InlineData("Switches", Switches, "Clearance (ft)", "-5", "G2", "clearance")]
    [InlineData("Switches", Switches, "Clearance Pt (ft)", "10100", "G2", "side of the frog")]
    [InlineData("Switches", Switches, "Clearance Pt MP", "do", "G2", "repeats the cell above")]
    [InlineData("Switches", Switches, "Fouling Circuits", "ZZ", "G2", "no circuit")]
    [InlineData("Switches", Switches, "Reverse Speed (mph)", "9999", "G2", "speed")]
    [InlineData("Switches", Switches, "Lever,Lever", "1,2", "H1", "both head")]
    [InlineData("Aspects", Chart, "Heads", "G/P", "D2", "not a display")]
    [InlineData("Aspects", Chart, "Light Out", "Aproach", "D2", "did you mean \"approach\"")]
    [InlineData("Aspects", Chart, "Heads,Light Out", "G/R,Stop/Stop/Stop", "E2", "each head")]
    [InlineData("Curves", "From (ft),To (ft),Degree,{0}\n100,900,2,{1}", "Ea", "75", "D2", "put mm")]
    [InlineData("Plan", "{0},{1}", "Cab delay", "-3", "B1", "delay")]
    [InlineData("Control Table", "Signal,{0}\n2W,{1}", "Switches", "\"1N, 1R\"", "A2", "both normal and reverse")]
    [InlineData("Control Table", "Signal,{0}\n2W,{1}", "Switches", "9R", "B2", "no turnout")]
    [InlineData("Control Table", "Signal,{0}\n2W,{1}", "Switches", "Normal", "B2", "no turnout")]
    [InlineData("Control Table", "Signal,{0}\n2E,{1}", "Switches", "1N", "A2", "any of ASH 2E, BAY 2E")]
    [InlineData("Control Table", "Signal,{0}\n2W,{1}", "Traffic", "Yes", "B2", "traffic section")]
    [InlineData("Control Table", "Signal,Switches,{0}\n2W,1N,{1}", "Remarks", "Removed", "C2", "no longer holds")]
    [InlineData("Control Table", "Route,Signal,{0}\n1,2W,1N\n{1}", "Switches", "Westward", "B3", "gives no Signal")]
    [InlineData("Conflicts", ",2W,{0}\n2W,,{1}", "4W", "S", "C2", "no mark")]
    [InlineData("Diamonds", "Track,At (ft),{0}\n1,{1}", "Crosses", "90000,2", "B2", "track")]
    [InlineData("Derails", "Derail,Track,{0}\nD,1,{1}", "At (ft)", "90000", "C2", "track")]
    [InlineData("Cab Codes", "Code,{0}\n75,{1}", "Speed (mph)", "-1", "B2", "speed")]
    [InlineData("Safe Braking", "Train,{0}\nP,{1}", "Time (s),Rate (mph/s)", "-1,\nP,,2", "B2", "time")]
    public void A_bad_value_is_unread_where_it_stands(
        string name,
        string sheet,
        string header,
        string value,
        string cell,
        string why
    )
    {
        var file = $"{(name == "Switches" ? "switches" : name)}.csv";

        var imported = With((file, sheet.Replace("{0}", header).Replace("{1}", value)));

        Assert.Contains(cell, imported.Open());
        Assert.Contains(why, imported.Unsettled);
    }

    [Fact]
    public void A_column_that_release_one_read_is_still_refused() =>
        With(("Locking.csv", "Signal,Locking,Route circuits\n2W,Time,ASH 1TT")).IsRefused("did you mean \"ASH 1T\"");

    [Fact]
    public void More_faults_than_the_reader_lists_at_once_are_all_left_out()
    {
        var rows = Enumerable.Range(0, 900).Select(number => $"D{number},1,{30_000 + number}");

        var imported = With(("Derails.csv", string.Join('\n', rows.Prepend("Derail,Track,At (ft)"))));

        Assert.Empty(imported.Plan.Derails);
        Assert.Contains("none of it is read", imported.Unsettled);
    }

    [Theory]
    [InlineData("Masts")]
    [InlineData("Interlockings")]
    [InlineData("Control Table")]
    public void A_table_that_was_known_by_its_headers_still_is(string name) =>
        Assert.Equal(5, With(("signals.csv", null), ($"{name}.csv", Signals)).Plan.Signals.Count);

    [Fact]
    public void Faults_in_later_input_never_refuse_the_sheets() =>
        Assert.All(Enumerable.Range(0, MutationTests.Count / 2), seed =>
        {
            var random = new Random(seed);
            var sheets = new FailingPlant(random).Sheets;
            var later = sheets
                .SelectMany(
                    sheet => sheet.Header.Index().Where(header => FailingPlant.IsLater(sheet, header.Item)),
                    (sheet, header) => (sheet, header.Index)
                )
                .ToArray();
            foreach (var (sheet, column) in random.GetItems(later, 3))
            {
                var other = sheet.Rows[random.Next(sheet.Rows.Count)][random.Next(sheet.Header.Length)];
                var odd = MutationTests.Odd[random.Next(MutationTests.Odd.Length)];
                sheet.Rows[random.Next(sheet.Rows.Count)][column] = random.Next(3) == 0 ? other : odd.Trim('\0', '\n');
            }

            var imported = Imported.Sheets([.. sheets.Select(sheet => ($"{sheet.Name}.csv", sheet.Csv))]);

            Assert.True(imported.Faults is null, imported.Faults);
        });
}
