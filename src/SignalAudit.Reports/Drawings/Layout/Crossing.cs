namespace SignalAudit.Reports.Drawings;

/// <summary>A diamond whose two roads meet on the chart.</summary>
/// <param name="Diamond">The diamond.</param>
/// <param name="Runner">The road that leaves its lane to cross.</param>
/// <param name="Crossed">The road that keeps to its own.</param>
/// <param name="X">Where they meet.</param>
internal sealed record Crossing(Diamond Diamond, Road Runner, Road Crossed, double X)
{
    // In metres: how far apart a diamond's two places may be laid, and how far from a turnout its lead may reach.
    private const double Slack = 60;
    private const double LongestLead = 400;

    /// <summary>The runner's end, if it comes straight from a turnout there to the diamond.</summary>
    public TrackEnd? Lead { get; private init; }

    /// <summary>Null if the two places do not lie together, or are on one road.</summary>
    public static Crossing? Of(Diamond diamond, Schematic schematic)
    {
        Crossing RunBy(Place runner, Place crossed)
        {
            var (road, x) = (schematic[runner.Track].Road, schematic.X(crossed));
            return new(diamond, road, schematic[crossed.Track].Road, x) { Lead = LeadTo(x, road, schematic) };
        }

        var (a, b) = (schematic[diamond.A.Track].Road, schematic[diamond.B.Track].Road);
        if (a == b || a.District != b.District || Math.Abs(schematic.X(diamond.A) - schematic.X(diamond.B)) > Slack)
        {
            return null;
        }

        // The lesser road gives way.
        Crossing[] choices = [RunBy(diamond.B, diamond.A), RunBy(diamond.A, diamond.B)];
        return choices.MinBy(choice =>
            (!choice.Runner.IsCrossover, choice.Lead is null, choice.Runner.Turnouts.Count(), choice.Runner.Length)
        );
    }

    private static TrackEnd? LeadTo(double x, Road road, Schematic schematic)
    {
        double XOf(TrackEnd end) => road.X(road.Along(end));
        bool IsStraightFrom(TrackEnd end) =>
            end.Turnout is { } turnout
            && schematic.IsMet(turnout)
            && Math.Abs(XOf(end) - x) <= LongestLead
            && road.IsBareBetween(XOf(end), x);

        return new[] { road.First, road.Last }.Where(IsStraightFrom).MinBy(end => Math.Abs(XOf(end) - x));
    }
}
