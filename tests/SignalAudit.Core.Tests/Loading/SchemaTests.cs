using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

public class SchemaTests
{
    public static TheoryData<string> InputSchemas => ["plan", "config", "rulebook"];

    [Theory]
    [InlineData("A", "'sigthing': 500", "signal \"A\": the key \"sigthing\" is unknown; did you mean \"sighting\"?")]
    [InlineData(
        "A",
        "'colour': 'red'",
        "signal \"A\": the key \"colour\" is unknown; data of your own goes under \"properties\""
    )]
    [InlineData("A", "'direction': null", "signal \"A\": the key \"direction\" is missing; add it")]
    [InlineData("A", "'direction': 'Up'", "signal \"A\", direction: \"Up\" is not allowed; did you mean \"up\"?")]
    [InlineData("A", "'direction': 'east'", "signal \"A\", direction: \"east\" is not allowed; use one of: up, down")]
    [InlineData(
        "A",
        "'aspects': 'three-aspects'",
        "signal \"A\", aspects: \"three-aspects\" is not allowed; did you mean \"three-aspect\"?"
    )]
    [InlineData("A", "'overlap': -1", "signal \"A\", overlap: -1 is too small; it must be at least 0")]
    [InlineData(
        "A",
        "'overlap': '500 ft'",
        "signal \"A\", overlap: \"500 ft\" is not a number; write it with no quotes and no unit"
    )]
    [InlineData(
        "A",
        "'overlap': '0'",
        "signal \"A\", overlap: \"0\" is not a number; write it with no quotes and no unit"
    )]
    [InlineData(
        "A",
        "'overlap': '90'",
        "signal \"A\", overlap: \"90\" is not a number; write it with no quotes and no unit"
    )]
    [InlineData("A", "'overlap': 'long'", "signal \"A\", overlap: \"long\" is not a number")]
    [InlineData(
        "A",
        "'startsFromRest': 'true'",
        "signal \"A\", startsFromRest: \"true\" is not true or false; write it with no quotes and no unit"
    )]
    [InlineData("A", "'track': 1", "signal \"A\", track: 1 is not text; put it in quotes")]
    [InlineData("A", "'track': ''", "signal \"A\", track: it may not be empty")]
    [InlineData(
        "A",
        "'locking': {'type': 'time', 'release': null}",
        "signal \"A\", locking.release: null is not a number; leave the key out if the value is unknown"
    )]
    [InlineData("main", "'speed': 1001", "track \"main\", speed: 1001 is too large; it must be at most 1000")]
    [InlineData("main", "'speed': [50]", "track \"main\", speed: a list is not a number or an object in { }")]
    [InlineData(
        "freight",
        "'braking': {'model': 'deceleration', 'rate': 0}",
        "train \"freight\", braking.rate: 0 is too small; it must be above 0"
    )]
    [InlineData(
        "freight",
        "'braking': {'model': 'table'}",
        "train \"freight\", braking: the key \"points\" is missing; add it"
    )]
    [InlineData(
        "freight",
        "'braking': {'model': 'tabel', 'rate': 1}",
        "train \"freight\", braking.model: \"tabel\" is not allowed; did you mean \"table\"?"
    )]
    public void A_fault_gets_one_message_with_its_element_and_fix(string id, string keys, string message) =>
        Assert.Equal(message, Assert.Single(Faults(new Sketch().Signal("A", 1000).Set(id, keys))).Message);

    [Fact]
    public void An_unknown_key_is_located_at_the_key_and_a_bad_value_at_the_value()
    {
        var faults = Assert
            .Throws<InputException>(() =>
                Audits.Read(
                    """
                    {"formatVersion": 1, "name": "n", "standard": {"rulebook": "aar"}, "tracks": [], "signals": [], "trains": [],
                      "units": "si",
                      "nmae": 1}
                    """
                )
            )
            .Faults;

        Assert.Equal(
            ["1:107 /trains", "2:12 /units", "3:3 /nmae"],
            faults.Select(fault => fault.Location).Select(at => $"{at.Line}:{at.Column} {at.Pointer}")
        );
    }

    [Fact]
    public void One_faulty_element_is_found_among_many_of_a_like_shape()
    {
        var line = Line(300).Set("S217", "'sighting': 10000001");

        Assert.StartsWith("signal \"S217\", sighting: 10000001 is too large", Assert.Single(Faults(line)).Message);
    }

    [Fact]
    public void Elements_with_the_same_fault_are_each_told() =>
        Assert.Equal(
            ["/signals/1/sighting", "/signals/4/sighting"],
            Faults(Line(6).Set("S1", "'sighting': -1").Set("S4", "'sighting': -2"))
                .Select(fault => fault.Location.Pointer)
        );

    [Fact]
    public void A_cut_list_of_faults_gives_the_true_total()
    {
        var faults = Faults(Line(130, "'sighting': -1"));

        Assert.Equal(101, faults.Count);
        Assert.StartsWith("100 of 130 faults are listed", faults[^1].Message);
    }

    // Validating one item of each shape is sound only for keywords that a shape accounts for.
    [Theory]
    [MemberData(nameof(InputSchemas))]
    public void A_schema_uses_only_what_shapes_can_tell_apart(string name)
    {
        foreach (
            var (key, value) in Subschemas(JsonNode.Parse(Schemas.Text(name)).AsObject()).SelectMany(schema => schema)
        )
        {
            Assert.Contains(key, SchemaTerms.Keywords.Concat(FormatReader.Keywords));
            Assert.True(key is not ("minItems" or "minLength") || (int)value <= 1, $"{value.GetPath()} is over 1");
            Assert.True(key != "$ref" || ((string)value).StartsWith('#'), $"{value.GetPath()} leads out of the file");
        }
    }

    [Theory]
    [MemberData(nameof(InputSchemas))]
    public void Every_key_has_help_for_an_editor(string name) =>
        Assert.Empty(
            Subschemas(JsonNode.Parse(Schemas.Text(name)).AsObject())
                .SelectMany(schema => schema["properties"]?.AsObject() ?? [])
                .Where(key => key.Value["description"] is null && key.Value["$ref"] is null)
                .Select(key => key.Value.GetPath())
        );

    private static IEnumerable<JsonObject> Subschemas(JsonObject schema) =>
        schema
            .SelectMany(member =>
                member.Key switch
                {
                    "properties" or "definitions" => member.Value.AsObject().Select(named => named.Value),
                    "anyOf" => member.Value.AsArray(),
                    "items" or "additionalProperties" => [member.Value],
                    _ => [],
                }
            )
            .OfType<JsonObject>()
            .SelectMany(Subschemas)
            .Prepend(schema);

    private static Sketch Line(int signals, string keys = "'sighting': 900") =>
        Enumerable.Range(0, signals).Aggregate(new Sketch(), (line, i) => line.Signal($"S{i}", 100 * i, keys));

    private static IReadOnlyList<Fault> Faults(Sketch sketch) => Assert.Throws<InputException>(sketch.Read).Faults;
}
