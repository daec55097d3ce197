namespace SignalAudit;

/// <summary>
/// Chooses the units of a figure that is printed with no plan at hand. While a rule runs, they are its plan's.
/// Elsewhere they are those of the plans that the host has loaded, and both if it has loaded both kinds.
/// </summary>
internal static class AmbientNotation
{
    private static readonly AsyncLocal<Notation?> OfRule = new();
    private static readonly Notation Us = new(UnitSystem.Us);
    private static readonly Notation Metric = new(UnitSystem.Metric);
    private static readonly Notation Both = new(UnitSystem.Us) { AlsoIn = Metric };

    private static volatile bool hasLoadedUs;
    private static volatile bool hasLoadedMetric;

    public static Notation Current => OfRule.Value ?? ForHost(hasLoadedUs, hasLoadedMetric);

    /// <summary>Makes this thread, and the work that it starts, write figures so until the scope ends.</summary>
    public static Scope Use(Notation notation)
    {
        var scope = new Scope(OfRule.Value);
        OfRule.Value = notation;
        return scope;
    }

    public static void NoteLoaded(UnitSystem units)
    {
        if (units == UnitSystem.Us)
        {
            hasLoadedUs = true;
        }
        else
        {
            hasLoadedMetric = true;
        }
    }

    public static Notation ForHost(bool hasUsPlans, bool hasMetricPlans)
    {
        if (!hasUsPlans)
        {
            return Metric;
        }

        return hasMetricPlans ? Both : Us;
    }

    internal readonly struct Scope(Notation? outer) : IDisposable
    {
        public void Dispose() => OfRule.Value = outer;
    }
}
