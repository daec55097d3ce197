using System.Text.Json;

namespace SignalAudit;

/// <summary>A value that a config gives to an option, and how to refuse its name or the value itself.</summary>
internal sealed record OptionSetting(
    string Name,
    JsonElement Value,
    Func<string, Fault> NameFault,
    Func<string, Fault> ValueFault
)
{
    public string Written => Value.GetRawText().Trim('"');
}

/// <summary>What a config says of a rule. What it leaves unsaid is null.</summary>
internal sealed record RuleSetting(
    string Id,
    bool? IsOn,
    Severity? Severity,
    IReadOnlyList<OptionSetting> Options,
    Func<string, Fault> Fault
);

/// <summary>A railway's settings and waivers, as signalaudit.json holds them.</summary>
internal sealed record Config
{
    public const string FileName = "signalaudit.json";

    /// <summary>What stands before the name of a script that ships with the tool.</summary>
    public const string Bundled = "bundled:";

    public static Config None { get; } = new();

    public string? File { get; init; }
    public string? Sha256 { get; init; }

    /// <summary>The config that it extends, whose settings are among its own.</summary>
    public Config? Base { get; init; }

    /// <summary>This, what it extends, and so on; empty where there is no config.</summary>
    public IEnumerable<Config> Chain => File is null ? [] : [this, .. Base?.Chain ?? []];

    /// <summary>Whether the command line named it. Only then may its scripts run.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Files and folders, with the config's own folder put in front.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    /// <summary>The configs in folders above the plan, which were neither used nor declined.</summary>
    public IReadOnlyList<string> PassedOver { get; init; } = [];

    public Duration? ScriptTimeout { get; init; }
    public IReadOnlyList<RuleSetting> Rules { get; init; } = [];
    public TurnoutSpeeds TurnoutSpeeds { get; init; } = TurnoutSpeeds.Default;
    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>The keys of "properties" that reports show for each result's subject.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public RuleSetting? SettingOf(string rule) => Rules.FirstOrDefault(setting => setting.Id == rule);
}
