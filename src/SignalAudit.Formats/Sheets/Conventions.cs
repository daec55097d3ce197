namespace SignalAudit.Formats;

/// <summary>
/// Settles what a bare figure means: by a flag or the Plan sheet, or else by what every other figure agrees on, which
/// is
/// then listed as assumed. Where that leaves doubt, the cell is refused.
/// </summary>
internal sealed class Conventions
{
    // Feet are told from stations by a factor of 100, and from miles by more.
    private const double WidestRatio = 30;

    private readonly PlanDraft draft;
    private readonly ImportOptions stated;
    private readonly UnitSystem? statedSystem;
    private readonly List<UnitSystem> systems;
    private readonly List<(Unit Unit, double Metres)> posts;
    private readonly Dictionary<(TableSheet, Column), (Unit?, string)> bare = [];
    private readonly Dictionary<TableSheet, char?> marks = [];

    /// <param name="draft">Told what is assumed.</param>
    /// <param name="stated">The flags, with the Plan sheet's settings for those not given.</param>
    /// <param name="tables">The tables that describe the railway; none when only a file of trains is read.</param>
    public Conventions(PlanDraft draft, ImportOptions stated, IEnumerable<TableSheet> tables)
    {
        (this.draft, this.stated) = (draft, stated);
        statedSystem = stated.Units is { } units ? EnumWords<UnitSystem>.Parse(units) : null;
        var figures = tables
            .Where(table => table.Table != Tables.Braking && table.Table != Tables.Trains && !table.Table.IsLater)
            .SelectMany(table => table.Figures)
            .Where(figure => figure.Unit?.System is not null && !figure.Column.IsLater)
            .ToList();
        var positions = figures.FindAll(figure =>
            figure.Column.Content == Content.Position && figure.Figure is not null
        );
        systems =
        [
            .. positions
                .Concat(figures)
                .Select(figure => figure.Unit!.System)
                .Prepend(Named(stated.Positions)?.System)
                .OfType<UnitSystem>()
                .Distinct(),
        ];
        posts =
        [
            .. positions
                .GroupBy(figure => figure.Unit!)
                .Select(group => (group.Key, group.Max(figure => Size(figure.Figure!)) * group.Key.Size)),
        ];
        Style =
            positions.Exists(figure => figure.Figure!.PlusDigits > 0) ? PositionStyle.Station
            : posts.Exists(post => post.Unit.IsPost) || Named(stated.Positions)?.IsPost == true ? PositionStyle.Milepost
            : PositionStyle.Plain;
    }

    public ImportOptions Stated => stated;

    /// <summary>The flag that would state the system.</summary>
    public string UnitsFlag { get; init; } = "--units";

    /// <summary>The system that the plan is written in: as stated, or else that of its positions.</summary>
    public UnitSystem? System => statedSystem ?? (systems.Count > 0 ? systems[0] : null);

    public PositionStyle Style { get; }

    /// <summary>The unit of a figure that names none, or else null and what would settle it.</summary>
    public (Unit? Unit, string Remedy) UnitOf(Field field)
    {
        if (!bare.TryGetValue((field.Owner, field.Column), out var found))
        {
            bare[(field.Owner, field.Column)] = found = field.Column.Content switch
            {
                Content.Position => PositionUnit(field),
                Content.Grade => GradeUnit(field),
                Content.Time or Content.Angle => (Unit.Of(field.Column.Measure!.Value, UnitSystem.Metric), ""),
                _ => SystemUnit(field),
            };
        }

        return found;
    }

    /// <summary>The decimal mark of a figure such as 1,234, or null where it could be either.</summary>
    public char? MarkOf(Field field, Figure figure, Unit? unit)
    {
        if (field.Cell.IsNumber || !figure.IsAmbiguous)
        {
            return field.Cell.IsNumber ? '.' : figure.Mark ?? '.';
        }

        if (!marks.TryGetValue(field.Owner, out var shown))
        {
            var seen = field
                .Owner.Figures.Where(other => !other.Cell.IsNumber && !other.Column.IsLater)
                .Select(other => other.Figure?.Mark)
                .OfType<char>()
                .Distinct()
                .ToList();
            marks[field.Owner] = shown = seen is [var only] ? only : null;
        }

        var (typed, hasCommas) = (
            figure.Digits.Contains(',', StringComparison.Ordinal) ? ',' : '.',
            field.Cell.Sheet.Separator == ','
        );
        var runsToThousands = unit is { Measure: Measure.Length, IsPost: false } || unit == Unit.OneIn;
        return stated.DecimalMark is { } word
            ? (word == "comma" ? ',' : '.')
            : shown
                ?? (
                    !runsToThousands ? (hasCommas && typed == ',' ? null : typed)
                    : hasCommas || unit!.System == UnitSystem.Us || (typed == '.' && field.Cell.Sheet.Separator is null)
                        ? '.'
                    : null
                );
    }

