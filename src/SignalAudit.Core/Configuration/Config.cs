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

    public Duration? ScriptTimeout { get; init; }
    public IReadOnlyList<RuleSetting> Rules { get; init; } = [];
    public TurnoutSpeeds TurnoutSpeeds { get; init; } = TurnoutSpeeds.Default;
    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public bool TurnsOff(RuleDescriptor rule) => Setting(rule) is { IsOn: false };

    public Severity SeverityOf(RuleDescriptor rule) => Setting(rule)?.Severity ?? rule.Severity;

    /// <summary>Whether it lists scripts that the command line did not ask for, and that so did not run.</summary>
    public bool ListsScriptsBeyond(RuleCatalogue catalogue) =>
        !IsNamed && Scripts.Count > 0 && Scripts.Select(Whole).Except(catalogue.ScriptPaths.Select(Whole)).Any();

    /// <summary>Throws <see cref="InputException"/> on a rule or an option that the catalogue lacks.</summary>
    public Options OptionsFor(RuleCatalogue catalogue)
    {
        var faults = new FaultList(File ?? "");
        Dictionary<RuleOption, object> values = [];

        // A name may belong to a script that did not run, and the audit is then no pass in any case. So may the
        // options of a built-in rule whose id a script can share.
        var knowsAll = catalogue.Faults.Count == 0 && !ListsScriptsBeyond(catalogue);
        foreach (
            var (id, fault) in Rules
                .Select(rule => (rule.Id, rule.Fault))
                .Concat(Waivers.Select(waiver => (waiver.Rule, waiver.Fault)))
        )
        {
            if (id == Auditor.Coverage.Id || (knowsAll && catalogue.Find(id) is null))
            {
                faults.Add(() =>
                    fault(
                        id == Auditor.Coverage.Id
                            ? $"{id} cannot be set or waived"
                            : $"there is no rule {PlainText.Quote(id)}{Spelling.Hint(id, catalogue.Descriptors.Select(rule => rule.Id))}"
                    )
                );
            }
        }

        foreach (var (rule, setting) in Rules.Select(setting => (catalogue.Find(setting.Id), setting)))
        {
            foreach (var stated in rule is null ? [] : setting.Options)
            {
                var option = rule!.Options.FirstOrDefault(known => known.Name == stated.Name);
                if (option?.Read(stated.Value) is { } value)
                {
                    values[option] = value;
                }
                else if (knowsAll || rule.Script is not null || RuleCatalogue.IsReserved(rule.Id))
                {
                    faults.Add(() =>
                        option is not null
                            ? stated.ValueFault($"it must be {option.Expects}")
                            : stated.NameFault(
                                $"{rule.Id} has no option {PlainText.Quote(stated.Name)}{Spelling.Hint(stated.Name, rule.Options.Select(known => known.Name))}"
                            )
                    );
                }
            }
        }

        faults.ThrowIfAny();
        return new Options(values);
    }

    // By its words alone: a path in a config from outside could reach a network share if it were looked up.
    private static string Whole(string script) =>
        script.Length == 0
        || script.StartsWith(Bundled, StringComparison.Ordinal)
        || script.AsSpan().ContainsAny('\0', '~')
            ? script
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(script));

    private RuleSetting? Setting(RuleDescriptor rule) => Rules.FirstOrDefault(setting => setting.Id == rule.Id);
}
