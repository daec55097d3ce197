using System.Text;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

public class TextTests
{
    private static readonly string Plan = new Sketch().With("'name': 'Zürich'").Signal("A", 1000).Json;

    public static TheoryData<string, bool> Encodings =>
        new()
        {
            { "utf-8", true },
            { "utf-8", false },
            { "utf-16", true },
            { "utf-16", false },
            { "utf-16BE", true },
            { "utf-16BE", false },
        };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Unicode_is_read_with_or_without_a_byte_order_mark(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal("Zürich", Read([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plan)]).Id);
    }

    [Theory]
    [InlineData("latin1", "byte 0xFC is not UTF-8: the file's encoding is probably a code page such as Windows-1252")]
    [InlineData("utf-32", "the file's encoding is UTF-32")]
    [InlineData("utf-32BE", "the file's encoding is UTF-32")]
    public void Another_encoding_is_named(string name, string message) =>
        Assert.StartsWith(message, Refusal(Encoding.GetEncoding(name).GetBytes(Plan)).Message);

    [Fact]
    public void Damaged_UTF_16_is_refused() =>
        Assert.Contains("damaged", Refusal([0xFF, 0xFE, (byte)'{', 0, 0x00, 0xD8, (byte)'}', 0]).Message);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Lines_are_counted_alike_with_any_line_end(string end) =>
        Assert.Equal((3, 6), Place(Refusal($"{{{end}// a comment{end}\"a\": oops{end}}}")));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r")]
    public void Empty_lines_are_counted(string end) =>
        Assert.Equal((5, 1), Place(Refusal($"{end}{end}[{end}{end}oops]")));

    [Theory]
    [InlineData(3)]
    [InlineData(700)]
    public void A_column_counts_characters_and_not_bytes(int count) =>
        Assert.Equal((2, count + 6), Place(Refusal($"// Zürich\n{{\"{new string('é', count)}\": oops}}")));

    [Fact]
    public void A_key_may_spell_a_whole_character_in_two_escapes() =>
        Assert.Single(Audits.Read(Plan.TrimEnd()[..^1] + ", \"properties\": {\"\\ud83d\\ude82\": 1}}").Signals);

    [Theory]
    [InlineData(12_000_000, "the JSON is broken")]
    [InlineData(12_000_001, "over the limit of 12,000,000 values")]
    public void Values_past_the_limit_are_refused_before_parsing(int marks, string message) =>
        Assert.Contains(message, Refusal($"[{{{new string(',', marks - 2)}}}]").Message);

    [Fact]
    public void Comments_and_trailing_commas_are_fine() =>
        Assert.Single(Audits.Read("// Drawn 2030\n" + Plan.TrimEnd()[..^1] + ", /* the end */ }").Signals);

    [Fact]
    public void The_hash_is_of_the_file_as_stored() =>
        Assert.Equal("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", Audits.Text("abc").Sha256); // FIPS 180-2's example

    [Theory]
    [InlineData(" \n", "the file is empty")]
    [InlineData("<railml/>", "this is XML, not JSON")]
    [InlineData("PK\u0003\u0004", "this is a zip file or a workbook")]
    [InlineData("{\"a\": [1, 2", "the JSON stops short")]
    [InlineData("{\"a\": NaN}", "NaN is not a number that can be checked")]
    [InlineData("{\"a\": -Infinity}", "-Infinity is not a number that can be checked")]
    [InlineData("{\"a\": 1e999}", "the number is too large")]
    [InlineData("{'a': 1}", "plain double quotes")]
    [InlineData("{\"a\": “b”}", "plain double quotes")]
    [InlineData("{\"at\": 123+45}", "a station must be in quotes")]
    [InlineData("{\"a\": \"b\n}", "a closing quote may be missing")]
    [InlineData("{\"a\": 1 \"b\": 2}", "a comma or a closing bracket is missing")]
    [InlineData("{a: 1}", "a key in double quotes")]
    [InlineData("{} {}", "follows the end of the JSON")]
    [InlineData("{\"a\": \"\\ud800\"}", "half of a character")]
    [InlineData("{\"\\ud800\": 1}", "escape in the key is half of a character")]
    [InlineData("/* */ {\"a\": [1,], \"\\uD800\": 1}", "escape in the key is half of a character")]
    [InlineData("{\"a\": 12.x}", "the JSON is broken at \"x}\"")]
    [InlineData("{\"a\": 12x}", "the JSON is broken at \"x}\"")]
    [InlineData("{\"a\": +12}", "the JSON is broken at \"+12}\"")]
    [InlineData("{\"name\": \"a\", \"n\\u0061me\": \"b\"}", "the key \"name\" is repeated")]
    [InlineData("{\"formatVersion\": 2}", "format version 2, and this release reads version 1")]
    [InlineData("{\"formatVersion\": \"1\"}", "it must be the number 1")]
    public void Broken_JSON_is_explained(string text, string message) =>
        Assert.Contains(message, Refusal(text).Message);

    [Fact]
    public void A_key_repeated_among_many_is_refused()
    {
        var members = string.Join(", ", Enumerable.Range(0, 40).Select(i => $"\"k{i % 39}\": 1"));

        Assert.Contains("the key \"k0\" is repeated", Refusal($"{{\"properties\": {{{members}}}}}").Message);
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused() =>
        Assert.Contains("limit of 64", Refusal(new string('[', 65)).Message);

    [Theory]
    [InlineData("a\u001b[2Jb", "a\\u001B[2Jb")]
    [InlineData("a\nb", "a\\u000Ab")]
    [InlineData("a\u202Eb", "a\\u202Eb")]
    [InlineData("Zürich →", "Zürich →")]
    public void Control_characters_are_spelt_out(string text, string shown) =>
        Assert.Equal(shown, PlainText.OneLine(text));

    [Fact]
    public void A_missing_file_and_a_folder_get_plain_messages()
    {
        using var scratch = new Scratch();

        Assert.EndsWith(
            "there is no such file",
            Assert.Throws<InputException>(() => SourceText.Load(scratch.PathOf("none.json"))).Message
        );
        Assert.EndsWith(
            "this is a folder, and a file is needed",
            Assert.Throws<InputException>(() => SourceText.Load(scratch.Folder)).Message
        );
    }

    private static Plan Read(byte[] bytes) => PlanReader.Read(new SourceText("test.plan.json", bytes));

    private static Fault Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    private static Fault Refusal(byte[] bytes) =>
        Assert.Single(Assert.Throws<InputException>(() => Read(bytes)).Faults);

    private static (int, int) Place(Fault fault) => (fault.Location.Line, fault.Location.Column);
}
