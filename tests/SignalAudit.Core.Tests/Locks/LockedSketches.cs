using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Locks;

/// <summary>The layouts of Dutton's examples, with a home signal H at 400+00.</summary>
internal static class LockedSketches
{
    /// <summary>Stops in 400 ft from 22 ft/s, 1,000 from 30, 3,000 from 44 and 7,000 from 66, as in his article.</summary>
    private const string Train =
        "'maxSpeed': 45, 'braking': {'model': 'table', 'points': [{'speed': 15, 'distance': 400}, {'speed': 20.454545454545, 'distance': 1000}, {'speed': 30, 'distance': 3000}, {'speed': 45, 'distance': 7000}], 'gradeFactor': {'down': 4}}";

    /// <summary>H alone, on slow track.</summary>
    public static Sketch Alone(string locking, int limit = 15) => Line(locking).Set("main", $"'speed': {limit}");

    /// <summary>─ C ─── A ─── H ─, with A 8,000 ft out and C 17,000.</summary>
    public static Sketch Approached(string locking) => Line(locking).Signal("C", 23_000).Signal("A", 32_000);

    /// <summary>A line that converges at 390+00, with its own approach signal B 6,000 ft from H.</summary>
    public static Sketch Converging(this Sketch sketch) =>
        sketch
            .Track("branch", 0, 39_000)
            .Turnout("1", 39_000, "down", "branch.to", "'operation': 'hand'")
            .Signal("B", 34_000, "'track': 'branch'");

    /// <summary>
    /// ─ C ── B ── A ── S ─┬─, his locked switch: seen for 200 ft, 1,000 ft past a signal seen for 400 ft, with approach signals at 4,000 and 8,000 ft.
    /// The train stops in 200 ft from 15 ft/s, 1,400 from 40 and 5,000 from 75.
    /// </summary>
    public static Sketch HandThrow(string locking) =>
        new Sketch()
            .Set("main", "'speed': 60")
            .Set(
                "freight",
                "'maxSpeed': 60, 'braking': {'model': 'table', 'points': [{'speed': 10.227272727273, 'distance': 200}, {'speed': 27.272727272727, 'distance': 1400}, {'speed': 51.136363636364, 'distance': 5000}, {'speed': 60, 'distance': 7500}]}"
            )
            .Signal("C", 23_000)
            .Signal("B", 31_000, "'aspects': 'four-aspect'")
            .Signal("A", 35_000)
            .Signal("S", 39_000, "'sighting': 400")
            .Track("spur", 0, 900, "'buffers': ['to']")
            .Turnout("1", 40_000, "up", "spur.from", $"'operation': 'hand', 'locking': {{{locking}}}");

    private static Sketch Line(string locking) =>
        new Sketch()
            .Set("freight", Train)
            .Signal("H", 40_000, $"'kind': 'home', 'sighting': 4000, 'locking': {{{locking}}}");
}
