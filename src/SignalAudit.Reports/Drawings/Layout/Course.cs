namespace SignalAudit.Reports.Drawings;

/// <summary>The lanes that one road takes across a window. It changes lane wherever it runs across others.</summary>
internal sealed class Course
{
    /// <param name="road">The road.</param>
    /// <param name="crossings">Those that it runs over in the window, but for those on its leads.</param>
    /// <param name="numbers">Each road's own lane, counted downward.</param>
    /// <param name="schematic">The whole plan.</param>
    public Course(Road road, IEnumerable<Crossing> crossings, Dictionary<Road, int> numbers, Schematic schematic)
    {
        foreach (var crossing in crossings.OrderBy(crossing => (crossing.X, numbers[crossing.Crossed])))
        {
            if (Sweeps is [.., var sweep] && GoesOn(sweep, crossing))
            {
                sweep.Add(crossing);
            }
            else
            {
                Sweeps.Add([crossing]);
            }
        }

        var own = numbers[road];
        var startsLeft = Sweeps.Count == 0 || StartsInOwnLane(road, numbers, schematic);
        Lanes.Add(own);
        foreach (var sweep in startsLeft ? Sweeps : Enumerable.Reverse(Sweeps))
        {
            var last = numbers[(startsLeft ? sweep[^1] : sweep[0]).Crossed];
            var side = Math.Sign(last - Lanes[^1]);

            // A fraction is a new lane between two others. Roads that cross together keep their order.
            Lanes.Add(Math.Sign(own - last) == side ? own : last + side * 0.9 / (1 + Math.Abs(own - last)));
        }

        if (!startsLeft)
        {
            Lanes.Reverse();
        }
    }

    /// <summary>From the left: the diamonds that it takes in one slant.</summary>
    public List<List<Crossing>> Sweeps { get; } = [];

    /// <summary>From the left: its lane before each sweep, and after the last.</summary>
    public List<double> Lanes { get; } = [];

    private static bool GoesOn(List<Crossing> sweep, Crossing next) =>
        sweep.TrueForAll(crossing => crossing.Crossed != next.Crossed)
        && next.Runner.IsBareBetween(sweep[^1].X, next.X);

    // Its own lane is on the side where it meets other roads, or else next to the first road that it crosses.
    private bool StartsInOwnLane(Road road, Dictionary<Road, int> numbers, Schematic schematic)
    {
        var (first, last) = (Sweeps[0][0], Sweeps[0][^1]);
        var turnouts = road.Turnouts.Append(road.First.Turnout).Append(road.Last.Turnout).OfType<Turnout>();
        var leftward = turnouts.Sum(turnout => Math.Sign(first.X - schematic.X(turnout)));
        int Away(Crossing crossing) => Math.Abs(numbers[crossing.Crossed] - numbers[road]);
        return first == last ? leftward >= 0 : Away(first) <= Away(last);
    }
}
