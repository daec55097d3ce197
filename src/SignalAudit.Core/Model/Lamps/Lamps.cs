namespace SignalAudit;

public enum LampColour
{
    Dark,
    Green,
    Yellow,
    Red,
    Lunar,
}

/// <summary>What one head of a signal displays.</summary>
public readonly record struct SignalHead(LampColour Colour, bool IsFlashing = false)
{
    // In the order of the colours.
    private const string Letters = "-GYRL";

    public bool IsLit => Colour != LampColour.Dark;

    /// <summary>As a plan writes it, such as FY.</summary>
    public override string ToString() => (IsFlashing ? "F" : "") + Letters[(int)Colour];

    /// <summary>Null if the text is no head.</summary>
    internal static SignalHead? Parse(string text) =>
        text switch
        {
            [var letter] when Letters.Contains(letter) => new((LampColour)Letters.IndexOf(letter)),
            ['F', var letter] when Letters.IndexOf(letter) > 0 => new((LampColour)Letters.IndexOf(letter), true),
            _ => null,
        };
}

/// <summary>What all the heads of a signal display.</summary>
public sealed class Lamps
{
    private static readonly SignalHead SteadyRed = new(LampColour.Red);

    internal Lamps(IReadOnlyList<SignalHead> heads) => Heads = heads;

    /// <summary>From the top.</summary>
    public IReadOnlyList<SignalHead> Heads { get; }

    /// <summary>
    /// What a crew can tell at night, when heads cannot be counted: the lit heads, less the reds below the last other
    /// colour. Displays with the same look cannot be told apart.
    /// </summary>
    public string Look => field ??= string.Join('/', HeadsThatTell());

    /// <summary>The same lamps with one head changed. The top head is 0.</summary>
    public Lamps With(int index, SignalHead head) => new([.. Heads.Select((old, i) => i == index ? head : old)]);

    /// <summary>As a plan writes them, such as Y/G/R.</summary>
    public override string ToString() => string.Join('/', Heads);

    private IEnumerable<SignalHead> HeadsThatTell()
    {
        var lit = Heads.Where(head => head.IsLit).ToList();
        var lastOtherColour = lit.FindLastIndex(head => head != SteadyRed);

        // Any number of reds alone look like one.
        return lit.Take(Math.Max(lastOtherColour, 0) + 1);
    }
}
