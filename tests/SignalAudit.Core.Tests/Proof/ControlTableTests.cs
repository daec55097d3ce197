using System.Text.Json.Nodes;
using SignalAudit.Core.Tests.Proof.Plants;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>Holds the rules of the control table to trains that are moved over random plants.</summary>
public class ControlTableTests(ITestOutputHelper output)
{
    private const string Variable = "SIGNALAUDIT_PLANTS";

    private static readonly string[] Lists = ["normal", "reverse", "circuits", "conflicts"];

    private static readonly string[] Rules =
    [
        "route-table",
        "route-switches",
        "route-circuits",
        "route-conflicts",
        "traffic-locking",
    ];

    [Fact]
    public void The_least_table_that_keeps_trains_apart_has_no_finding() => OnPlants(60, (plant, _) =>
        {
            Assert.Empty(plant.Tower.Accidents(plant.Sound.All("controlTable")));
            Assert.Empty(Findings(plant.Sound, [.. Rules, "needless-conflict"]));
            return plant.Sound.All("controlTable").Length;
        });

    [Fact]
    public void The_derived_table_keeps_trains_apart_and_has_no_finding() => OnPlants(60, (plant, _) =>
        {
            var bare = plant.Sound.With(plan => plan.Remove("controlTable"));
            JsonObject[] rows = [.. DerivedTable.Of(Audits.Read(bare.ToJsonString())).Rows.Select(row => row.ToJson())];

            Assert.Equal(plant.Sound.All("controlTable").Length, rows.Length);
            Assert.Empty(plant.Tower.Accidents(rows));
            Assert.Empty(
                Findings(bare.With(plan => plan["controlTable"] = new JsonArray(rows)), [.. Rules, "needless-conflict"])
            );
            return rows.Length;
        });

    [Fact]
    public void Any_one_entry_taken_out_lets_an_accident_happen_and_gives_a_finding() => OnPlants(6, (plant, _) =>
        {
            var entries = plant.Sound.All("controlTable").SelectMany(EntriesOf).ToList();
            foreach (var (id, key, index) in entries)
            {
                var plan = plant.Sound.With(copy => TakeOut(copy.Named("controlTable", id), key, index));

                Assert.True(plant.Tower.Accidents(plan.All("controlTable")).Any(), $"{id} does without {key} {index}");
                Assert.True(Findings(plan, Rules).Length > 0, $"{id} passes without {key} {index}");
            }

            return entries.Count;
        });

    [Fact]
    public void A_table_with_slips_of_the_pen_passes_only_if_it_keeps_trains_apart() => OnPlants(20, (plant, dice) =>
        {
            const int Tables = 25;
            for (var table = 0; table < Tables; table++)
            {
                var plan = plant.Sound.With(copy => dice.Several(1, 3, _ => Miswrite(copy, dice)));
                if (plant.Tower.Accidents(plan.All("controlTable")).FirstOrDefault() is { } accident)
                {
                    Assert.True(Findings(plan, Rules).Length > 0, $"it passes, and {accident}: {plan}");
                }
            }

            return Tables;
        });

    [Fact]
    public void The_remedies_make_a_miswritten_table_keep_trains_apart() => OnPlants(20, (plant, dice) =>
        {
            var plan = plant.Sound.With(_ => { });
            var entries = dice.Shuffled(plan.All("controlTable").SelectMany(EntriesOf));
            foreach (var (id, key, index) in entries.DistinctBy(entry => entry.Id).Take(3))
            {
                TakeOut(plan.Named("controlTable", id), key, index);
            }

            var (json, applied) = (plan.ToJsonString(), 0);
            while (FirstFinding(json) is { } finding)
            {
                json = finding.Remedies[0].AppliedTo(json);
                Assert.InRange(++applied, 1, 30);
            }

            Assert.Empty(plant.Tower.Accidents(JsonNode.Parse(json).All("controlTable")));
            return applied;
        });

    private static IEnumerable<(string Id, string Key, int Index)> EntriesOf(JsonObject row)
    {
        var listed = Lists.SelectMany(key => Tower.Names(row, key).Select((_, index) => (row.Text("id"), key, index)));
        return row.ContainsKey("traffic") ? listed.Append((row.Text("id"), "traffic", 0)) : listed;
    }

    private static void TakeOut(JsonObject row, string key, int index)
    {
        if (row[key] is JsonArray list)
        {
            list.RemoveAt(index);
        }
        else
        {
            row.Remove(key);
        }
    }

    /// <summary>Gives a row what belongs in another, or swaps its normal and reverse.</summary>
    private static JsonObject Miswrite(JsonObject plan, Dice dice)
    {
        var (row, other) = (dice.OneOf(plan.All("controlTable")), dice.OneOf(plan.All("controlTable")));
        (string Key, JsonNode Value)[] changes = dice.OneOf(
            "to",
            "circuits",
            "conflicts",
            "traffic",
            "switches",
            "swap"
        ) switch
        {
            "switches" => [("normal", other["normal"]), ("reverse", other["reverse"])],
            "swap" => [("normal", row["reverse"] ?? new JsonArray()), ("reverse", row["normal"])],
            var key => [(key, other[key])],
        };
        foreach (var (key, value) in changes)
        {
            row.Remove(key);
            if (value is not null)
            {
                row[key] = value.DeepClone();
            }
        }

        return row;
    }

    // Switches come first, since they decide which rows conflict.
    private static Finding FirstFinding(string json) =>
        Audits
            .Run(json, Rules)
            .Results.Where(result => result.NeedsAttention)
            .MinBy(result => Array.IndexOf(Rules, result.Rule.Id))
            ?.Finding;

    private static string[] Findings(JsonObject plan, string[] rules)
    {
        var report = Audits.Run(plan.ToJsonString(), rules);
        Assert.Empty(report.Faults);
        var findings = report.Results.Where(result => result.NeedsAttention && rules.Contains(result.Rule.Id));
        return [.. findings.Select(result => result.Message)];
    }

    /// <param name="usual">How many plants.</param>
    /// <param name="check">Says how many things it tried.</param>
    private void OnPlants(int usual, Func<TabledPlant, Dice, int> check)
    {
        var tried = 0;
        Dice.Cases(usual, dice => Interlocked.Add(ref tried, check(new TabledPlant(dice), dice)), Variable);
        output.WriteLine($"{tried} tried");
        Assert.InRange(tried, usual, int.MaxValue);
    }

    private sealed class TabledPlant
    {
        public TabledPlant(Dice dice)
        {
            var plan = RandomPlant.From(dice);
            Tower = new Tower(new Rails(plan));
            Sound = plan.With(copy => copy["controlTable"] = new JsonArray(Tower.LeastTable(dice)));
        }

        public Tower Tower { get; }
        public JsonObject Sound { get; }
    }
}
