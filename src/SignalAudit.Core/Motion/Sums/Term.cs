namespace SignalAudit;

/// <summary>One line of a <see cref="Calculation"/>: a given figure, or a formula over the lines above.</summary>
internal sealed class Term(string name, string unit)
{
    /// <summary>It may hold the plan's own words, so it is never part of a formula.</summary>
    public string Name => name;

    public string Unit => unit;

    /// <summary>The part of the calculation that it is in, such as "second sum".</summary>
    public string? Part { get; init; }

    public string FullName => Part is null ? Name : $"{Part}: {Name}";

    /// <summary>Null for a formula.</summary>
    public double? Figure { get; init; }

    /// <summary>The train whose own figure it is, and which has it in every sum.</summary>
    public Train? Train { get; init; }

    /// <summary>As a spreadsheet writes it. Each argument is a term, a number or another formula.</summary>
    public FormattableString? Formula { get; init; }

    /// <summary>What must hold for the formula to apply, such as that a speed is between two rows.</summary>
    public FormattableString? Condition { get; init; }

    /// <summary>Where a figure comes from.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}
