using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

/// <summary>Only one item of each shape is validated, so a faulty item that took a sound one's shape would get through.</summary>
public class ShapeTests
{
    [Theory]
    [InlineData("'sighting': 0", "'sighting': -0.01")]
    [InlineData("'sighting': 0", "'sighting': -1")]
    [InlineData("'sighting': 10000000", "'sighting': 10000001")]
    [InlineData("'sighting': 9999999", "'sighting': 10000001")]
    [InlineData("'direction': 'up'", "'direction': 'ap'")]
    [InlineData("'kind': 'home'", "'kind': 'up'")]
    [InlineData("'track': 'main'", "'track': ''")]
    [InlineData("'startsFromRest': true", "'startsFromRest': []")]
    [InlineData("'routes': []", "'routes': {}")]
    [InlineData("'routes': [{'aspects': 'three-aspect'}]", "'routes': [{'aspects': 'three-aspect'}, {}]")]
    [InlineData(
        "'routes': [{'aspects': 'three-aspect', 'via': ['T']}]",
        "'routes': [{'aspects': 'three-aspect', 'via': [7]}]"
    )]
    [InlineData("'properties': {'colour': 'red'}", "'properties': {}, 'colour': 'red'")]
    public void A_faulty_signal_is_found_behind_one_that_is_nearly_the_same(string sound, string faulty)
    {
        var text = Audits.Text(new Sketch().Signal("A", 1000, sound).Signal("B", 1000, faulty).Json);

        Assert.StartsWith(
            "/signals/1/",
            Assert.Single(Assert.Throws<InputException>(() => JsonSource.Read(text, "plan")).Faults).Location.Pointer
        );
    }

    // 0 and 1,000 are bounds in the plan's schema, and nothing from 401 to 999 is.
    [Theory]
    [InlineData("777", "778", true)]
    [InlineData("777", "777.5", false)]
    [InlineData("999", "1000", false)]
    [InlineData("1000", "1001", false)]
    [InlineData("999", "1001", false)]
    [InlineData("0", "-1", false)]
    [InlineData("'Mill'", "'Quarry'", true)]
    [InlineData("'up'", "'\\u0075p'", true)]
    [InlineData("'up'", "'down'", false)]
    [InlineData("true", "null", false)]
    [InlineData("[777]", "[777, 778]", true)]
    [InlineData("[777]", "[777, 'Mill']", false)]
    [InlineData("[777]", "[]", false)]
    [InlineData("{'a': 1}", "{'b': 1}", false)]
    [InlineData("{'a': {}, 'b': 1}", "{'a': {'b': 1}}", false)]
    public void Values_have_one_shape_only_if_the_schema_cannot_tell_them_apart(string a, string b, bool areAlike) =>
        Assert.Equal(areAlike, AreAlike(a, b));

    [Theory]
    [InlineData("778", true)]
    [InlineData("'Mill'", false)]
    public void The_last_item_of_a_long_list_counts(string last, bool areAlike) =>
        Assert.Equal(areAlike, AreAlike("[777]", $"[{string.Concat(Enumerable.Repeat("777, ", 40))}{last}]"));

    [Fact]
    public void Long_text_has_a_shape_too() => Assert.True(AreAlike("'Mill'", $"'{new string('x', 1000)}'"));

    private static bool AreAlike(string a, string b)
    {
        var source = JsonSource.Trusted(Audits.Text($"[{a}, {b}]".Replace('\'', '"')));
        var shapes = new Shapes(SchemaTerms.Of("plan"), source, null);
        return shapes.Of(source.Root.Items()[0]) == shapes.Of(source.Root.Items()[1]);
    }
}
