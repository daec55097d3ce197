namespace SignalAudit;

/// <summary>Signals from the corridor's start up to one site, as a list from the last back.</summary>
internal sealed class Layout(Site site, Chain chain, Layout? before)
{
    public Site Site { get; } = site;
    public Chain Chain { get; } = chain;
    public Layout? Before { get; } = before;

    /// <summary>In running order.</summary>
    public List<Layout> Steps()
    {
        List<Layout> steps = [];
        for (var step = this; step is not null; step = step.Before)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps;
    }
}
