using System.Runtime.ExceptionServices;

namespace SignalAudit.Library;

/// <summary>
/// Passes progress on to a host. What the host's own code throws is its own, and no fault of the plan.
/// </summary>
internal sealed class ProgressRelay(string file, IProgress<AuditProgress>? progress)
{
    private ExceptionDispatchInfo? hostFailure;

    public void Report(int rulesDone, int ruleCount)
    {
        try
        {
            progress?.Report(new AuditProgress(file, rulesDone, ruleCount));
        }
        catch (Exception e)
        {
            hostFailure = ExceptionDispatchInfo.Capture(e);
            throw;
        }
    }

    public void RethrowHostFailure() => hostFailure?.Throw();
}
