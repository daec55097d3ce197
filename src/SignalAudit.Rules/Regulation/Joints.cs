namespace SignalAudit.Rules;

/// <summary>The end of a circuit that is nearest to a signal.</summary>
/// <param name="Circuit">The circuit that ends there.</param>
/// <param name="FromSignal">From the signal to the joint, ahead or behind.</param>
internal sealed record NearestJoint(Circuit Circuit, Stretch FromSignal)
{
    public bool IsAtSignal => FromSignal.Length <= RouteNeeds.JointPastSignal;
}

/// <summary>Finds the insulated joints at signals.</summary>
internal static class Joints
{
    /// <summary>Null if the signal stands neither on a circuit, nor in a dead section beside one.</summary>
    public static NearestJoint? Nearest(Signal signal)
    {
        var over = signal.Place.Circuits;
        Place[] bothWays = [signal.Place, signal.Place.Reversed];
        var ends =
            over.Count > 0
                ? bothWays.SelectMany(_ => over, (way, circuit) => (way, circuit, CircuitReach.From(way, circuit)))
                : bothWays.SelectMany(
                    way => way.Ahead(Coverage.LongestGap).Circuits,
                    (way, span) => (way, span.Value, span.From)
                );
        foreach (var (way, circuit, distance) in ends.OrderBy(end => end.Item3))
        {
            return new NearestJoint(circuit, way.Ahead(distance));
        }

        return null;
    }

    /// <summary>A circuit that runs through the whole block of a route, with no joint at either end; or null.</summary>
    public static Circuit? PastBothEnds(Route route)
    {
        var (block, end) = (route.Stretch, route.To);
        HashSet<Signal> passed = [];
        while (end is { CanShowStop: false, Routes: [var onward, ..] } && passed.Add(end))
        {
            (block, end) = (block.Then(onward.Stretch), onward.To);
        }

        if (!route.From.CanShowStop || end is null)
        {
            return null;
        }

        var through = route.From.Place.Circuits.FirstOrDefault(circuit =>
            circuit.Length > block.Length && CircuitReach.Along(block, [circuit]) == block.Length
        );
        var hasNoJoint =
            through is not null && !Nearest(route.From)!.IsAtSignal && Nearest(end) is { IsAtSignal: false };
        return hasNoJoint ? through : null;
    }

    /// <summary>Moves the nearest joint to the signal, if it is near, or else puts a new one there.</summary>
    public static Remedy PutAt(Signal signal)
    {
        var (circuit, toJoint) = Nearest(signal)!;
        var isOnCircuit = signal.Place.Circuits.Count > 0;
        var beyond = isOnCircuit ? toJoint.End.Circuits.FirstOrDefault(other => other != circuit) : circuit;
        var isNear = toJoint.Length <= Clearances.Usual && toJoint.Turnouts.Count + toJoint.Diamonds.Count == 0;
        var moved = isNear && beyond is not null ? Remedy.ExtendCircuits([(beyond, toJoint.Reversed)]) : null;
        return moved
            ?? Remedy.SplitCircuit(circuit, signal.Place)
            ?? Remedy.Advice($"put a joint in {circuit} at {signal}");
    }
}
