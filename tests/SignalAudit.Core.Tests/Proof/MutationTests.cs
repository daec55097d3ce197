using System.Text;
using System.Text.Json.Nodes;
using SignalAudit.Testing;
using Xunit.Abstractions;

namespace SignalAudit.Core.Tests.Proof;

public class MutationTests(ITestOutputHelper output)
{
    private const string SoundConfig = """
        {
          "formatVersion": 1,
          "scriptTimeout": 10,
          "rules": {
            "excess-warning": "off",
            "repeated-approach": "error",
            "time-release": {"severity": "warning", "options": {"noticeTime": 20, "longestSighting": "800 ft"}},
            "approach-section": {"options": {"behindFirstClear": "150 m"}}
          },
          "turnoutSpeeds": [{"number": 10, "speed": "20 mph"}, {"number": 20, "design": "elevated", "speed": "80 km/h"}],
          "waivers": [
            {"rule": "signal-spacing", "subject": "H", "subjectKind": "signal", "from": "A", "margin": "-700 ft", "reason": "To be moved", "approver": "Chief engineer", "expires": "2031-01-01"},
            {"rule": "turnout-speed", "subject": "1", "margin": -40, "plan": "test.plan.json", "reason": "To be relaid", "approver": "Chief engineer"},
            {"rule": "approach-section", "subject": "H", "outcome": "unchecked", "reason": "Not yet designed", "approver": "Chief engineer"}
          ]
        }
        """;

    private static readonly string Configured = new Sketch()
        .Standard("'sighting': 1000")
        .Signal("C", 23_000)
        .Signal("A", 32_000)
        .Signal("H", 40_000, "'kind': 'home', 'locking': {'type': 'approach', 'release': 300, 'circuits': ['T']}")
        .Circuit("T", 30_000, 40_000)
        .Track("branch", 0, 9000)
        .Turnout("1", 40_100, "up", "branch.from", "'number': 10")
        .Json;

    [Fact]
    public void A_corrupted_plan_or_config_ends_in_a_report_or_a_located_message()
    {
        string[] samples =
        [
            .. Directory
                .GetFiles(Repository.PathOf("samples"), "*.plan.json", SearchOption.AllDirectories)
                .Concat(Directory.GetFiles(Repository.PathOf("tests/SignalAudit.Testing/EveryKey"), "*.plan.json"))
                .Order(StringComparer.Ordinal)
                .Select(file => PlanJson.Parse(SourceText.Load(file)).ToJsonString()),
        ];
        var (reports, refusals) = (0, 0);
        Dice.Cases(400, variable: "SIGNALAUDIT_MUTATIONS", check: dice =>
        {
            var isConfig = dice.Chance(20);
            var bytes = Mutations.Of(
                isConfig || dice.Chance(75)
                    ? JsonNode.Parse(isConfig ? SoundConfig : dice.OneOf(samples)).AsObject()
                    : Regulated(Tangle.Random(dice)),
                dice
            );
            try
            {
                var faults = Audit(isConfig, [.. bytes]);
                Assert.DoesNotContain(faults.Take(FaultList.MostListed), fault => fault.Location is null);
                Interlocked.Increment(ref faults.Count == 0 ? ref reports : ref refusals);
            }
            catch (Exception e)
            {
                Assert.Fail($"{e}\nin {Encoding.UTF8.GetString(bytes)}");
            }
        });

        // Changes that the schema always stopped would try nothing else.
        output.WriteLine($"{reports} reports, {refusals} refusals");
        Assert.InRange(reports, refusals / 4, refusals * 4);
    }

    [Theory]
    [InlineData("""{"formatVersion": 1, "\ud800 is half of a pair": 1}""", "test.plan.json:1:22: ")]
    [InlineData("""{"signals": [{"id": "A", "\uDC00": 1}]}""", "test.plan.json:1:26: ")]
    public void A_key_that_is_half_a_character_is_refused_at_its_place(string json, string place) =>
        Assert.StartsWith(
            place + "a \\u escape in the key is half of a character",
            Assert.Throws<InputException>(() => Audits.Read(json)).Message
        );

    [Fact]
    public void A_service_down_a_grade_that_no_brake_holds_fails_its_headway()
    {
        var plan = PlanJson.Parse(SourceText.Load(Repository.PathOf("samples/johnson-station.plan.json")));
        plan["tracks"][0]["grade"] = -100;

        var report = Audits.Run(plan.ToJsonString(), "headway");

        Assert.Empty(report.Faults);
        Assert.Equal(Outcome.Fail, Assert.Single(report.Results).Outcome);
    }

    [Fact]
    public void A_home_signal_at_the_very_end_of_its_track_is_held_to_the_limit_there() =>
        new Sketch()
            .Standard("'regulation': 'fra'")
            .Signal("D", 90_000, "'kind': 'distant', 'aspects': 'fixed-approach'")
            .Signal("H", 100_000, "'kind': 'home'")
            .Expect("inoperative-approach", "fail H from D: 50 for 20");

    private static JsonObject Regulated(JsonObject plan) =>
        plan.With(copy => (copy["standard"]["regulation"], copy["standard"]["territory"]) = ("fra", "traffic-control"));

    // A rule's crash is a fault with no place.
    private static IReadOnlyList<Fault> Audit(bool isConfig, byte[] bytes)
    {
        try
        {
            var config = isConfig
                ? ConfigReader.Read(new SourceText(Config.FileName, bytes), isNamed: true)
                : Config.None;
            var plan = PlanReader.Read(
                isConfig ? Audits.Text(Configured) : new SourceText("test.plan.json", bytes),
                config.TurnoutSpeeds
            );
            var report = new Auditor(Audits.BuiltIn, config, date: Audits.Today).Run(plan);

            // A result works out its words and figures only when a report asks for them.
            foreach (var result in report.Results)
            {
                Assert.NotEmpty(result.Message);
                Assert.All(new[] { result.Required, result.Actual, result.Margin }, figure =>
                    Assert.True(double.IsFinite(figure ?? 0))
                );
                Assert.All(
                    result.Working.Concat(result.Path.Select(step => plan.Notation.Write(step.Place.At))),
                    Assert.NotEmpty
                );
            }

            Assert.All(report.Notices, Assert.NotEmpty);
            return report.Faults;
        }
        catch (InputException refusal)
        {
            Assert.NotEmpty(refusal.Faults);
            return refusal.Faults;
        }
    }
}
