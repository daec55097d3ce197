namespace SignalAudit;

/// <summary>Bounds, well above real use, past which input is refused. docs/limits.md states them.</summary>
internal static class Limits
{
    public const int FileBytes = 128 << 20;
    public const int JsonValues = 12_000_000;
    public const int Nesting = 64;
    public const int Trains = 1_000;
    public const int HeadsOnMast = 10;
    public const int RoutesForSignal = 10_000;
    public const int RouteSteps = 5_000_000;
    public const int WaysForCheck = 10_000;
    public const int SignalsOnWay = 2_000;
    public const int WaysForPlan = 500_000;
    public const int WaySteps = 6_000_000;
    public const int RunSteps = 2_000_000;
    public const int ResultsForRule = 1_000_000;
}
