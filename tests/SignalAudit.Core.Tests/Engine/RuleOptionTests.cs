using System.Text.Json;

namespace SignalAudit.Core.Tests.Engine;

public class RuleOptionTests
{
    private static readonly RuleOption[] Options =
    [
        RuleOption.Of("length", Length.FromFeet(500), ""),
        RuleOption.Of("speed", Speed.FromMph(20), ""),
        RuleOption.Of("time", Duration.FromSeconds(15), ""),
        RuleOption.Of("grade", Grade.FromPercent(-1), ""),
        RuleOption.Of("number", 1.5, ""),
        RuleOption.Of("flag", true, ""),
        RuleOption.Of("text", "any", ""),
    ];

    [Fact]
    public void Each_kind_writes_its_default() =>
        Assert.Equal(
            ["500 ft", "20 mph", "15 s", "-1%", "1.5", "true", "\"any\""],
            Options.Select(option => Written(option.DefaultValue))
        );

    [Theory]
    [InlineData("length", "'304.8 m'", "1,000 ft")]
    [InlineData("length", "'0 ft'", "0 ft")]
    [InlineData("length", "'-1 ft'", "none")]
    [InlineData("speed", "'30 mph'", "30 mph")]
    [InlineData("speed", "30", "none")]
    [InlineData("time", "'2 min'", "120 s")]
    [InlineData("grade", "-1.5", "-1.5%")]
    [InlineData("grade", "'2 ft'", "none")]
    [InlineData("number", "-3", "-3")]
    [InlineData("number", "'3'", "none")]
    [InlineData("flag", "false", "false")]
    [InlineData("flag", "true", "true")]
    [InlineData("flag", "1", "none")]
    [InlineData("text", "'all'", "\"all\"")]
    [InlineData("text", "1", "none")]
    public void A_value_of_another_kind_is_not_read(string name, string json, string written) =>
        Assert.Equal(
            written,
            Options.Single(option => option.Name == name).Read(JsonElement.Parse(json.Replace('\'', '"'))) is { } value
                ? Written(value)
                : "none"
        );

    private static string Written(object value) => RuleOption.Write(value, new Notation(UnitSystem.Us));
}
