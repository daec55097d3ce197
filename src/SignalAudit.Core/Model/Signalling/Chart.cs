namespace SignalAudit;

/// <summary>An aspect chart: what a signal shows for each aspect of the next one. It may leave some unanswered.</summary>
public sealed class Chart
{
    private readonly Aspect?[] shown;

    internal Chart(Rulebook rulebook, Func<Aspect, Aspect?> show, string? scheme)
    {
        shown = [.. rulebook.Aspects.Select(show)];
        Scheme = scheme;
        AnswersAll = Array.TrueForAll(shown, aspect => aspect is not null);
        IsEmpty = Array.TrueForAll(shown, aspect => aspect is null);
    }

    /// <summary>Such as three-aspect; null for a chart written out.</summary>
    public string? Scheme { get; }

    /// <summary>Whether it answers every aspect of the rulebook, as a scheme or a chart with "*" does.</summary>
    public bool AnswersAll { get; }

    /// <summary>Whether it answers nothing, as where the plan gives a route no chart.</summary>
    public bool IsEmpty { get; }

    /// <summary>The same scheme on a diverging route, in a rulebook where that differs.</summary>
    internal Chart? Diverging { get; init; }

    /// <summary>The kind of Stop that it is written for, if it names just one.</summary>
    internal Aspect? NamedStop { get; init; }

    public bool Answers(Aspect next) => shown[next.Index] is not null;

    /// <summary>Unchecked if the chart does not answer that aspect.</summary>
    public Aspect Before(Aspect next) =>
        KnownBefore(next)
        ?? throw new MissingDataException(
            $"a chart does not say what is shown before {next}: add \"{next.Id}\" or \"*\" to it"
        );

    /// <summary>The same, but null if the chart does not answer it.</summary>
    public Aspect? KnownBefore(Aspect next) => shown[next.Index];

    /// <summary>All that it shows before a set of aspects, each a bit.</summary>
    internal UInt128 Before(UInt128 next)
    {
        var all = UInt128.Zero;
        for (; next != 0; next &= next - 1)
        {
            all |= shown[(int)UInt128.TrailingZeroCount(next)]?.Bit ?? 0;
        }

        return all;
    }
}
