namespace SignalAudit.Rules;

/// <summary>One lamp that is dark, or has stopped flashing, while a mast should show an aspect.</summary>
/// <param name="Mast">The mast.</param>
/// <param name="Meant">The aspect, which the mast has lamps for.</param>
/// <param name="Head">The top head is 0.</param>
/// <param name="IsSteadied">Whether it still burns, and no longer flashes.</param>
internal sealed record LampFailure(Mast Mast, Aspect Meant, int Head, bool IsSteadied)
{
    public Lamps Lamps => Mast.LampsOf(Meant)!;

    /// <summary>What the light-out table gives. It does not notice a lamp that still burns.</summary>
    public Aspect? FallsTo => IsSteadied ? null : Mast.FallsTo(Meant, Head);

    private LampColour Colour => Lamps.Heads[Head].Colour;

    public static IEnumerable<LampFailure> EachOf(Mast mast, Aspect meant)
    {
        foreach (var (index, head) in (mast.LampsOf(meant)?.Heads ?? []).Index())
        {
            if (head.IsLit)
            {
                yield return new(mast, meant, index, IsSteadied: false);
            }

            if (head.IsFlashing)
            {
                yield return new(mast, meant, index, IsSteadied: true);
            }
        }
    }

    /// <summary>What is left of some lamps; null if they do not need the one that failed.</summary>
    public Lamps? Spoil(Lamps lamps)
    {
        if (lamps.Heads.ElementAtOrDefault(Head).Colour != Colour)
        {
            return null;
        }

        return lamps.With(Head, new SignalHead(IsSteadied ? Colour : LampColour.Dark));
    }

    /// <summary>Such as: Approach Medium (Y/G/R) with the yellow of head 1 out.</summary>
    public override string ToString()
    {
        var lamp = FormattableString.Invariant($"the {Colour.ToString().ToLowerInvariant()} of head {Head + 1}");
        return $"{Meant} ({Lamps}) with {lamp} {(IsSteadied ? "steady" : "out")}";
    }
}
