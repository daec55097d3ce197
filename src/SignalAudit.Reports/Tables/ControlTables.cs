namespace SignalAudit.Reports;

/// <summary>The control table that the track calls for, alone or beside the plan's own.</summary>
internal sealed class ControlTables(Plan plan)
{
    public const string NoIndependentCheck =
        "SignalAudit derived them from the track, so checking them with it is no independent check";

    private const string DerivedNote =
        "Derived from the track by SignalAudit: the plan has no control table. A designer may start from this one, "
        + "but checking it with SignalAudit is no independent check. ";

    private const string ComparedNote =
        "Each pair of columns has what SignalAudit derives from the track, and then what the plan's row lists. "
        + "\"▲ lacks\" marks what the plan's row leaves out. \"Extra\" marks what the track does not call for, "
        + "which may be line control or flank protection. ";

    private const string HowToRead =
        "N is normal and R is reverse. Derived conflicts are those that no switch prevents; "
        + "routes with one traffic name lead head-on into each other.";

    private readonly DerivedTable derived = DerivedTable.Of(plan);

    // A table that leaves a whole column out is not checked for it, so it neither agrees nor lacks.
    private readonly bool givesSwitches = plan.ControlTable.Any(row => row.StatesSwitches);
    private readonly bool givesCircuits = plan.ControlTable.Any(row => row.StatesCircuits);

    /// <summary>For a reader of the verdict alone; null if the plan has no derived row.</summary>
    public static string? Caution(Plan plan) =>
        plan.ControlTable.Count(row => row.IsDerived) is > 0 and var count
            ? $"Derived rows in the control table: {count} of {plan.ControlTable.Count}. {NoIndependentCheck}"
            : null;

    /// <param name="widest">The most routes across one matrix. A wider one is cut into several.</param>
    public IReadOnlyList<Table> All(int widest)
    {
        var plants = Plant.In(plan);
        var table = plan.ControlTable.Count == 0 ? Derived(plants) : Compared(plants);
        if (table.Total == 0)
        {
            return [];
        }

        var matrices = new MatrixTables(plan, derived, plants, widest);
        return [table with { Note = table.Note + matrices.LeftOut }, .. matrices.Shown];
    }

    private static Cell Names(IReadOnlyCollection<object> items) =>
        Cell.List(items.Select(item => item.ToString()!), items.Count);

    // What a row lacks is told by the names that the designer would write in it.
    private static Cell OwnNames(IEnumerable<DerivedRow> routes) =>
        Names([.. routes.Select(route => route.Route.Rows is [{ HasOwnId: true } own] ? own.Id : route.Id).Distinct()]);

    private static Cell Marked(Cell listed, Cell lacked, Cell extra)
    {
        static string? Line(string mark, Cell names) => names.Text.Length == 0 ? null : $"{mark} {names.Text}";
        var lines = Cell.Lines(listed.Text, Line("▲ lacks", lacked), Line("extra:", extra));
        return lacked.Text.Length == 0 ? lines : lines with { Tone = Tone.Bad };
    }

    // A column that is blank where the route has no row, or the row no route: all of it would be a difference.
    private static Column<(Plant Plant, ComparedRow Row)> OwnColumn(
        string heading,
        Func<ControlRow, Cell> listed,
        Func<ComparedRow, Cell> lacked,
        Func<ComparedRow, Cell> extra,
        bool isGiven = true
    ) => new($"{heading}, plan", line => line.Row switch
            {
                { Own: null } => default,
                { Derived: null } => listed(line.Row.Own),
                _ when !isGiven && lacked(line.Row).Text.Length > 0 => Cell.Toned("not given", Tone.Doubt),
                _ => Marked(listed(line.Row.Own), lacked(line.Row), extra(line.Row)),
            });

    private static Column<(Plant Plant, ComparedRow Row)> DerivedColumn(string heading, Func<DerivedRow, Cell> value) =>
        new(heading, line => line.Row.Derived is { } row ? value(row) : default);

