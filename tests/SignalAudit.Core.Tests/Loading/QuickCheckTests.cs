using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

/// <summary>What the quick check passes, NJsonSchema never sees. So it may pass nothing that NJsonSchema would refuse.</summary>
public class QuickCheckTests
{
    private const string Plan = """
        {"formatVersion": 1, "name": "n", "units": "us", "assumptions": ["a"], "properties": {"free": [null]},
         "standard": {"rulebook": "aar", "cabSignals": true, "speeds": {"medium": {"freight": 30}}},
         "trains": [
           {"id": "f", "class": "freight", "length": 10, "acceleration": [{"speed": 0, "rate": 1}],
            "braking": {"model": "deceleration", "rate": 1},
            "emergencyBraking": {"model": "table", "points": [{"speed": 1, "distance": 1}]}}],
         "tracks": [{"id": "t", "from": 0, "to": "1+00", "speed": 50, "buffers": ["to"]}],
         "signals": [
           {"id": "A", "track": "t", "at": 1, "direction": "up", "aspects": "three-aspect",
            "routes": [{"aspects": {"*": "clear"}}]}],
         "ledger": [{"state": "used", "kind": "file", "name": "n", "file": "f", "line": 1}]}
        """;

    private static readonly string[] OddValues =
    [
        "null",
        "true",
        "0",
        "-1",
        "1",
        "1.5",
        "0.1",
        "0.09",
        "1e-30",
        "1000",
        "1001",
        "1e10",
        "1e300",
        "\"\"",
        "\"up\"",
        "\"1\"",
        "[]",
        "[1]",
        "[\"\"]",
        "{}",
        "{\"a\": 1}",
        "{\"a\": \"\"}",
    ];

    [Fact]
    public void It_passes_no_change_to_a_plan_that_the_full_check_refuses()
    {
        var passed = Changes().Where(IsSound).ToList();

        Assert.All(passed, plan => SchemaCheck.Run(Root(plan), "plan"));
        Assert.Contains(passed, plan => plan.Contains("\"rate\":0.09", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"name\": \"n\", \"units\"", "\"name\": \"n\", \"name\": \"m\", \"units\"")]
    [InlineData("\"name\": \"n\", \"units\"", "\"name\": \"n\", \"\\u006eame\": \"m\", \"units\"")]
    [InlineData("\"name\": \"n\", \"units\"", "\"name\": \"\\ud800\", \"units\"")]
    [InlineData("[null]", "1, \"free\": 2")]
    [InlineData("[null]", "1, \"fr\\u0065e\": 2")]
    [InlineData("[null]", "[1e999]")]
    [InlineData("[null]", "[\"\\ud800\"]")]
    public void It_doubts_repeated_keys_and_values_that_are_no_such_thing(string sound, string faulty) =>
        Assert.False(IsSound(Plan.Replace(sound, faulty, StringComparison.Ordinal)));

    [Theory]
    [InlineData("""{"type": "string", "pattern": "^a"}""", false)]
    [InlineData("""{"type": "string", "minLength": 2}""", false)]
    [InlineData("""{"$ref": "#/definitions/a", "maxLength": 0, "definitions": {"a": {}}}""", false)]
    [InlineData("""{"type": "string", "minLength": 1, "description": "d"}""", true)]
    public void It_doubts_a_value_under_a_keyword_that_it_does_not_know(string schema, bool isSound) =>
        Assert.Equal(isSound, QuickCheck.IsSound(Root("\"b\""), SchemaForm.Parse(schema)));

    // Or every plan with such a key would take the slow way, and nothing would say so.
    [Theory]
    [InlineData("plan")]
    [InlineData("config")]
    [InlineData("rulebook")]
    public void It_understands_all_of_a_schema(string name) => Assert.True(Understands(SchemaForm.Of(name)));

    [Theory]
    [InlineData("k40", true)]
    [InlineData("k7", false)]
    public void It_finds_a_repeat_among_many_keys(string last, bool isSound)
    {
        var keys = Enumerable.Range(0, 40).Select(i => $"k{i}").Append(last).Select(key => $"\"{key}\": 1");

        Assert.Equal(isSound, QuickCheck.IsSound(Root($"{{{string.Join(", ", keys)}}}"), SchemaForm.Any));
    }

    [Fact]
    public void It_passes_a_sound_plan() => Assert.True(IsSound(Plan));

    private static bool Understands(SchemaForm form)
    {
        if (form is null || form == SchemaForm.Any)
        {
            return true;
        }

        SchemaForm[] parts = [form.Items, form.OtherValues, .. form.Alternatives, .. form.Keys.Select(key => key.Form)];
        return form.IsUnderstood && parts.All(Understands);
    }

    private static bool IsSound(string plan) => QuickCheck.IsSound(Root(plan), SchemaForm.Of("plan"));

    private static Node Root(string json) => JsonSource.Trusted(Audits.Text(json)).Root;

    // Each value in turn is replaced by each odd one, and each object gains a key and loses each of its own.
    private static IEnumerable<string> Changes()
    {
        var count = Parts(JsonNode.Parse(Plan)).Count();
        Action<JsonNode>[] changes =
        [
            .. OddValues.Select(odd => (Action<JsonNode>)(part => Replace(part, JsonNode.Parse(odd)))),
            part => (part as JsonObject)?.Add("colour", 1),
            part => (part.Parent as JsonObject)?.Remove(part.GetPropertyName()),
        ];
        foreach (var (index, change) in Enumerable.Range(0, count).SelectMany(_ => changes, (i, change) => (i, change)))
        {
            var plan = JsonNode.Parse(Plan);
            change(Parts(plan).ElementAt(index));
            yield return plan.ToJsonString();
        }
    }

    private static void Replace(JsonNode part, JsonNode other)
    {
        if (part.Parent is JsonArray list)
        {
            list[part.GetElementIndex()] = other;
        }
        else if (part.Parent is JsonObject members)
        {
            members[part.GetPropertyName()] = other;
        }
    }

    private static IEnumerable<JsonNode> Parts(JsonNode node)
    {
        var children = node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(Parts).Prepend(node);
    }
}
