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
        List<SwitchSetting> needed = new(route.Turnouts.Count);
        foreach (var pass in route.Turnouts)
        {
            if (pass.Turnout.Operation == TurnoutOperation.Power)
            {
                needed.Add(new SwitchSetting(pass.Turnout, pass.Position!.Value));
            }
        }

        foreach (var (derail, _, _) in route.Derails)
        {
            var setting = new SwitchSetting(derail, SwitchPosition.Reverse);
            if (derail.Operation == TurnoutOperation.Power && !needed.Contains(setting))
            {
                needed.Add(setting);
            }
        }

        return needed;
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
        var last = InterlockingLimits.LastPowerTurnoutOrDiamond(route);
        List<NeededCircuit> needed = [];
        HashSet<Circuit> found = [];
        foreach (var (circuit, from, to) in spans)
        {
            var isInPlant = last is null ? needed.Count == 0 : from <= last;
            if (to > JointPastSignal && isInPlant && found.Add(circuit))
            {
                needed.Add(new NeededCircuit(circuit, null));
            }
        }

        foreach (var fouling in FoulingCircuits(route, last))
        {
            if (found.Add(fouling.Circuit) && !IsUnderWaitingTrain(fouling.Circuit, route, spans))
            {
                needed.Add(fouling);
            }
        }

        return needed;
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

    private static bool IsUnderWaitingTrain(Circuit circuit, Route route, IReadOnlyList<Along<Circuit>> spans)
    {
        var own = spans.Where(span => span.Value == circuit).ToList();
        return own.Count > 0
            ? own.TrueForAll(span => span.To <= JointPastSignal)
            : route.From.Place.Circuits.Contains(circuit);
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
            foreach (
                var circuit in CircuitsAt(pass.Place)
                    .Concat(CircuitsAt(pass.Crossed))
                    .Concat(pass.Diamond.FoulingCircuits)
            )
            {
                yield return new NeededCircuit(circuit, pass.Diamond);
            }
        }
    }
}
