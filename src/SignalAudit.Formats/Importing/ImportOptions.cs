namespace SignalAudit.Formats;

/// <summary>The flags of <c>import</c>, as typed. Each settles something that the files leave open.</summary>
internal sealed record ImportOptions
{
    public string? Trains { get; init; }
    public IReadOnlyList<string> OnlyTrains { get; init; } = [];

    /// <summary>Like the two lists after it, each entry is VALUE for every train or ID=VALUE for one.</summary>
    public IReadOnlyList<string> TrainClasses { get; init; } = [];
    public IReadOnlyList<string> TrainLengths { get; init; } = [];
    public IReadOnlyList<string> TrainMaxSpeeds { get; init; } = [];

    public string? TrainUnits { get; init; }
    public string? AssumeSpeed { get; init; }
    public string? AssumeGrade { get; init; }
    public string? Name { get; init; }
    public string? Rulebook { get; init; }

    /// <summary>A file with a Columns table, which says what the sheets' own words mean.</summary>
    public string? Columns { get; init; }

    public string? Units { get; init; }
    public string? Positions { get; init; }
    public string? Grades { get; init; }
    public string? DecimalMark { get; init; }
    public string? Up { get; init; }
    public string? Direction { get; init; }
    public string? SpeedClasses { get; init; }

    /// <summary>Each is NAME for every class of train or CLASS=NAME for one.</summary>
    public IReadOnlyList<string> SpeedProfiles { get; init; } = [];

    /// <summary>The day from which railML's periods of validity are seen.</summary>
    public DateOnly Today { get; init; } = DateOnly.FromDateTime(DateTime.Now);

    /// <summary>Splits KEY=VALUE; the key is null where there is none.</summary>
    public static (string? Key, string Value) Split(string entry) =>
        entry.LastIndexOf('=') is > 0 and var at
            ? (entry[..at].Trim(), entry[(at + 1)..].Trim())
            : (null, entry.Trim());

    public static InputException Misused(string flag, string message) => new("signalaudit", null, $"{flag}: {message}");
}
