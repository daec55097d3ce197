namespace SignalAudit.Formats;

/// <summary>
/// A linear positioning system of railML 3: how far along the line each mileage lies, past gaps and overlaps.
/// </summary>
internal sealed class MileageLine
{
    private const double Rounding = 1e-6;

    // Mileages are turned round on a line where they fall, so that they always rise here.
    private readonly int sign;
    private readonly List<Run> runs = [];

    /// <param name="system">Null if the file does not define it.</param>
    /// <param name="jumps">Its mileageChanges, which stand in for anchors where it has none.</param>
    /// <param name="draft">Told of a figure that is no number.</param>
    public MileageLine(XmlPart? system, IEnumerable<(double From, double To)> jumps, PlanDraft draft)
    {
        var unit = system?["units"] is { } named ? Unit.Named(Figure.Fold(named)) : Unit.Metre;
        Unit = unit is { Measure: Measure.Length } ? unit : null;
        sign = system?.Number("startMeasure", draft) > system?.Number("endMeasure", draft) ? -1 : 1;
        var anchors = AnchorsOf(system, draft);
        Lay(
            anchors.Count > 0 ? anchors : [.. jumps.Distinct().OrderBy(jump => sign * jump.From).SelectMany(AnchorsOf)]
        );
    }

    /// <summary>Of its mileages; null if it names one that is not known.</summary>
    public Unit? Unit { get; }

    /// <summary>
    /// In its own unit, from no particular start. A mileage in a gap has none, and one in an overlap has two.
    /// </summary>
    public List<double> DistancesOf(double mileage)
    {
        var rising = sign * mileage;
        var holding = runs.Where(run => run.From - Rounding <= rising && rising <= run.To + Rounding);
        return [.. holding.Select(run => Math.Round(rising + run.Shift, 6)).Distinct()];
    }

    private Anchor[] AnchorsOf((double From, double To) jump) => [new(sign * jump.From, 0), new(sign * jump.To, null)];

    private List<Anchor> AnchorsOf(XmlPart? system, PlanDraft draft)
    {
        List<Anchor> anchors = [];
        foreach (var part in system?.Named("anchor") ?? [])
        {
            if (part.Number("measure", draft, isRequired: true) is { } measure)
            {
                anchors.Add(new Anchor(sign * measure, part.Number("measureToNext", draft)));
            }
        }

        if (anchors.Count > ImportLimits.Anchors)
        {
            throw new InputException([system!.Origin.Fault(ImportLimits.Over(ImportLimits.Anchors, "anchors"))]);
        }

        // Only an overlap steps back, and it does so on the spot.
        var isInOrder = anchors
            .Zip(anchors.Skip(1))
            .All(pair => pair.Second.At >= pair.First.At || pair.First.ToNext == 0);
        return isInOrder ? anchors : [.. anchors.OrderBy(anchor => anchor.At)];
    }

    // From each anchor the mileage runs true for measureToNext, and then jumps to that of the next.
    private void Lay(List<Anchor> anchors)
    {
        var distance = anchors.Count > 0 ? anchors[0].At : double.PositiveInfinity;
        runs.Add(new Run(double.NegativeInfinity, distance, 0));
        foreach (var (index, anchor) in anchors.Index())
        {
            var isLast = index == anchors.Count - 1;
            var length = isLast ? double.PositiveInfinity : anchor.ToNext ?? anchors[index + 1].At - anchor.At;
            runs.Add(new Run(anchor.At, anchor.At + length, distance - anchor.At));
            distance += length;
        }
    }

    private sealed record Anchor(double At, double? ToNext);

    /// <summary>Mileages between two jumps, and what to add to one for its distance.</summary>
    private sealed record Run(double From, double To, double Shift);
}
