namespace SignalAudit;

/// <summary>The token of the load or audit in hand, so that a long loop can obey it without being handed it.</summary>
internal static class Cancellation
{
    private static readonly AsyncLocal<CancellationToken> Ambient = new();

    public static CancellationToken Current
    {
        get => Ambient.Value;
        set => Ambient.Value = value;
    }

    public static void ThrowIfRequested() => Current.ThrowIfCancellationRequested();
}
