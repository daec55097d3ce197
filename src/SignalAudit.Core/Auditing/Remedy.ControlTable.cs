using System.Text.Json.Nodes;

namespace SignalAudit;

// The edits to a control table.
public sealed partial class Remedy
{
    /// <summary>Lists a turnout or a derail in each row, in the position given for that row.</summary>
    public static Remedy ListSwitch(IReadOnlyList<(ControlRow Row, SwitchSetting Setting)> entries)
    {
        var words = entries.GroupBy(
            entry => $"{LeverOrId(entry.Setting.Switch)} to \"{entry.Setting.Position.Word()}\"",
            entry => entry.Row,
            (what, rows) => $"{what} in {RowsInWords(rows)}"
        );
        return new(
            EditKind.ControlTable,
            $"add {string.Join(", and ", words)}",
            entries.SelectMany(entry => List(entry.Row, entry.Setting))
        );
    }

    public static Remedy ListCircuit(IReadOnlyList<ControlRow> rows, Circuit circuit) =>
        new(
            EditKind.ControlTable,
            $"add {circuit} to \"circuits\" in {RowsInWords(rows)}",
            rows.SelectMany(row => Append(row, "circuits", row.Circuits.Count, [circuit.Id]))
        );

    /// <param name="entries">Each row, with a signal or a row that has an id of its own.</param>
    public static Remedy ListConflicts(IReadOnlyList<(ControlRow Row, Element Other)> entries)
    {
        var byRow = entries.ToLookup(entry => entry.Row, entry => entry.Other.Id);
        var words = byRow.Select(names => $"{Wording.Few(names)} to \"conflicts\" in row {names.Key}");
        return new(
            EditKind.ControlTable,
            $"add {Wording.Few(words)}",
            byRow.SelectMany(names => Append(names.Key, "conflicts", names.Key.Conflicts.Count, names))
        );
    }

    public static Remedy DropConflicts(IReadOnlyList<(ControlRow Row, Element Other)> entries)
    {
        var byRow = entries.ToLookup(entry => entry.Row, entry => entry.Other);
        var words = byRow.Select(others => $"{Wording.Few(IdsOf(others))} out of \"conflicts\" in row {others.Key}");
        return new(
            $"take {Wording.Few(words)}",
            byRow.Select(others => Set(others.Key, "conflicts", Names(IdsOf(others.Key.Conflicts.Except(others)))))
        );
    }

    public static Remedy ShareTraffic(IReadOnlyList<ControlRow> rows, string traffic) =>
        new(
            EditKind.ControlTable,
            $"give {RowsInWords(rows)} the \"traffic\" {traffic}",
            rows.Select(row => Set(row, "traffic", traffic))
        );

    /// <summary>Changes a row's "to" and switches, so that it permits a route of its signal.</summary>
    public static Remedy Permit(ControlRow row, Route route)
    {
        var taken = route.Turnouts.Where(pass => pass.Position is not null);
        var needed = taken.DistinctBy(pass => LeverOrId(pass.Turnout));
        var positions = needed.ToDictionary(pass => LeverOrId(pass.Turnout), pass => pass.Position!.Value);
        var listed = row.Switches.ToLookup(
            setting => positions.GetValueOrDefault(LeverOrId(setting.Switch), setting.Position),
            setting => LeverOrId(setting.Switch)
        );

        List<PlanEdit> edits = [];
        if (row.To is not null && route.To is { } to)
        {
            edits.Add(Set(row, "to", to.Id));
        }

        if (row.Switches.Count > 0)
        {
            edits.Add(Set(row, "normal", Names(listed[SwitchPosition.Normal])));
            edits.Add(Set(row, "reverse", Names(listed[SwitchPosition.Reverse])));
        }

        return new(EditKind.ControlTable, $"make row {row} the row of the route {route}", edits);
    }

    /// <summary>Adds the derived row of each route, less its conflicts and traffic, which the rules then name.</summary>
    /// <param name="routes">Routes of one signal, in a plan that has a control table.</param>
    /// <param name="withSwitches">Whether the table's rows list switches.</param>
    /// <param name="withCircuits">Whether they list circuits.</param>
    public static Remedy AddRows(IReadOnlyList<Route> routes, bool withSwitches, bool withCircuits)
    {
        PlanEdit Add(Route route)
        {
            var row = new JsonObject { ["signal"] = route.From.Id };
            if (route.To is { } to)
            {
                row["to"] = to.Id;
            }

            foreach (var same in withSwitches ? RouteNeeds.Switches(route).GroupBy(setting => setting.Position) : [])
            {
                row[same.Key.Word()] = Names(same.Select(setting => LeverOrId(setting.Switch)));
            }

            if (withCircuits)
            {
                row["circuits"] = Names(RouteNeeds.Circuits(route).Select(needed => needed.Circuit.Id));
            }

            row["derived"] = true;
            return PlanEdit.Of("/controlTable/-", row);
        }

        return new(
            EditKind.ControlTable,
            $"add a row for {Wording.Few(routes.Select(route => route.ToString()))}",
            routes.Select(Add)
        );
    }

    private static IEnumerable<PlanEdit> List(ControlRow row, SwitchSetting setting)
    {
        var byPosition = row.Switches.ToLookup(listed => listed.Position, listed => LeverOrId(listed.Switch));
        var name = LeverOrId(setting.Switch);
        var edits = Append(row, setting.Position.Word(), byPosition[setting.Position].Count(), [name]);
        if (row.PositionOf(setting.Switch) is not { } wrong)
        {
            return edits;
        }

        return edits.Append(Set(row, wrong.Word(), Names(byPosition[wrong].Where(other => other != name))));
    }

    // A list with nothing in it may be left out of the plan, so it is written whole.
    private static IEnumerable<PlanEdit> Append(Element owner, string key, int present, IEnumerable<string> names) =>
        present == 0 ? [Set(owner, key, Names(names))] : names.Distinct().Select(name => Set(owner, $"{key}/-", name));

    private static JsonArray Names(IEnumerable<string> names) =>
        new([.. names.Distinct().Select(name => (JsonNode)name)]);

    private static IEnumerable<string> IdsOf(IEnumerable<Element> elements) => elements.Select(element => element.Id);

    private static string LeverOrId(Element element) => (element as Turnout)?.Lever ?? element.Id;

    private static string RowsInWords(IEnumerable<ControlRow> rows) =>
        $"{(rows.Distinct().Count() == 1 ? "row" : "rows")} {Wording.Few(IdsOf(rows))}";
}
