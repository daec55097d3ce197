namespace SignalAudit.Scripting;

/// <summary>
/// The words of a script rule. Every script has these and those of <see cref="Finding"/> in scope.
/// A script runs from the top once to declare its rule, and afresh for each plan.
/// </summary>
public static class Script
{
    /// <summary>The plan being checked.</summary>
    public static Plan CurrentPlan => ScriptRun.Current.AuditFor(nameof(CurrentPlan)).Plan;

    /// <summary>The trains of the plan being checked.</summary>
    public static IReadOnlyList<Train> Trains => ScriptRun.Current.AuditFor(nameof(Trains)).Plan.Trains;

    /// <summary>Declares the script's one rule.</summary>
    /// <param name="id">Lower-case words joined by hyphens. Configs and waivers name it.</param>
    /// <param name="title">The demand, in a line.</param>
    /// <param name="severity">Of a failure, unless a config sets another.</param>
    /// <param name="citation">Where the demand comes from.</param>
    /// <param name="manual">What <c>signalaudit explain</c> prints.</param>
    /// <param name="sections">The sections of 49 CFR that its results are evidence for, such as "234.225".</param>
    public static void Rule(
        string id,
        string title,
        Severity severity,
        string citation,
        string manual = "",
        string[]? sections = null
    ) =>
        ScriptRun.Current.Declare(
            new RuleDescriptor(id, title, severity, citation) { Manual = manual ?? "", Sections = [.. sections ?? []] }
        );

