namespace SignalAudit.Rules;

/// <summary>One leg of a turnout or a diamond up to its clearance point, and how far its circuits cover it.</summary>
internal sealed class FoulingSection
{
    private FoulingSection(Leg leg, Length needed, IReadOnlyList<Circuit> guards)
    {
        Leg = leg;
        Guards = guards;
        Needed = leg.Outward.Ahead(needed);
        RunsOffPlan = Needed.Length < needed && Needed.End.IsAtOpenEnd;

        var longest = guards.Aggregate(Length.Zero, (sum, circuit) => sum + circuit.Length);
        Reach = CircuitReach.Along(leg.Outward.Ahead(longest), guards);
        IsBare = Reach == Length.Zero && OwnTrack(leg, needed).Circuits.Count == 0;
    }

    public Leg Leg { get; }

    /// <summary>The circuits that count.</summary>
    public IReadOnlyList<Circuit> Guards { get; }

    /// <summary>The track that they must cover. It is shorter than the clearance where the track or the plan ends.</summary>
    public Stretch Needed { get; }

    public Length Reach { get; }
    public bool RunsOffPlan { get; }

    /// <summary>Whether the leg has no circuit at all.</summary>
    public bool IsBare { get; }

    public bool IsShort => Reach < Needed.Length;

    /// <summary>The circuits that lie on it and do not count.</summary>
    public IEnumerable<Circuit> OtherCircuits => Needed.Circuits.Select(span => span.Value).Except(Guards);

    /// <summary>The circuit that stops short, and the track that it lacks; null if no circuit counts.</summary>
    public (Circuit Circuit, Stretch Over)? Extension
    {
        get
        {
            var last = Needed.Circuits.FirstOrDefault(span => span.To == Reach && Guards.Contains(span.Value)).Value;
            var overOwner = Leg.Owner is Turnout turnout ? turnout.Place.Circuits : Leg.Outward.Circuits;
            var circuit = last ?? (overOwner is [var first, ..] ? first : null);
            return circuit is null ? null : (circuit, Needed.Part(Reach, Needed.Length));
        }
    }

    /// <summary>Null for the branch of a crossover that is covered or exempt.</summary>
    public static FoulingSection? Of(Leg leg, Length clearance)
    {
        var own = GuardsOf(leg.Owner);
        if (!leg.IsBranch || OtherEnd(leg, 2 * clearance) is not { } other)
        {
            return new FoulingSection(leg, clearance, own);
        }

        Turnout[] both = [(Turnout)leg.Owner, other.Value];
        if (Array.TrueForAll(both, turnout => turnout.Operation == TurnoutOperation.Hand))
        {
            return null;
        }

        var needed = Length.Min(clearance, other.From);
        var crossover = new FoulingSection(leg, needed, [.. own.Union(GuardsOf(other.Value))]);
        return crossover.IsShort ? crossover : null;
    }

    // The circuits of the track that a crossover leads to are not the crossover's.
    private static Stretch OwnTrack(Leg leg, Length needed)
    {
        var look = Length.Max(needed, Clearances.Farthest);
        return leg.Outward.Ahead(leg.IsBranch && OtherEnd(leg, look) is { } other ? other.From : look);
    }

    private static List<Circuit> GuardsOf(Element owner) =>
        owner switch
        {
            Turnout turnout => [.. turnout.Place.Circuits.Union(turnout.FoulingCircuits)],
            Diamond diamond => [.. diamond.A.Circuits.Union(diamond.B.Circuits).Union(diamond.FoulingCircuits)],
            _ => [],
        };

    /// <summary>The turnout whose branch this branch runs into, if it does so within a length.</summary>
    private static Along<Turnout>? OtherEnd(Leg branch, Length within)
    {
        // A little farther, so that a turnout at exactly that length is met.
        var ahead = branch.Outward.Ahead(within + Length.FromFeet(1));
        foreach (var met in ahead.TrailedTurnouts.Where(met => met.From <= within))
        {
            if (ahead.PlaceAt(met.From) == met.Value.Branch.Reversed)
            {
                return met;
            }
        }

        return null;
    }
}
