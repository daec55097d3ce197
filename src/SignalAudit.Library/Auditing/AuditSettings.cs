namespace SignalAudit.Library;

/// <summary>
/// What the flags of <c>signalaudit check</c> choose. Scripts are code, and run with the host's rights.
/// </summary>
public sealed class AuditSettings
{
    /// <summary>The config for every plan. Naming it lets its scripts run.</summary>
    public string? ConfigFile { get; init; }

    /// <summary>Whether, with no config named, a plan on disk takes the signalaudit.json beside it.</summary>
    public bool FindsConfig { get; init; } = true;

    /// <summary>Script files, folders of them, bundled:all or bundled:NAME.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    /// <summary>How long a script may run on one plan. By default the config's scriptTimeout, or 30 s.</summary>
    public TimeSpan? ScriptTimeout
    {
        get;
        init
        {
            if (value <= TimeSpan.Zero)
            {
                throw new ArgumentOutOfRangeException(nameof(value), "A script needs some time to run.");
            }

            field = value;
        }
    }

    /// <summary>The least severity whose failure fails a plan.</summary>
    public Severity FailOn
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = Severity.Error;

    /// <summary>The date on reports, and against which waivers expire. By default the day of each audit.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Whether an unused, lapsed or expired waiver fails the plan.</summary>
    public bool StrictWaivers { get; init; }

    /// <summary>Set by the command line, whose console and exit code are to be kept from scripts.</summary>
    internal bool OwnsProcess { get; init; }

    /// <summary>Set where the only report is text or JSON that lists no passes, so that their working need not be kept.</summary>
    internal bool OnlyCountsPasses { get; set; }

    internal DateOnly DateOrToday => Date ?? DateOnly.FromDateTime(DateTime.Now);

    /// <summary>The same rules, for a config that is yet to be written.</summary>
    internal AuditSettings WithoutConfig() =>
        new()
        {
            FindsConfig = false,
            Scripts = Scripts,
            ScriptTimeout = ScriptTimeout,
            Date = Date,
            OwnsProcess = OwnsProcess,
            OnlyCountsPasses = OnlyCountsPasses,
        };
}
