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

    public Finding Time(Approach approach, Duration setting) =>
        Finding.Worst(plan.Trains, train => Finding.Worst(Cases(approach, train, setting).Select(Finding.Try)));

    /// <summary>The section with no operative approach signal, for one train.</summary>
    public (Length Length, string Working) SectionOnSight(Approach approach, Train train)
    {
        var (sighting, beyond, top) = (approach.Signal.Sighting, approach.Beyond.Length, TopSpeed(approach, train));
        var braking = train.Braking.StoppingDistance(top, approach.Stretch.GradeOverLast(sighting + beyond, train));
        var view = View(approach);
        return (
            Length.Min(view, braking + top * Notice ?? view) + beyond,
            $"the least of {view} (the sighting distance or stop point), and {braking?.ToString() ?? "no end of"} to stop plus {Notice} at {top}"
                + (beyond == Length.Zero ? "" : $"; plus {beyond} to the turnout")
        );
    }

    private IEnumerable<Func<Finding>> Cases(Approach approach, Train train, Duration setting)
    {
        var (beyond, longest) = (approach.Beyond.Length, options.Get(LongestSighting));
        if (!approach.IsOperative)
        {
            yield return () =>
                Run(approach, train, setting, "on sight", null, View(approach) + beyond, TopSpeed(approach, train));
        }
        else if (plan.Standard.CabSignals)
        {
            yield return () =>
                Time(
                    train.Braking.On(
                        approach.Stretch.GradeOverLast(approach.Farthest!.Value, train),
                        approach.From!.LimitFor(train),
                        Speed.Zero
                    ),
                    setting,
                    "with cab signals",
                    null,
                    "the limit"
                );
        }
        else
        {
            Length? nearer = null;
            foreach (var (signal, distance) in approach.Signals)
            {
                var seen = nearer;
                yield return () =>
                    Run(
                        approach,
                        train,
                        setting,
                        $"from {signal}",
                        distance,
                        seen ?? Length.Min(approach.Signal.Sighting, longest) + beyond,
                        signal.LimitFor(train)
                    );
                nearer = distance;
            }
        }

        if (approach.Subject is Turnout turnout)
        {
            yield return () =>
                Run(
                    approach,
                    train,
                    setting,
                    $"from {approach.Signal}",
                    beyond,
                    Length.Min(turnout.Sighting, longest),
                    approach.Signal.LimitFor(train)
                );
        }
    }

    // The train runs at the speed from which it can just stop within the distance in which it learns of the Stop.
    private Finding Run(
        Approach approach,
        Train train,
        Duration setting,
        string name,
        Length? distance,
        Length seen,
        Speed limit
    )
    {
        if (distance is null && seen == Length.Zero)
        {
            return Finding.AtLeast(setting, Notice, TimeRelease.What) with
            {
                Working = [$"every train stands at the signal, so {Notice} will do"],
            };
        }

        var grade = approach.Stretch.GradeOverLast(seen, train);
        var speed = train.Braking.SpeedFor(seen, grade);
        return speed < Crawl
            ? Finding.AtLeast(setting, null, TimeRelease.What) with
            {
                Message =
                    $"{train} cannot stop within {seen} of {approach.Subject} from any speed, so no time release is enough",
            }
            : Time(
                train.Braking.On(grade, Speed.Min(speed, limit), Speed.Zero),
                setting,
                name,
                distance,
                speed < limit ? $"the speed that stops in {seen}" : "the limit"
            );
    }

    private Finding Time(BrakingRun run, Duration setting, string name, Length? distance, string why)
    {
        if (run.Distance is not { } stopping)
        {
            return Finding.AtLeast(setting, null, TimeRelease.What) with { Braking = run };
        }

        // Stopping takes the time to run the stopping distance twice at the first speed.
        var time = Notice + ((distance ?? stopping) + stopping) / run.From;
        var perSecond = string.Create(
            CultureInfo.InvariantCulture,
            $"{plan.Notation.Number(run.From * Duration.FromSeconds(1)):0.###} {plan.Notation.Unit(Dimension.Length)}/s"
        );
        return Finding.AtLeast(setting, time, TimeRelease.What) with
        {
            Braking = run,
            Working =
            [
                $"Dutton, {name}, at {why}: {Notice} + {(distance is null ? $"2 × {stopping}" : $"({distance} + {stopping})")} / {perSecond} = {time}",
            ],
        };
    }

    private static Length View(Approach approach) =>
        StopPoints.Within(approach.Signal.Sighting, approach.Stretch, approach.Beyond.Length, approach.Locking)
        ?? approach.Signal.Sighting;

    private Speed TopSpeed(Approach approach, Train train)
    {
        var limit = approach.Signal.LimitFor(train);
        return approach.Warned is null
            ? limit
            : Speed.Min(limit, plan.Rulebook.Speeds.GetValueOrDefault("medium")?.For(train) ?? limit);
    }
}
