namespace SignalAudit;

/// <summary>Which signals an interlocking or a control point works, as their kinds and routes show it.</summary>
public static class ControlledSignals
{
    /// <summary>
    /// A signal that clears over a power turnout is controlled. So is any other home signal or dwarf, unless it only
    /// lets trains out by a hand-throw switch.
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

    /// <summary>Restricting counts. A distant signal governs no turnout, since it cannot show Stop.</summary>
    public static bool ClearsOverPowerTurnout(Signal signal) =>
        signal.CanShowStop
        && signal.Routes.Any(route => route.Clears && InterlockingLimits.LastPowerTurnout(route) is not null);

    private static bool LeavesByHand(Route route) =>
        route.Turnouts.Any(pass => pass.TakesBranch && pass.Turnout.Operation == TurnoutOperation.Hand);
}
