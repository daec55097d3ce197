using SignalAudit.Testing;
using static SignalAudit.Reports.Tests.Formats.Fixtures;

namespace SignalAudit.Reports.Tests.Formats;

/// <summary>The derived control table, the plan's own beside it, and the conflict matrix.</summary>
public class ControlTableTests
{
    private const string Straight = "'id': 'straight', 'signal': '2E', 'normal': ['1']";
    private const string Diverging = "'id': 'diverging', 'signal': '2E', 'reverse': ['1']";
    private const string West = "'id': 'west', 'signal': '2W', 'normal': ['1']";
    private const string North = "'id': 'north', 'signal': '4N'";

    private static readonly string[] Sound =
    [
        $"{Straight}, 'circuits': ['1T'], 'conflicts': ['2W']",
        $"{Diverging}, 'circuits': ['1T', 'DT'], 'conflicts': ['4N']",
        $"{West}, 'circuits': ['1T'], 'conflicts': ['straight']",
        $"{North}, 'circuits': ['DT', '1T'], 'conflicts': ['diverging']",
    ];

    public static TheoryData<string> ForPeople => [".html", ".md", ".pdf", ".xlsx"];

    [Fact]
    public void A_plan_with_no_table_gets_the_derived_one()
    {
        var table = TablesOf(Junction())[0];

        Assert.Equal(
            ["2E/1 | 1N | 1T | 2W", "2E/2 | 1R | 1T, DT | 4N", "2W | 1N | 1T | 2E/1", "4N |  | DT, 1T | 2E/2"],
            table.Lines("Route", "Switches", "Circuits", "Conflicts")
        );
        Assert.Contains("no independent check", table.Note);
    }

    [Fact]
    public void The_matrix_says_what_must_keep_each_two_routes_apart() =>
        Assert.Equal(
            ["2E/1 | · | · | X | ", "2E/2 | · | · | S | X", "2W | X | S | · | ", "4N |  | X |  | ·"],
            Matrix(Junction())
        );

    [Fact]
    public void A_sound_table_agrees_in_every_row() =>
        Assert.Equal(["agrees", "agrees", "agrees", "agrees"], TablesOf(Junction(Sound))[0].Lines("Plan's row"));

    [Fact]
    public void What_a_row_lacks_is_marked_in_its_cell_and_in_the_matrix()
    {
        var sketch = Junction(Sound[0], $"{Diverging}, 'circuits': ['1T']", Sound[2], Sound[3]);

        Assert.Equal(
            "lacks | 1T\n▲ lacks DT | ▲ lacks north",
            TablesOf(sketch)[0].Lines("Plan's row", "Circuits, plan", "Conflicts, plan")[1]
        );
        Assert.Equal(["2E/2 | · | · | S | ▲X", "4N |  | X |  | ·"], Matrix(sketch).Where((_, row) => row % 2 == 1));
    }

    [Fact]
    public void What_the_track_does_not_call_for_is_marked_as_extra()
    {
        var sketch = Junction([$"{Straight}, 'circuits': ['1T', 'DT'], 'conflicts': ['2W', '4N']", .. Sound[1..]]);

        Assert.Equal(
            "has extra | 1T, DT\nextra: DT | 2W, 4N\nextra: 4N",
            TablesOf(sketch)[0].Lines("Plan's row", "Circuits, plan", "Conflicts, plan")[0]
        );
        Assert.Equal("2E/1 | · | · | X | extra", Matrix(sketch)[0]);
    }

    [Fact]
    public void A_route_with_no_row_and_a_row_with_no_route_each_get_a_line() =>
        Assert.Equal(
            ["agrees | straight", "agrees | diverging", "no row | ", "no route | lost", "agrees | north"],
            TablesOf(Junction(Sound[0], Sound[1], "'id': 'lost', 'signal': '2W', 'reverse': ['1']", Sound[3]))[0]
                .Lines("Plan's row", "Row")
        );

    [Fact]
    public void A_table_that_gives_no_circuits_at_all_neither_lacks_them_nor_agrees()
    {
        var sketch = Junction(
            $"{Straight}, 'conflicts': ['2W']",
            $"{Diverging}, 'conflicts': ['4N']",
            $"{West}, 'conflicts': ['straight']",
            $"{North}, 'conflicts': ['diverging']"
        );

        Assert.All(TablesOf(sketch)[0].Lines("Plan's row", "Circuits, plan"), line =>
            Assert.Equal("agrees in part | not given", line)
        );
    }

    [Theory]
    [MemberData(nameof(ForPeople))]
    public void Every_report_for_people_has_both_tables_and_owns_up_to_derived_rows(string extension)
    {
        var sketch = Junction([$"{Sound[0]}, 'derived': true", .. Sound[1..]]);
        var words = Report(Audits.Run(sketch.Json)).Words(extension);

        Assert.Contains("Derived rows in the control table: 1 of 4", words);
        Assert.Contains("no independent check", words);
        Assert.Contains("Control tables compared", words);
        Assert.Contains("Conflict matrix 1: Mill", words);
    }

    [Fact]
    public void A_matrix_too_wide_for_the_page_is_cut_into_parts() =>
        Assert.Equal(
            [
                ["Route", "2E/1", "2E/2", "2W"],
                ["Route", "4N"],
            ],
            TablesOf(Junction(), widest: 3)
                .Skip(1)
                .Select(part => part.Columns.Select(column => column.Heading).ToArray())
        );

    /// <summary>2E leads straight on or onto a branch, which crosses the track of 4N. 2W faces it on main.</summary>
    private static Sketch Junction(params string[] rows)
    {
        var sketch = new Sketch()
            .Track("branch", 0, 9000)
            .Track("cross", 0, 9000)
            .Turnout("1", 30_000, "up", "branch.from")
            .With("'diamonds': [{'id': 'D', 'a': {'track': 'branch', 'at': 500}, 'b': {'track': 'cross', 'at': 5000}}]")
            .Signal("2E", 29_900, "'kind': 'home'")
            .Signal("2W", 30_700, "'kind': 'home', 'direction': 'down'")
            .Signal("4N", 4800, "'kind': 'home', 'track': 'cross'")
            .With("'interlockings': [{'id': 'Mill', 'signals': ['2E', '2W', '4N']}]")
            .With(
                "'circuits': [{'id': '1T', 'spans': [{'track': 'main', 'from': 29900, 'to': 30700}, "
                    + "{'track': 'branch', 'from': 0, 'to': 700}]}]"
            )
            .Circuit("DT", 4800, 5200, "cross");
        return rows.Length == 0
            ? sketch
            : sketch.With($"'controlTable': [{string.Join(", ", rows.Select(row => $"{{{row}}}"))}]");
    }

    private static IReadOnlyList<Table> TablesOf(Sketch sketch, int widest = 20) =>
        new ControlTables(sketch.Read()).All(widest);

    private static string[] Matrix(Sketch sketch) => TablesOf(sketch)[1].Lines("Route", "2E/1", "2E/2", "2W", "4N");
}
