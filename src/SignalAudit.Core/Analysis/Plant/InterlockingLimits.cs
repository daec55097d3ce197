namespace SignalAudit;

/// <summary>Where interlockings end, as their home signals, dwarfs and power turnouts show it.</summary>
public static class InterlockingLimits
{
    /// <summary>
    /// How far a controlled signal's route lies within interlocking limits: to the first opposing signal past its last
    /// power turnout or diamond, if that is a home signal or a dwarf, and otherwise to that turnout or diamond. Null
    /// where neither is there.
    /// </summary>
    public static Length? On(Route route)
    {
        var toLastPoints = LastPowerTurnoutOrDiamond(route);
        var opposing = OpposedSignals
            .On(route.Stretch)
            .FirstOrDefault(met => met.From >= (toLastPoints ?? Length.Zero));
        return opposing.Value is { Kind: SignalKind.Home or SignalKind.Dwarf } ? opposing.From : toLastPoints;
    }

    /// <summary>How far from its signal the route passes the last of them; null if it passes neither.</summary>
    public static Length? LastPowerTurnoutOrDiamond(Route route)
    {
        var toPoints = LastPowerTurnout(route)?.Distance;
        return route.Diamonds is [.., var last] ? Length.Max(last.Distance, toPoints ?? Length.Zero) : toPoints;
    }

    /// <summary>The last power turnout or power derail; null if the route passes neither.</summary>
    public static Along<Element>? LastPowerSwitch(Route route)
    {
        var points = LastPowerTurnout(route);
        var derail = route.Derails.LastOrDefault(met => met.Value.Operation == TurnoutOperation.Power);
        if (derail.Value is not null && !(points?.Distance >= derail.From))
        {
            return new(derail.Value, derail.From, derail.To);
        }

        return points is { } pass ? new(pass.Turnout, pass.Distance, pass.Distance) : null;
    }

    /// <summary>Null if the route passes no power turnout.</summary>
    public static TurnoutPass? LastPowerTurnout(Route route)
    {
        for (var index = route.Turnouts.Count - 1; index >= 0; index--)
        {
            if (route.Turnouts[index].Turnout.Operation == TurnoutOperation.Power)
            {
                return route.Turnouts[index];
            }
        }

        return null;
    }
}
