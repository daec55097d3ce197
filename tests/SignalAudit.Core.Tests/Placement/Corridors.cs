using SignalAudit.Core.Tests.Capacity;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Placement;

/// <summary>Sketches for placement. The freight runs 73.33 ft/s, is 1,000 ft long, and stops in 8,600 ft from 50 mph and 3,340 from 30.</summary>
internal static class Corridors
{
    public static Sketch Line(double last = 61_000) =>
        new Sketch()
            .Standard("'sighting': 1000")
            .Set("freight", "'acceleration': 0.5")
            .Signal("First", 1000)
            .Signal("Last", last);

    /// <summary>A No. 20 turnout T faces at 30,000 ft, and signal B is 30,000 ft down its branch.</summary>
    public static Sketch Junction() =>
        Line()
            .Track("branch", 0, 40_000)
            .Turnout("T", 30_000, "up", "branch.from")
            .Signal("B", 30_000, "'track': 'branch'");

    public static Proposal Propose(Sketch sketch, double? step = 200) =>
        new Placer(Audits.Text(sketch.Json), null, new Auditor(Audits.BuiltIn, Config.None).Run, step).Run();

    public static Sketch Services(this Sketch sketch, params string[] ends) =>
        sketch.With(
            $"'services': [{string.Join(", ", ends.Select(pair => Lines.Running(pair, pair.Split('-')[0], pair.Split('-')[1], 300, train: "freight")))}]"
        );

    public static Corridor Corridor(this Sketch sketch) =>
        SignalAudit.Corridor.Of(sketch.Read().Services, _ => false)[0];

    public static PlacesForSignals PlacesForSignals(this Corridor corridor, double step = 1000) =>
        new(
            corridor,
            Length.FromFeet(step),
            corridor
                .Plan.Routes.SelectMany(route => route.Turnouts.Select(pass => (pass.Turnout, route)))
                .ToLookup(pair => pair.Turnout, pair => pair.route)
        );

    public static Survey Survey(this Corridor corridor, double lead = 99_000) =>
        new(
            corridor,
            corridor.PlacesForSignals(),
            new StoppingRoom(corridor),
            corridor.Services,
            Length.FromFeet(lead)
        );

    /// <summary>The sites for a headway of 300 s, by their distance in feet from the first signal.</summary>
    public static Dictionary<double, Site> Sites(Sketch sketch, double lead = 99_000) =>
        sketch.Corridor().Survey(lead).Sites(_ => 300).ToDictionary(site => site.Along.Feet);

    public static Route Route(this Plan plan, string name) => plan.Routes.Single(route => route.ToString() == name);
}
