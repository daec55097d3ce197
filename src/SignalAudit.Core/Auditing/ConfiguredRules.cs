namespace SignalAudit;

/// <summary>What a config says of the rules in a catalogue.</summary>
internal static class ConfiguredRules
{
    public static bool TurnsOff(this Config config, RuleDescriptor rule) =>
        config.SettingOf(rule.Id) is { IsOn: false };

    public static Severity SeverityOf(this Config config, RuleDescriptor rule) =>
        config.SettingOf(rule.Id)?.Severity ?? rule.Severity;

    /// <summary>Whether it lists scripts that the command line did not ask for, and that so did not run.</summary>
    public static bool ListsScriptsBeyond(this Config config, RuleCatalogue catalogue) =>
        config is { IsNamed: false, Scripts.Count: > 0 }
        && config.Scripts.Select(FullPath).Except(catalogue.ScriptPaths.Select(FullPath)).Any();

    /// <summary>Throws <see cref="InputException"/> on a rule or an option that the catalogue lacks.</summary>
    public static Options OptionsFor(this Config config, RuleCatalogue catalogue)
    {
        // A name may belong to a script that did not run, and the audit is then no pass in any case. So may the
        // options of a built-in rule whose id a script can share.
        var knowsAll = catalogue.Faults.Count == 0 && !config.ListsScriptsBeyond(catalogue);
        var faults = new FaultList(config.File ?? "");
        CheckRuleIds(config, catalogue, knowsAll, faults);

        Dictionary<RuleOption, object> values = [];
        foreach (var setting in config.Rules)
        {
            if (catalogue.Find(setting.Id) is { } rule)
            {
                var isSurelyThatRule = knowsAll || rule.Script is not null || RuleCatalogue.IsReserved(rule.Id);
                ReadOptions(setting, rule, values, isSurelyThatRule ? faults : null);
            }
        }

        faults.ThrowIfAny();
        return new Options(values);
    }

    private static void CheckRuleIds(Config config, RuleCatalogue catalogue, bool knowsAll, FaultList faults)
    {
        var known = catalogue.Descriptors.Select(rule => rule.Id).ToHashSet();
        void Check(string id, Func<string, Fault> fault)
        {
            if (id == Auditor.Coverage.Id)
            {
                faults.Add(() => fault($"{id} cannot be set or waived"));
            }
            else if (knowsAll && !known.Contains(id))
            {
                faults.Add(() => fault($"there is no rule {PlainText.Quote(id)}{Spelling.Hint(id, known)}"));
            }
        }

        foreach (var setting in config.Rules)
        {
            Check(setting.Id, setting.Fault);
        }

        foreach (var waiver in config.Waivers.Where(waiver => !known.Contains(waiver.Rule)))
        {
            Check(waiver.Rule, waiver.Node["rule"].Fault);
        }
    }

    private static void ReadOptions(
        RuleSetting setting,
        RuleDescriptor rule,
        Dictionary<RuleOption, object> values,
        FaultList? faults
    )
    {
        foreach (var stated in setting.Options)
        {
            var option = rule.Options.FirstOrDefault(known => known.Name == stated.Name);
            if (option is null)
            {
                var hint = Spelling.Hint(stated.Name, rule.Options.Select(known => known.Name));
                faults?.Add(() => stated.NameFault($"{rule.Id} has no option {PlainText.Quote(stated.Name)}{hint}"));
            }
            else if (option.Read(stated.Value) is { } value)
            {
                values[option] = value;
            }
            else
            {
                faults?.Add(() => stated.ValueFault($"it must be {option.Expects}"));
            }
        }
    }

    // By its words alone: a path in a config from outside could reach a network share if it were looked up.
    private static string FullPath(string script)
    {
        var isNoPath =
            script.Length == 0
            || script.StartsWith(Config.Bundled, StringComparison.Ordinal)
            || script.AsSpan().ContainsAny('\0', '~');
        return isNoPath ? script : Path.TrimEndingDirectorySeparator(Path.GetFullPath(script));
    }
}
