using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

/// <summary>Derails stand for every kind whose sheet comes from the schema alone.</summary>
public class DescribedTableTests
{
    public static TheoryData<string> Plans => [.. EveryKey.Plans];

    [Fact]
    public void A_kind_has_a_column_for_each_simple_key()
    {
        var columns = Tables.Named("Derails").Columns;

        Assert.Equal(
            ["Derail", "Track", "At", "Operation", "Location", "Name", "More"],
            columns.Select(column => column.Title)
        );
        Assert.Equal(["id", "at"], columns.Where(column => column.IsRequired).Select(column => column.Key));
    }

    [Fact]
    public void Every_key_with_a_header_has_its_column()
    {
        var columns = Tables.Written.Append(Tables.Settings).SelectMany(table => table.Columns).ToList();

        Assert.All(EveryKey.All.Values.Where(key => key.Header is not null), key =>
            Assert.Contains(columns, column => column.Title == key.Header && column.Format?.Name == key.Name)
        );
    }

    [Fact]
    public void The_headers_of_a_row_are_found_among_its_parts_once() =>
        Assert.Equal(
            ["braking.delay"],
            KeyColumns.Headed("trains").Where(column => column.Title == "Delay").Select(column => column.Key)
        );

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_key_that_has_a_column_is_not_exported_under_More(string plan)
    {
        var sheets = new PlanSheets(PlanJson.Parse(SourceText.Load(Repository.PathOf(plan))), plan).All;

        foreach (var sheet in sheets.Where(sheet => Tables.Named(sheet.Name) is { IsList: true }))
        {
            var more = sheet.Columns.FindIndex(column => column.Content == Content.More);
            var rests = sheet.Rows.Skip(1).Select(row => JsonNode.Parse((string)row[more] ?? "{}").AsObject());
            Assert.All(rests, rest => Assert.All(sheet.Columns[..more], column => Assert.Null(rest.Find(column.Key))));
        }
    }

    [Fact]
    public void A_row_is_placed_across_an_equation()
    {
        var imported = Imported.Sheets(
            ("equations.csv", "Back (ft),Ahead (ft)\n5000,6000"),
            ("derails.csv", "Derail,Station,Operation\nD1,70+00,Hand throw")
        );

        Assert.Equal("[{id: D1, track: main.2, at: 70+00, operation: hand}]", imported.At("derails"));
        Assert.Empty(imported.Open());
    }

    [Fact]
    public void A_row_may_have_two_places_and_figures_in_other_units()
    {
        var imported = Imported.Sheets(
            ("signals.csv", "Signal,Track,At (ft),Direction\nA,1,1000,up\nB,2,9000,up"),
            ("diamonds.csv", "Diamond,Track A,At A (ft),Track B,At B (ft),Clearance\nX,1,3000,2,4000,30.48 m")
        );

        Assert.Equal(
            "[{id: X, a: {track: 1, at: 3000}, b: {track: 2, at: 4000}, clearance: 100}]",
            imported.At("diamonds")
        );
    }

    [Fact]
    public void A_sheet_with_other_headers_is_told_which_it_needs() =>
        Assert.Contains(
            "the Derails table needs the columns Derail, At",
            Imported.Sheets(("derails.csv", "Colour,Size\n1,2")).Unsettled
        );

    // Release 1.0 passed such a sheet over, so it must still open; but nothing in it may be lost unsaid.
    [Theory]
    [InlineData("Derail,At (ft)\nD1,by the mill", "B2")]
    [InlineData("Derail,At (ft)\nD1,\nD2,500", "B2")]
    [InlineData("Derail,At (ft)\n,700\nD2,500", "A2")]
    [InlineData("Derail,At (ft),Operation\nD1,500,sideways", "C2")]
    [InlineData("Derail,Track,At (ft)\nD1,quay,500", "B2")]
    [InlineData("Derail,Colour\nD1,red", "derails.csv")]
    public void What_cannot_be_read_is_unread_and_not_refused(string sheet, string part) =>
        Assert.Contains(part, Imported.Sheets(("derails.csv", sheet)).Open());

    [Theory]
    [InlineData("""{"type": "string"}""", """{"clear": "180", "*": "75"}""", "clear = 180; * = 75")]
    [InlineData("""{"type": "string"}""", """{"clear": "a;b"}""", """{"clear": "a;b"}""")]
    [InlineData(
        """{"type": "array", "items": {"type": "string"}}""",
        """{"clear": ["180", "120"]}""",
        "clear = 180, 120"
    )]
    public void A_map_is_written_in_one_cell_and_read_back(string entry, string map, string text)
    {
        var format = FormatReader.Read(
            $$"""{"definitions": {}, "type": "object", "additionalProperties": {{entry}} }"""
        );
        var column = new Column("Codes", "codes", KeyColumns.ContentOf(format).Value) { Format = format };
        var draft = new PlanDraft("a.csv");
        var sheet = new Sheet("a.csv", "a.csv");
        var cell = new Cell(sheet, 2, 1, text);
        var field = new Field(
            cell,
            column,
            new Header(cell, Heading.Of("Codes")),
            new TableSheet(Tables.Signals, sheet)
        );

        Assert.Equal(text, CellText.Of(JsonNode.Parse(map), column));
        Assert.Equal(map, PlanJson.OneLine(new CellReader(draft, new Conventions(draft, new(), [])).Value(field)));
    }
}
