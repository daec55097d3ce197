namespace SignalAudit.Rules;

/// <summary>One of the tracks that lead away from a turnout or a diamond.</summary>
/// <param name="Owner">The turnout or the diamond.</param>
/// <param name="Outward">Where a train is as it leaves the owner by this leg.</param>
internal readonly record struct Leg(Element Owner, Place Outward)
{
    // A leg that leaves the plan this soon has its signal off the plan.
    public static Length AtTheEdge { get; } = Length.FromFeet(500);

    /// <summary>A leg is followed no farther than this.</summary>
    public static Length FarthestLook { get; } = Length.FromMiles(50);

    /// <summary>The track that it first runs over, to mark on a drawing.</summary>
    public Stretch Near => Outward.Ahead(AtTheEdge);

    public bool IsBranch => Owner is Turnout turnout && Outward == turnout.Branch;

    public static Leg Normal(Turnout turnout) => new(turnout, turnout.Place);

    public static Leg Branch(Turnout turnout) => new(turnout, turnout.Branch);

    /// <summary>The track before the points, by which facing moves come.</summary>
    public static Leg Points(Turnout turnout) => new(turnout, turnout.Place.Reversed);

    /// <summary>Both sides of a diamond, on the track of one of its places.</summary>
    public static Leg[] Across(Diamond diamond, Place place) => [new(diamond, place), new(diamond, place.Reversed)];

    public static Leg[] AllOf(Diamond diamond) => [.. Across(diamond, diamond.A), .. Across(diamond, diamond.B)];

    /// <summary>The leg by which a move comes up to the turnout.</summary>
    public static Leg Entered(TurnoutPass pass)
    {
        if (pass.IsFacing)
        {
            return Points(pass.Turnout);
        }

        return pass.TakesBranch ? Branch(pass.Turnout) : Normal(pass.Turnout);
    }

    /// <summary>The legs by which a route comes up to each of its turnouts and diamonds.</summary>
    public static IEnumerable<Leg> EnteredBy(Route route) =>
        route
            .Turnouts.Select(Entered)
            .Concat(route.Diamonds.Select(pass => new Leg(pass.Diamond, pass.Place.Reversed)));

    public bool LeavesPlanWithin(Length length) => Outward.Ahead(length).End.IsAtOpenEnd;

    /// <summary>The leg up to its next turnout or signal. What protects the leg must stand on this.</summary>
    public Stretch UpToNextTurnoutOrSignal()
    {
        var (owner, leg) = (Owner, Outward.Ahead(FarthestLook));
        var turnouts = leg.Turnouts.Where(met => met.Value != owner).Select(met => met.From);
        var signals = leg.Signals.Select(met => met.From);
        return leg.Part(Length.Zero, turnouts.Concat(signals).Append(leg.Length).Min());
    }

    /// <summary>A dwarf for trains that come in by this leg, clear of the other track. Null where none fits.</summary>
    public Remedy? AddDwarf(Plan plan, Interlocking? workedBy)
    {
        var back = plan.Notation.Up(Clearances.Least(Owner) ?? Clearances.Usual);
        var leg = Outward.Ahead(back);
        var fits = leg.Length == back && !OpposedSignals.On(leg).Any();
        return fits ? Remedy.AddDwarf(leg.End.Reversed, workedBy) : null;
    }

    public override string ToString()
    {
        if (Owner is not Turnout turnout)
        {
            var side = Outward.Direction == Direction.Up ? "high" : "low";
            return $"the {side} side of diamond {Owner} on {Outward.Track}";
        }

        if (IsBranch)
        {
            return $"the branch of turnout {turnout}";
        }

        return Outward == turnout.Place ? $"the normal leg of turnout {turnout}" : $"the points of turnout {turnout}";
    }
}
