namespace SignalAudit;

/// <summary>An aspect of a rulebook. Rules read its meanings and never its name, which differs from book to book.</summary>
public sealed class Aspect
{
    internal Aspect(int index, string id, string name) => (Index, Id, Name) = (index, id, name);

    /// <summary>As charts write it: medium-clear.</summary>
    public string Id { get; }

    /// <summary>As people say it: Medium Clear.</summary>
    public string Name { get; }

    /// <summary>Its number in the rulebook.</summary>
    public string? Rule { get; internal init; }

    /// <summary>The speed at the signal and through its turnouts.</summary>
    public AspectSpeed? Speed { get; internal init; }

    /// <summary>The speed at the next signal.</summary>
    public AspectSpeed? Next { get; internal init; }

    /// <summary>The speed at the second signal.</summary>
    public AspectSpeed? Second { get; internal init; }

    /// <summary>Restricting: a move made prepared to stop within sight.</summary>
    public bool IsOnSight { get; internal init; }

    public bool IsStop => Speed is { IsStop: true };

    /// <summary>Better than Restricting.</summary>
    public bool IsSignalled => !IsStop && !IsOnSight;

    /// <summary>Whether it says anything of the next signal or the second.</summary>
    public bool Announces => Next is not null || Second is not null;

    public bool StopsAtNext => Next is { IsStop: true };
    public bool StopsAtSecond => Second is { IsStop: true };

    internal int Index { get; }
    internal UInt128 Bit => UInt128.One << Index;

    public override string ToString() => Name;
}
