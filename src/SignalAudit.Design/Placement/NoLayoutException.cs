namespace SignalAudit;

/// <summary>No layout of signals meets the demands. Each line is a reason.</summary>
internal sealed class NoLayoutException(params IReadOnlyList<string> lines) : Exception(string.Join('\n', lines))
{
    public IReadOnlyList<string> Lines => lines;
}
