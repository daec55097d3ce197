using System.Text.RegularExpressions;

namespace SignalAudit;

/// <summary>Names a finding among its rule's others for one subject, in words that outlive a change of its figures.</summary>
internal static partial class FindingKeys
{
    public static string Of(FindingPart part)
    {
        var (result, finding) = (part.Result, part.Finding);
        if (result.Finding.Key is { } own)
        {
            return own;
        }

        if (HasWaysBack(part))
        {
            return finding.Outcome == Outcome.Unchecked ? "missing data" : WhateverTheWay(result, finding);
        }

        var words = IsNamedByItsFigure(part) ? finding.What! : WithoutFigures(finding.Message!);
        return Scope(result) is { } scope ? $"{scope}: {words}" : words;
    }

    /// <summary>Whether results with its key are one finding, met by several ways.</summary>
    public static bool HasWaysBack(FindingPart part) =>
        part.Result is { Rule.Script: null } result
        && (
            result.Finding.Way is { } way
                ? way.Signal != result.Subject
                : result.From is not null && part.Finding.Outcome == Outcome.Unchecked
        );

    /// <summary>Whether its key would say no more than its rule and subject do.</summary>
    public static bool IsPlain(FindingPart part) =>
        part.Result.Finding.Key is null
        && (
            part.Result.Subject is LedgerEntry
            || (HasWaysBack(part) && (part.Finding.What is not null || part.Finding.Outcome == Outcome.Unchecked))
            || (IsNamedByItsFigure(part) && Scope(part.Result) is null)
        );

    public static string WithoutFigures(string words) => Measures().Replace(words, "…");

    // A built-in rule's message may hold figures that follow from the margin; a script's may name another element.
    private static bool IsNamedByItsFigure(FindingPart part) =>
        part.Finding.What is not null && (part.Finding.Message is null || part.Result.Rule.Script is null);

    private static string? Scope(Result result) =>
        result.Finding.About ?? (result.Finding.Way is { } way ? $"{way.Route}" : null);

    private static string WhateverTheWay(Result result, Finding finding)
    {
        if (finding.What is { } what)
        {
            return WithoutFigures(what);
        }

        var words = WithoutFigures(finding.Message!);
        var via = string.Join(", ", result.Via);
        return via.Length == 0 ? words : words.Replace($" via {via}", "", StringComparison.Ordinal);
    }

    // Figures with a unit, and positions. A bare number may be an id.
    [GeneratedRegex(
        @"(?<![\w.,])(?:(?:MP|km) -?[0-9.]*[0-9]|-?[0-9]+\+[0-9.]*[0-9]|[-+]?[0-9][0-9,.]*(?:%| (?:ft|m|mph|km/h|s)\b))"
    )]
    private static partial Regex Measures();
}
