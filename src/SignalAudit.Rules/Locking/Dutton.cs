using System.Globalization;

namespace SignalAudit.Rules;

/// <summary>Dutton's method: a timer must outlast the slowest train that can miss the warning and still not stop in time.</summary>
internal sealed class Dutton(Plan plan, Options options) : IAnalysis
{
    public static RuleOption<Duration> NoticeTime { get; } =
        RuleOption.Of(
            "noticeTime",
            Duration.FromSeconds(15),
            "Dutton's time for a driver to notice that a signal has changed. The approach section uses it too."
        );

    public static RuleOption<Length> LongestSighting { get; } =
        RuleOption.Of(
            "longestSighting",
            Length.FromFeet(1000),
            "The most sighting distance that Dutton's method counts on, to allow for snow and fog."
        );

    public static RuleOption<Length> BehindFirstClear { get; } =
        RuleOption.Of(
            "behindFirstClear",
            Length.FromFeet(500),
            "How far Dutton's approach section reaches behind the first Clear signal."
        );

    // A train slower than this is standing, and its time would be too long to hold.
    private static readonly Speed Crawl = Speed.FromMph(0.01);

    private Duration Notice => options.Get(NoticeTime);

    /// <summary>The longest of the cases, for the worst train.</summary>
    public Finding Time(Approach approach, Duration setting) =>
        Finding.Worst(plan.Trains, train => Finding.Worst(Cases(new Trial(approach, train, setting))));

    /// <summary>The section with no operative approach signal, for one train.</summary>
    public (Length Length, string Working) SectionOnSight(Approach approach, Train train)
    {
        var (beyond, top, view) = (approach.Beyond.Length, TopSpeed(approach, train), View(approach));
        var grade = approach.Stretch.GradeOverLast(approach.Signal.Sighting + beyond, train);
        var stopping = train.Braking.StoppingDistance(top, grade);
        var section = stopping is { } distance ? Length.Min(view, distance + top * Notice) : view;

        var toStop = $"{stopping?.ToString() ?? "no end of"} to stop plus {Notice} at {top}";
        var toTurnout = beyond == Length.Zero ? "" : $"; plus {beyond} to the turnout";
        return (
            section + beyond,
            $"the least of {view} (the sighting distance or stop point), and {toStop}{toTurnout}"
        );
    }

    private static Length View(Approach approach)
    {
        var sighting = approach.Signal.Sighting;
        return StopPoints.Within(sighting, approach.Stretch, approach.Beyond.Length, approach.Locking) ?? sighting;
    }

    private IEnumerable<Finding> Cases(Trial trial)
    {
        if (!trial.Approach.ToSignal.IsOperative)
        {
            yield return Finding.Try(() => OnSight(trial));
        }
        else if (plan.Standard.CabSignals)
        {
            yield return Finding.Try(() => WithCabSignals(trial));
        }
        else
        {
            Length? nearer = null;
            foreach (var (signal, distance) in trial.Approach.Signals)
            {
                yield return Finding.Try(() =>
                    FromSignal(trial, signal, distance, nearer ?? FirstSight(trial.Approach))
                );
                nearer = distance;
            }
        }

        if (trial.Approach is { Subject: Turnout turnout } approach)
        {
            yield return Finding.Try(() =>
                FromSignal(trial, approach.Signal, approach.Beyond.Length, InBadWeather(turnout.Sighting))
            );
        }
    }

    private Length FirstSight(Approach approach) => InBadWeather(approach.Signal.Sighting) + approach.Beyond.Length;

    private Length InBadWeather(Length sighting) => Length.Min(sighting, options.Get(LongestSighting));

    private Finding OnSight(Trial trial)
    {
        var seen = View(trial.Approach) + trial.Approach.Beyond.Length;
        var top = TopSpeed(trial.Approach, trial.Train);
        if (seen == Length.Zero)
        {
            var finding = Finding.AtLeast(trial.Setting, Notice, TimeRelease.What);
            return finding with
            {
                Timer = new TimerSum { Fixed = Notice },
                Working = [$"every train stands at the signal, so {Notice} will do"],
            };
        }

        return JustStopping(trial, "on sight", null, seen, top);
    }

    private Finding WithCabSignals(Trial trial)
    {
        var (approach, train, _) = trial;
        var limit = approach.From!.LimitFor(train);
        var run = train.Braking.OnMeanOfLast(approach.Farthest!.Value, approach.Stretch, limit, Speed.Zero);
        return Time(trial, run, "with cab signals, at the limit", null);
    }

    private Finding FromSignal(Trial trial, Signal signal, Length distance, Length seen) =>
        JustStopping(trial, $"from {signal}", distance, seen, signal.LimitFor(trial.Train));

    // The train runs at the speed from which it can just stop within the distance in which it learns of the Stop.
    private Finding JustStopping(Trial trial, string name, Length? distance, Length seen, Speed limit)
    {
        var (approach, train, setting) = trial;
        var speed = train.Braking.SpeedUpTo(limit, seen, approach.Stretch.GradeOverLast(seen, train));
        if (speed < Crawl)
        {
            var message =
                $"{train} cannot stop within {seen} of {approach.Subject} from any speed, so no time release is enough";
            return Finding.AtLeast(setting, null, TimeRelease.What) with { Message = message };
        }

        var run = train.Braking.OnMeanOfLast(seen, approach.Stretch, speed, Speed.Zero);
        var why = speed < limit ? $"the speed that stops in {seen}" : "the limit";
        return Time(trial, run, $"{name}, at {why}", distance);
    }

    private Finding Time(Trial trial, BrakingRun run, string name, Length? distance)
    {
        if (run.Distance is not { } stopping)
        {
            return Finding.AtLeast(trial.Setting, null, TimeRelease.What) with { Braking = run };
        }

        // Stopping takes the time to run the stopping distance twice at the first speed.
        var time = Notice + ((distance ?? stopping) + stopping) / run.From;
        var lengths = distance is null ? $"2 × {stopping}" : $"({distance} + {stopping})";
        var working = $"Dutton, {name}: {Notice} + {lengths} / {PerSecond(run.From)} = {time}";
        var sum = new TimerSum
        {
            Fixed = Notice,
            Approach = distance ?? Length.Zero,
            StoppingDistances = distance is null ? 2 : 1,
            Speed = run.From,
        };
        return Finding.AtLeast(trial.Setting, time, TimeRelease.What) with
        {
            Braking = run,
            Timer = sum,
            Working = [working],
        };
    }

    private string PerSecond(Speed speed)
    {
        var run = plan.Notation.Number(speed * Duration.FromSeconds(1));
        return string.Create(CultureInfo.InvariantCulture, $"{run:0.###} {plan.Notation.Unit(Dimension.Length)}/s");
    }

    // A fixed approach signal holds a train to medium speed.
    private Speed TopSpeed(Approach approach, Train train)
    {
        var limit = approach.Signal.ApproachLimitFor(train);
        if (approach.From is null)
        {
            return limit;
        }

        var medium = plan.Rulebook.Speeds.GetValueOrDefault("medium")?.For(train);
        return Speed.Min(limit, medium ?? limit);
    }

    /// <summary>One train on one approach, held against a timer's setting.</summary>
    private readonly record struct Trial(Approach Approach, Train Train, Duration Setting);
}
