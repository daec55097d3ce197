using System.Text.Json;
using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Diff;

public class PlanChangesTests
{
    private static Sketch Line =>
        new Sketch()
            .Circuit("1T", 0, 10_000)
            .Circuit("2T", 10_000, 20_000)
            .Track("branch", 0, 5000)
            .Turnout("1", 20_500, "up", "branch.from")
            .Signal("A", 10_000)
            .Signal("B", 20_000, "'locking': {'type': 'approach', 'release': 300, 'circuits': ['2T']}");

    [Theory]
    [InlineData("A", "'at': 9400", "moved signal A at: 10000 ft → 9400 ft (600 ft down)")]
    [InlineData("A", "'at': '100+00'", "changed signal A at: 10000 ft → \"100+00\" (the same position)")]
    [InlineData("A", "'at': 10000.001", "moved signal A at: 10000 ft → 10000.001 ft (0 ft up)")]
    [InlineData("A", "'aspects': 'four-aspect'", "changed signal A aspects: \"three-aspect\" → \"four-aspect\"")]
    [InlineData("A", "'overlap': 500", "added signal A overlap: 500 ft")]
    [InlineData(
        "B",
        "'locking': {'type': 'approach', 'release': 240, 'circuits': ['2T']}",
        "changed signal B locking.release: 300 s → 240 s"
    )]
    [InlineData(
        "B",
        "'locking': {'type': 'approach', 'release': 300, 'circuits': ['1T', '2T']}",
        "added signal B locking.circuits[0]: \"1T\""
    )]
    [InlineData("main", "'speed': 40", "changed track main speed: 50 mph → 40 mph")]
    [InlineData("freight", "'acceleration': 0.5", "added train freight acceleration: 0.5 mph/s")]
    [InlineData("freight", "'rotatingMass': 1.06", "added train freight rotatingMass: 1.06")]
    [InlineData("main", "'grade': null", "removed track main grade: 0%")]
    public void A_change_is_told_with_its_unit(string id, string keys, string line) =>
        Assert.Equal([line], Lines(Line.Json, Line.Set(id, keys).Json));

    [Fact]
    public void A_move_to_another_track_has_no_distance() =>
        Assert.Equal(
            [
                "changed signal A track: \"main\" → \"branch\"",
                "moved signal A at: 10000 ft → 900 ft (on another track)",
            ],
            Lines(Line.Json, Line.Set("A", "'track': 'branch', 'at': 900").Json)
        );

    [Fact]
    public void A_range_put_in_first_leaves_the_others_alone()
    {
        const string Curve = "{'from': 1000, 'to': 2000, 'speed': {'freight': 30}}";
        string With(string ranges) => Line.Set("main", $"'speeds': [{ranges}]").Json;

        Assert.Equal(
            ["added track main speeds[0]: {from: 0, to: 500, speed: 10}"],
            Lines(With(Curve), With($"{{'from': 0, 'to': 500, 'speed': 10}}, {Curve}"))
        );
        Assert.Equal(
            ["changed track main speeds[0].speed.freight: 30 mph → 25 mph"],
            Lines(With(Curve), With(Curve.Replace("30", "25", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public void The_order_of_route_entries_counts()
    {
        string[] entries = ["{'via': ['1'], 'aspects': {'*': 'restricting'}}", "{'aspects': 'three-aspect'}"];
        var lines = Lines(
            Line.Set("B", $"'routes': [{entries[0]}, {entries[1]}]").Json,
            Line.Set("B", $"'routes': [{entries[1]}, {entries[0]}]").Json
        );

        Assert.StartsWith("reordered signal B routes", Assert.Single(lines), StringComparison.Ordinal);
    }

    [Fact]
    public void Elements_are_matched_by_id()
    {
        Assert.Equal(
            ["reordered plan signals: "],
            Lines(new Sketch().Signal("A", 1).Signal("B", 2).Json, new Sketch().Signal("B", 2).Signal("A", 1).Json)
        );
        Assert.Equal(
            ["added feature F : {id: \"F\", kind: \"bridge\", track: \"main\", at: 5}"],
            Lines(Line.Json, Line.Feature("F", "bridge", 5).Json)
        );
    }

    [Fact]
    public void The_keys_of_properties_mean_nothing() =>
        Assert.Equal(
            ["changed signal A properties.at: 1 → \"noon\"", "changed signal A properties.id: 1 → null"],
            Lines(
                Line.Set("A", "'properties': {'at': 1, 'id': 1}").Json,
                Line.Set("A", "'properties': {'at': 'noon', 'id': null}").Json
            )
        );

    [Fact]
    public void A_change_of_units_warns_of_every_figure() =>
        Assert.Contains(
            "every figure",
            Assert.Single(Lines(Line.Json, Line.With("'units': 'metric'").Json)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Layout_comments_and_the_spelling_of_numbers_are_no_change() =>
        Assert.Empty(
            Lines(
                Line.Json,
                "// revised\n"
                    + Line.Set("A", "'at': 1e4, 'track': 'main'").Json.Replace("\n", "\n\n", StringComparison.Ordinal)
            )
        );

    [Fact]
    public void No_value_can_be_edited_or_dropped_unlisted()
    {
        var json = Line.Track("far", 0, 900, "'grades': [{'from': 1, 'to': 9, 'percent': 1}], 'buffers': ['to']")
            .Join("main.to", "far.from")
            .Feature("F", "station", 5, "'to': 9")
            .With(
                "'assumptions': ['level'], 'properties': {'a': [[1, 2], {'id': 3}]}, 'services': [{'id': 'S', 'train': 'freight', 'from': 'A', 'to': 'B', 'headway': 300}]"
            )
            .Json;
        var tried = 0;
        for (var i = 0; i < Nodes(JsonNode.Parse(json)).Count(); i++)
        {
            foreach (var drops in new[] { true, false })
            {
                var plan = JsonNode.Parse(json);
                var node = Nodes(plan).ElementAt(i);
                var path = node.GetPath();
                if (drops)
                {
                    _ = node.Parent is JsonArray list
                        ? list.Remove(node)
                        : node.Parent.AsObject().Remove(node.GetPropertyName());
                }
                else
                {
                    node.ReplaceWith(
                        node.GetValueKind() == JsonValueKind.Number
                            ? JsonValue.Create(node.GetValue<double>() + 0.5)
                            : JsonValue.Create("other")
                    );
                }

                if (Read(plan.ToJsonString()) is { } edited)
                {
                    Assert.True(PlanChanges.Between(Read(json), edited).Any(), path);
                    tried++;
                }
            }
        }

        Assert.InRange(tried, 60, int.MaxValue);
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode parent) =>
        (parent as JsonArray ?? (parent as JsonObject)?.Select(member => member.Value) ?? []).SelectMany(child =>
            Nodes(child).Prepend(child)
        );

    private static PlanReport Read(string json)
    {
        try
        {
            return new PlanReport("test.plan.json", Audits.Read(json), [], []);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string[] Lines(string old, string now) =>
        [
            .. PlanChanges
                .Between(Read(old), Read(now))
                .Select(change =>
                    $"{change.Type.Word()} {DiffWords.Element(change)} {change.Key}: {DiffWords.Values(change)}"
                ),
        ];
}
