using System.Collections.Concurrent;

namespace SignalAudit;

/// <summary>A railway's aspects and what they mean, with the plan's own named speeds put in.</summary>
public sealed class Rulebook
{
    internal const int MostAspects = 128;

    private readonly ConcurrentDictionary<UInt128, Aspect[]> sets = new();

    internal Rulebook(string id, string name, IReadOnlyList<Aspect> aspects)
    {
        (Id, Name, Aspects) = (id, name, aspects);
        Stops = Bits(aspect => aspect.IsStop);
        Signalled = Bits(aspect => aspect.IsSignalled);
        Stop = aspects.FirstOrDefault(aspect => aspect.IsStop)!;
        Clear = Find(aspect => aspect is { Speed: null, Announces: false })!;
    }

    /// <summary>As the plan names it: aar, or a file.</summary>
    public string Id { get; }

    public string Name { get; }

    /// <summary>The name with the edition, as reports give it.</summary>
    internal string Title => Edition is null ? Name : $"{Name}, {Edition}";

    /// <summary>Null where the name holds it, or the book states none.</summary>
    internal string? Edition { get; init; }

    /// <summary>Where its contents come from, and how far to trust them.</summary>
    public string? Source { get; internal init; }

    public IReadOnlyList<Aspect> Aspects { get; }
    public IReadOnlyDictionary<string, AspectSpeed> Speeds { get; internal init; } = null!;
    public Aspect Stop { get; }
    public Aspect Clear { get; }

    /// <summary>What a three-aspect scheme shows before a Stop, if the book has it.</summary>
    internal Aspect? Approach => Find(aspect => aspect is { Speed: null, StopsAtNext: true, Second: null });

    /// <summary>What a four-aspect scheme shows before that, if the book has it.</summary>
    internal Aspect? AdvanceApproach => Find(aspect => aspect is { Speed: null, Next: null, StopsAtSecond: true });

    internal UInt128 Stops { get; }
    internal UInt128 Signalled { get; }

    /// <summary>Whether schemes show the aspects of the turnout's own speed on diverging routes.</summary>
    internal bool SchemesDiverge { get; init; }

    /// <summary>The railway's own file, if it is not a built-in book.</summary>
    internal SourceText? File { get; init; }

    /// <summary>The first aspect better than Restricting that has the meanings asked for.</summary>
    public Aspect? Find(Func<Aspect, bool> means) =>
        Aspects.FirstOrDefault(aspect => aspect.IsSignalled && means(aspect));

    public override string ToString() => Name;

    internal Aspect[] Set(UInt128 bits) =>
        sets.GetOrAdd(bits, static (key, all) => [.. all.Where(aspect => (key & aspect.Bit) != 0)], Aspects);

    private UInt128 Bits(Func<Aspect, bool> test) =>
        Aspects.Where(test).Aggregate(UInt128.Zero, (bits, aspect) => bits | aspect.Bit);
}
