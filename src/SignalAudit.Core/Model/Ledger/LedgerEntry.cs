namespace SignalAudit;

/// <summary>What became of one part of the sheets or the railML file that a plan was made from.</summary>
public enum LedgerState
{
    /// <summary>It was read into the plan.</summary>
    Used,

    /// <summary>It is plainly harmless, or the user said so.</summary>
    SetAside,

    /// <summary>It was not understood.</summary>
    Unread,

    /// <summary>It has two readings, and they differ in a figure.</summary>
    Doubt,

    /// <summary>It was read, and looks odd.</summary>
    Warning,
}

/// <summary>One line of a plan's ledger. Its location is in the file that the plan was made from.</summary>
public sealed class LedgerEntry : Element
{
    internal LedgerEntry(ElementSource source)
        : base(source) { }

    public LedgerState State { get; internal init; }

    /// <summary>Why it is set aside, unread or in doubt; or the words of a warning.</summary>
    public string? Why { get; internal init; }

    /// <summary>The key of the plan that it fed, such as signals.at.</summary>
    public string? Key { get; internal init; }

    /// <summary>Whether it stands between the plan and a pass.</summary>
    public bool IsOpen => State is LedgerState.Unread or LedgerState.Doubt;

    /// <summary>Such as: column "A/D" in Profile.csv is unread: it is no column of Grades.</summary>
    public string Description => LedgerWords.Sentence(State, Part, Key, Why);

    internal InputPart Part { get; init; } = null!;

    /// <summary>The rows that would settle it, with best guesses.</summary>
    internal IReadOnlyList<SettlingRow> Settling { get; init; } = [];
}
