namespace SignalAudit;

/// <summary>A named figure in a finding's working. Its value is null where the plan lacks the data for it.</summary>
public readonly record struct Figure(string Name, Quantity? Value);

/// <summary>What one check found, with its working. Add to it with <c>with</c>.</summary>
public sealed record Finding
{
    // Rounding to whole micrometres or microseconds must not turn equality into a failure.
    private const double Tolerance = 4e-6;

    private Finding(Outcome outcome) => Outcome = outcome;

    public Outcome Outcome { get; private init; }

    /// <summary>Null where nothing was compared, and where no figure would be enough.</summary>
    public Quantity? Required { get; private init; }

    public Quantity? Actual { get; private init; }

    /// <summary>Positive on the safe side.</summary>
    public Quantity? Margin =>
        (Required, Actual) is ({ } required, { } actual)
            ? actual.With(IsCeiling ? required.Si - actual.Si : actual.Si - required.Si)
            : null;

    /// <summary>What the figure is, such as "stopping distance". The message is made from it, unless <see cref="Message"/> is given.</summary>
    public string? What { get; private init; }

    public string? Message { get; init; }
    public Train? Train { get; init; }

    /// <summary>The findings of the other trains that fail or are unchecked, the worst first.</summary>
    public IReadOnlyList<Finding> OtherTrains { get; init; } = [];

    /// <summary>The signals and aspects that the check followed.</summary>
    public Way? Way { get; init; }

    /// <summary>The track that the check is about, where that is not the way's.</summary>
    public Stretch? Stretch { get; init; }

    public BrakingRun? Braking { get; init; }

    /// <summary>How a required time is made up, so that a workbook can give it as a formula.</summary>
    public TimerSum? Timer { get; init; }

