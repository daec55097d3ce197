using System.Collections.Immutable;

namespace SignalAudit.Core.Tests.Proof.Plants;

/// <summary>Room for one train: 100 ft of track, a turnout or a diamond.</summary>
/// <param name="Name">The same for every train that passes over it.</param>
/// <param name="Heading">+1 or -1 along a track, and 0 at a turnout or a diamond.</param>
/// <param name="Circuits">Those that see a car standing there.</param>
/// <param name="IsWorked">Whether it is a power turnout or a diamond.</param>
internal sealed record Spot(string Name, int Heading, string[] Circuits, bool IsWorked = false);

/// <summary>A train's run from a home signal or a dwarf to the next one, or off the plan.</summary>
internal sealed record Trip(string Signal)
{
    /// <summary>The first signal that it comes to, which may be an automatic one.</summary>
    public string To { get; init; }

    public ImmutableList<Spot> Spots { get; init; } = [];

    /// <summary>Each power turnout and derail that it runs over, and whether that must lie reversed.</summary>
    public ImmutableList<(string Id, bool IsReversed)> Switches { get; init; } = [];

    /// <summary>The circuits of the interlocking that a car in its way could stand on.</summary>
    public IEnumerable<string> CircuitsInPlant =>
        Spots.Take(Spots.FindLastIndex(spot => spot.IsWorked) + 2).SelectMany(spot => spot.Circuits).Distinct();

    public Trip Over(Spot spot) => this with { Spots = Spots.Add(spot) };

    public Trip Needing(string id, bool isReversed) => this with { Switches = Switches.Add((id, isReversed)) };

    /// <summary>Either train may stop anywhere, so the other runs into it on any spot that both pass over.</summary>
    public Spot Meets(Trip other)
    {
        var taken = other.Spots.Select(spot => spot.Name).ToHashSet();
        return Spots.Find(spot => taken.Contains(spot.Name));
    }

    public bool RunsAgainst(Trip other) =>
        Spots.Any(mine => other.Spots.Any(theirs => mine.Name == theirs.Name && mine.Heading * theirs.Heading < 0));
}
