namespace SignalAudit.Rules;

internal sealed class NamedSpeeds(Plan plan) : IRule
{
    private const string Restricted = "restricted";

    private static readonly (string Name, string Section, Speed Most)[] Definitions =
    [
        ("medium", "236.811", Speed.FromMph(40)),
        (Restricted, "236.812", Speed.FromMph(20)),
        ("slow", "236.813", Part236.Slow),
    ];

    public static RuleDescriptor Descriptor { get; } =
        new(
            "named-speeds",
            "Medium speed is at most 40 mph, and slow and restricted speed at most 20",
            Severity.Error,
            "49 CFR 236.811 to 236.813"
        )
        {
            Regulation = Part236.Key,
            Sections = [.. Definitions.Select(definition => definition.Section)],
            Manual = """
                The speeds named `medium`, `restricted` and `slow`, in the rulebook or in `standard.speeds`, must keep
                within the regulation's definitions for every class of train. The speed of any aspect that is run on
                sight counts as restricted speed, whatever its name. A name that the rulebook lacks gets no result. The
                subject is the plan.
                """,
        };

    public void Check(Audit audit)
    {
        // A rulebook that passes must not make a pass of a plan that has nothing else to check.
        var hasBlocks = plan.Routes.Any(route => !route.IsOpenEnded);
        foreach (var (name, section, most) in Definitions)
        {
            var speeds = SpeedsThatCountAs(name);
            if (speeds.Count == 0)
            {
                continue;
            }

            var worst = Finding.Worst(speeds.Select(speed => Check(speed, name, most)));
            if (hasBlocks || worst.Outcome != Outcome.Pass)
            {
                audit.Report(plan, null, worst with { Section = section });
            }
        }
    }

    private List<AspectSpeed> SpeedsThatCountAs(string name)
    {
        List<AspectSpeed> speeds = [];
        if (plan.Rulebook.Speeds.TryGetValue(name, out var named))
        {
            speeds.Add(named);
        }

        if (name == Restricted)
        {
            speeds.AddRange(plan.Rulebook.Aspects.Where(aspect => aspect.IsOnSight).Select(aspect => aspect.Speed!));
        }

        return speeds;
    }

    private Finding Check(AspectSpeed speed, string name, Speed most)
    {
        var setting = speed.Name is null
            ? "the aspect's speed in the rulebook"
            : $"\"{speed.Name}\" in the standard's \"speeds\"";
        return Finding.Worst(plan.Trains, train =>
        {
            var figure = speed.For(train) ?? train.MaxSpeed;
            var finding = Finding.AtMost(figure, most, $"the most that {name} speed may be") with
            {
                Message = $"{name} speed is {figure} for {train.Class} trains",
            };
            return finding.Fix($"set {setting} to {plan.Notation.Down(most)} or less");
        });
    }
}
