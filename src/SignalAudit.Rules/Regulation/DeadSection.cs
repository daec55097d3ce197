namespace SignalAudit.Rules;

internal sealed class DeadSection(Plan plan, Options options) : IRule
{
    private const string Section = "236.55";

    private static readonly RuleOption<Length> ShortestWheelbase = RuleOption.Of(
        "shortestWheelbase",
        Coverage.LongestGap,
        "The shortest outer wheelbase of any locomotive. It lowers the 35 ft, and never raises it."
    );

    private static readonly RuleOption<Length> DarkTrack = RuleOption.Of(
        "darkTrack",
        Length.FromFeet(1000),
        "Under Restricting, a gap longer than this is track that was never meant to have circuits."
    );

    public static RuleDescriptor Descriptor { get; } =
        new(
            "dead-section",
            "No dead section between track circuits is longer than 35 ft",
            Severity.Error,
            "49 CFR 236.55"
        )
        {
            Regulation = Part236.Key,
            Sections = [Section],
            Options = [ShortestWheelbase, DarkTrack],
            Manual = """
                A dead section is track with no circuit that lies between two circuits, on any route that clears,
                Restricting included. It is measured whole, across joins, turnouts and signals. It may be no longer than
                35 ft, nor than the shortest outer wheelbase of a locomotive that runs over it. Where a special circuit,
                such as a trap circuit, protects a longer one, record that with a waiver.

                A Restricting route may lead through a yard or a siding that has no circuits. A gap there that is longer
                than `darkTrack` gets no result, and the compliance table names it as left to check. That length is not
                the regulation's, which draws no such line.

                Each dead section has one result, whose subject is whichever of its two circuits has the lower id. A
                plan with no dead section has one pass, and one in which a whole block has no circuit is `unchecked`.
                """,
        };

    public void Check(Audit audit)
    {
        var gaps = new GapsBetweenCircuits(plan).All().ToList();
        var deadSections = gaps.FindAll(gap => !IsDarkTrack(gap));
        foreach (var dead in deadSections)
        {
            audit.Report(dead.Before, null, Check(dead));
        }

        var dark = gaps.Where(IsDarkTrack).Select(gap => CircuitGaps.Where(gap.Stretch));
        Part236.Leave(audit, Section, "that track run on sight with no circuit is meant to have none", dark);
        if (deadSections.Count > 0 && !options.IsSet(ShortestWheelbase))
        {
            audit.LeaveUnchecked(Section, "a locomotive's outer wheelbase under 35 ft: set shortestWheelbase");
        }

        if (BlockWithNoCircuit() is { } unmeasured)
        {
            audit.Report(plan, null, unmeasured);
        }
        else if (deadSections.Count == 0 && plan.Routes.Any(route => route.Clears && route.Stretch.Circuits.Count > 0))
        {
            audit.Report(plan, null, Finding.Pass("no dead section lies between the circuits of any route"));
        }
    }

    private bool IsDarkTrack(GapBetweenCircuits gap) => !gap.IsInBlock && gap.Stretch.Length > options.Get(DarkTrack);

    private Finding Check(GapBetweenCircuits dead)
    {
        var (first, second, length) = (dead.Before, dead.After, dead.Stretch.Length);
        var allowed = Length.Min(Coverage.LongestGap, options.Get(ShortestWheelbase));
        var place = first == second ? $"within {first}" : $"between {first} and {second}";
        var finding = Finding.AtMost(length, allowed, "the longest dead section") with
        {
            Message = $"the dead section {place} is {length} long",
            Stretch = dead.Stretch,
            Working = [$"no circuit {CircuitGaps.Where(dead.Stretch)}"],
        };
        return finding
            .Fix($"lengthen {first} by {plan.Notation.Up(length - allowed)}")
            .Fix("install a special circuit, and record it with a waiver");
    }

    private Finding? BlockWithNoCircuit()
    {
        var bare = plan
            .Routes.Where(CircuitGaps.IsInBlock)
            .FirstOrDefault(route => CircuitGaps.IsBare(CircuitGaps.On(route.Stretch)));
        if (bare is null)
        {
            return null;
        }

        return plan.Circuits.Count == 0
            ? CircuitGaps.NoCircuits
            : Finding.Unchecked(
                $"dead sections cannot be measured in a block with no circuit, such as {bare}: add its \"circuits\""
            );
    }
}
