namespace SignalAudit.Scripting;

/// <summary>A script's misuse of the words in <see cref="Script"/>.</summary>
internal sealed class ScriptMistakeException(string message) : Exception(message);

/// <summary>One run of a script from its top: what it declares, and the audit that its checks report to.</summary>
/// <param name="source">The script.</param>
/// <param name="declared">What the first run declared; null in the first run.</param>
/// <param name="audit">Null in the first run.</param>
internal sealed class ScriptRun(ScriptSource source, RuleDescriptor? declared = null, Audit? audit = null)
{
    private static readonly AsyncLocal<ScriptRun?> Ambient = new();

    private readonly List<RuleOption> options = [];
    private readonly List<Action<Plan>> checks = [];
    private RuleDescriptor? rule;

    public static ScriptRun Current => Ambient.Value ?? throw new InvalidOperationException("No script is running.");

    /// <summary>Null if the script declared no rule.</summary>
    public RuleDescriptor? Descriptor => rule is null ? null : rule with { Options = [.. options] };

    public bool HasChecks => checks.Count > 0;

    /// <summary>Null until the checks begin.</summary>
    public ScriptWatch? Watch { get; private set; }

    private bool IsChecking => Watch is not null;

    public void Execute(Action top)
    {
        Ambient.Value = this;
        top();
        if (audit is null)
        {
            return;
        }

        Demand(HasChecks, "with these options the script checks nothing; turn the rule off instead");
        Watch = new ScriptWatch(audit, source);
        checks.ForEach(Watch.Work);
        Watch.Finish();
    }

    public Audit AuditFor(string word) =>
        IsChecking
            ? audit!
            : throw new ScriptMistakeException(
                $"there is no plan yet: use {word} inside ForPlan, ForEachSignal or the like"
            );

    public ScriptTable Table(string file)
    {
        Demand(!string.IsNullOrWhiteSpace(file), "Table needs the name of a CSV file");
        var table = source.TableAt(file);
        if (audit is not null && !audit.Tables.Contains(table.Source))
        {
            audit.Tables.Enqueue(table.Source);
        }

        return table;
    }

    public void Add(Action<Plan> check)
    {
        Demand(!IsChecking, "ForPlan and ForEach… cannot stand inside one another: use foreach and Check there");
        checks.Add(check);
    }

    public void Declare(RuleDescriptor descriptor)
    {
        Demand(
            rule is null,
            $"the rule {rule?.Id} is declared already; "
                + "give each rule its own script, and #load only files that declare none"
        );
        Demand(!IsChecking, "Rule belongs at the top of the script, outside any check");
        const string IdRule = "must be lower-case words joined by hyphens, such as \"longest-block\"";
        Demand(IsSoundId(descriptor.Id), $"the id {PlainText.Quote(descriptor.Id ?? "")} {IdRule}");
        Demand(
            !string.IsNullOrWhiteSpace(descriptor.Title) && !string.IsNullOrWhiteSpace(descriptor.Citation),
            "a rule needs a title and a citation"
        );
        Demand(
            descriptor.Severity is >= Severity.Note and <= Severity.Error,
            "the severity must be Severity.Error, Severity.Warning or Severity.Note"
        );
        Demand(!descriptor.Sections.Any(string.IsNullOrWhiteSpace), "a section may not be blank");
        rule = descriptor;
    }

    public T Declare<T>(RuleOption<T> option)
        where T : notnull
    {
        Demand(!IsChecking, "Option belongs at the top of the script, outside any check");
        Demand(
            !string.IsNullOrWhiteSpace(option.Name) && option.Description is not null && option.Default is not null,
            "an option needs a name, a default and a description"
        );
        Demand(
            !options.Exists(known => known.Name == option.Name),
            $"the option {PlainText.Quote(option.Name)} is declared already"
        );
        options.Add(option);
        if (declared is null)
        {
            return option.Default!;
        }

        if (declared.Options.FirstOrDefault(known => known.Name == option.Name) is not RuleOption<T> first)
        {
            const string Must = "must be declared on every run, whatever the other options are";
            throw new ScriptMistakeException($"the option {PlainText.Quote(option.Name)} {Must}");
        }

        return audit!.Options.Get(first);
    }

    private static bool IsSoundId(string? id) => id is [>= 'a' and <= 'z', ..] && id.Split('-').All(IsLowerCaseWord);

    private static bool IsLowerCaseWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c));

    private static void Demand(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ScriptMistakeException(otherwise);
        }
    }
}
