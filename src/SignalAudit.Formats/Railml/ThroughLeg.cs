using System.Text.Json.Nodes;

namespace SignalAudit.Formats;

/// <summary>The leg of a switch that the plan takes as running straight on, where only the line speed holds.</summary>
/// <param name="Switch">The switch.</param>
/// <param name="Track">The track of the leg.</param>
/// <param name="At">Where the leg begins on it.</param>
/// <param name="Speed">The leg's own limit in km/h, if the file gives one.</param>
/// <param name="IsCurved">Whether the file says that it curves.</param>
internal sealed record ThroughLeg(XmlPart Switch, RailTrack Track, double At, double? Speed, bool IsCurved)
{
    /// <summary>Call once the limits are written.</summary>
    public void Account(Layout layout)
    {
        if (Speed is null && IsCurved)
        {
            var why = "the plan has that leg at line speed, and the file gives no speed for its curve";
            layout.Doubts.Add(Switch, "curved continuing leg", why);
        }
        else if (Speed < Math.Min(Math.Max(LineSpeed("up"), LineSpeed("down")), TopSpeed(layout.Draft.Plan)))
        {
            var why = "no line speed there holds trains to that leg's own speed, and no rule checks it";
            layout.Doubts.Add(Switch, "speed on a continuing leg", why);
        }
    }

    private static double TopSpeed(JsonObject plan) =>
        plan.Objects("trains").Max(train => train.Number("maxSpeed")) ?? double.PositiveInfinity;

    private static double? Highest(JsonNode? speed) =>
        speed is JsonObject byClass ? byClass.Max(limit => limit.Value.AsNumber()) : speed.AsNumber();

    private double LineSpeed(string direction) =>
        Track
            .Json.Objects("speeds")
            .Where(range => range.Number("from") <= At && At <= range.Number("to"))
            .Where(range => (range.Text("direction") ?? direction) == direction)
            .Max(range => Highest(range["speed"]))
        ?? double.PositiveInfinity;
}
