using System.Globalization;

namespace SignalAudit.Library;

/// <summary>Surrounds each call from a host, so that its locale changes no figure and its token is obeyed.</summary>
internal sealed class HostScope : IDisposable
{
    private readonly CultureInfo hostCulture = CultureInfo.CurrentCulture;
    private readonly CancellationToken outerToken = Cancellation.Current;

    public HostScope(CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Cancellation.Current = cancellation;
    }

    /// <summary>What a host is told of an exception: the faults of bad input, or else what stopped the work.</summary>
    public static PlanReport Refusal(Exception exception, string file)
    {
        Cancellation.ThrowIfRequested();
        if (exception is InputException refusal)
        {
            return PlanReport.Refused(file, refusal);
        }

        var why = exception is IOException ? $"it cannot be read: {exception.Message}" : Crash.Explain(exception);
        return PlanReport.Refused(file, [new Fault(file, null, why)]);
    }

    public void Dispose()
    {
        CultureInfo.CurrentCulture = hostCulture;
        Cancellation.Current = outerToken;
    }
}
