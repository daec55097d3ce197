namespace SignalAudit;

/// <summary>What must keep the trains of two routes apart.</summary>
internal enum Separation
{
    /// <summary>They never meet.</summary>
    None,

    /// <summary>They are routes of one signal.</summary>
    SameSignal,

    /// <summary>They need a switch in opposite positions.</summary>
    Switch,

    /// <summary>Each row must list the other.</summary>
    Entry,

    /// <summary>They meet head-on.</summary>
    Traffic,
}

/// <summary>The routes of one interlocking, each against the others and against those beyond that it meets.</summary>
internal sealed class ConflictMatrix(Plant plant, DerivedTable table)
{
    private readonly Dictionary<DerivedRow, Dictionary<DerivedRow, Separation>> separations = [];

    public Plant Plant => plant;
    public IReadOnlyList<DerivedRow> Rows { get; } = table.RowsOf(plant);

    public IReadOnlyList<DerivedRow> Columns =>
        field ??= [.. Rows.Union(Rows.SelectMany(row => row.Conflicting.Concat(row.Opposing)))];

    /// <summary>An inferred interlocking of one signal has none: the control table says all there is.</summary>
    public static IEnumerable<ConflictMatrix> Of(IEnumerable<Plant> plants, DerivedTable table) =>
        plants
            .Where(plant => plant.Named is not null || plant.Signals.Count > 1)
            .Select(plant => new ConflictMatrix(plant, table))
            .Where(matrix => matrix.Rows.Count > 0);

    public Separation Between(DerivedRow row, DerivedRow other)
    {
        if (row.Route.From == other.Route.From)
        {
            return Separation.SameSignal;
        }

        if (!separations.TryGetValue(row, out var known))
        {
            separations[row] = known = row.Opposing.ToDictionary(opposing => opposing, _ => Separation.Traffic);
            foreach (var conflicting in row.Conflicting)
            {
                known[conflicting] = row.LeverAgainst(conflicting) is null ? Separation.Entry : Separation.Switch;
            }
        }

        return known.GetValueOrDefault(other);
    }
}
