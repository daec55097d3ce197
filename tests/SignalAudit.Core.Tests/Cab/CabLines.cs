using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Cab;

/// <summary>Sketches for the cab rules. 15 mph is 22 ft/s, and 0.75 mph/s is 1.1 ft/s².</summary>
internal static class CabLines
{
    public const string Staged =
        "{'model': 'staged', 'overspeed': 3, 'rate': 2, 'overhang': 12, 'stages': [{'name': 'reaction', 'time': 3}, "
        + "{'name': 'runaway', 'time': 2, 'acceleration': 3}, {'name': 'build-up', 'time': 1, 'rate': 1}]}";

    public const string UsualCodes = "'aspectCodes': {'clear': '180', 'approach': '75'}";

    /// <summary>A freight train that brakes at 1.1 ft/s², under codes for 50, 45, 30 and 15 mph.</summary>
    public static Sketch Wayside(string cab) =>
        new Sketch()
            .Set("freight", "'braking': {'model': 'deceleration', 'rate': 0.75}")
            .With(
                "'cab': {'codes': [{'id': '180', 'speed': 50}, {'id': '120', 'speed': 45}, "
                    + $"{{'id': '75', 'speed': 30}}, {{'id': '0', 'speed': 15}}], {cab}}}"
            );

    /// <summary>Circuits T0 to T11 of 400 ft each, and a 400 ft train that stops from 30 mph in 880 ft.</summary>
    public static Sketch Transit(string cab)
    {
        var sketch = new Sketch()
            .Set("freight", "'length': 400, 'safeBraking': {'model': 'deceleration', 'rate': 0.75}")
            .With(
                "'cab': {'codes': [{'id': '60', 'speed': 60}, {'id': '30', 'speed': 30}, "
                    + $"{{'id': '15', 'speed': 15}}, {{'id': '0', 'speed': 0}}], {cab}}}"
            );
        for (var i = 0; i < 12; i++)
        {
            sketch.Circuit($"T{i}", 400 * i, 400 * (i + 1));
        }

        return sketch;
    }

    /// <summary>Control lines, each written as "T2 30 T5" or "T5 30 T2 down".</summary>
    public static string Lines(params string[] lines)
    {
        var objects = lines
            .Select(line => line.Split(' '))
            .Select(words =>
                $"{{'circuit': '{words[0]}', 'code': '{words[1]}', 'through': '{words[2]}', "
                + $"'direction': '{words.ElementAtOrDefault(3) ?? "up"}'}}"
            );
        return $"'controlLines': [{string.Join(", ", objects)}]";
    }
}