    /// <summary>The sum with its figures put in, a line to a step. The braking sum is added from <see cref="Braking"/>.</summary>
    public IReadOnlyList<string> Working { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    /// <summary>For a conflict: both routes, and where they meet.</summary>
    public RouteMeeting? Meeting { get; init; }

    /// <summary>Whether it checks SignalAudit's own table. Such a pass is no evidence, and never makes a section met.</summary>
    public bool RestsOnDerivedRow { get; init; }

    /// <summary>Following trains on a time-distance diagram.</summary>
    public TimeDistance? Diagram { get; init; }

    /// <summary>The one section of the regulation that this bears on, where its rule cites several.</summary>
    public string? Section { get; init; }

    /// <summary>What tells it from its rule's other findings for one subject, for a waiver. By default its words do.</summary>
    public string? Key { get; init; }

    /// <summary>What a script's loops had in hand when it was reported, for its key.</summary>
    internal string? About { get; init; }

    /// <summary>The missing data that this failure outranked, which a waiver of the failure does not accept.</summary>
    internal IReadOnlyList<Finding> OutrankedGaps { get; init; } = [];

    /// <summary>This, the other trains' findings, and a gap for each train whose failure outranked one.</summary>
    internal IEnumerable<Finding> Parts
    {
        get
        {
            if (OtherTrains.Count == 0 && OutrankedGaps.Count == 0)
            {
                return [this];
            }

            var all = OtherTrains.Prepend(this).Where(part => part.IsFaulty);
            var gaps = all.SelectMany(
                part => part.OutrankedGaps,
                (part, gap) => gap with { Train = gap.Train ?? part.Train }
            );
            return all.Concat(gaps).DistinctBy(part => (part.Train, part.Outcome));
        }
    }

    /// <summary>Whether <see cref="Required"/> is a most, and not a least.</summary>
    internal bool IsCeiling { get; private init; }

    /// <summary>The check that this is the worst train of. To do it again costs less than to keep every train's sum.</summary>
    internal Func<Train, Finding>? CheckOfTrain { get; init; }

    /// <summary>A failure that no figure would mend, as when the train cannot stop.</summary>
    internal bool IsHopeless => Required is null && Actual is not null;

    internal bool IsFaulty => Outcome is Outcome.Fail or Outcome.Unchecked;

    /// <summary>It stands for checks that never ran, so nobody can know what a waiver of it would accept.</summary>
    internal bool CannotBeWaived { get; init; }

    /// <summary>Set on what a script makes.</summary>
    internal FindingTrace? Trace { get; init; }

    /// <summary>Passes if <paramref name="actual"/> is at least <paramref name="required"/>. A null requirement means that nothing is enough.</summary>
    public static Finding AtLeast(Length actual, Length? required, string what) =>
        Compare(Quantity.Of(actual), required is { } r ? Quantity.Of(r) : null, what, false);

    public static Finding AtLeast(Duration actual, Duration? required, string what) =>
        Compare(Quantity.Of(actual), required is { } r ? Quantity.Of(r) : null, what, false);

    public static Finding AtLeast(Speed actual, Speed required, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(required), what, false);

    public static Finding AtLeast(Grade actual, Grade required, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(required), what, false);

    public static Finding AtLeast(double actual, double required, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(required), what, false);

    /// <summary>Passes if <paramref name="actual"/> is at most <paramref name="allowed"/>.</summary>
    public static Finding AtMost(Length actual, Length allowed, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(allowed), what, true);

    public static Finding AtMost(Duration actual, Duration allowed, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(allowed), what, true);

    public static Finding AtMost(Speed actual, Speed allowed, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(allowed), what, true);

    public static Finding AtMost(Grade actual, Grade allowed, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(allowed), what, true);

    public static Finding AtMost(double actual, double allowed, string what) =>
        Compare(Quantity.Of(actual), Quantity.Of(allowed), what, true);

    public static Finding That(bool holds, string message) => holds ? Pass(message) : Fail(message);

    /// <summary>The same, with its own words for each outcome.</summary>
    public static Finding That(bool holds, string ifItHolds, string otherwise) =>
        holds ? Pass(ifItHolds) : Fail(otherwise);

    public static Finding Pass(string message) => new(Outcome.Pass) { Message = message };

    public static Finding Fail(string message) => new(Outcome.Fail) { Message = message };

    /// <param name="message">Which key to add, and where.</param>
    public static Finding Unchecked(string message) => new(Outcome.Unchecked) { Message = message };

    public static Finding Outside(string message) => new(Outcome.Outside) { Message = message };

    /// <summary>Runs a check, and gives an unchecked finding if it needs something that the plan does not say.</summary>
    public static Finding Try(Func<Finding> check) => TryOrNull(check)!;

    /// <summary>The same, for a check that may find nothing to say.</summary>
    public static Finding? TryOrNull(Func<Finding?> check)
    {
        try
        {
            return check();
        }
        catch (MissingDataException missing)
        {
            return Unchecked(missing.Message);
        }
    }

    /// <summary>Runs a check for every train, and gives the worst. One train's failure outranks another's missing data.</summary>
    public static Finding Worst(IEnumerable<Train> trains, Func<Train, Finding> check)
    {
        Finding? worst = null;
        List<Finding>? faulty = null;
        foreach (var train in trains)
        {
            if (TryFor(train, check) is not { } found)
            {
                continue;
            }

            var finding = found with { Train = train, CheckOfTrain = check };
            finding.Trace?.Settle();
            if (finding.IsFaulty)
            {
                (faulty ??= []).Add(finding);
            }

            if (worst is null || OrderByTrain(finding, worst) < 0)
            {
                worst = finding;
            }
        }

        return worst?.Beside(faulty)
            ?? Unchecked("the plan has no train that this rule applies to: add one to \"trains\"");
    }

    /// <summary>The worst of several findings, with the other trains of them all. With none, it is unchecked.</summary>
    public static Finding Worst(IEnumerable<Finding> findings)
    {
        List<Finding> all = [.. findings.OfType<Finding>()];
        all.ForEach(finding => finding.Trace?.Settle());
        if (all is [{ OtherTrains.Count: 0 } only])
        {
            return only;
        }

        if (all.Count == 0)
        {
            return Unchecked("the rule found nothing to compare here: where that is sound, ask Any() before Worst");
        }

        var worst = all.Aggregate((worse, next) => Order(next, worse) < 0 ? next : worse);
        if (worst.CheckOfTrain is not null && all.Count > 1)
        {
            // Another train may fare worse in one of the other checks.
            worst = worst with { CheckOfTrain = null };
        }

        if (worst.Outcome == Outcome.Fail && GapsIn(all) is [_, ..] gaps)
        {
            worst = worst with { OutrankedGaps = gaps };
        }

        var byTrain = all.SelectMany(finding => finding.OtherTrains.Prepend(finding));
        return worst.Beside([.. byTrain.Where(finding => finding is { IsFaulty: true, Train: not null })]);
    }

    /// <summary>The worst of two or more. A null counts for nothing.</summary>
    public static Finding Worst(Finding? first, Finding? second, params Finding?[] others) =>
        Worst(others.Prepend(second).Prepend(first).OfType<Finding>());

    /// <summary>The same figures, but no verdict: what would decide it lies off the plan.</summary>
    public Finding AsOutside(string message)
    {
        Trace?.Settle();
        return this with { Outcome = Outcome.Outside, Message = message, Remedies = [], OtherTrains = [] };
    }

    /// <summary>Adds advice to a failure. It is worked out only if there is one, and data that it lacks costs only the advice.</summary>
    public Finding Fix(Func<IEnumerable<Remedy?>> remedies)
    {
        if (Outcome != Outcome.Fail)
        {
            return this;
        }

        List<Remedy> found = [.. Remedies];
        _ = Try(() =>
        {
            foreach (var remedy in remedies().OfType<Remedy>())
            {
                found.Add(remedy);
            }

            return this;
        });
        return this with { Remedies = found };
    }

    /// <summary>Adds advice in words to a failure.</summary>
    public Finding Fix(string advice) => Fix(() => [Remedy.Advice(advice)]);

    private static List<Finding> GapsIn(List<Finding> findings) =>
        [
            .. findings
                .SelectMany(finding => finding.Parts)
                .Where(part => part.Outcome == Outcome.Unchecked)
                .DistinctBy(gap => gap.Train),
        ];

    private static Finding? TryFor(Train train, Func<Train, Finding> check)
    {
        try
        {
            return check(train);
        }
        catch (MissingDataException missing)
        {
            return Unchecked(missing.Message);
        }
    }

    private static Finding Compare(Quantity actual, Quantity? required, string what, bool isCeiling)
    {
        var holds =
            required is { } figure
            && (isCeiling ? figure.Si - actual.Si : actual.Si - figure.Si)
                >= -(actual.Dimension is Dimension.Length or Dimension.Time ? Tolerance : 1e-9);
        return new(holds ? Outcome.Pass : Outcome.Fail)
        {
            Actual = actual,
            Required = required,
            What = what,
            IsCeiling = isCeiling,
        };
    }

    private Finding Beside(List<Finding>? faulty)
    {
        if (faulty is null || faulty.TrueForAll(other => other.Train == Train))
        {
            return this;
        }

        faulty.Sort(OrderByTrain);
        var others = faulty.Where(other => other.Train != Train).DistinctBy(other => other.Train);
        return this with
        {
            OtherTrains = [.. others.Select(other => other with { OtherTrains = [], CheckOfTrain = null })],
        };
    }

    private static int OrderByTrain(Finding a, Finding b)
    {
        var order = Order(a, b);
        return order != 0 ? order : string.CompareOrdinal(a.Train!.Id, b.Train!.Id);
    }

    private static int Order(Finding a, Finding b) =>
        a.Outcome != b.Outcome ? Rank(a.Outcome).CompareTo(Rank(b.Outcome)) : Room(a).CompareTo(Room(b));

    private static int Rank(Outcome outcome) =>
        outcome switch
        {
            Outcome.Fail => 0,
            Outcome.Unchecked => 1,
            Outcome.Outside => 2,
            _ => 3,
        };

    private static double Room(Finding finding) =>
        finding.Margin?.Si ?? (finding.Outcome == Outcome.Fail ? double.NegativeInfinity : double.PositiveInfinity);
}
