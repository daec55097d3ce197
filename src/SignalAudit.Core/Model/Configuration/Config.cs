using System.Text.Json;

namespace SignalAudit;

/// <summary>A value that a config gives to an option, and how to refuse its name or the value itself.</summary>
internal sealed record OptionSetting(
    string Name,
    JsonElement Value,
    Func<string, Fault> NameFault,
    Func<string, Fault> ValueFault
);

internal sealed record RuleSetting(
    string Id,
    bool IsOn,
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

    public RuleSetting? SettingOf(string rule) => Rules.FirstOrDefault(setting => setting.Id == rule);
}
