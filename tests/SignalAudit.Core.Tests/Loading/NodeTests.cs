using System.Text.Json;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

public class NodeTests
{
    [Theory]
    [InlineData("0", 0)]
    [InlineData("1200", 1200)]
    [InlineData("-12", -12)]
    [InlineData("12.5", 12.5)]
    [InlineData("12e2", 1200)]
    [InlineData("12E-1", 1.2)]
    [InlineData("3000000000", 3e9)]
    [InlineData("1e999", double.PositiveInfinity)]
    public void A_number_is_read_however_it_is_written(string written, double number) =>
        Assert.Equal(number, Root($"[{written}]").Items()[0].Number);

    [Theory]
    [InlineData("""{"at": 1, "a": 2, "atom": 3}""", "at", "1")]
    [InlineData("""{"in": {"at": 1}, /* "at": 2 */ "at" : /* , */ [3, {},], }""", "at", "[3, {},]")]
    [InlineData("""{"\u0061t": "x\"y"}""", "at", "\"x\\\"y\"")]
    [InlineData("""{"größe": true}""", "größe", "true")]
    [InlineData("""{"": null}""", "", "null")]
    [InlineData("""{"in": {"at": 1}}""", "at", null)]
    public void A_key_finds_its_own_value_and_no_other(string json, string key, string? written) =>
        Assert.Equal(written, Root(json).Optional(key)?.RawText);

    [Fact]
    public void A_value_can_be_had_as_json_with_the_comments_in_it()
    {
        var value = Root("""{"own": {"a": [1, /* two */ 2,],}}""")["own"].Json;

        Assert.Equal([1, 2], value.GetProperty("a").EnumerateArray().Select(item => item.GetInt32()));
    }

    [Fact]
    public void Lists_may_nest_as_deep_as_the_limit()
    {
        var node = Root(new string('[', Limits.Nesting) + "7" + new string(']', Limits.Nesting));
        while (node.Kind == JsonValueKind.Array)
        {
            node = Assert.Single(node.Items());
        }

        Assert.Equal(7, node.Number);
    }

    private static Node Root(string json) => JsonSource.Trusted(Audits.Text(json)).Root;
}