    private (Unit?, string) PositionUnit(Field field)
    {
        if (Named(stated.Positions) is { } named)
        {
            return (named, "");
        }

        var own = field.Owner.Figures.FindAll(figure =>
            figure.Column.Content == Content.Position
            && figure.Figure is not null
            && (!figure.Column.IsLater || figure.Column == field.Column)
        );
        var near = own.Select(figure => figure.Unit).OfType<Unit>().Distinct().ToList() is [var beside]
            ? posts.FindAll(post => post.Unit == beside)
            : posts;
        var largest = own.Where(figure => figure.Unit is null)
            .Select(figure => Size(figure.Figure!))
            .DefaultIfEmpty()
            .Max();
        return
            near is [var (unit, metres)]
            && largest * unit.Size <= metres * WidestRatio
            && (largest == 0 || largest * unit.Size * WidestRatio >= metres)
            ? Assumed(field, unit, "as other positions are")
            : (null, $"head the column {Headed(field, "MP", "ft", "km", "m")}, or give --positions");
    }

    private (Unit?, string) GradeUnit(Field field)
    {
        if (Named(stated.Grades) is { } named)
        {
            return (named, "");
        }

        // North American grades are in percent, but figures all under 0.05 may be plain ratios, and one over 10 may be
        // 1 in x.
        var steepest = field
            .Owner.Figures.Where(figure => figure is { Column.Content: Content.Grade, Unit: null, Figure: not null })
            .Select(figure => Size(figure.Figure!))
            .DefaultIfEmpty()
            .Max();
        return SystemOf(field.Owner) == UnitSystem.Us && steepest is >= 0.05 and <= 10
            ? Assumed(field, Unit.Percent, "as is usual with feet and miles")
            : (null, $"head the column {Headed(field, "%", "‰", "1 in x")}, or give --grades");
    }

    private (Unit?, string) SystemUnit(Field field)
    {
        var measure = field.Column.Measure!.Value;
        if (SystemOf(field.Owner) is not { } system)
        {
            var headers = Headed(field, Unit.Of(measure, UnitSystem.Us).Name, Unit.Of(measure, UnitSystem.Metric).Name);
            return (null, $"head the column {headers}{(statedSystem is null ? $", or give {UnitsFlag}" : "")}");
        }

        var unit = Unit.Of(measure, system);
        return statedSystem is null ? Assumed(field, unit, "to go with the other units") : (unit, "");
    }

    // A Length is only a check on the positions, so its unit says nothing against the one that is stated.
    private UnitSystem? SystemOf(TableSheet table)
    {
        var own = table
            .Figures.Where(figure => !figure.Column.IsLater)
            .Where(figure =>
                statedSystem is null
                || figure.Column is not ({ Content: Content.Position } or { IsExtra: true, Title: "Length" })
            )
            .Select(figure => figure.Unit?.System)
            .OfType<UnitSystem>();
        return own.Concat(statedSystem is { } system ? [system] : systems).Distinct().ToList() is [var only]
            ? only
            : null;
    }

    private (Unit?, string) Assumed(Field field, Unit unit, string why)
    {
        draft.Assume(
            $"In {field.Cell.Sheet.Name}, {field.Column.Title} has no unit, "
                + $"and is read in {(unit == Unit.Mile ? "miles" : unit.Name)}, {why}."
        );
        return (unit, "");
    }

    private static string Headed(Field field, params string[] units) =>
        string.Join(" or ", units.Select(unit => $"\"{field.Column.Title} ({unit})\""));

    private static Unit? Named(string? word) => word is null ? null : Unit.Named(word);

    private static double Size(Figure figure) =>
        Math.Abs(
            figure.Value(
                figure.Mark
                    ?? (
                        figure.Digits.Contains(',', StringComparison.Ordinal) && figure.Unit?.IsPost == true ? ',' : '.'
                    )
            )
        );
}
