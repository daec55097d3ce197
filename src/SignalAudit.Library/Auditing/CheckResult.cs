namespace SignalAudit.Library;

/// <summary>One check of one element. Its figures are in the plan's units, to 0.1.</summary>
public sealed class CheckResult
{
    private readonly Result result;

    internal CheckResult(Result result) => this.result = result;

    public RuleDescriptor Rule => result.Rule;

    /// <summary>The rule's own, or the one that the config gives it.</summary>
    public Severity Severity => result.Severity;

    public Outcome Outcome => result.Outcome;

    /// <summary>What was checked. Its location is the result's.</summary>
    public Element Subject => result.Subject;

    /// <summary>The signal in rear at which the check starts, if there is one.</summary>
    public Signal? From => result.From;

    public double? Required => result.Required;
    public double? Actual => result.Actual;

    /// <summary>Positive on the safe side.</summary>
    public double? Margin => result.Margin;

    public string? Unit => result.Unit;

    /// <summary>The train, the path and the remedies. Its outcome is the one before any waiver.</summary>
    public Finding Finding => result.Finding;

    public string Message
    {
        get
        {
            using var scope = new HostScope();
            return result.Message;
        }
    }

    /// <summary>The sum for a checker to redo, a line to a step.</summary>
    public IReadOnlyList<string> Working
    {
        get
        {
            using var scope = new HostScope();
            return [.. result.Working];
        }
    }

    public override string ToString() => $"{Outcome.Word()} {Rule.Id}: {Message}";
}
