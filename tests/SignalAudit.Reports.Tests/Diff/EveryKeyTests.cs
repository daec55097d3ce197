using System.Text.Json;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Diff;

public class EveryKeyTests
{
    private static readonly Notation Us = new(UnitSystem.Us);

    public static TheoryData<string> Keys => [.. EveryKey.All.Keys];

    [Theory]
    [MemberData(nameof(Keys))]
    public void Every_edit_of_a_key_is_listed(string name)
    {
        var use = EveryKey.UsesOf(name).First();

        Assert.NotEmpty(Changes(use.Plan, use.With(use.Key.Name == "id" ? "another" : null)));
        Assert.All(use.Edits.Take(4), edit => Assert.NotEmpty(Changes(use.Plan, edit)));
    }

    [Theory]
    [InlineData("signalStationTime.section", "400 ft → 1 ft")]
    [InlineData("signalStationTime.speed", "20 mph → 1 mph")]
    [InlineData("decelerationBraking.rate", "1.5 mph/s → 1 mph/s")]
    [InlineData("standard.trainStopMarginPercent", "35% → 1%")]
    [InlineData("trackCurves.degrees", "2° → 1°")]
    [InlineData("serviceStops.at", "15600 ft → 1 ft (15,599 ft down)")]
    [InlineData("turnout.number", "15 → 1")]
    public void A_figure_is_told_with_its_unit(string name, string values)
    {
        var use = EveryKey.UsesOf(name).First(use => use.File.EndsWith("line.plan.json", StringComparison.Ordinal));

        Assert.Equal(values, DiffWords.Values(Assert.Single(Changes(use.Plan, use.With(1)))));
    }

    [Fact]
    public void No_figure_loses_its_unit() =>
        Assert.All(EveryKey.All.Where(pair => pair.Value.Quantity is not (null or QuantityKind.Number)), pair =>
        {
            var use = EveryKey.UsesOf(pair.Key).First();
            Assert.NotEqual("", Assert.Single(Changes(use.Plan, use.With(0.123))).Units.New);
        });

    // One that it missed would seem to have been removed, and its findings with it.
    [Fact]
    public void Every_kind_of_element_is_found_in_the_model() =>
        Assert.All(EveryKey.All.Where(pair => pair.Value.Name == "id"), pair =>
        {
            var use = EveryKey.UsesOf(pair.Key).First();
            Assert.Contains(
                (string)use.Value,
                PlanElements.Of(PlanReader.Read(use.Plan)).Select(element => element.Id)
            );
        });

    private static List<PlanChange> Changes(SourceText old, SourceText @new) =>
        [.. new PlanChanges(Us, Us).InPlans(JsonElement.Parse(old.Bytes.Span), JsonElement.Parse(@new.Bytes.Span))];
}
