namespace SignalAudit.Reports;

/// <summary>The way to a value in a file, from the element that holds it.</summary>
/// <param name="Kind">The element's, such as signal; or plan or rulebook.</param>
/// <param name="Id">Null for what has none.</param>
/// <param name="Format">What the plan format says of the value. Null where the keys are the user's own.</param>
internal sealed record KeyPath(string Kind, string? Id, PlanKey? Format)
{
    /// <summary>Such as locking.release; empty for the element itself.</summary>
    public string Text { get; private init; } = "";

    /// <summary>Whether the object that holds the value is now on another track.</summary>
    public bool ChangesTrack { get; init; }

    public KeyPath Member(string name) =>
        this with
        {
            Text = Text.Length == 0 ? name : $"{Text}.{name}",
            Format = Format?.Member(name),
        };

    public KeyPath Item(int index) => this with { Text = $"{Text}[{index}]", Format = Format?.Item };

    /// <summary>The unit of a number here; empty if it has none.</summary>
    public string UnitIn(Notation notation) =>
        Format?.Quantity switch
        {
            QuantityKind.Position or QuantityKind.Length => notation.Unit(Dimension.Length),
            QuantityKind.Speed => notation.Unit(Dimension.Speed),
            QuantityKind.Acceleration => notation.Units == UnitSystem.Us ? "mph/s" : "m/s²",
            QuantityKind.Time => notation.Unit(Dimension.Time),
            QuantityKind.Grade or QuantityKind.Percent => "%",
            QuantityKind.Angle => "°",
            QuantityKind.Height => notation.Units == UnitSystem.Us ? "in." : "mm",
            _ => "",
        };
}
