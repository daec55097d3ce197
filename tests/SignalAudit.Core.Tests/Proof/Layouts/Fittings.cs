using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>The trains, limits and charts of a random plan.</summary>
internal static class Fittings
{
    private static readonly string[] Aspects = [.. Meanings.Aar.Keys];

    public static JsonObject EmptyPlan(Dice dice, object[] trains) =>
        Tree.Of(
                new
                {
                    formatVersion = 1,
                    name = "Random",
                    units = "us",
                    standard = new { rulebook = "aar", sighting = dice.Between(500, 3000, 100) },
                    trains,
                    signals = Array.Empty<object>(),
                }
            )
            .AsObject();

    public static object Train(Dice dice, string id, object braking) =>
        new
        {
            id,
            @class = id,
            length = dice.Between(200, 7000, 100),
            maxSpeed = dice.Between(30, 70, 5),
            braking,
        };

    public static object Deceleration(Dice dice, bool holdsSpeed = false) =>
        new
        {
            model = "deceleration",
            rate = dice.Between(60, 160) / 100.0,
            delay = dice.Between(0, 10),
            marginPercent = dice.OneOf(0, 0, 10),
            holdsSpeed,
        };

    /// <summary>The table of a train whose true rate and delay are kept in its properties, for the simulator.</summary>
    public static object Table(Dice dice, bool statesDelay, params double[] grades)
    {
        var (rate, delay) = (dice.Between(60, 160) / 100.0, dice.Between(0, 10));
        double Stopping(double mph, double percent)
        {
            var (speed, pull) = (mph * Drive.FeetPerSecond, Drive.Gravity * percent / 100);
            var later = speed - Math.Min(pull, 0) * delay;
            return Math.Ceiling(
                (speed + later) / 2 * delay + later * later / (2 * (rate * Drive.FeetPerSecond + pull))
            );
        }

        return new
        {
            model = "table",
            points = grades.SelectMany(grade =>
                Enumerable
                    .Range(1, 14)
                    .Select(row => new
                    {
                        speed = 5 * row,
                        grade,
                        distance = Stopping(5 * row, grade),
                    })
            ),
            delay = statesDelay ? delay : (int?)null,
            properties = new { rate, delay },
        };
    }

    public static object Limit(Dice dice) =>
        dice.Chance(70)
            ? dice.OneOf(15, 20, 30, 40, 50, 60, 70)
            : new { a = dice.Between(15, 70, 5), b = dice.Between(15, 70, 5) };

    public static object[] Limits(Dice dice, int from, int to, int step) => dice.Several<object>(0, 3, _ =>
        {
            var start = dice.Between(from, to - step, step);
            return new
            {
                from = start,
                to = dice.Between(start + step, to, step),
                speed = Limit(dice),
                direction = dice.OneOf(null, null, "up", "down"),
            };
        });

    /// <summary>Gives each signal a chart, and each route over a branch its own. So many percent of them have a slip.</summary>
    public static JsonObject Charted(this JsonObject plan, Dice dice, int slips)
    {
        var isFourAspect = dice.Chance(50);
        foreach (var (signal, json) in Audits.Read(plan.ToJsonString()).Signals.Zip(plan.All("signals")))
        {
            object Slipped(Dictionary<string, string> chart)
            {
                if (dice.Chance(slips))
                {
                    chart[dice.OneOf<string>([.. chart.Keys])] = dice.OneOf(
                        signal.Kind == SignalKind.Distant ? Aspects[..^1] : Aspects
                    );
                }

                return chart;
            }

            json["aspects"] = Tree.Of(
                dice.Chance(slips)
                    ? dice.OneOf("two-aspect", "three-aspect", "four-aspect", "fixed-approach")
                    : Slipped(Straight(isFourAspect))
            );
            var branches = signal.Routes.Select(route =>
                route.Turnouts.Where(pass => pass.TakesBranch).Select(pass => pass.Turnout.Id).ToArray()
            );
            foreach (
                var via in branches
                    .Where(via => via.Length > 0 && !dice.Chance(slips))
                    .OrderByDescending(via => via.Length)
                    .ToList()
            )
            {
                json.Append(
                    "routes",
                    new { via, aspects = Slipped(Diverging(dice, signal.Kind != SignalKind.Distant)) }
                );
            }
        }

        return plan;
    }

    private static Dictionary<string, string> Straight(bool isFourAspect) =>
        new()
        {
            ["stop"] = "approach",
            ["restricting"] = "approach",
            ["slow-approach"] = "approach-slow",
            ["slow-clear"] = "approach-slow",
            ["medium-approach"] = "approach-medium",
            ["medium-approach-slow"] = "approach-medium",
            ["medium-advance-approach"] = "approach-medium",
            ["medium-clear"] = "approach-medium",
            ["limited-clear"] = "approach-limited",
            ["approach"] = isFourAspect ? "advance-approach" : "clear",
            ["approach-slow"] = isFourAspect ? "advance-approach" : "clear",
            ["approach-medium"] = isFourAspect ? "advance-approach-medium" : "clear",
            ["*"] = "clear",
        };

    private static Dictionary<string, string> Diverging(Dice dice, bool canShowStop) =>
        dice.Between(0, 9) switch
        {
            0 => new() { ["*"] = canShowStop ? "stop" : "restricting" },
            1 => new() { ["*"] = "restricting" },
            2 => new() { ["stop"] = "medium-approach", ["*"] = "limited-clear" },
            < 6 => new()
            {
                ["stop"] = "slow-approach",
                ["restricting"] = "slow-approach",
                ["*"] = "slow-clear",
            },
            _ => new()
            {
                ["stop"] = "medium-approach",
                ["restricting"] = "medium-approach",
                ["approach"] = "medium-advance-approach",
                ["slow-clear"] = "medium-approach-slow",
                ["slow-approach"] = "medium-approach-slow",
                ["*"] = "medium-clear",
            },
        };
}
