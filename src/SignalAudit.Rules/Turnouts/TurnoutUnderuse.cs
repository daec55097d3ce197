namespace SignalAudit.Rules;

internal sealed class TurnoutUnderuse(Plan plan) : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new(
            "turnout-underuse",
            "A diverging route is signalled for the speed that its turnouts are good for",
            Severity.Note,
            "\"Track Turnouts and Signal Aspects\", editorial"
        )
        {
            Manual = """
                A long turnout is wasted unless an aspect lets trains use it. `required` is the highest named speed that fits
                the route's turnouts and the limit just before each; `actual` is the speed signalled.

                The subject is the signal. The time lost is for the run from the signal until the tail clears the last turnout,
                and leaves out slowing down and speeding up.
                """,
        };

    public void Check(Audit audit)
    {
        AspectSpeed[] named =
        [
            .. plan
                .Rulebook.Aspects.Where(aspect => aspect is { IsSignalled: true, Speed.Name: not null })
                .Select(aspect => aspect.Speed!)
                .Distinct(),
        ];
        foreach (var route in plan.Signals.SelectMany(RouteSpeeds.Bound))
        {
            if (route.Aspects.All(aspect => !aspect.IsSignalled || aspect.Speed is { IsTurnoutSpeed: false }))
            {
                audit.Check(route.From, () => Finding.Worst(plan.Trains, train => Check(route, train, named)));
            }
        }
    }

    private static Finding Check(Route route, Train train, AspectSpeed[] named)
    {
        var (way, fastest) = RouteSpeeds.Fastest(route, train);
        var (signalled, bound) = (fastest!.Value, route.Turnouts.Where(pass => pass.IsBound).ToList());
        var fits = bound.Min(pass =>
            Speed.Min(pass.Turnout.SpeedFor(train), RouteSpeeds.LimitBefore(route, pass, train))
        );
        var fitting = named.Where(speed => speed.For(train) <= fits).MaxBy(speed => speed.For(train));
        var possible = fitting?.For(train) ?? signalled;
        var finding = Finding.AtLeast(signalled, possible, "the speed that its turnouts allow") with { Way = way };
        if (finding.Outcome != Outcome.Fail)
        {
            return finding;
        }

        var run = bound[^1].Distance + train.Length;
        var (taken, best) = (run / signalled, run / possible);
        var message =
            $"the route {route} is good for {possible} but signalled for {signalled}; {train} loses {taken - best}";
        var lengths = $"{bound[^1].Distance} to the last turnout + {train.Length} of train";
        var working = $"{lengths}: {taken} at {signalled}, {best} at {possible}";
        return (finding with { Message = message, Working = [working] }).Fix($"signal the route for {fitting}");
    }
}
