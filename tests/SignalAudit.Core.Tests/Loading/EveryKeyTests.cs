using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

public class EveryKeyTests
{
    private const string Refused = "refused";

    private static readonly Dictionary<string, QuantityKind> UnitSentences = new()
    {
        ["In ft or m."] = QuantityKind.Length,
        ["In mph or km/h."] = QuantityKind.Speed,
        ["In mph/s or m/s²."] = QuantityKind.Acceleration,
        ["In seconds."] = QuantityKind.Time,
    };

    public static TheoryData<string> Keys => [.. EveryKey.All.Keys.Where(name => CanVary(EveryKey.All[name]))];

    public static TheoryData<string> KeysWithDefaults =>
        [.. EveryKey.All.Keys.Where(name => EveryKey.All[name].Default is not null)];

    [Theory]
    [MemberData(nameof(Keys))]
    public void A_key_is_read(string name) => Assert.True(IsRead(name), $"No change to {name} changes the model.");

    // The schema is for editors alone. If this passed for read, so would any key.
    [Fact]
    public void A_key_that_is_not_read_is_found_out() => Assert.False(IsRead("plan.$schema"));

    [Theory]
    [MemberData(nameof(KeysWithDefaults))]
    public void A_key_left_out_is_read_as_its_default(string name)
    {
        var use = EveryKey.UsesOf(name).First();
        var stated = JsonNode.Parse(use.Key.Default.Value.GetRawText());

        Assert.True(ModelOf(use.With(stated)) == ModelOf(use.With(null)), $"{name} is read with another default.");
    }

    [Fact]
    public void Every_figure_has_the_quantity_that_its_help_gives()
    {
        var figures = EveryKey.All.SelectMany(pair => Contents(pair.Value).Select(key => (Name: pair.Key, Key: key)));

        Assert.All(figures.Where(figure => figure.Key.Types.Contains("number")), figure =>
        {
            Assert.True(figure.Key.Quantity is not null, $"{figure.Name} has no \"x-quantity\".");
            var told = UnitSentences.Where(unit => figure.Key.Help.EndsWith(unit.Key, StringComparison.Ordinal));
            Assert.All(told, unit => Assert.Equal(unit.Value, figure.Key.Quantity));
        });
    }

    [Fact]
    public void Help_that_tells_of_a_default_tells_the_true_one() =>
        Assert.All(EveryKey.All.Values.Where(key => key.Default is not null && key.Help.Contains("default")), key =>
            Assert.Contains(
                key.Default.Value.ToString(),
                key.Help.Replace("is level", "is 0"),
                StringComparison.OrdinalIgnoreCase
            )
        );

    private static IEnumerable<PlanKey> Contents(PlanKey key) =>
        new[] { key.Item, key.Entry }.Where(inner => inner is not null).SelectMany(Contents).Prepend(key);

    private static bool CanVary(PlanKey key) =>
        key is not ({ Name: "$schema" or "formatVersion" } or { IsRequired: true, Choices.Count: 1 });

    // A reader that refuses a value has read it.
    private static bool IsRead(string name) =>
        EveryKey
            .UsesOf(name)
            .Any(use =>
            {
                var model = ModelOf(use.Plan);
                Assert.NotEqual(Refused, model);
                return use.Edits.Any(edit => ModelOf(edit) != model);
            });

    private static string ModelOf(SourceText plan)
    {
        try
        {
            return ModelDump.Of(PlanReader.Read(plan));
        }
        catch (InputException)
        {
            return Refused;
        }
    }
}
