using System.Globalization;
using SignalAudit.Testing;

namespace SignalAudit.Core.Tests.Capacity;

/// <summary>Sketches for capacity tests. At 30 mph a train runs 44 ft/s, and 1.5 mph/s is 2.2 ft/s².</summary>
internal static class Lines
{
    /// <summary>A 200 ft car good for 30 mph, which gains and loses speed at 1.5 mph/s: 20 s and 440 ft either way.</summary>
    public static Sketch Car(string keys = "") =>
        new Sketch()
            .Set(
                "freight",
                "'id': 'car', 'class': 'car', 'length': 200, 'maxSpeed': 30, 'acceleration': 1.5, 'braking': {'model': 'deceleration', 'rate': 1.5}"
            )
            .Set("car", keys);

    /// <summary>Signals S0, S1 and so on.</summary>
    public static Sketch Signals(this Sketch sketch, string keys, params double[] places) =>
        places
            .Select((at, i) => (at, i))
            .Aggregate(sketch, (built, signal) => built.Signal($"S{signal.i}", signal.at, keys));

    public static Sketch Service(this Sketch sketch, string from, string to, double headway, string keys = "") =>
        sketch.With($"'services': [{Running("local", from, to, headway, keys, sketch.Read().Trains[0].Id)}]");

    public static string Running(
        string id,
        string from,
        string to,
        double headway,
        string keys = "",
        string train = "car"
    ) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{{'id': '{id}', 'train': '{train}', 'from': '{from}', 'to': '{to}', 'headway': {headway}{(keys.Length > 0 ? ", " : "")}{keys}}}"
        );

    public static string Stop(int at, int dwell) => $"'stops': [{{'track': 'main', 'at': {at}, 'dwell': {dwell}}}]";

    public static Result Headway(this Sketch sketch) =>
        Audits.Run(sketch.Json, "headway").Results.Single(result => result.Rule.Id == "headway");

    public static double Figure(this Result result, string name) =>
        result.Notation.Number(result.Finding.Figures.Single(figure => figure.Name == name).Value.Value);
}
