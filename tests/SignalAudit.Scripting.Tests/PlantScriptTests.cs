using SignalAudit.Testing;

namespace SignalAudit.Scripting.Tests;

public sealed class PlantScriptTests : IDisposable
{
    private static readonly Plan Subdivision = Audits.Read(
        File.ReadAllText(Repository.PathOf("samples/subdivision.plan.json"))
    );

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_script_sees_the_plant_and_its_table()
    {
        var report = Run(
            Bench.Head
                + """
                ForPlan(plan => Check(plan, () =>
                {
                    var (tower, diamond, derail) = (plan.Interlockings[0], plan.Diamonds[0], plan.Derails[0]);
                    var row = plan.ControlTable[0];
                    var (route, points) = (row.Routes[0], tower.Turnouts[0]);
                    return That(true, string.Join("; ",
                        $"{tower} {tower.Kind} {tower.Signals.Count} {tower.Diamonds[0]}",
                        $"{diamond.B.Track} {diamond.Clearance} {diamond.FoulingCircuits.Count} {route.Diamonds[0].Distance}",
                        $"{derail} {derail.Operation}",
                        $"{points.Clearance} {points.Lever is null} {points.FoulingCircuits.Count}",
                        $"{row.To} {row.PositionOf(points)} {row.Circuits[1]} {row.Conflicts[0]} {row.Traffic} {row.IsDerived}",
                        $"{RouteConflicts.In(plan).Opposing(route)[0].From} {DerivedTable.Of(plan).RowOf(route).Circuits.Count}"));
                }));
                """
        );

        Assert.Equal(
            "Birch Interlocking 5 Fir crossing; fir 50 ft 0 792 ft; 5D Power; 330 ft True 0; "
                + "120 Normal F40T 2W-1 Birch to Cedar False; 4W 2",
            report.Results.Single(result => result.Rule.Id == "own").Message
        );
    }

    [Theory]
    [InlineData("route-conflicts")]
    [InlineData("signal-joint")]
    public void A_script_with_the_id_of_a_rule_of_the_plant_runs_beside_it(string id)
    {
        var report = Run(
            Bench.Head.Replace("\"own\"", $"\"{id}\"", StringComparison.Ordinal)
                + "ForPlan(plan => Check(plan, () => That(false, \"ours\")));"
        );

        Assert.Equal("ours", report.Results.Single(result => result.Rule.Id == id).Message);
        Assert.Contains(report.Results, result => result.Rule.Id == $"builtin:{id}");
    }

    private PlanReport Run(string script)
    {
        using var scripts = bench.Write("own.csx", script).Load();
        var report = new Auditor(scripts.Catalogue, Config.None).Run(Subdivision);
        Assert.Empty(report.Faults);
        return report;
    }
}
