using System.Text.Json.Nodes;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Fix;

/// <summary>Runs the fixer on a plan from a test.</summary>
internal static class Mending
{
    public static Repair Run(string json, Config config = null, params string[] rules)
    {
        PlanReport Audit(JsonObject plan) => Audits.Run(plan.ToJsonString(), config ?? Config.None, rules);

        var tree = PlanJson.Parse(Audits.Text(json));
        return Repair.Of(new Revision(tree, Audit(tree), Audit), Severity.Error);
    }

    public static Repair Mended(this Sketch sketch) => Run(sketch.Json);

    public static string[] Lines(this Repair repair) => [.. repair.Edits.Select(made => made.Remedy.Text)];

    public static int Errors(this Repair repair) => repair.Plan.Report.Failures(Severity.Error);
}