    /// <summary>Declares an option, and gives its value: the config's, or else the default.</summary>
    public static Length Option(string name, Length byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static Speed Option(string name, Speed byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static Duration Option(string name, Duration byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static Grade Option(string name, Grade byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static double Option(string name, double byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static bool Option(string name, bool byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static string Option(string name, string byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.Of(name, byDefault, description));

    public static IReadOnlyList<string> Option(string name, IReadOnlyList<string> byDefault, string description) =>
        ScriptRun.Current.Declare(RuleOption.OfTexts(name, byDefault, description));

    /// <summary>Reads a CSV file, by its path from the rule's script. Reports give its hash.</summary>
    public static ScriptTable Table(string file) => ScriptRun.Current.Table(file);

    /// <summary>Adds a row to the script's table of that title in the reports. Figures are given in the plan's units.</summary>
    public static void Evidence(string title, params (string Column, object? Value)[] cells)
    {
        var audit = ScriptRun.Current.AuditFor(nameof(Evidence));
        var columns = cells.Select(cell => cell.Column).Where(column => !string.IsNullOrWhiteSpace(column));
        if (string.IsNullOrWhiteSpace(title) || cells.Length == 0 || columns.Distinct().Count() < cells.Length)
        {
            throw new ScriptMistakeException("Evidence needs a title, and then cells with headings that all differ");
        }

        var row = cells.Select(cell => new EvidenceCell(
            cell.Column,
            ScriptValues.FigureOf(cell.Value),
            ScriptValues.TextOf(cell.Value)
        ));
        audit.Evidence.Enqueue(new EvidenceRow(title, [.. row]));
    }

    /// <summary>Checks each signal. Null gives no result.</summary>
    public static void ForEachSignal(Func<Signal, Finding?> check) => ForEach(plan => plan.Signals, check);

    public static void ForEachTurnout(Func<Turnout, Finding?> check) => ForEach(plan => plan.Turnouts, check);

    public static void ForEachTrack(Func<Track, Finding?> check) => ForEach(plan => plan.Tracks, check);

    public static void ForEachCircuit(Func<Circuit, Finding?> check) => ForEach(plan => plan.Circuits, check);

    /// <summary>Checks each feature of one kind, such as "station".</summary>
    public static void ForEachFeature(string kind, Func<Feature, Finding?> check) =>
        ForEach(plan => FeaturesOf(plan, kind), check);

    /// <summary>Checks each of the elements chosen.</summary>
    public static void ForEach<T>(Func<Plan, IEnumerable<T>> elements, Func<T, Finding?> check)
        where T : Element =>
        ForPlan(plan =>
        {
            foreach (var element in elements(plan))
            {
                Check(element, () => check(element));
            }
        });

    /// <summary>
    /// Checks each route that can clear. The subject is where it ends, and "from" its signal.
    /// Where it runs off the plan, a pass, or a length that falls short, is outside: the rest of the route could change
    /// it.
    /// </summary>
    public static void ForEachRoute(Func<Route, Finding?> check) =>
        ForPlan(plan =>
        {
            foreach (var route in plan.Routes.Where(route => route.Clears))
            {
                Check(route.Target, route.From, () => check(route) is { } finding ? On(route, finding) : null);
            }
        });

    /// <summary>Runs once for each plan, for a rule that makes its own calls of <c>Check</c>.</summary>
    public static void ForPlan(Action<Plan> work) => ScriptRun.Current.Add(work);

    /// <summary>
    /// Runs one check. If it needs something that the plan does not say, the result is unchecked; null gives no result.
    /// </summary>
    public static void Check(Element subject, Func<Finding?> check) => Check(subject, null, check);

    /// <summary>The same, for a check that starts at a signal in rear of its subject.</summary>
    public static void Check(Element subject, Signal? from, Func<Finding?> check)
    {
        var run = ScriptRun.Current;
        var audit = run.AuditFor(nameof(Check));
        audit.Check(subject, from, () =>
            run.Watch!.Check(subject, from, check) is { } finding ? Settled(finding) : null
        );
    }

    /// <summary>Says that the plan gives none of the rule's data, and names the key that would make it run.</summary>
    public static void NotRun(string key) => ScriptRun.Current.AuditFor(nameof(NotRun)).NotRun(key);

    public static Length Feet(double feet) => Length.FromFeet(feet);

    public static Length Miles(double miles) => Length.FromMiles(miles);

    public static Length Metres(double metres) => Length.FromMetres(metres);

    public static Length Kilometres(double kilometres) => Length.FromKilometres(kilometres);

    public static Speed Mph(double mph) => Speed.FromMph(mph);

    public static Speed Kmh(double kmh) => Speed.FromKmh(kmh);

    public static Duration Seconds(double seconds) => Duration.FromSeconds(seconds);

    public static Duration Minutes(double minutes) => Duration.FromSeconds(60 * minutes);

    public static Grade Percent(double percent) => Grade.FromPercent(percent);

    private static IEnumerable<Feature> FeaturesOf(Plan plan, string kind)
    {
        ScriptRun.Current.Watch!.Names.Add(AskedNames.Kind, isExact: false, kind);
        return plan.Features.Where(feature => feature.Is(kind));
    }

    private static Finding On(Route route, Finding finding)
    {
        finding = finding.IsFaulty ? finding with { About = $"{route}" } : finding;
        if (finding.Way is null)
        {
            finding = finding with
            {
                Stretch = finding.Stretch ?? route.Stretch,
                Working = [$"route {route}", .. finding.Working],
            };
        }

        var fallsShort = finding is { Outcome: Outcome.Fail, IsCeiling: false, Margin.Dimension: Dimension.Length };
        var restCouldChangeIt = finding.Outcome == Outcome.Pass || fallsShort;
        var end = route.End == RouteEnd.CutShort ? "is cut short on" : "runs off the plan at the end of";
        return route.IsOpenEnded && restCouldChangeIt
            ? finding.AsOutside($"the route from {route.From} {end} {route.Target}")
            : finding;
    }

    // A gap in a finding must be the script's fault, with its line, and not a crash in a report later.
    private static Finding Settled(Finding finding) =>
        string.IsNullOrWhiteSpace(finding.Message ?? finding.What)
            ? throw new ScriptMistakeException("a finding needs its words: say what was checked")
            : finding with
            {
                Working = [.. finding.Working.OfType<string>()],
                Figures = [.. finding.Figures.Where(figure => figure.Name is not null)],
                Remedies = [.. finding.Remedies.Where(remedy => remedy?.Text is not null)],
            };
}
