namespace SignalAudit.Rules;

/// <summary>What the rules of the control table share.</summary>
internal static class TableChecks
{
    private const int MostNamed = 5;

    /// <summary>The signals that have rows. With none, the rule is named as not run.</summary>
    public static IEnumerable<Signal> SignalsWithRows(Audit audit)
    {
        if (audit.Plan.ControlTable.Count == 0)
        {
            audit.NotRun("controlTable");
        }

        return audit.Plan.Signals.Where(signal => signal.Rows.Count > 0);
    }

    /// <summary>The same, for a rule that runs only if some row has one of its lists.</summary>
    public static IEnumerable<Signal> SignalsWithRows(Audit audit, string list, Func<ControlRow, bool> hasList)
    {
        var table = audit.Plan.ControlTable;
        if (table.Count > 0 && !table.Any(hasList))
        {
            audit.NotRun($"controlTable.{list}");
            return [];
        }

        return SignalsWithRows(audit);
    }

    /// <summary>Each row of a signal, with each route that it permits.</summary>
    public static IEnumerable<(ControlRow Row, Route Route)> Permitted(Signal signal) =>
        signal.Rows.SelectMany(row => row.Routes, (row, route) => (row, route));

    /// <summary>No rule can see a route with no row, so its sections are met in part at best.</summary>
    public static void LeaveRoutesWithNoRow(Audit audit, RuleDescriptor rule)
    {
        if (audit.Plan.ControlTable.Count == 0)
        {
            return;
        }

        var unseen = audit
            .Plan.Routes.Where(route => route.Rows.Count == 0 && route.Clears)
            .Select(route => route.From);
        List<string> signals = [.. unseen.Distinct().Where(ControlledSignals.NeedsRows).Select(signal => signal.Id)];
        foreach (var section in rule.Sections)
        {
            Part236.Leave(audit, section, "the signals that have a route with no row", signals);
        }
    }

    /// <summary>A pass on a signal's rows, which is no independent check if any of them is derived.</summary>
    public static Finding Pass(Signal signal, string message) =>
        Finding.Pass(message) with
        {
            RestsOnDerivedRow = signal.Rows.Any(row => row.IsDerived),
        };

    /// <summary>A line of working for each of the first few of some things.</summary>
    public static IReadOnlyList<string> FirstFew<T>(IReadOnlyList<T> all, Func<T, string> line) =>
        all.Count <= MostNamed
            ? [.. all.Select(line)]
            : [.. all.Take(MostNamed).Select(line), $"and {all.Count - MostNamed} more"];
}
