namespace SignalAudit;

/// <summary>An aspect chart: what a signal shows for each aspect of the next one.</summary>
public sealed class Chart
{
    private readonly Aspect[] shown;

    internal Chart(Rulebook rulebook, Func<Aspect, Aspect> show, string? scheme)
    {
        shown = [.. rulebook.Aspects.Select(show)];
        Scheme = scheme;
    }

    /// <summary>Such as three-aspect; null for a chart written out.</summary>
    public string? Scheme { get; }

    /// <summary>The same scheme on a diverging route, in a rulebook where that differs.</summary>
    internal Chart? Diverging { get; init; }

    public Aspect Before(Aspect next) => shown[next.Index];

    internal UInt128 Before(UInt128 next)
    {
        var all = UInt128.Zero;
        for (; next != 0; next &= next - 1)
        {
            all |= shown[(int)UInt128.TrailingZeroCount(next)].Bit;
        }

        return all;
    }
}
