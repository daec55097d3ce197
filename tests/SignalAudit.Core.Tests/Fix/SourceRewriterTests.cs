using System.Text.Json.Nodes;
using SignalAudit.Core.Tests.Proof;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Fix;

public class SourceRewriterTests
{
    [Theory]
    [InlineData("{'a': 1.50, /* why */ 'b': 2}", "{'a': 1.5, 'b': 3}", "{'a': 1.50, /* why */ 'b': 3}")]
    [InlineData("{'a': 1}", "{'a': 1, 'b': [2]}", "{'a': 1, 'b': [2]}")]
    [InlineData("{'a': []}", "{'a': ['x', 'y']}", "{'a': ['x', 'y']}")]
    [InlineData("{'a': ['x']}", "{'a': ['w', 'x']}", "{'a': ['w', 'x']}")]
    [InlineData("{'a': ['x', 'y', 'z']}", "{'a': ['y', 'z']}", "{'a': ['y', 'z']}")]
    [InlineData("{'a': ['x', 'y', 'z']}", "{'a': ['x', 'z']}", "{'a': ['x', 'z']}")]
    [InlineData("{'a': ['x', 'y', 'z']}", "{'a': ['x']}", "{'a': ['x']}")]
    [InlineData("{'a': [1, 2, 3 /* c */, 4 /* d */, 5]}", "{'a': [1, 3, 4, 6]}", "{'a': [1, 3 /* c */, 4 /* d */, 6]}")]
    [InlineData("{'a': [null, 'stop']}", "{'a': ['stop', 'stop']}", "{'a': ['stop', 'stop']}")]
    [InlineData("{'a': ['x', null]}", "{'a': [null, null, null]}", "{'a': [null, null, null]}")]
    [InlineData("{'a': null, 'b': null}", "{'a': 1, 'c': null}", "{'a': 1, 'c': null}")]
    [InlineData("{'a': 'three-aspect'}", "{'a': {'*': 'clear'}}", "{'a': {'*': 'clear'}}")]
    [InlineData("{\n  'a': 1 // one\n}", "{'a': 1, 'b': 2}", "{\n  'a': 1, // one\n  'b': 2\n}")]
    [InlineData("{\r\n\t'a': 1,\r\n}\r\n", "{'a': 1, 'b': 2}", "{\r\n\t'a': 1,\r\n\t'b': 2,\r\n}\r\n")]
    [InlineData("{\n  'a': 1, // one\n  'b': 2\n}", "{'a': 1}", "{\n  'a': 1 // one\n}")]
    [InlineData("{'a': 1, // one\n 'b': 2}", "{'a': 1}", "{'a': 1 // one\n}")]
    [InlineData("{'é': 'Montréal', 'b': 1}", "{'é': 'Montréal', 'b': 2}", "{'é': 'Montréal', 'b': 2}")]
    public void Only_what_changed_is_written_again(string before, string edited, string expected) =>
        Assert.Equal(Json(expected), Rewrite(Json(before), JsonNode.Parse(Json(edited)).AsObject()));

    [Fact]
    public void Any_text_comes_out_as_the_edited_plan_with_its_comments() =>
        Dice.Cases(
            2000,
            dice =>
            {
                var (before, edited) = (Values(dice), Values(dice));
                var text = Scribbled(before, dice);

                var written = Rewrite(text, edited);

                Assert.True(JsonNode.DeepEquals(edited, PlanJson.Parse(Audits.Text(written))), $"{text}\n{written}");
                Assert.Equal(text.Count(letter => letter == '#'), written.Count(letter => letter == '#'));
            },
            "SIGNALAUDIT_REWRITES"
        );

    private static string Json(string text) => text.Replace('\'', '"');

    private static string Rewrite(string text, JsonObject edited) => SourceRewriter.Rewrite(Audits.Text(text), edited);

    // A list and a map of names, as remedies edit them.
    private static JsonObject Values(Dice dice) =>
        new()
        {
            ["list"] = new JsonArray(dice.Several(0, 4, _ => (JsonNode)dice.OneOf("x", "y", "z", null))),
            ["map"] = new JsonObject(
                dice.Shuffled(["p", "q", "r", "s"])
                    .Take(dice.Between(0, 4))
                    .Select(key => KeyValuePair.Create(key, (JsonNode)dice.Between(1, 2)))
            ),
        };

    private static string Scribbled(JsonNode node, Dice dice)
    {
        string Gap() => dice.OneOf("", "", " ", "\n  ", "\r\n", " // #, ]\n", "/* #, } */", "\n// #\n ");
        string Parts(IEnumerable<string> parts)
        {
            var all = string.Join(",", parts.Select(part => Gap() + part + Gap()));
            return all + (all.Length > 0 && dice.Chance(30) ? "," : "") + Gap();
        }

        return node switch
        {
            JsonObject members =>
                $"{{{Parts(members.Select(part => $"\"{part.Key}\": {Scribbled(part.Value, dice)}"))}}}",
            JsonArray items => $"[{Parts(items.Select(item => Scribbled(item, dice)))}]",
            _ => node?.ToJsonString() ?? "null",
        };
    }
}
