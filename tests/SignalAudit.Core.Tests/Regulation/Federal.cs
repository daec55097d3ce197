using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Regulation;

/// <summary>Sketches under the regulation. Expect checks each one in both directions.</summary>
internal static class Federal
{
    public const string Home = "'kind': 'home'";
    public const string Down = "'direction': 'down'";
    public const string Restricting = "'aspects': {'*': 'restricting'}";

    public static Sketch TrafficControl => Unstated.Standard("'territory': 'traffic-control'");
    public static Sketch AutomaticBlock => Unstated.Standard("'territory': 'automatic-block'");
    public static Sketch Unstated => new Sketch().Standard("'regulation': 'fra'");

    /// <summary>Home signal H at 20,000 ft, and 500 ft past it power turnout 1, whose branch runs to a buffer.</summary>
    public static Sketch Junction(this Sketch sketch, string home = "") =>
        sketch
            .Track("branch", 0, 5000, "'buffers': ['to']")
            .Turnout("1", 20_500, "up", "branch.from")
            .Signal("H", 20_000, Home)
            .Set("H", home);

    /// <summary>What a rule names as left to check, each with its section.</summary>
    public static string[] LeftBy(this Sketch sketch, string rule, Config config = null) =>
        [
            .. Audits
                .Run(sketch.Json, config ?? Config.None, rule)
                .Rules.SelectMany(run => run.UncheckedParts, (_, part) => $"{part.Section}: {part.What}"),
        ];

    /// <summary>Track "east", 10,000 ft long, which carries main on past its 100,000 ft.</summary>
    public static Sketch East(this Sketch sketch) => sketch.Track("east", 0, 10_000).Join("main.to", "east.from");
}
