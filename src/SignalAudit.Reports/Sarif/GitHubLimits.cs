namespace SignalAudit.Reports;

/// <summary>What GitHub's code scanning takes of a SARIF run.</summary>
/// <param name="Accepted">With more results than this, the upload is refused.</param>
/// <param name="Shown">Past this many, it drops the least severe.</param>
internal sealed record GitHubLimits(int Accepted = 25_000, int Shown = 5_000)
{
    public const int TagsOfRule = 20;
    public const int Description = 1024;
}
