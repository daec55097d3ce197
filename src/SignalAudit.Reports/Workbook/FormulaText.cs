using System.Globalization;

namespace SignalAudit.Reports;

/// <summary>Writes the formula of a <see cref="Term"/>, for a cell or for a reader.</summary>
internal static class FormulaText
{
    /// <summary>Only addresses and numbers are put in, so no text of the plan's can become part of it.</summary>
    public static string ForCell(Term term, Func<Term, string> addressOf)
    {
        var formula = Write(term.Formula!, addressOf);
        var guarded = term.Condition is { } condition ? $"IF({Write(condition, addressOf)}, {formula}, NA())" : formula;
        return guarded.Replace(" ", "", StringComparison.Ordinal);
    }

    /// <summary>Such as: [rate] + [gravity] × [grade] / 100.</summary>
    public static string InWords(Term term) =>
        Write(term.Formula!, other => $"[{(other.Part == term.Part ? other.Name : other.FullName)}]")
            .Replace(" * ", " × ", StringComparison.Ordinal);

    private static string Write(FormattableString formula, Func<Term, string> nameOf)
    {
        object?[] arguments = Array.ConvertAll(formula.GetArguments(), argument => Write(argument, nameOf));
        return string.Format(CultureInfo.InvariantCulture, formula.Format, arguments);
    }

    private static string Write(object? argument, Func<Term, string> nameOf) =>
        argument switch
        {
            Term term => nameOf(term),
            FormattableString inner => Write(inner, nameOf),
            double number => number < 0 ? $"({Wording.Digits(number)})" : Wording.Digits(number),
            _ => throw new ArgumentException("A formula takes only terms, numbers and formulas.", nameof(argument)),
        };
}
