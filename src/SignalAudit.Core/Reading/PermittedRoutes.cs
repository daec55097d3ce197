namespace SignalAudit;

/// <summary>Gives each row of the control table its routes, and each route its rows, once the aspects are known.</summary>
internal static class PermittedRoutes
{
    public static void Link(Plan plan)
    {
        foreach (var rows in plan.ControlTable.GroupBy(row => row.Signal))
        {
            rows.Key.Rows = [.. rows];
            Link(rows.Key);
        }
    }

    private static void Link(Signal signal)
    {
        var routes = signal.Routes;
        NumberSet clearing = new();
        SwitchIndex switches = new();
        for (var number = 0; number < routes.Count; number++)
        {
            if (routes[number].Clears)
            {
                clearing.Add(number);
                AddTurnouts(number, routes[number], switches);
            }
        }

        foreach (var row in signal.Rows)
        {
            Cancellation.ThrowIfRequested();
            var linedUp = clearing.Copy();
            switches.RemoveAgainst(row.Switches, linedUp);
            row.Routes =
            [
                .. linedUp
                    .Numbers.Select(number => routes[number])
                    .Where(route => row.To is null || route.To == row.To),
            ];
        }

        var permits = signal.Rows.SelectMany(row => row.Routes, (row, route) => (row, route));
        foreach (var permitting in permits.GroupBy(permit => permit.route, permit => permit.row))
        {
            permitting.Key.Rows = [.. permitting];
        }
    }

    private static void AddTurnouts(int number, Route route, SwitchIndex switches)
    {
        foreach (var pass in route.Turnouts)
        {
            if (pass.Position is { } position)
            {
                switches.Add(number, pass.Turnout, position);
            }
        }
    }
}
