namespace SignalAudit;

/// <summary>The circuits along a service's path, the codes that they give its train, and what each code keeps clear.</summary>
internal sealed class CodedCircuits
{
    // In m/s. A train that runs at just its code's speed does not need the next code.
    private const double Hair = 1e-6;

    private readonly RunPath path;
    private readonly List<CircuitPass> passes;
    private readonly ILookup<Circuit, int> placesOf;
    private readonly List<Code>[] own;

    public CodedCircuits(RunPath path)
    {
        this.path = path;
        passes = CircuitPass.Along(path.Stretch);
        placesOf = passes.Index().ToLookup(pass => pass.Item.Circuit, pass => pass.Index);
        own = [.. passes.TakeWhile(pass => pass.From < path.Own).Select((_, index) => CodesIn(index))];
    }

    /// <summary>How far the head must run for the tail to clear every line.</summary>
    public Length RunNeeded =>
        own.SelectMany(codes => codes).Where(CanBeCleared).Max(code => (Length?)code.End) + Train.Length ?? Length.Zero;

    /// <summary>Those at the end that give the train no code to move by, as where the plan ends.</summary>
    public IEnumerable<Circuit> LastWithNoCode =>
        passes
            .Take(own.Length)
            .Skip(Array.FindLastIndex(own, codes => codes.Count > 0) + 1)
            .Select(pass => pass.Circuit);

    private Train Train => path.Service.Train;

    public static MissingDataException NoCode(Circuit circuit, Service service) =>
        new(
            $"no control line lets a train move in {circuit} on the way of {service.Label}: "
                + "add one to \"controlLines\" in \"cab\", with a \"through\" on that way"
        );

    /// <summary>Unchecked if a train that has only the codes to go by would be held for good.</summary>
    public void RequireUnbrokenCodes()
    {
        var firstGap = Array.FindIndex(own, codes => codes.Count == 0);
        if (firstGap == 0 || (firstGap > 0 && firstGap < Array.FindLastIndex(own, codes => codes.Count > 0)))
        {
            throw NoCode(passes[firstGap].Circuit, path.Service);
        }
    }

    /// <summary>The fastest code of each circuit that begins within a distance. It binds only while the head is there.</summary>
    public IEnumerable<Restriction> Speeds(Length within)
    {
        foreach (var (index, pass) in passes.TakeWhile(pass => pass.From <= within).Index())
        {
            if ((index < own.Length ? own[index] : CodesIn(index)) is [.., var fastest])
            {
                yield return new(pass.From.Metres, (pass.To - Train.Length).Metres, fastest.Speed.MetresPerSecond);
            }
        }
    }

    /// <summary>For each circuit with a code, the line that the run needs there, and its end; null if no train clears that.</summary>
    public IEnumerable<(CircuitPass Pass, ControlLine Line, Length? End)> LinesNeeded(SpeedCurve run)
    {
        foreach (var (pass, codes) in passes.Zip(own).Where(circuit => circuit.Second.Count > 0))
        {
            var speed = run.FastestBetween(pass.From.Metres, pass.To.Metres);
            var slowest = codes.Find(code => code.Speed.MetresPerSecond >= speed - Hair) ?? codes[^1];
            yield return (pass, slowest.Line, CanBeCleared(slowest) ? slowest.End : null);
        }
    }

    // A train at a buffer never clears the circuits that it stands in.
    private bool CanBeCleared(Code code) =>
        !path.Stretch.End.IsAtBuffer || code.End + Train.Length <= path.Stretch.Length;

    // The slowest first, and of two with one speed the longer line. A line that leads off the path is another route's.
    private List<Code> CodesIn(int index)
    {
        var (circuit, direction) = (passes[index].Circuit, passes[index].Direction);
        List<Code> codes = [];
        foreach (var line in path.Service.Plan.Cab.LinesOf(circuit).Where(line => line.Direction == direction))
        {
            var through = placesOf[line.Through].FirstOrDefault(place => place >= index, -1);
            if (through >= 0 && line.Code.SpeedFor(Train) is var speed && speed > Speed.Zero)
            {
                codes.Add(new Code(line, speed, passes[through].To));
            }
        }

        return [.. codes.OrderBy(code => code.Speed).ThenByDescending(code => code.End)];
    }

    private sealed record Code(ControlLine Line, Speed Speed, Length End);
}
