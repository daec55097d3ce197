using System.Text.Json.Nodes;

namespace SignalAudit.Core.Tests.Proof;

/// <summary>What an aspect tells a driver, in mph: here, at the next signal and at the second. Infinity says nothing.</summary>
internal sealed record Meanings(
    double Here = double.PositiveInfinity,
    double Next = double.PositiveInfinity,
    double Second = double.PositiveInfinity
)
{
    /// <summary>Written out again, and not read from the rulebook's file. Stop comes last.</summary>
    public static OrderedDictionary<string, Meanings> Aar { get; } =
        new()
        {
            ["clear"] = new(),
            ["advance-approach-medium"] = new(Second: 30),
            ["approach-limited"] = new(Next: 50),
            ["limited-clear"] = new(Here: 50),
            ["approach-medium"] = new(Next: 30),
            ["advance-approach"] = new(Second: 0),
            ["medium-clear"] = new(Here: 30),
            ["medium-advance-approach"] = new(Here: 30, Second: 0),
            ["medium-approach-slow"] = new(Here: 30, Next: 15),
            ["approach-slow"] = new(Next: 15),
            ["approach"] = new(Next: 0),
            ["medium-approach"] = new(Here: 30, Next: 0),
            ["slow-clear"] = new(Here: 15),
            ["slow-approach"] = new(Here: 15, Next: 0),
            ["restricting"] = new(Here: 15),
            ["stop"] = new(Here: 0),
        };

    /// <summary>Whether this aspect carries on the warning that the one in rear began, so that the brake stays on.</summary>
    public bool GoesOnFrom(Meanings inRear)
    {
        var demand = Math.Min(Next, Second);
        return double.IsInfinity(Here)
            && double.IsFinite(demand)
            && (inRear.Second <= demand || (inRear.Next == 0 && demand == 0));
    }

    public static string Shown(JsonNode chart, string next) =>
        chart is JsonObject map
            ? map.Text(next) ?? map.Text("*")
            : (string)chart switch
            {
                "two-aspect" => "clear",
                "fixed-approach" => "approach",
                "four-aspect" when next == "approach" => "advance-approach",
                _ => double.IsFinite(Aar[next].Here) ? "approach" : "clear",
            };
}
