using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>A train moved in steps of a quarter second, on the grade under its whole length. Its brake is felt after the delay.</summary>
internal sealed class Motion
{
    private const double Step = 0.25;

    private readonly Journey journey;
    private readonly double rate;
    private readonly double delay;
    private readonly double length;
    private readonly bool holdsSpeed;
    private double x;
    private double speed;

    // Seconds since the brake went on; null while it is off.
    private double? braked;

    public Motion(Journey journey, JsonObject train)
    {
        // A table's train keeps its true rate and delay in its properties.
        var brake = train["braking"]["properties"] ?? train["braking"];
        this.journey = journey;
        rate = brake.Figure("rate") * Drive.FeetPerSecond;
        delay = brake.Figure("delay");
        length = train.Figure("length");
        holdsSpeed = (bool?)brake["holdsSpeed"] ?? false;
    }

    public double Mph => speed / Drive.FeetPerSecond;

    public double FeetToLose(double mph, double to) =>
        (mph * mph - to * to) * Math.Pow(Drive.FeetPerSecond, 2) / (2 * rate);

    public void Release(double at, double mph) => (x, speed, braked) = (at, mph * Drive.FeetPerSecond, null);

    public void HoldTo(double mph) => speed = Math.Min(speed, mph * Drive.FeetPerSecond);

    /// <summary>As if it had braked sooner, to be at that speed here.</summary>
    public void SlowTo(double mph)
    {
        if (Mph > mph)
        {
            (speed, braked) = (mph * Drive.FeetPerSecond, delay);
        }
    }

    /// <summary>Brakes for as long as the train is above the target, and then runs at the target.</summary>
    public void BrakeTo(double to, double mph)
    {
        var target = mph * Drive.FeetPerSecond;
        while (x < to && speed > target)
        {
            MoveOneStep(to);
        }

        x = to;
        if (speed <= target)
        {
            (speed, braked) = (target, null);
        }
    }

    private void MoveOneStep(double to)
    {
        braked ??= 0;
        var isFelt = braked >= delay - 1e-9;
        var time = isFelt ? Step : Math.Min(Step, delay - braked.Value);
        var middle = x + speed * time / 2;
        var pull = -Drive.Gravity * (journey.Height(middle) - journey.Height(middle - length)) / length;
        var coasting = holdsSpeed ? Math.Min(pull, 0) : pull;
        var gain = isFelt ? pull - rate : coasting;

        var comesToRest = speed + gain * time < 0;
        var run = Math.Min(to - x, comesToRest ? speed * speed / (-2 * gain) : (speed + gain * time / 2) * time);
        var later = Math.Sqrt(Math.Max(0, speed * speed + 2 * gain * run));
        braked += 2 * run / (speed + later);
        x = run == to - x ? to : x + run;
        speed = later < 1e-3 ? 0 : later;
    }
}
