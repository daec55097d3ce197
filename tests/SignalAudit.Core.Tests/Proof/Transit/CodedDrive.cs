using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof.Transit;

/// <summary>A train that ran so far into an occupied circuit, and the circuit under whose code it last ran free.</summary>
internal sealed record Collision(string Train, string Occupied, string LastFreeIn, double Feet);

/// <summary>
/// Drives one train along one way, by the codes alone, toward one occupied circuit. It shares nothing with the rules.
/// The train gains speed in no time, runs over its code by the whole overspeed, and brakes as badly as the plan allows.
/// </summary>
internal sealed class CodedDrive(JsonNode plan, JsonNode train, TransitWay way)
{
    private const double FeetPerSecond = 22.0 / 15;
    private const double Gravity = 32.174;
    private const double Step = 0.02;

    private readonly double length = train.Figure("length");
    private readonly double overspeed = train["safeBraking"].Figure("overspeed") * FeetPerSecond;
    private readonly double overhang = train["safeBraking"].Figure("overhang");
    private readonly Stage[] stages = StagesOf(plan, train["safeBraking"]);
    private readonly (int Block, int Through, double Speed)[] lines = [.. LinesOn(way, plan, train)];

    public static IEnumerable<Collision> Everywhere(TransitLine line) =>
        from train in line.Plan.All("trains")
        from way in line.Ways
        let drive = new CodedDrive(line.Plan, train, way)
        from occupied in Enumerable.Range(1, way.Blocks.Count - 1)
        select drive.Toward(occupied) into collision
        where collision is not null
        select collision;

    private static Stage[] StagesOf(JsonNode plan, JsonNode braking) =>
        [
            new(plan["cab"].Figure("delay"), 0, 0),
            .. braking
                .All("stages")
                .Select(stage => new Stage(stage.Figure("time"), stage.Figure("acceleration"), stage.Figure("rate"))),
            new(double.PositiveInfinity, 0, braking.Figure("rate")),
        ];

    // A line gives its code only while the turnouts lie for the way to a far end of its last circuit.
    private static IEnumerable<(int, int, double)> LinesOn(TransitWay way, JsonNode plan, JsonNode train) =>
        from line in plan["cab"].All("controlLines")
        let block = way.Blocks.FindIndex(block => block.Circuit == line.Text("circuit"))
        let through = way.Blocks.FindIndex(block => block.Circuit == line.Text("through"))
        where block >= 0 && through >= block && way.Blocks[block].IsUp == (line.Text("direction") == "up")
        where !way.LeftAtPoints.Contains(line.Text("through"))
        let code = plan["cab"].Named("codes", line.Text("code"))
        select (block, through, Math.Min(code.Figure("speed"), train.Figure("maxSpeed")) * FeetPerSecond);

    private Collision Toward(int occupied)
    {
        var codes = new double[way.Blocks.Count];
        foreach (var (block, _, speed) in lines.Where(line => line.Through < occupied))
        {
            codes[block] = Math.Max(codes[block], speed);
        }

        // A train may have been let into any circuit that has a code, so one sets out from each.
        var runs = Enumerable.Range(0, occupied).Where(block => codes[block] > codes[block + 1]);
        return runs.Select(block => BrakeFrom(block, codes, occupied)).OfType<Collision>().MaxBy(hit => hit.Feet);
    }

    // Null once the train is down to the code that it has, since another run sets out from there at that speed.
    private Collision BrakeFrom(int free, double[] codes, int occupied)
    {
        var (head, speed, block) = ((double)way.Blocks[free].To, codes[free] + overspeed, free + 1);
        foreach (var stage in stages)
        {
            for (var left = stage.Seconds; left > 0 && speed > 0; left -= Step)
            {
                var pull = -Gravity * way.GradeUnder(head, length);

                // With no brake on, the motors make up for a climb.
                var gain = (stage.Gain - stage.Rate) * FeetPerSecond + (stage.Rate > 0 ? pull : Math.Max(pull, 0));
                var seconds = Math.Min(left, Step);
                (head, speed) = (head + (speed + gain * seconds / 2) * seconds, speed + gain * seconds);
                while (block < occupied && head > way.Blocks[block].To)
                {
                    block++;
                }

                if (codes[block] > 0 && speed <= codes[block])
                {
                    return null;
                }
            }
        }

        var over = head + overhang - way.Blocks[occupied].From;
        return over > 1 ? new(train.Text("id"), way.Blocks[occupied].Circuit, way.Blocks[free].Circuit, over) : null;
    }

    private sealed record Stage(double Seconds, double Gain, double Rate);
}
