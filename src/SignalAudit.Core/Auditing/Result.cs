namespace SignalAudit;

/// <summary>A signal on a result's path, or the buffer or open end that the path runs to.</summary>
internal readonly record struct PathStep(Element Element, Aspect Aspect, Place Place, Length Distance);

/// <summary>A finding, with the rule that made it and what it is about.</summary>
internal sealed record Result(RuleDescriptor Rule, Severity Severity, Element Subject, Signal? From, Finding Finding)
{
    public Waiver? Waiver { get; init; }

    public Outcome Outcome => Waiver is null ? Finding.Outcome : Outcome.Waived;

    /// <summary>The trains that fail or are unchecked.</summary>
    public IEnumerable<string> FaultyTrains =>
        Finding.IsFaulty ? Finding.Parts.Select(part => part.Train?.Id).OfType<string>().Distinct() : [];

    /// <summary>The waiver's terms, and each train that it covers here; null if it is not waived.</summary>
    public string? WaivedAs =>
        Waiver is not null && string.Join(", ", FaultyTrains) is { Length: > 0 } trains
            ? $"{Waiver.Terms}; it covers {trains}"
            : Waiver?.Terms;

    /// <summary>Whether reports list it without --all.</summary>
    public bool NeedsAttention => Outcome is not (Outcome.Pass or Outcome.Outside);

    /// <summary>Whether it is evidence about the railway inside the plan. An audit with no such result checked nothing.</summary>
    public bool ChecksTheRailway => Outcome != Outcome.Outside && Subject is not LedgerEntry && !IsOnlyInSupport;

    /// <summary>Whether it is the worst of a check of every train, so that <see cref="For"/> can give the others.</summary>
    public bool CoversEveryTrain => Finding is { Train: not null, CheckOfTrain: not null };

    public SourceLocation Location => Subject.Location;
    public Notation Notation => Subject.PlanNotation;

    /// <summary>The track to mark on a drawing.</summary>
    public Stretch? Stretch => Finding.Stretch ?? Finding.Way?.Stretch;

    public string? Unit => Finding.Actual is { } figure ? Notation.Unit(figure.Dimension) : null;
    public double? Required => Number(Finding.Required);
    public double? Actual => Number(Finding.Actual);

    /// <summary>In the plan's units, to 0.1. A failure by less than that still shows as one.</summary>
    public double? Margin =>
        Number(Finding.Margin) is { } margin
            ? (Finding.Outcome == Outcome.Fail ? Math.Min(margin, -0.1) : margin)
            : null;

    public string Message => MessageWith(_ => null);

    /// <summary>The sum for a checker to redo, a line to a step.</summary>
    public IEnumerable<string> Working => Finding.Working.Concat(Finding.Braking?.Working(Notation) ?? []);

    /// <summary>The signals with their aspects, in running order; empty if the check followed none.</summary>
    public IEnumerable<PathStep> Path
    {
        get
        {
            if (Finding.Way is not { } way)
            {
                yield break;
            }

            foreach (var step in way.Steps)
            {
                yield return new PathStep(step.Signal, step.Aspect, step.Signal.Place, way.Length - step.Length);
            }

            var lastRoute = way.Last.Route;
            yield return new PathStep(lastRoute.Target, way.Last.NextAspect, lastRoute.Stretch.End, way.Length);
        }
    }

    /// <summary>The turnouts whose branch the path takes.</summary>
    public IEnumerable<Turnout> Via =>
        Finding
            .Way?.Steps.SelectMany(step => step.Route.Turnouts)
            .Where(pass => pass.TakesBranch)
            .Select(pass => pass.Turnout)
        ?? [];

    private bool IsOnlyInSupport => Outcome == Outcome.Pass && (Rule.IsSupporting || Finding.RestsOnDerivedRow);
    private string DerivedRemark => Finding.RestsOnDerivedRow ? " (a derived row: no independent check)" : "";

    /// <param name="sizeOfMargin">Writes a result's margin as a report rounds it; null leaves it in tenths.</param>
    public string MessageWith(Func<Result, string?> sizeOfMargin)
    {
        var trains = TrainsAtFault.Of(Finding, Notation, finding => sizeOfMargin(this with { Finding = finding }));
        return (Finding.Message ?? Compared(sizeOfMargin(this))) + trains + DerivedRemark;
    }

    /// <summary>The same check for another train.</summary>
    public Result For(Train train)
    {
        using var notation = AmbientNotation.Use(Notation);
        var finding = Finding.Try(() => Finding.CheckOfTrain!(train)) with { Train = train };
        if (Finding.Outcome == Outcome.Outside && finding.IsFaulty)
        {
            finding = finding.AsOutside(Finding.Message!);
        }

        return this with
        {
            Finding = finding,
            Waiver = finding.IsFaulty ? Waiver : null,
        };
    }

    private double? Number(Quantity? figure) => figure is { } value ? Notation.Round(Notation.Number(value), 1) : null;

    private string Compared(string? size)
    {
        if (Finding.Margin is not { } margin)
        {
            return $"{Subject} cannot meet {Finding.What}: {Finding.Train?.Id ?? "a train"} cannot stop on this grade";
        }

        size ??=
            Math.Abs(Notation.Number(margin)) < 0.05
                ? $"under 0.1 {Unit}".TrimEnd()
                : Notation.Write(margin.With(Math.Abs(margin.Si))).TrimStart('+');
        return (Finding.Outcome == Outcome.Fail, Finding.IsCeiling) switch
        {
            (true, false) => $"{Subject} is {size} short of {Finding.What}",
            (true, true) => $"{Subject} is {size} over {Finding.What}",
            _ when Margin == 0 || size.StartsWith("0 ", StringComparison.Ordinal) =>
                $"{Subject} just meets {Finding.What}",
            (false, false) => $"{Subject} meets {Finding.What} with {size} to spare",
            (false, true) => $"{Subject} is {size} within {Finding.What}",
        };
    }
}
