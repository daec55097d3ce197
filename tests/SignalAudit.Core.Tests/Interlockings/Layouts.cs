using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Interlockings;

/// <summary>Small interlockings with sound tables, for a test to spoil.</summary>
internal static class Layouts
{
    public const string Power = "'operation': 'power'";
    public const string Hand = "'operation': 'hand'";
    public const string Spring = "'operation': 'spring'";

    /// <summary>
    /// Crossover X, 500 ft long and on lever 1, from 1A at 30,000 ft on main to 1B at 30,500 on track 2. Home signals stand
    /// at 29,900 and 30,600, where circuits 1T and 2T end. Those meet in the middle of X.
    /// </summary>
    public static Sketch Crossover =>
        new Sketch()
            .Track("2", 0, 100_000)
            .Track("X", 0, 500)
            .Turnout("1A", 30_000, "up", "X.from", "'clearance': 320, 'lever': '1'")
            .Turnout("1B", 30_500, "down", "X.to", "'track': '2', 'clearance': 320, 'lever': '1'")
            .Circuit("1T", ("main", 29_900, 30_600), ("X", 0, 250))
            .Circuit("2T", ("2", 29_900, 30_600), ("X", 250, 500))
            .Circuit("A1T", 20_000, 29_900)
            .Circuit("B1T", 30_600, 40_000)
            .Home("2E", "main", 29_900, "up")
            .Home("4E", "2", 29_900, "up")
            .Home("2W", "main", 30_600, "down")
            .Home("4W", "2", 30_600, "down")
            .Table(
                "'id': '2E-1', 'signal': '2E', 'normal': ['1'], 'circuits': ['1T'], 'conflicts': ['2W']",
                "'id': '2E-2', 'signal': '2E', 'reverse': ['1'], 'circuits': ['1T', '2T'], 'conflicts': ['4W-1']",
                "'id': '4E-2', 'signal': '4E', 'normal': ['1'], 'circuits': ['2T'], 'conflicts': ['4W-2']",
                "'id': '2W-1', 'signal': '2W', 'normal': ['1A'], 'circuits': ['1T'], 'conflicts': ['2E-1']",
                "'id': '4W-2', 'signal': '4W', 'normal': ['1A'], 'circuits': ['2T'], 'conflicts': ['4E']",
                "'id': '4W-1', 'signal': '4W', 'reverse': ['1'], 'circuits': ['2T', '1T'], 'conflicts': ['2E']"
            );

    /// <summary>Diamond D at 30,000 ft on main and on "cross", with circuits MT and CT and home signals 300 ft before it.</summary>
    public static Sketch Crossing =>
        new Sketch()
            .Track("cross", 0, 100_000)
            .With(
                "'diamonds': [{'id': 'D', 'a': {'track': 'main', 'at': 30000}, 'b': {'track': 'cross', 'at': 30000}, 'clearance': 60}]"
            )
            .Circuit("MT", 29_700, 30_300)
            .Circuit("CT", 29_700, 30_300, "cross")
            .Home("E", "main", 29_700, "up")
            .Home("N", "cross", 29_700, "up")
            .Table(
                "'id': 'E-1', 'signal': 'E', 'circuits': ['MT', 'CT'], 'conflicts': ['N']",
                "'id': 'N-1', 'signal': 'N', 'circuits': ['CT', 'MT'], 'conflicts': ['E']"
            );

    /// <summary>
    /// A siding that trails into main by turnout 3 at 30,000 ft, where both are stationed alike. Home signals M and S stand
    /// 400 ft before it, where circuit 3T begins. It has no table.
    /// </summary>
    public static Sketch Merge =>
        new Sketch()
            .Track("siding", 20_000, 30_000)
            .Turnout("3", 30_000, "down", "siding.to", "'clearance': 320")
            .Circuit("3T", ("main", 29_600, 30_100), ("siding", 29_600, 30_000))
            .Home("M", "main", 29_600, "up")
            .Home("S", "siding", 29_600, "up");

    /// <summary>Home signals E at 10,000 ft and W at 60,000, which face each other over automatic signals.</summary>
    public static Sketch SingleLine =>
        new Sketch()
            .Home("E", "main", 10_000, "up")
            .Home("W", "main", 60_000, "down")
            .Signal("AE", 30_000)
            .Signal("AW", 40_000, "'direction': 'down'")
            .Table("'id': 'E-1', 'signal': 'E', 'traffic': 'line'", "'id': 'W-1', 'signal': 'W', 'traffic': 'line'");

    public static Sketch Home(this Sketch sketch, string id, string track, double at, string direction) =>
        sketch.Signal(id, at, $"'track': '{track}', 'direction': '{direction}', 'kind': 'home'");

    public static Sketch Table(this Sketch sketch, params string[] rows) =>
        sketch.With($"'controlTable': [{string.Join(", ", rows.Select(row => $"{{{row}}}"))}]");

    public static Sketch Circuit(this Sketch sketch, string id, params (string Track, int From, int To)[] spans) =>
        sketch.Circuit(id, 0, 1).Spans(id, spans);

    public static Sketch Spans(this Sketch sketch, string id, params (string Track, int From, int To)[] spans)
    {
        var each = spans.Select(span => $"{{'track': '{span.Track}', 'from': {span.From}, 'to': {span.To}}}");
        return sketch.Set(id, $"'spans': [{string.Join(", ", each)}]");
    }

    public static Sketch Derail(this Sketch sketch, string id, string track, int at, string operation = Power) =>
        sketch.With($"'derails': [{{'id': '{id}', 'track': '{track}', 'at': {at}, {operation}}}]");

    public static Sketch Named(this Sketch sketch, string keys) =>
        sketch.With($"'interlockings': [{{'id': 'Tower', {keys}}}]");

    public static Sketch UnderFra(this Sketch sketch) =>
        sketch.Standard("'regulation': 'fra', 'territory': 'traffic-control'");

    /// <summary>The text of the remedies that carry an edit, which Expect has applied and seen to work.</summary>
    public static string[] Edits(this Result result) =>
        [.. result.Finding.Remedies.Where(remedy => remedy.Edits.Count > 0).Select(remedy => remedy.Text)];
}
