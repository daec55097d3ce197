namespace SignalAudit.Rules;

internal sealed class RouteTable(Plan plan) : IRule
{
    private readonly bool listsSwitches = plan.ControlTable.Any(row => row.StatesSwitches);
    private readonly bool listsCircuits = plan.ControlTable.Any(row => row.StatesCircuits);

    public static RuleDescriptor Descriptor { get; } =
        new("route-table", "Each row has a route, and each controlled route has a row", Severity.Error, "SignalAudit")
        {
            Manual = """
                A row of `controlTable` permits each route of its signal that clears, ends at `to` if that is given, and
                takes no turnout in the position opposite to the one listed. A row that permits none fails.

                A route that clears from a controlled signal, and that no row permits, is `unchecked`, since the other
                rules of the table cannot see it. A signal is controlled if it needs approach or time locking, or has a
                row. The same holds for any signal that clears over a power turnout, a power derail or a diamond.

                The subject is the signal. The rule runs if the table has any row.
                """,
        };

    public void Check(Audit audit)
    {
        if (!TableChecks.SignalsWithRows(audit).Any())
        {
            return;
        }

        foreach (var signal in plan.Signals)
        {
            foreach (var finding in ControlledSignals.NeedsRows(signal) ? Check(signal) : CheckDistant(signal))
            {
                audit.Report(signal, null, finding);
            }
        }
    }

    private static IEnumerable<Finding> CheckDistant(Signal signal)
    {
        if (signal.Routes.FirstOrDefault(ControlledSignals.ClearsThroughPlant) is { } route)
        {
            var message =
                $"the route {route} passes a power switch or a diamond, and a distant signal cannot hold a train: "
                + "add a home signal, with its rows";
            yield return Finding.Unchecked(message) with
            {
                Stretch = route.Stretch,
            };
        }
    }

    private static Finding PermitsNothing(ControlRow row)
    {
        var clearing = row.Signal.Routes.Where(route => route.Clears).ToList();
        var ending = clearing.FindAll(route => row.To is null || route.To == row.To);
        var why = (clearing.Count, ending.Count) switch
        {
            (0, _) => $"{row.Signal} never clears",
            (_, 0) => $"no route that clears from {row.Signal} ends at {row.To}",
            _ => $"{ending[0]} needs {string.Join(" and ", SetAgainst(row, ending[0]).Select(Needed))}",
        };

        // An edit can change a row's "to", but cannot take it out.
        var meant = (ending.Count > 0 ? ending : clearing)
            .Where(route => (row.To is null || route.To is not null) && RouteNeeds.LeverBothWays(route) is null)
            .MinBy(route => (route.Rows.Count, SetAgainst(row, route).Count()));
        // A route that has a row already is not the one that was meant.
        return Finding
            .Fail($"row {row} permits no route: {why}")
            .Fix(() => [meant is { Rows.Count: 0 } ? Remedy.Permit(row, meant) : null])
            .Fix($"take row {row} out, if there is no such move");
    }

    private static IEnumerable<TurnoutPass> SetAgainst(ControlRow row, Route route) =>
        route.Turnouts.Where(pass => pass.Position is { } taken && (row.PositionOf(pass.Turnout) ?? taken) != taken);

    private static string Needed(TurnoutPass pass) => $"{pass.Turnout} {(pass.TakesBranch ? "reverse" : "normal")}";

    private static Finding BarredByLever(Route route) =>
        Finding.Unchecked(
            $"the route {route} clears and has no row, but needs lever {RouteNeeds.LeverBothWays(route)} both ways: "
                + "give it the chart {\"*\": \"stop\"} in the signal's \"routes\", or mend the \"lever\""
        ) with
        {
            Stretch = route.Stretch,
        };

    private List<Finding> Check(Signal signal)
    {
        List<Finding> findings = [.. signal.Rows.Where(row => row.Routes.Count == 0).Select(PermitsNothing)];
        var withNoRow = signal
            .Routes.Where(route => route.Clears && route.Rows.Count == 0)
            .ToLookup(route => RouteNeeds.LeverBothWays(route) is null);
        findings.AddRange(withNoRow[false].Take(1).Select(BarredByLever));
        if (withNoRow.Contains(true))
        {
            findings.Add(NoRow([.. withNoRow[true]]));
        }

        if (findings.Count == 0 && signal.Rows.Count > 0)
        {
            findings.Add(TableChecks.Pass(signal, $"the rows of {signal} and its routes that clear agree"));
        }

        return findings;
    }

    private Finding NoRow(List<Route> routes)
    {
        var others = routes.Count > 1 ? $", nor have {routes.Count - 1} more of its signal's" : "";
        return Finding.Unchecked($"the route {routes[0]} clears and has no row{others}: add to \"controlTable\"") with
        {
            Stretch = routes[0].Stretch,
            Working = TableChecks.FirstFew(routes, route => $"no row permits {route}"),
            Remedies = [Remedy.AddRows(routes, listsSwitches, listsCircuits)],
        };
    }
}
