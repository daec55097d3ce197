namespace SignalAudit;

/// <summary>Goes with a script's finding through every copy of it, so that one which is never reported is known.</summary>
/// <param name="site">The place in the script that made it.</param>
internal sealed class FindingTrace(string site)
{
    public string Site => site;

    /// <summary>Whether it was reported, or something else was in its place.</summary>
    public bool IsSettled { get; private set; }

    public void Settle() => IsSettled = true;
}
