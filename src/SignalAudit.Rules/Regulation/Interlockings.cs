namespace SignalAudit.Rules;

/// <summary>A plan names no interlockings, so they are read from its home signals, dwarfs and power turnouts.</summary>
internal static class Interlockings
{
    /// <summary>Whether an interlocking or a control point works the signal. One that only lets trains out by a hand-throw switch is not.</summary>
    public static bool IsControlled(Signal signal) =>
        signal.Kind != SignalKind.Distant
        && (
            signal.Routes.Any(route => route.Clears && HasPowerTurnout(route))
            || (signal.Kind != SignalKind.Automatic && !(signal.Routes.Count > 0 && signal.Routes.All(LeavesByHand)))
        );

    public static bool HasPowerTurnout(Route route) => LastPowerTurnout(route) is not null;

    public static TurnoutPass? LastPowerTurnout(Route route) =>
        route
            .Turnouts.Where(pass => pass.Turnout.Operation == TurnoutOperation.Power)
            .Select(pass => (TurnoutPass?)pass)
            .LastOrDefault();

    /// <summary>The signals that face the other way, nearest first. One at the very start stands back to back, and opposes nothing.</summary>
    public static IEnumerable<(Signal Signal, Length Distance)> Opposing(Stretch stretch) =>
        stretch
            .Reversed.Signals.Reverse()
            .Where(met => met.From < stretch.Length)
            .Select(met => (met.Value, stretch.Length - met.From));

    /// <summary>How far a controlled signal's route lies within interlocking limits; null where nothing in the plan marks their end.</summary>
    public static Length? LimitsOn(Route route)
    {
        var points = LastPowerTurnout(route)?.Distance;
        var (first, distance) = Opposing(route.Stretch).FirstOrDefault(met => met.Distance >= (points ?? Length.Zero));
        return first is { Kind: SignalKind.Home or SignalKind.Dwarf } ? distance : points;
    }

    private static bool LeavesByHand(Route route) =>
        route.Turnouts.Any(pass => pass is { TakesBranch: true, Turnout.Operation: TurnoutOperation.Hand });
}
