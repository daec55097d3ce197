namespace SignalAudit.Rules;

internal sealed class FoulingCircuit(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "fouling-circuit",
            "A car that fouls a turnout or a diamond stands on one of its circuits",
            Severity.Error,
            "49 CFR 236.51(b) and 236.58"
        )
        {
            IsSupporting = true,
            Sections = ["236.51", "236.58"],
            Manual = """
                The circuits over the points or the diamond, with any `foulingCircuits`, run with no gap to the
                clearance point on each leg, and on by normal legs. `actual` is how far they run, and the leg with the
                least margin counts. The subject is the turnout or the diamond.

                A buffer shortens the demand, and circuits that run to an open end are `outside`. A leg with no circuit
                within 1,000 ft is `unchecked`, and so is a turnout or diamond with no `clearance`.

                The branch of a crossover is one that ends in another turnout within twice the clearance. The circuits
                of its two turnouts cover it together, and it then gives no figure. If both are hand-thrown it is exempt.

                The rule runs if the plan has `circuits` and a `clearance`.
                """,
        };

    public void Check(Audit audit)
    {
        if (!Clearances.AreStated(plan) || plan.Circuits.Count == 0)
        {
            audit.NotRun(Clearances.AreStated(plan) ? "circuits" : "clearance");
            return;
        }

        foreach (var turnout in plan.Turnouts)
        {
            audit.Report(turnout, null, Check(turnout, [Leg.Normal(turnout), Leg.Branch(turnout)]));
        }

        foreach (var diamond in plan.Diamonds)
        {
            audit.Report(diamond, null, Check(diamond, Leg.AllOf(diamond)));
        }
    }

    private static Finding Check(Element element, Leg[] legs)
    {
        if (Clearances.Stated(element) is not { } clearance)
        {
            return Clearances.AskFor(element);
        }

        var sections = legs.Select(leg => FoulingSection.Of(leg, clearance)).OfType<FoulingSection>().ToList();
        var worst = Finding.Worst(sections.Select(Check));
        return worst.Fix(() =>
            Remedies(element, sections.FindAll(section => section is { IsShort: true, IsBare: false }))
        );
    }

    private static Finding Check(FoulingSection section)
    {
        var (leg, needed) = (section.Leg, section.Needed);
        if (section.IsBare)
        {
            var bare = Finding.Unchecked($"{leg} has no track circuit: add its span to \"circuits\"");
            return bare with { Stretch = needed };
        }

        var guards = section.Guards.Count == 0 ? "no circuit lies over it" : string.Join(", ", section.Guards);
        var finding = Finding.AtLeast(section.Reach, needed.Length, "the clearance point") with
        {
            Stretch = needed,
            Working = [$"the circuits of {leg.Owner}: {guards}", $"they run {section.Reach} along {leg}"],
        };
        if (section.IsShort)
        {
            var gap = needed.Length - section.Reach;
            return finding with
            {
                Message = $"a car can stand unseen on {leg}, up to {gap} inside the clearance point",
            };
        }

        return section.RunsOffPlan
            ? finding.AsOutside($"the clearance point on {leg} lies beyond the plan")
            : finding with
            {
                Message = $"track circuits reach the clearance points of {leg.Owner}",
            };
    }

    private static IEnumerable<Remedy?> Remedies(Element element, List<FoulingSection> tooShort)
    {
        var extensions = tooShort.Select(section => section.Extension).ToList();
        var extend = extensions.Contains(null)
            ? null
            : Remedy.ExtendCircuits([.. extensions.Select(some => some!.Value)]);
        yield return extend ?? Remedy.Advice($"lay the circuits of {element} out to its clearance points");

        var others = tooShort.SelectMany(section => section.OtherCircuits).Distinct().ToList();
        if (tooShort.TrueForAll(section => CircuitGaps.On(section.Needed).Count == 0))
        {
            yield return Remedy.AddFoulingCircuits(element, others);
        }
    }
}
