namespace SignalAudit.Rules;

internal sealed class RouteCircuits : IRule
{
    private readonly Dictionary<Element, bool> undetected = [];

    public static RuleDescriptor Descriptor { get; } =
        new("route-circuits", "A row lists every circuit through the interlocking", Severity.Error, "49 CFR 236.311")
        {
            Sections = ["236.311"],
            Manual = """
                For each route that it permits, a row lists in `circuits`:

                - every circuit from the signal up to and over the last power turnout or diamond, or with neither, the
                  first circuit;
                - the other track's circuit over each diamond, or those on each side of a dead section there;
                - the `foulingCircuits` of those turnouts and diamonds, and both circuits at a joint that stands at the
                  very points of a turnout with a `clearance`.

                A circuit that ends within 13 ft past the signal does not count, and a route that shows only Restricting
                needs none. The rest of the block is line control, so 236.311 is met in part at best.

                The subject is the circuit, and `from` the signal. Where the plan has no circuit on a route, or none over
                one of its power turnouts, or on either track of a diamond, the signal is `unchecked`. The rule runs if
                any row has `circuits`.
                """,
        };

    public void Check(Audit audit)
    {
        TableChecks.LeaveRoutesWithNoRow(audit, Descriptor);
        foreach (var signal in TableChecks.SignalsWithRows(audit, "circuits", row => row.StatesCircuits))
        {
            foreach (var (circuit, missing) in Missing(signal).All)
            {
                audit.Report(circuit, signal, Check((Circuit)circuit, signal, missing));
            }

            var permitted = signal.Routes.Where(route => route.IsSignalled && route.Rows.Count > 0);
            audit.Check(signal, () => permitted.Select(Undetected).FirstOrDefault(finding => finding is not null));
        }
    }

    private static MissingEntries<Need> Missing(Signal signal)
    {
        MissingEntries<Need> entries = new();
        foreach (var (row, route) in TableChecks.Permitted(signal))
        {
            foreach (var (circuit, guarded) in RouteNeeds.Circuits(route))
            {
                var missing = entries.Of(circuit);
                if (!row.Circuits.Contains(circuit))
                {
                    missing.Add(new Need(row, route, guarded));
                }
            }
        }

        return entries;
    }

    private static Finding Check(Circuit circuit, Signal signal, List<Need> missing)
    {
        if (missing is not [var first, ..])
        {
            return TableChecks.Pass(signal, $"circuit {circuit} is listed for each route of {signal} that needs it");
        }

        var failure = Finding.Fail($"row {first.Row} does not list circuit {circuit}, {first.Why}") with
        {
            Stretch = first.Route.Stretch,
            Working = TableChecks.FirstFew(missing, need => $"row {need.Row} needs {circuit}, {need.Why}"),
        };
        return failure.Fix(() => [Remedy.ListCircuit([.. missing.Select(need => need.Row).Distinct()], circuit)]);
    }

    // No row can list a circuit that the plan lacks, so without this such a route would pass unseen.
    private Finding? Undetected(Route route)
    {
        var bare = (Element?)route.Turnouts.FirstOrDefault(pass => IsUndetected(pass.Turnout)).Turnout
            ?? route.Diamonds.FirstOrDefault(pass => IsUndetected(pass.Diamond)).Diamond;
        var hasPlant = InterlockingLimits.LastPowerTurnoutOrDiamond(route) is not null;
        if (bare is null && (hasPlant || route.IsOpenEnded || route.Stretch.Circuits.Count > 0))
        {
            return null;
        }

        var lack = bare is null
            ? $"the route {route}"
            : $"a track over {bare.ElementKind} {bare}, on the route {route},";
        var unknown = Finding.Unchecked($"{lack} has no track circuit: add it to \"circuits\"");
        return unknown with { Stretch = route.Stretch };
    }

    private bool IsUndetected(Element element)
    {
        if (!undetected.TryGetValue(element, out var isBare))
        {
            Place[] places = element switch
            {
                Turnout { Operation: TurnoutOperation.Power } turnout => [turnout.Place],
                Diamond diamond => [diamond.A, diamond.B],
                _ => [],
            };
            isBare = undetected[element] = Array.Exists(places, place => RouteNeeds.CircuitsAt(place).Count == 0);
        }

        return isBare;
    }

    private sealed record Need(ControlRow Row, Route Route, Element? Guarded)
    {
        public string Why =>
            Guarded is null
                ? $"which lies on the route {Route}"
                : $"which guards {Guarded.ElementKind} {Guarded} on the route {Route}";
    }
}
