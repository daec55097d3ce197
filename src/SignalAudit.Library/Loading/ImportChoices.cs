using SignalAudit.Formats;

namespace SignalAudit.Library;

/// <summary>The values given to the flags of import.</summary>
internal sealed class ImportChoices
{
    private readonly Choice[] given;

    private ImportChoices(Choice[] given) => this.given = given;

    public static ImportChoices None { get; } = new([]);

    public bool IsEmpty => given.Length == 0;

    /// <summary>Says that these flags do nothing to a JSON plan.</summary>
    public string NotForJson =>
        $"only sheets and railML take {string.Join(", ", given.Select(choice => choice.Flag.Name).Distinct())}, "
        + "and this is a JSON plan";

    /// <summary>The files that the flags name.</summary>
    public IEnumerable<string> Files =>
        given
            .Where(choice => choice.Flag.NamesFile)
            .SelectMany(choice => PlanFiles.PartsOf(choice.Value).Prepend(choice.Value));

    public ImportChoices With(string flag, string value)
    {
        ArgumentNullException.ThrowIfNull(flag);
        ArgumentNullException.ThrowIfNull(value);
        var known = ImportFlag.All.FirstOrDefault(candidate => candidate.Name == flag);
        if (known is null)
        {
            var hint = Spelling.Hint(flag, ImportFlag.All.Select(candidate => candidate.Name));
            throw new ArgumentException($"import has no flag {flag}{hint}", nameof(flag));
        }

        if (known.Choices.Length > 0 && !known.Choices.Contains(value))
        {
            throw new ArgumentException($"{flag} takes one of: {string.Join(", ", known.Choices)}", nameof(value));
        }

        if (!known.Repeats && One(flag) is not null)
        {
            throw new ArgumentException($"{flag} is given already", nameof(flag));
        }

        return new([.. given, new Choice(known, value)]);
    }

    public ImportOptions ToOptions() =>
        new()
        {
            Trains = One("--trains"),
            OnlyTrains = Many("--train"),
            TrainClasses = Many("--train-class"),
            TrainLengths = Many("--train-length"),
            TrainMaxSpeeds = Many("--train-max-speed"),
            TrainUnits = One("--train-units"),
            AssumeSpeed = One("--assume-speed"),
            AssumeGrade = One("--assume-grade"),
            Name = One("--name"),
            Rulebook = One("--rulebook"),
            Columns = One("--columns"),
            Units = One("--units"),
            Positions = One("--positions"),
            Grades = One("--grades"),
            DecimalMark = One("--decimal"),
            Up = One("--up"),
            Direction = One("--direction"),
            SpeedClasses = One("--speed-classes"),
            SpeedProfiles = Many("--speed-profile"),
        };

    private string? One(string flag) => Many(flag).FirstOrDefault();

    private string[] Many(string flag) =>
        [.. given.Where(choice => choice.Flag.Name == flag).Select(choice => choice.Value)];

    private sealed record Choice(ImportFlag Flag, string Value);
}
