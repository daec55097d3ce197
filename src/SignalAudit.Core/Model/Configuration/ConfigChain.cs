namespace SignalAudit;

/// <summary>Builds one config on another.</summary>
internal static class ConfigChain
{
    /// <summary>What the project says comes first, and the rest is the railway's. Lists are joined.</summary>
    public static Config Extending(this Config project, Config railway) =>
        project with
        {
            Base = railway,
            Scripts = [.. railway.Scripts, .. project.Scripts],
            ScriptTimeout = project.ScriptTimeout ?? railway.ScriptTimeout,
            Rules =
            [
                .. railway.Rules.Concat(project.Rules).GroupBy(rule => rule.Id).Select(both => both.Aggregate(Over)),
            ],
            TurnoutSpeeds = new([
                .. project
                    .TurnoutSpeeds.Own.Concat(railway.TurnoutSpeeds.Own)
                    .DistinctBy(row => (row.Number, row.Design)),
            ]),
            Waivers = [.. railway.Waivers, .. project.Waivers],
            Columns = [.. railway.Columns.Union(project.Columns)],
        };

    private static RuleSetting Over(RuleSetting railway, RuleSetting project) =>
        project with
        {
            IsOn = project.IsOn ?? railway.IsOn,
            Severity = project.Severity ?? railway.Severity,
            Options = [.. project.Options.Concat(railway.Options).DistinctBy(option => option.Name)],
        };
}
