using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Loading;

/// <summary>What a script sees of a plan.</summary>
public class ModelTests
{
    private static readonly Properties Own = new Sketch()
        .Signal(
            "A",
            1000,
            "'properties': {'mast': 'bridge', 'heads': 2, 'lit': true, 'dark': false, 'height': 25, 'reach': '3 m', 'limit': 30, 'warm': '2 min', 'gone': null}"
        )
        .Read()
        .Signals[0]
        .Properties;

    [Fact]
    public void Properties_are_read_in_the_plans_units_unless_they_name_their_own()
    {
        Assert.Equal(
            ("bridge", 2, true, false),
            (Own.Text("mast"), Own.Number("heads"), Own.Flag("lit"), Own.Flag("dark"))
        );
        Assert.Equal(
            (25, 3, 30, 120),
            (
                Own.Length("height").Feet,
                Own.Length("reach").Metres,
                Own.Speed("limit").Mph,
                Own.Duration("warm").Seconds
            )
        );
        Assert.Equal((true, false, false, 9), (Own.Has("mast"), Own.Has("gone"), Own.Has("colour"), Own.Keys.Count));
    }

    [Fact]
    public void A_property_that_is_absent_or_of_another_kind_is_missing_data() =>
        Assert.Equal(
            [
                "signal A has no gone: add \"gone\" to its \"properties\"",
                "text",
                "a number",
                "true or false",
                "a number of mph",
            ],
            new Func<object>[]
            {
                () => Own.Json("gone"),
                () => Own.Text("heads"),
                () => Own.Number("mast"),
                () => Own.Flag("heads"),
                () => Own.Speed("reach"),
            }.Select(ask => Assert.Throws<MissingDataException>(ask).Message.Split("signal A must be ")[^1])
        );

    [Fact]
    public void An_element_with_no_properties_has_no_keys()
    {
        var none = new Sketch().Read().Tracks[0].Properties;

        Assert.Equal((0, false), (none.Keys.Count, none.Has("mast")));
    }

    [Fact]
    public void An_element_knows_where_it_is_written()
    {
        var plan = new Sketch()
            .With("'description': 'A test', 'revision': 'B'")
            .Signal("A", 1000)
            .Signal("B", 2000, "'name': 'Mill'")
            .Read();

        Assert.Equal(
            ("", 1, "A test", "B"),
            (plan.Location.Pointer, plan.Location.Line, plan.Description, plan.Revision)
        );
        Assert.Equal(
            ("/signals/1", 1, "Mill"),
            (
                plan.Signals[1].Location.Pointer,
                plan.Signals[1].Location.Line - plan.Signals[0].Location.Line,
                plan.Signals[1].Name
            )
        );
        Assert.Equal(("no", "signal \"A\": no"), (plan.Fault("no").Message, plan.Signals[0].Fault("no").Message));
    }

    [Theory]
    [InlineData("", 2.5, 2.5, 50, LockingMethod.Dutton)]
    [InlineData(
        "'equipmentTime': 1, 'identificationTime': 4, 'trainStopMarginPercent': 35, 'locking': 'prr'",
        1,
        4,
        35,
        LockingMethod.Prr
    )]
    public void The_standard_has_its_defaults(
        string keys,
        double equipment,
        double identification,
        double margin,
        LockingMethod method
    )
    {
        var standard = new Sketch().Standard(keys).Read().Standard;

        Assert.Equal(
            (equipment, identification, margin, method),
            (
                standard.EquipmentTime.Seconds,
                standard.IdentificationTime.Seconds,
                standard.TrainStopMarginPercent,
                standard.Locking
            )
        );
    }

    [Theory]
    [InlineData("", "1,250 ft")]
    [InlineData("'notation': 'station'", "12+50")]
    public void Positions_are_written_as_the_plan_says(string keys, string written) =>
        Assert.Equal(written, new Sketch().With(keys).Read().Notation.Write(Position.At(Length.FromFeet(1250))));

    [Fact]
    public void A_feature_is_met_at_its_nearer_end_and_known_by_its_kind_however_that_is_typed()
    {
        var features = new Sketch()
            .Feature("X", " Grade_Crossing", 5000, "'to': 4000")
            .Feature("Y", "grade crossing", 6000)
            .Read()
            .Features;

        Assert.Equal(
            (4000, 5000, 6000),
            (
                features[0].PlaceFor(Direction.Up).At.FromZero.Feet,
                features[0].PlaceFor(Direction.Down).At.FromZero.Feet,
                features[1].To.FromZero.Feet
            )
        );
        Assert.All(features, feature => Assert.True(feature.Is("grade-crossing") && !feature.Is("crossing")));
    }

    // NORAC's limited speed is 45 mph for passenger trains and 40 for freight.
    [Fact]
    public void A_named_speed_that_is_set_for_one_class_keeps_the_rulebooks_for_the_other()
    {
        var plan = new Sketch()
            .Train("passenger", "'maxSpeed': 90, 'braking': {'model': 'deceleration', 'rate': 2}")
            .Standard("'rulebook': 'norac', 'speeds': {'limited': {'freight': 35}}")
            .Read();

        Assert.Equal([35, 45], plan.Trains.Select(train => plan.Rulebook.Speeds["limited"].For(train)?.Mph));
    }

    [Fact]
    public void A_plan_may_have_a_thousand_trains_and_no_more()
    {
        static Sketch Fleet(int count) =>
            Enumerable
                .Range(1, count - 1)
                .Aggregate(new Sketch(), (sketch, i) =>
                    sketch.Train(
                        $"t{i}",
                        "'class': 'freight', 'maxSpeed': 50, 'braking': {'model': 'deceleration', 'rate': 1}"
                    )
                );

        Assert.Equal(1000, Fleet(1000).Read().Trains.Count);
        Assert.Contains("over the limit of 1,000 trains", Assert.Throws<InputException>(Fleet(1001).Read).Message);
    }

    [Fact]
    public void A_plan_is_written_an_element_to_a_line() =>
        Assert.Equal(
            """
            {
              "name": "a \"b\" \\",
              "standard": {"speeds": [1, null]},
              "joins": [],
              "signals": [
                {"id": "A", "routes": [{"to": "B"}, {"to": "C"}]},
                {"id": "B"}
              ]
            }

            """.ReplaceLineEndings("\n"),
            PlanJson.Write(
                JsonNode
                    .Parse(
                        """{"name":"a \"b\" \\","standard":{"speeds":[1,null]},"joins":[],"signals":[{"id":"A","routes":[{"to":"B"},{"to":"C"}]},{"id":"B"}]}"""
                    )
                    .AsObject()
            )
        );

    // With one name of n letters, the element is n + 39 characters on one line.
    [Theory]
    [InlineData(161, "[{'a': 1}, {'a': 2}]", 5)]
    [InlineData(162, "[{'a': 1}, {'a': 2}]", 8)]
    [InlineData(300, "[{'a': 1}]", 5)]
    [InlineData(300, "[1, 2]", 5)]
    public void Only_an_element_that_is_long_and_holds_rows_is_opened_up(int letters, string rows, int lines) =>
        Assert.Equal(
            lines,
            PlanJson
                .Write(
                    JsonNode
                        .Parse(
                            $"{{'tracks': [{{'n': '{new string('x', letters)}', 'rows': {rows}}}]}}".Replace('\'', '"')
                        )
                        .AsObject()
                )
                .Count(c => c == '\n')
        );
}
