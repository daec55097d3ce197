using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class WorkbookTests
{
    private static readonly Lazy<byte[]> Sample = new(() =>
        Export(PlanWorkbook.Read(Repository.PathOf("samples/sheets"), TextWriter.Null))
    );

    public static TheoryData<string> Samples =>
        [
            .. Directory
                .EnumerateFiles(Repository.PathOf("samples"), "*.plan.json", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Repository.Root, file)),
            .. EveryKey.Plans,
        ];

    internal static byte[] SampleBytes => Sample.Value;

    [Theory]
    [MemberData(nameof(Samples))]
    public void Every_sample_comes_back_the_same_with_the_same_results(string sample)
    {
        using var scratch = new Scratch();
        var text = SourceText.Load(Repository.PathOf(sample));
        using var notes = new StringWriter();
        var book = PlanWorkbook.Read(scratch.Write("a.xlsx", Export(text, scratch.PathOf("a.xlsx"))), notes);
        var plan = PlanJson.Parse(book);
        RulebookPath.Move(plan, book.File, text.File);
        Assert.True(JsonNode.DeepEquals(PlanJson.Parse(text), plan), PlanJson.Write(plan));
        Assert.Equal(Results(text), Results(book));
        Assert.DoesNotContain("left out: in", notes.ToString());
    }

    [Fact]
    public void Awkward_text_and_keys_with_no_column_are_not_lost()
    {
        var plan = JsonNode
            .Parse(
                """
                {"formatVersion": 1, "name": " =1+1 ", "description": "two\nlines _x0041_", "revision": "", "units": "metric", "assumptions": ["7.6 back = 9.2 ahead", "'quoted"],
                 "standard": {"rulebook": "aar", "speeds": {"medium": {"m": 50, "Class 1": 40}}, "cabSignals": false, "name": "ours"}, "joins": [],
                 "trains": [{"id": "1-2", "class": "m", "length": 100.12345678901234, "maxSpeed": 80, "acceleration": [{"speed": 0, "rate": 1}], "braking": {"model": "deceleration", "rate": 0.30000000000000004, "name": "b"}},
                            {"id": "p", "class": "Class 1", "length": 100, "maxSpeed": 80, "braking": {"model": "table", "points": [{"speed": 80, "distance": 500}]}}],
                 "tracks": [{"id": "all", "from": -100, "to": "km 9.125", "speed": {"m": 80, "Class 1": 60.125}, "grade": 0.00001, "buffers": [], "barred": [{"from": 1, "to": 2}],
                             "speeds": [{"from": "1+000", "to": 2000.5, "speed": 40, "direction": "down", "name": "1 back = 2 ahead", "properties": {"a": null}}]},
                            {"id": "ALL", "from": 0, "to": 10, "buffers": ["to", "from"]}],
                 "circuits": [{"id": "a,b", "name": "n", "properties": {"x": 1}, "spans": [{"track": "all", "from": 0, "to": 5, "name": "span"}, {"track": "ALL", "from": 0, "to": 5}]}],
                 "signals": [{"id": "n/a", "track": "all", "at": 10, "direction": "up", "aspects": {"*": "clear"}, "routes": [{"aspects": "two-aspect"}], "locking": {"type": "approach", "circuits": ["a,b"], "routeCircuits": []}},
                             {"id": "\"007\"", "track": "all", "at": 20, "direction": "down", "aspects": "two-aspect", "name": "Total"}]}
                """
            )
            .AsObject();
        plan["properties"] = new JsonObject { ["long"] = string.Concat(Enumerable.Repeat("a é ", 20_000)) };
        plan["signals"][0]["name"] = new string('n', 40_000);
        var imported = Imported.Bytes("a.xlsx", Export(Audits.Text(plan.ToJsonString())));
        Assert.True(JsonNode.DeepEquals(plan, imported.Json), imported.Text.Replace("a é ", "").Replace("nn", ""));
    }

    [Fact]
    public void The_same_plan_gives_the_same_bytes() =>
        Assert.Equal(SampleBytes, Export(PlanWorkbook.Read(Repository.PathOf("samples/sheets"), TextWriter.Null)));

    [Fact]
    public void A_workbook_is_valid_Office_Open_XML()
    {
        using var document = DocumentFormat.OpenXml.Packaging.SpreadsheetDocument.Open(
            new MemoryStream(SampleBytes),
            isEditable: false
        );
        Assert.Empty(
            new DocumentFormat.OpenXml.Validation.OpenXmlValidator()
                .Validate(document)
                .Select(error => error.Description)
        );
    }

    [Fact]
    public void An_empty_workbook_has_lists_and_notes_and_can_be_filled_in()
    {
        using var stream = new MemoryStream();
        PlanWorkbook.WriteEmpty(stream);
        Imported.Bytes("a.xlsx", stream.ToArray()).IsRefused("the tables are empty");

        using var book = new XLWorkbook(stream);
        var direction = book.Worksheet("Signals").Cell("D2").GetDataValidation();
        Assert.Equal("\"up,down\"", direction.Value);
        Assert.Contains("governs", direction.InputMessage);
        book.Worksheet("Signals")
            .Cell("A2")
            .InsertData(new[] { new object[] { "A", "", 100, "up" }, ["B", "", "90+00", "up"] });
        book.Worksheet("Speeds").Cell("B2").InsertData(new[] { new object[] { 0, 10_000, 50 } });
        book.Worksheet("Trains").Cell("A2").InsertData(new[] { new object[] { "F", "freight", 5000, 50 } });
        book.Worksheet("Braking").Cell("B2").InsertData(new[] { new object[] { 50, 7000 } });
        Assert.Equal("A>B 8900", Imported.Bytes("a.xlsx", Saved(book)).Routes());
    }

    [Fact]
    public void A_cells_format_gives_its_number_a_meaning()
    {
        using var book = new XLWorkbook(new MemoryStream(SampleBytes));
        book.Worksheet("Grades").Cell("D2").SetValue(0.005).Style.NumberFormat.Format = "0.0%";
        book.Worksheet("Signals").Cell("C2").SetValue(12345).Style.NumberFormat.Format = "0+00";
        var imported = Imported.Bytes("a.xlsx", Saved(book));
        Assert.Equal(("0.5", "123+45"), (imported.At("tracks/0/grades/0/percent"), imported.At("signals/0/at")));

        book.Worksheet("Speeds").Cell("D2").SetValue(new DateTime(2030, 10, 5)).Style.NumberFormat.Format = "d-mmm";
        Imported.Bytes("a.xlsx", Saved(book)).IsRefused("[Speeds]:2:4", "stored as a date");
    }

    [Theory]
    [InlineData("<x:c r=\"C2\"><x:f>5280*2</x:f><x:v>10560</x:v></x:c>", "10560")]
    [InlineData("<x:c r=\"C2\"><x:f>5280*2</x:f></x:c>", "no saved value")]
    [InlineData("<x:c r=\"C2\" t=\"e\"><x:f>1/0</x:f><x:v>#DIV/0!</x:v></x:c>", "holds the error #DIV/0!")]
    public void A_formula_gives_its_saved_value_or_is_refused(string cell, string expected)
    {
        var imported = Imported.Bytes(
            "a.xlsx",
            WithPart("xl/worksheets/sheet2.xml", xml =>
                System.Text.RegularExpressions.Regex.Replace(xml, "<x:c r=\"C2\".*?</x:c>", cell)
            )
        );
        Assert.Contains(expected, imported.Faults ?? imported.At("signals/0/at"));
    }

    [Fact]
    public void A_DTD_in_a_part_is_never_read() =>
        Imported
            .Bytes("a.xlsx", WithPart("xl/workbook.xml", _ => "<!DOCTYPE a [<!ENTITY e \"x\">]><a>&e;</a>"))
            .IsRefused("damaged", "DTD");

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        using (var part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var block = new byte[1 << 20];
            Array.ForEach(new int[(ImportLimits.UnpackedBytes >> 20) + 1], _ => part.Write(block));
        }

        Imported.Bytes("a.xlsx", stream.ToArray()).IsRefused("limit of 256 MiB unpacked");
    }

    internal static byte[] WithPart(string name, Func<string, string> change)
    {
        using var stream = new MemoryStream();
        stream.Write(SampleBytes);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        using (var part = zip.GetEntry(name).Open())
        {
            var changed = change(new StreamReader(part).ReadToEnd());
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(changed));
        }

        return stream.ToArray();
    }

    private static byte[] Export(SourceText text, string output = "a.xlsx")
    {
        using var stream = new MemoryStream();
        PlanWorkbook.Write(text, output, stream);
        return stream.ToArray();
    }

    internal static byte[] Saved(XLWorkbook book)
    {
        // The library goes on reading the stream that it last saved to.
        var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static List<string> Results(SourceText text) =>
        [
            .. new Auditor(Audits.BuiltIn, Config.None, date: Audits.Today)
                .Run(PlanReader.Read(text))
                .Results.Select(result => $"{result.Rule.Id} {result.Outcome} {result.Message}"),
        ];
}
