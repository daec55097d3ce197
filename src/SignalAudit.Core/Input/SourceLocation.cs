namespace SignalAudit;

/// <summary>Where something is written. In a workbook, the line is the row of <paramref name="Sheet"/>.</summary>
/// <param name="Line">The line or row, from 1.</param>
/// <param name="Column">The column, from 1.</param>
/// <param name="Pointer">The JSON pointer within the plan, such as /signals/3.</param>
/// <param name="Sheet">The sheet's name, or null in a text file.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "RFC 6901 calls it a pointer.")]
public sealed record SourceLocation(int Line, int Column, string Pointer, string? Sheet = null)
{
    /// <summary>file:line:column, or file[sheet]:row:column.</summary>
    internal string In(string file) =>
        FormattableString.Invariant($"{file}{(Sheet is null ? "" : $"[{Sheet}]")}:{Line}:{Column}");
}
