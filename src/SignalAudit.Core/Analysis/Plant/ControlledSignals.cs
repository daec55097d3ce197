namespace SignalAudit;

/// <summary>Which signals an interlocking or a control point works, as their kinds and routes show it.</summary>
public static class ControlledSignals
{
    /// <summary>
    /// A signal that clears over a power turnout is controlled. So is any other home signal or dwarf, unless it only
    /// lets trains out by a hand-throw or spring switch.
    /// </summary>
    public static bool IsControlled(Signal signal)
    {
        if (ClearsOverPowerTurnout(signal))
        {
            return true;
        }

        var onlyLetsOutByHand = signal.Routes.Count > 0 && signal.Routes.All(LeavesByHand);
        return signal.Kind is SignalKind.Home or SignalKind.Dwarf && !onlyLetsOutByHand;
    }

    /// <summary>Whether the control table can hold a train at it: it needs locking, or it has a row.</summary>
    public static bool CanHoldTrains(Signal signal) => signal.Rows.Count > 0 || signal.NeedsLocking;

    /// <summary>
    /// Whether each of its routes that clears needs a row. That takes in any signal that clears over a power turnout, a
    /// power derail or a diamond, since nothing else would keep its trains apart from others.
    /// </summary>
    public static bool NeedsRows(Signal signal) =>
        CanHoldTrains(signal) || (signal.CanShowStop && signal.Routes.Any(ClearsThroughPlant));

    /// <summary>Whether the route clears over a power turnout, a power derail or a diamond.</summary>
    public static bool ClearsThroughPlant(Route route) =>
        route.Clears && (route.Diamonds.Count > 0 || InterlockingLimits.LastPowerSwitch(route) is not null);

    /// <summary>Restricting counts, as does a power derail. A distant signal governs no turnout, since it cannot show Stop.</summary>
    public static bool ClearsOverPowerTurnout(Signal signal) =>
        signal.CanShowStop
        && signal.Routes.Any(route => route.Clears && InterlockingLimits.LastPowerSwitch(route) is not null);

    private static bool LeavesByHand(Route route) =>
        route.Turnouts.Any(pass => pass.TakesBranch && pass.Turnout.Operation != TurnoutOperation.Power);
}
