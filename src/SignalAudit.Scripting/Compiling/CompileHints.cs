using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Adds the likely fix to the compiler's words, for the mistakes that new authors make most.</summary>
internal static class CompileHints
{
    private static readonly (string Type, string Example)[] Units =
    [
        ("Length", "Feet(500) or Metres(150)"),
        ("Speed", "Mph(30) or Kmh(50)"),
        ("Duration", "Seconds(20)"),
        ("Grade", "Percent(1.5)"),
    ];

    public static string Explain(Diagnostic error, Compilation compilation)
    {
        var message = error
            .GetMessage(CultureInfo.InvariantCulture)
            .Replace("SignalAudit.", "", StringComparison.Ordinal);
        bool Mentions(string text) => message.Contains(text, StringComparison.Ordinal);
        var hint = error.Id switch
        {
            "CS0103" or "CS0117" or "CS1061" => Nearest(error.Location, compilation),
            "CS1643" or "CS0161" => "; end it with a finding, or with \"return null;\" for no result",
            _ when Mentions("from 'double?'") =>
                "; write .Value after it, and the result is unchecked where the plan does not say",
            _ when (Mentions("'int'") || Mentions("'double'"))
                    && Array.Find(Units, unit => Mentions($"'{unit.Type}'") || Mentions($"'{unit.Type}?'")).Example
                        is { } example => $"; give the figure its unit, such as {example}",
            _ => "",
        };
        return $"{error.Id}: {message.Split(" and no accessible extension method")[0]}{hint}";
    }

    private static string Nearest(Location location, Compilation compilation)
    {
        if (
            location.SourceTree?.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true)
            is not SimpleNameSyntax name
        )
        {
            return "";
        }

        var model = compilation.GetSemanticModel(location.SourceTree);
        var owner =
            name.Parent is MemberAccessExpressionSyntax access && access.Name == name
                ? model.GetTypeInfo(access.Expression).Type
                : null;
        var known = model
            .LookupSymbols(name.SpanStart, owner)
            .Select(symbol => symbol.Name)
            .Order(StringComparer.Ordinal);
        return Spelling.Nearest(name.Identifier.ValueText, known) is { } near ? $"; did you mean {near}?" : "";
    }
}
