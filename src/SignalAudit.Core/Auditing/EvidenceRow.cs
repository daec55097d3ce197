namespace SignalAudit;

/// <summary>A figure, or else text.</summary>
internal readonly record struct EvidenceCell(string Column, Quantity? Figure, string Text);

/// <summary>A row that a script adds to a table of its own in the reports.</summary>
internal sealed record EvidenceRow(string Table, IReadOnlyList<EvidenceCell> Cells);
