using SignalAudit.Testing;

namespace SignalAudit.Reports.Tests.Drawings;

/// <summary>Layouts in which one track crosses another.</summary>
internal static class Junctions
{
    private const string Home = "'kind': 'home'";

    /// <summary>A branch leaves main to the right, and crosses track two 300 ft on.</summary>
    public static Sketch OffDoubleTrack() =>
        DoubleTrack()
            .Track("branch", 0, 9000)
            .Turnout("1", 15_000, "up", "branch.from", "'side': 'right', 'clearance': 220")
            .With(Diamonds(("D", "two", 15_300, "branch", 300)))
            .With("'derails': [{'id': '5', 'track': 'branch', 'at': 600}]")
            .Signal("6W", 700, $"{Home}, 'track': 'branch', 'direction': 'down'");

    /// <summary>Both tracks branch, and the plan gives no side.</summary>
    public static Sketch DoubleJunction() =>
        DoubleTrack()
            .Track("out", 0, 9000)
            .Track("in", 0, 9000)
            .Turnout("1", 15_000, "up", "out.from")
            .Turnout("3", 15_000, "up", "in.from", "'track': 'two'")
            .With(Diamonds(("D", "two", 15_300, "out", 300)));

    /// <summary>Another railway crosses both tracks, and has no connection.</summary>
    public static Sketch ForeignLine() =>
        DoubleTrack()
            .Track("foreign", 0, 20_000)
            .With(Diamonds(("D1", "main", 15_200, "foreign", 10_000), ("D2", "two", 15_240, "foreign", 10_045)))
            .Signal("6N", 9700, $"{Home}, 'track': 'foreign'");

    public static Sketch Scissors() =>
        DoubleTrack()
            .Track("xa", 0, 400)
            .Track("xb", 0, 400)
            .Turnout("1A", 15_000, "up", "xa.from")
            .Turnout("1B", 15_400, "down", "xa.to", "'track': 'two'")
            .Turnout("3A", 15_000, "up", "xb.from", "'track': 'two'")
            .Turnout("3B", 15_400, "down", "xb.to")
            .With(Diamonds(("D", "xa", 200, "xb", 200)));

    /// <summary>A line that loops back over itself.</summary>
    public static Sketch Spiral() => Layouts.Short().With(Diamonds(("D", "main", 2000, "main", 8000)));

    private static Sketch DoubleTrack() =>
        Layouts
            .Short(30_000)
            .Track("two", 0, 30_000)
            .Signal("2E", 14_900, Home)
            .Signal("4W", 15_700, $"{Home}, 'track': 'two', 'direction': 'down'");

    private static string Diamonds(params (string Id, string A, int AtA, string B, int AtB)[] diamonds)
    {
        var items = diamonds.Select(diamond =>
            $"{{'id': '{diamond.Id}', 'clearance': 60, 'a': {{'track': '{diamond.A}', 'at': {diamond.AtA}}}, "
            + $"'b': {{'track': '{diamond.B}', 'at': {diamond.AtB}}}}}"
        );
        return $"'diamonds': [{string.Join(", ", items)}]";
    }
}
