namespace SignalAudit.Rules;

internal sealed class RouteSwitches : IRule
{
    public static RuleDescriptor Descriptor { get; } =
        new("route-switches", "A row lists every power switch on its routes", Severity.Error, "49 CFR 236.303")
        {
            Sections = ["236.303"],
            Manual = """
                A row lists every power turnout, facing or trailing, on each route that it permits, in `normal` or
                `reverse`. It lists every power derail on them in `reverse`. Naming a lever, or any turnout on it, names
                all on that lever. A row that forgets a facing turnout permits both routes, and fails for both.

                The subject is the turnout or derail, and `from` the signal. The rule runs if any row has `normal` or
                `reverse`.
                """,
        };

    public void Check(Audit audit)
    {
        TableChecks.LeaveRoutesWithNoRow(audit, Descriptor);
        foreach (var signal in TableChecks.SignalsWithRows(audit, "normal", row => row.StatesSwitches))
        {
            foreach (var (element, missing) in Missing(signal).All)
            {
                audit.Report(element, signal, Check(element, signal, missing));
            }
        }
    }

    private static MissingEntries<Need> Missing(Signal signal)
    {
        MissingEntries<Need> entries = new();
        foreach (var (row, route) in TableChecks.Permitted(signal))
        {
            foreach (var setting in RouteNeeds.Switches(route))
            {
                var missing = entries.Of(setting.Switch);
                if (row.PositionOf(setting.Switch) != setting.Position)
                {
                    missing.Add(new Need(row, route, setting));
                }
            }
        }

        return entries;
    }

    private static Finding Check(Element element, Signal signal, List<Need> missing)
    {
        var name = $"{element.ElementKind} {element}";
        if (missing.Count == 0)
        {
            return TableChecks.Pass(signal, $"{name} is listed for each route of {signal} over it");
        }

        // Where a row permits several routes, it was likely meant for one that has no other row.
        var meant = missing.OrderBy(need => need.Route.Rows.Count).DistinctBy(need => need.Row).ToList();
        var (row, route, _) = meant[0];
        var failure = Finding.Fail($"row {row} does not list {name} {meant[0].Position}, for the route {route}") with
        {
            Stretch = route.Stretch,
            Working = TableChecks.FirstFew(missing, need =>
                $"row {need.Row} permits {need.Route}, which needs {element} {need.Position}"
            ),
        };
        return failure.Fix(() => [Remedy.ListSwitch(meant.ConvertAll(need => (need.Row, need.Setting)))]);
    }

    private sealed record Need(ControlRow Row, Route Route, SwitchSetting Setting)
    {
        public string Position => Setting.Position == SwitchPosition.Normal ? "normal" : "reverse";
    }
}
