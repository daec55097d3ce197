namespace SignalAudit;

/// <summary>A circuit that must be clear before a signal clears for a route.</summary>
/// <param name="Circuit">The circuit.</param>
/// <param name="Guarded">The turnout or diamond that a train on it would foul; null if it lies on the route.</param>
public readonly record struct NeededCircuit(Circuit Circuit, Element? Guarded);

/// <summary>What the track calls for in the row of a route.</summary>
public static class RouteNeeds
{
    /// <summary>How far past its signal an insulated joint may stand (49 CFR 236.302).</summary>
    public static Length JointPastSignal { get; } = Length.FromFeet(13);

    /// <summary>The longest gap between two circuits that 49 CFR 236.55 allows.</summary>
    public static Length LongestDeadSection { get; } = Length.FromFeet(35);

    /// <summary>Each power turnout as the route takes it, and then each power derail reversed.</summary>
    public static IReadOnlyList<SwitchSetting> Switches(Route route)
    {
        var turnouts = route
            .Turnouts.Where(pass => pass.Turnout.Operation == TurnoutOperation.Power)
            .Select(pass => new SwitchSetting(pass.Turnout, pass.Position!.Value));
        var derails = route
            .Derails.Where(met => met.Value.Operation == TurnoutOperation.Power)
            .Select(met => new SwitchSetting(met.Value, SwitchPosition.Reverse));
        return [.. turnouts, .. derails.Distinct()];
    }

    /// <summary>A lever that the route needs both normal and reverse, so that it can never be set; or null.</summary>
    public static string? LeverBothWays(Route route) =>
        route
            .Turnouts.Where(pass => pass.Turnout is { Operation: TurnoutOperation.Power, Lever: not null })
            .GroupBy(pass => pass.Turnout.Lever, pass => pass.TakesBranch)
            .FirstOrDefault(lever => lever.Contains(true) && lever.Contains(false))
            ?.Key;

    /// <summary>
    /// Those from the signal up to and over the last power turnout or diamond (with neither, the first), and those that
    /// guard its turnouts and diamonds against fouling. A route that shows only Restricting needs none.
    /// </summary>
    public static IReadOnlyList<NeededCircuit> Circuits(Route route)
    {
        if (!route.IsSignalled)
        {
            return [];
        }

        var spans = route.Stretch.Circuits;
        var ahead = spans.Where(span => span.To > JointPastSignal).ToList();
        var last = InterlockingLimits.LastPowerTurnoutOrDiamond(route);
        var onRoute = last is null ? ahead.Take(1) : ahead.Where(span => span.From <= last);

        // The train that waits at the signal stands on these.
        var inRear = route.From.Place.Circuits.Concat(spans.Select(span => span.Value));
        var uncounted = inRear.Except(ahead.Select(span => span.Value)).ToList();
        var fouling = FoulingCircuits(route, last).Where(needed => !uncounted.Contains(needed.Circuit));
        var all = onRoute.Select(span => new NeededCircuit(span.Value, null)).Concat(fouling);
        return [.. all.DistinctBy(needed => needed.Circuit)];
    }

    /// <summary>Those over a place, or where it lies in a dead section, those on each side.</summary>
    public static IReadOnlyList<Circuit> CircuitsAt(Place place)
    {
        if (place.Circuits is { Count: > 0 } over)
        {
            return over;
        }

        Place[] bothWays = [place, place.Reversed];
        return [.. bothWays.SelectMany(way => way.Ahead(LongestDeadSection).Circuits.Take(1), (_, span) => span.Value)];
    }

    private static IEnumerable<NeededCircuit> FoulingCircuits(Route route, Length? last)
    {
        foreach (var pass in route.Turnouts.Where(pass => pass.Distance <= last))
        {
            // With a joint at the points, one of the two circuits that guard the clearance points is off the route.
            var turnout = pass.Turnout;
            var overPoints = pass.TakesBranch && turnout.Clearance is not null ? turnout.Place.Circuits : [];
            foreach (var circuit in overPoints.Concat(turnout.FoulingCircuits))
            {
                yield return new NeededCircuit(circuit, turnout);
            }
        }

        foreach (var pass in route.Diamonds)
        {
            foreach (var circuit in CircuitsAt(pass.Place).Concat(CircuitsAt(pass.Crossed)).Concat(pass.Diamond.FoulingCircuits))
            {
                yield return new NeededCircuit(circuit, pass.Diamond);
            }
        }
    }
}
