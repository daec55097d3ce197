using SignalAudit.Rules;

namespace SignalAudit.Testing;

/// <summary>Reads and audits a plan from a test.</summary>
internal static class Audits
{
    public static readonly DateOnly Today = new(2030, 6, 1);

    public static RuleCatalogue BuiltIn { get; } = RuleCatalogue.Discover(BuiltInRules.Assembly);

    public static SourceText Text(string text, string file = "test.plan.json") => SourceText.Of(file, text);

    public static Plan Read(string json) => PlanReader.Read(Text(json), Config.None.TurnoutSpeeds);

    /// <summary>Audits with the rules named, or with all of them.</summary>
    public static PlanReport Run(string json, params string[] rules) => Run(json, Config.None, rules);

    public static PlanReport Run(string json, Config config, params string[] rules)
    {
        var catalogue =
            rules.Length == 0
                ? BuiltIn
                : BuiltIn with
                {
                    Entries = [.. rules.Select(id => BuiltIn.Entries.Single(entry => entry.Descriptor.Id == id))],
                };
        return new Auditor(catalogue, config, date: Today).Run(PlanReader.Read(Text(json), config.TurnoutSpeeds));
    }

    public static Config ConfigOf(string json) => ConfigReader.Read(Text(json, Config.FileName), isNamed: true);
}
