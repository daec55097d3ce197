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
/// <param name="Entry">The turnouts that the train trailed through before it met any signal, with spaces between.</param>
internal sealed record Hazard(Mishap Mishap, string At, string From, double Feet, string Entry);

/// <summary>
/// Drives one train up to a Stop. Its driver is the boldest who obeys the signals and the limits: the train gains speed in
/// no time, and the brake goes on only at a signal that calls for it. Where a limit ends within a warning he speeds up, to
/// the speed of a train that had come at the higher limit and braked at that signal.
/// </summary>
internal sealed class Drive(JsonObject plan, Journey journey, JsonObject train)
{
    public const double FeetPerSecond = 5280.0 / 3600;
    public const double Gravity = 9.80665 / 0.3048;

    // For the steps in which the train is moved.
    private const double AllowanceFeet = 1;

    private static readonly Dictionary<double, double> TurnoutSpeeds = new()
    {
        [8] = 10,
        [10] = 15,
        [15] = 25,
        [20] = 30,
    };

    private readonly Motion motion = new(journey, train);
    private readonly List<Hazard> hazards = [];

    /// <summary>Every hazard of the plan: each train, over each journey, with each signal and buffer in turn at Stop.</summary>
    public static IEnumerable<Hazard> Everywhere(JsonObject plan) =>
        from journey in Journey.Across(plan)
        from stop in journey.Stops
        from train in plan.All("trains")
        from hazard in new Drive(plan, journey, train).To(stop)
        select hazard;

    // The signal at which what this one announces must be met.
    private static int EndOfWarning(Meanings[] aspects, int signal)
    {
        var end = signal + 1;
        while (end < aspects.Length && aspects[end].GoesOnFrom(aspects[end - 1]))
        {
            end++;
        }

        return end;
    }

    private List<Hazard> To(int stop)
    {
        var names = journey.AspectsBefore(stop);
        if (names.Contains("stop"))
        {
            return [];
        }

        Meanings[] aspects = [.. names.Select(name => Meanings.Aar[name])];
        motion.Release(journey.PlaceOf(0), double.PositiveInfinity);
        for (var i = 0; i < stop; i++)
        {
            PassSignal(i, aspects);
            RunBlock(i, aspects[i], isOnSight: names[i] == "restricting");
        }

        var isWarned = stop > 0 && aspects[^1].Next == 0;
        var isBuffer = stop == journey.Signals.Length;
        var isOnSight = stop == 0 ? journey.EntersByHand : names[^1] == "restricting";

        // On sight a driver can stop short of anything. So can one who knows that slow track ends in a buffer.
        if (isOnSight || (!isWarned && isBuffer && Highest(stop - 1, stop) <= 20))
        {
            return hazards;
        }

        if (!isWarned && !isBuffer)
        {
            BrakeOnSight(stop);
        }

        Note(Mishap.Overrun, journey.IdOf(stop), stop - 1, Math.Min(motion.Mph, train.Figure("maxSpeed")), 0);
        return hazards;
    }

    private void PassSignal(int i, Meanings[] aspects)
    {
        var (aspect, told, at) = (aspects[i], i == 0 ? new Meanings() : aspects[i - 1], journey.PlaceOf(i));
        var demand = Math.Min(aspect.Here, told.Next > 0 ? told.Next : double.PositiveInfinity);
        if (i > 0)
        {
            Note(Mishap.FastAtSignal, journey.IdOf(i), i - 1, Math.Min(motion.Mph, journey.Allowed(train, at)), demand);
        }

        // A driver who was ready to stop here sees a better aspect, and picks up speed.
        var isStillWarned = double.IsInfinity(aspect.Here) && Math.Min(aspect.Next, aspect.Second) == 0;
        if (told.Next == 0 && !isStillWarned)
        {
            motion.Release(at, double.PositiveInfinity);
        }

        // Each hazard is counted once, so the train goes on as it should have been.
        var highest = Highest(i, EndOfWarning(aspects, i));
        motion.HoldTo(Math.Min(demand, IsComingOut(i) ? Math.Min(highest, Meanings.Aar["restricting"].Here) : highest));
    }

    // Out of a branch by hand, a driver keeps to restricted speed through his first warning, and until his tail is out.
    private bool IsComingOut(int signal) =>
        journey.EntersByHand && (signal == 0 || journey.PlaceOf(signal) - train.Figure("length") < journey.EntryEnds);

    private void RunBlock(int i, Meanings aspect, bool isOnSight)
    {
        var target = isOnSight ? aspect.Here : Math.Min(aspect.Next, aspect.Second);
        foreach (var (turnout, at) in isOnSight ? [] : journey.BranchesAfter(i))
        {
            motion.BrakeTo(at, target);
            var speed = Math.Min(motion.Mph, Math.Min(aspect.Here, journey.Limit(train, at - 0.5)));
            Note(Mishap.FastAtTurnout, turnout.Text("id"), i, speed, TurnoutSpeeds[turnout.Figure("number")]);
        }

        motion.BrakeTo(journey.PlaceOf(i + 1), target);
    }

    // The driver knows the limits, so he meets each lower one at its speed and with the brake on.
    private void BrakeOnSight(int stop)
    {
        var (signal, at) = journey.Signals[stop];
        var seen = at - (signal["sighting"] is null ? plan["standard"] : signal).Figure("sighting");
        var standsInView = seen <= 0 && journey.StartsAtBuffer;
        motion.Release(seen, standsInView ? 0 : Math.Min(motion.Mph, journey.Allowed(train, seen)));
        foreach (var change in journey.LimitChanges.Where(change => seen < change && change < at))
        {
            motion.BrakeTo(change, 0);
            motion.SlowTo(journey.Limit(train, change + 0.5));
        }

        motion.BrakeTo(at, 0);
    }

    private double Highest(int from, int to) =>
        journey.HighestAllowed(train, journey.PlaceOf(from), journey.PlaceOf(to));

    private void Note(Mishap mishap, string at, int from, double mph, double allowed)
    {
        var feet = motion.FeetToLose(mph, allowed);
        if (feet > AllowanceFeet)
        {
            hazards.Add(new(mishap, at, from < 0 ? null : journey.IdOf(from), feet, journey.Entry));
        }
    }
}
