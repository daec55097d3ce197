namespace SignalAudit.Rules;

internal sealed class CabConformity(Plan plan, ClearCodes clearCodes) : IRule
{
    private static readonly Finding Conforms = Finding.Pass("every aspect goes with a code that conforms to it");

    public static RuleDescriptor Descriptor { get; } =
        new("cab-conformity", "Each aspect goes with a cab code that conforms to it", Severity.Error, "49 CFR 236.514")
        {
            Sections = ["236.514"],
            FoldsLikeGaps = true,
            Manual = """
                On each route, each aspect that the signal can show must have a code that `cab.conformity` allows.
                The route's `codes` come first, then the signal's, then `cab.aspectCodes`. A Stop needs no code.

                Whatever the table says, a Stop, an aspect on sight and one that means stop at the next signal fail if
                they have Clear's code, or a faster one. Where the table has no entry, Clear passes and any other
                aspect is `unchecked`. So is an aspect with no code.

                The subject is the signal. The rule runs if any aspect is given a code or a `conformity`.
                """,
        };

    public void Check(Audit audit)
    {
        if (!plan.Cab.CodesAnyAspect && plan.Cab.Conformity.Count == 0)
        {
            audit.NotRunWithout("aspectCodes");
            return;
        }

        foreach (var signal in plan.Signals)
        {
            var faults = signal.Routes.SelectMany(FaultsOn).DistinctBy(fault => fault.Message);
            foreach (var finding in faults.DefaultIfEmpty(Conforms))
            {
                audit.Report(signal, null, finding);
            }
        }
    }

    private IEnumerable<Finding> FaultsOn(Route route)
    {
        var shown = route.From.CanShowStop ? route.Aspects.Union([plan.Rulebook.Stop]) : route.Aspects;
        return shown.Select(aspect => FaultOf(route, aspect)).OfType<Finding>();
    }

    private Finding? FaultOf(Route route, Aspect aspect)
    {
        if (route.CodeFor(aspect) is not { } code)
        {
            const string Where = "to \"aspectCodes\" in \"cab\", or to the signal's \"codes\"";
            return aspect.IsStop ? null : Finding.Unchecked($"{aspect} has no code: add \"{aspect.Id}\" {Where}");
        }

        if (IsFalseClear(route, aspect, code))
        {
            return Failure(route, aspect, $"code {code} with {aspect}, and the cab reads it as {plan.Rulebook.Clear}");
        }

        if (plan.Cab.CodesAllowedWith(aspect) is not { } allowed)
        {
            var gap =
                $"nothing says which codes may go with {aspect}: add \"{aspect.Id}\" to \"conformity\" in \"cab\"";
            return aspect == plan.Rulebook.Clear ? null : Finding.Unchecked(gap);
        }

        if (allowed.Contains(code))
        {
            return null;
        }

        var choices = allowed.Count == 0 ? "none" : string.Join(" or ", allowed);
        return Failure(route, aspect, $"code {code} with {aspect}, where the table allows {choices}");
    }

    private bool IsFalseClear(Route route, Aspect aspect, CabCode code) =>
        (aspect.IsStop || aspect.IsOnSight || aspect.StopsAtNext) && clearCodes.Include(code, route);

    private Finding Failure(Route route, Aspect aspect, string what)
    {
        var onRoute = route.From.Routes.Count > 1 && !aspect.IsStop ? $" (route {route})" : "";
        var way = route.Ways.FirstOrDefault(way => way.Aspect == aspect);
        var failure = Finding.Fail($"{route.From} sends {what}{onRoute}") with { Way = way };
        return failure.Fix(() => [Recode(route, aspect)]);
    }

    private Remedy Recode(Route route, Aspect aspect)
    {
        var sound = (plan.Cab.CodesAllowedWith(aspect) ?? []).Where(code => !IsFalseClear(route, aspect, code));
        return sound.MaxBy(code => ClearCodes.Pace(plan, code)) is { } fastest
            ? CabRemedies.SendCode(route, aspect, fastest)
            : Remedy.Advice($"send a more restrictive code with {aspect}, and list it in \"conformity\"");
    }
}