    private Cell Agreement(ComparedRow row)
    {
        if (row.Own is null || row.Derived is null)
        {
            return Cell.Toned(row.Own is null ? "no row" : "no route", Tone.Bad);
        }

        var (lacksSwitches, lacksCircuits) = (row.LackedSwitches.Count > 0, row.LackedCircuits.Count > 0);
        if (row.LacksLocking || (lacksSwitches && givesSwitches) || (lacksCircuits && givesCircuits))
        {
            return Cell.Toned("lacks", Tone.Bad);
        }

        return row switch
        {
            { Own.IsDerived: true } => Cell.Toned("derived", Tone.Doubt),
            _ when lacksSwitches || lacksCircuits => Cell.Toned("agrees in part", Tone.Doubt),
            { HasExtras: true } => "has extra",
            _ => Cell.Toned("agrees", Tone.Good),
        };
    }

    private Cell Switches(IEnumerable<SwitchSetting> settings) =>
        Names([
            .. settings.Select(setting => SwitchText.Of(derived.NameOf(setting.Switch), setting.Position)).Distinct(),
        ]);

    private Table Derived(IReadOnlyList<Plant> plants) =>
        Table.Of<(Plant Plant, DerivedRow Row)>(
            "Derived control table",
            plants.SelectMany(derived.RowsOf, (plant, row) => (plant, row)),
            new("Interlocking", line => line.Plant.Title),
            new("Route", line => line.Row.Id),
            new("To", line => RouteTables.End(line.Row.Route)),
            new("Switches", line => Switches(line.Row.Switches)),
            new("Circuits", line => Names(line.Row.Circuits)),
            new("Conflicts", line => Names(line.Row.Conflicts)),
            new("Traffic", line => line.Row.Traffic)
        ) with
        {
            Note = DerivedNote + HowToRead,
        };

    private Table Compared(IReadOnlyList<Plant> plants)
    {
        List<(Plant Plant, ComparedRow Row)> lines =
        [
            .. from plant in plants
            from signal in plant.Signals
            from row in ComparedRow.Of(signal, derived)
            select (plant, row),
        ];
        var table = Table.Of<(Plant Plant, ComparedRow Row)>(
            "Control tables compared",
            lines,
            new("Plan's row", line => Agreement(line.Row)),
            new("Interlocking", line => line.Plant.Title),
            DerivedColumn("Route", row => $"{row.Id} to {RouteTables.End(row.Route)}"),
            new("Row", line => line.Row.Own is { IsDerived: true } own ? $"{own} (derived)" : line.Row.Own?.Id),
            DerivedColumn("Switches, derived", row => Switches(row.Switches)),
            OwnColumn(
                "Switches",
                own => Switches(own.Switches),
                row => Switches(row.LackedSwitches),
                row => Switches(row.ExtraSwitches),
                givesSwitches
            ),
            DerivedColumn("Circuits, derived", row => Names(row.Circuits)),
            OwnColumn(
                "Circuits",
                own => Names(own.Circuits),
                row => Names(row.LackedCircuits),
                row => Names(row.ExtraCircuits),
                givesCircuits
            ),
            DerivedColumn("Conflicts, derived", row => Names(row.Conflicts)),
            OwnColumn(
                "Conflicts",
                own => Names(own.Conflicts),
                row => OwnNames(row.LackedConflicts),
                row => Names(row.ExtraConflicts)
            ),
            DerivedColumn("Traffic, derived", row => row.Traffic),
            OwnColumn("Traffic", own => own.Traffic, row => OwnNames(row.LackedTraffic), _ => default)
        );
        var caution = Caution(plan) is { } text ? $"{text}. " : "";
        return table.KeepingFirst(index => Agreement(lines[index].Row).Tone == Tone.Bad) with
        {
            Note = caution + ComparedNote + HowToRead,
        };
    }
}
