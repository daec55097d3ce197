using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

internal enum Mishap
{
    Overrun,
    FastAtSignal,
    FastAtTurnout,
}

/// <param name="Mishap">What happened.</param>
/// <param name="At">The id of the signal, the turnout, or a buffer's track.</param>
/// <param name="From">The last signal passed.</param>
/// <param name="Feet">How much farther the train needed, at its level rate, to lose the excess speed.</param>
internal sealed record Hazard(Mishap Mishap, string At, string From, double Feet);

/// <summary>
/// Drives one train up to a Stop, in steps of a quarter second. Its driver is the boldest who obeys the signals: the train gains
/// speed in no time, and the brake goes on only at a signal that calls for it. It is felt after the delay.
/// </summary>
internal sealed class Drive(JsonObject plan, Journey journey, JsonObject train)
{
    public const double FeetPerSecond = 5280.0 / 3600;
    public const double Gravity = 9.80665 / 0.3048;

    private const double Step = 0.25;

    private static readonly Dictionary<double, double> TurnoutSpeeds = new()
    {
        [8] = 10,
        [10] = 15,
        [15] = 25,
        [20] = 30,
    };

    private readonly JsonNode brake = train["braking"]["properties"] ?? train["braking"];
    private readonly List<Hazard> hazards = [];
    private double x;
    private double speed;

    // Seconds since the brake went on; null while it is off.
    private double? braked;

    /// <summary>
    /// How far a train may run on because the rules take one mean grade for the delay and the braking alike:
    /// it gains up to g × the unevenness × delay in speed, and so half that × delay in distance. A foot more is allowed for the steps.
    /// </summary>
    private double Allowance => 1 + Gravity * journey.Unevenness * Math.Pow(brake.Figure("delay"), 2) / 2;

    /// <summary>Every hazard of the plan: each train, over each journey, with each signal and buffer in turn at Stop.</summary>
    public static IEnumerable<Hazard> Everywhere(JsonObject plan) =>
        from journey in Journey.Across(plan)
        from stop in Enumerable.Range(
            0,
            journey.Signals.Length + (journey.EndsAtBuffer && journey.Signals.Length > 0 ? 1 : 0)
        )
        where stop == journey.Signals.Length || journey.Signals[stop].Signal.Text("kind") != "distant"
        from train in plan.All("trains")
        from hazard in new Drive(plan, journey, train).To(stop)
        select hazard;

    private List<Hazard> To(int stop)
    {
        var aspects = journey.AspectsBefore(stop);
        if (aspects.Contains("stop"))
        {
            return [];
        }

        (x, speed) = (journey.PlaceOf(0), double.PositiveInfinity);
        var told = new Meanings();
        for (var i = 0; i < stop; i++)
        {
            var aspect = Meanings.Aar[aspects[i]];
            PassSignal(i, told, aspect);
            var target =
                (aspects[i] == "restricting" ? aspect.Here : Math.Min(aspect.Next, aspect.Second)) * FeetPerSecond;
            foreach (var (turnout, at) in aspects[i] == "restricting" ? [] : journey.BranchesAfter(i))
            {
                Run(at, target);
                var allowed = Math.Min(aspect.Here, journey.Limit(train, at - 0.5)) * FeetPerSecond;
                Note(
                    Mishap.FastAtTurnout,
                    turnout.Text("id"),
                    i,
                    Math.Min(speed, allowed),
                    TurnoutSpeeds[turnout.Figure("number")]
                );
            }

            Run(journey.PlaceOf(i + 1), target);
            told = aspect;
        }

        // Under Restricting the driver can stop short of anything. So can one who knows that a slow track ends in a buffer.
        var isUnwarned = told.Next > 0;
        if (
            stop > 0
            && (
                aspects[^1] == "restricting"
                || (isUnwarned && stop == journey.Signals.Length && LimitAt(stop - 1) <= 20 * FeetPerSecond)
            )
        )
        {
            return hazards;
        }

        if (isUnwarned && stop < journey.Signals.Length)
        {
            BrakeOnSight(stop);
        }

        Note(
            Mishap.Overrun,
            journey.IdOf(stop),
            stop - 1,
            Math.Min(speed, train.Figure("maxSpeed") * FeetPerSecond),
            0
        );
        return hazards;
    }

    private void PassSignal(int i, Meanings told, Meanings aspect)
    {
        var (limit, demand) = (LimitAt(i), Math.Min(aspect.Here, told.Next > 0 ? told.Next : double.PositiveInfinity));
        if (i > 0)
        {
            Note(Mishap.FastAtSignal, journey.IdOf(i), i - 1, Math.Min(speed, limit), demand);
        }

        // A driver who was ready to stop here sees a better aspect, and picks up speed. Each hazard is counted once, so the train goes on as it should have been.
        var isStillWarned = double.IsInfinity(aspect.Here) && Math.Min(aspect.Next, aspect.Second) == 0;
        (speed, braked) = told.Next == 0 && !isStillWarned ? (limit, null) : (Math.Min(speed, limit), braked);
        speed = Math.Min(speed, demand * FeetPerSecond);
    }

    private void BrakeOnSight(int stop)
    {
        var signal = journey.Signals[stop].Signal;
        x = journey.PlaceOf(stop) - (signal["sighting"] is null ? plan["standard"] : signal).Figure("sighting");
        (speed, braked) = (x <= 0 && journey.StartsAtBuffer ? 0 : Math.Min(speed, LimitAt(stop)), null);
        Run(journey.PlaceOf(stop), 0);
    }

    private double LimitAt(int signal) =>
        Math.Min(
            journey.Limit(train, journey.PlaceOf(signal) - 0.5),
            journey.Limit(train, journey.PlaceOf(signal) + 0.5)
        ) * FeetPerSecond;

    // Brakes for as long as the train is above the target, and then runs at the target.
    private void Run(double to, double target)
    {
        var (rate, delay, length, holdsSpeed) = (
            brake.Figure("rate") * FeetPerSecond,
            brake.Figure("delay"),
            train.Figure("length"),
            (bool?)brake["holdsSpeed"] ?? false
        );
        while (x < to && speed > target)
        {
            braked ??= 0;
            var isFelt = braked >= delay - 1e-9;
            var time = isFelt ? Step : Math.Min(Step, delay - braked.Value);
            var middle = x + speed * time / 2;
            var pull = -Gravity * (journey.Height(middle) - journey.Height(middle - length)) / length;
            var gain =
                isFelt ? pull - rate
                : holdsSpeed ? Math.Min(pull, 0)
                : pull;
            var run = Math.Min(
                to - x,
                speed + gain * time < 0 ? speed * speed / (-2 * gain) : (speed + gain * time / 2) * time
            );
            var later = Math.Sqrt(Math.Max(0, speed * speed + 2 * gain * run));
            (x, braked, speed) = (
                run == to - x ? to : x + run,
                braked + 2 * run / (speed + later),
                later < 1e-3 ? 0 : later
            );
        }

        (x, speed, braked) = speed > target ? (to, speed, braked) : (to, target, null);
    }

    private void Note(Mishap mishap, string at, int from, double feetPerSecond, double mph)
    {
        var feet =
            (feetPerSecond * feetPerSecond - Math.Pow(mph * FeetPerSecond, 2))
            / (2 * brake.Figure("rate") * FeetPerSecond);
        if (feet > Allowance)
        {
            hazards.Add(new(mishap, at, from < 0 ? null : journey.IdOf(from), feet));
        }
    }
}
