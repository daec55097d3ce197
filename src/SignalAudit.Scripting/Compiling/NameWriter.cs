using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Puts in the calls that tell <see cref="AskedNames"/> each feature kind and train class asked for.</summary>
internal static class NameWriter
{
    public static IEnumerable<Wrapping> Around(ExpressionSyntax value, SemanticModel model)
    {
        if (ComparedWith(value, model) is var (key, isExact))
        {
            var call = model.TypeOf(value) switch
            {
                { SpecialType: SpecialType.System_String } => "__Name(",
                var type when IsListOfTexts(type) => "__Names(",
                _ => "__Keys(",
            };
            yield return new(value, call, $", \"{key}\", {(isExact ? "true" : "false")})");
        }

        foreach (var constant in ConstantsMatchedTo(value))
        {
            var member = constant.Ancestors().OfType<SubpatternSyntax>().FirstOrDefault()?.ExpressionColon?.Expression;
            if (KeyOf(member ?? value, model) is { } matched)
            {
                var name = SymbolDisplay.FormatLiteral(constant.Token.ValueText, quote: true);
                var isExactly = Untouched(value, model) == model.SourceOf(value) ? "true" : "false";
                yield return new(value, "__Matched(", $", \"{matched}\", {isExactly}, {name})");
            }
        }
    }

    /// <summary>The text before any ToLower or Trim, and before it was put in a variable.</summary>
    private static ExpressionSyntax Untouched(ExpressionSyntax text, SemanticModel model)
    {
        text = model.TypeOf(text)?.SpecialType == SpecialType.System_String ? model.SourceOf(text) : text;
        while (
            text is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call }
            && call.Name.ToString() is "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant" or "Trim"
        )
        {
            text = call.Expression;
        }

        return text;
    }

    private static string? KeyOf(ExpressionSyntax value, SemanticModel model) =>
        model.SymbolOf(Untouched(value, model)) switch
        {
            IPropertySymbol { Name: nameof(Feature.Kind) } kind when kind.ContainingType.Is<Feature>() =>
                AskedNames.Kind,
            IPropertySymbol { Name: nameof(Train.Class) } name when name.ContainingType.Is<Train>() => AskedNames.Class,
            _ => null,
        };

    /// <summary>What a name, or a list of names, is compared with; and whether its capitals must agree.</summary>
    private static (string Key, bool IsExact)? ComparedWith(ExpressionSyntax value, SemanticModel model)
    {
        var type = model.TypeOf(value);
        var isText = type?.SpecialType == SpecialType.System_String;
        if (value.Parent is BinaryExpressionSyntax pair)
        {
            var other = pair.OtherSide(value);
            return isText && pair.IsEquality() && KeyOf(other, model) is { } key && KeyOf(value, model) is null
                ? (key, Untouched(other, model) == model.SourceOf(other))
                : null;
        }

        if (value.Parent is ArgumentSyntax { Parent.Parent: ElementAccessExpressionSyntax index })
        {
            return isText && GroupedBy(index.Expression, model) is { } grouped ? (grouped, true) : null;
        }

        var outer = value.Parent is ArgumentSyntax ? value.Parent.Parent?.Parent : value.Parent?.Parent;
        if (
            outer is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || (value.Parent is not ArgumentSyntax && access.Expression != value)
            || model.SymbolOf(value) is ITypeSymbol
            || model.SymbolOf(call) is not { } method
        )
        {
            return null;
        }

        if (isText && method.Name == nameof(Feature.Is) && method.ContainingType.Is<Feature>())
        {
            return (AskedNames.Kind, false);
        }

        if (isText && method.Name == nameof(Properties.Has) && method.ContainingType.Is<Properties>())
        {
            return (AskedNames.Property, true);
        }

        var arguments = call.ArgumentList.Arguments.Select(argument => argument.Expression).ToList();
        var others = arguments.Append(access.Expression).Where(part => part != value);
        var isPart =
            isText
            && value.Parent is ArgumentSyntax
            && method is { Name: "Contains" or "StartsWith" or "EndsWith", ContainingType.Name: nameof(String) };
        var compares = isText
            ? (isPart || method.Name == "Equals") && KeyOf(value, model) is null
            : (method.Name == "Contains" && IsListOfTexts(type)) || (type?.Name == "Dictionary" && IsLookUp(method));
        var compared = others.FirstOrDefault(part => KeyOf(part, model) is not null);
        if (!compares || compared is null)
        {
            return null;
        }

        var mayIgnoreCase =
            type?.Name is "HashSet" or "Dictionary"
            || call.ToString().Contains("IgnoreCase", StringComparison.Ordinal)
            || Untouched(compared, model) != model.SourceOf(compared);
        return (KeyOf(compared, model) + (isPart ? AskedNames.InPart : ""), !mayIgnoreCase);
    }

    private static string? GroupedBy(ExpressionSyntax lookup, SemanticModel model) =>
        model.SourceOf(lookup) is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } call
        && model.SymbolOf(call)?.Name == nameof(Enumerable.ToLookup)
        && only.Expression is LambdaExpressionSyntax { ExpressionBody: { } key }
            ? KeyOf(key, model)
            : null;

    private static bool IsLookUp(ISymbol method) =>
        method.Name is "ContainsKey" or "TryGetValue" or "GetValueOrDefault";

    private static bool IsListOfTexts(ITypeSymbol? type) => type.ItemType()?.SpecialType == SpecialType.System_String;

    private static IEnumerable<LiteralExpressionSyntax> ConstantsMatchedTo(ExpressionSyntax value)
    {
        IEnumerable<SyntaxNode> patterns = value.Parent switch
        {
            IsPatternExpressionSyntax test => [test.Pattern],
            SwitchExpressionSyntax choice => choice.Arms.Select(arm => arm.Pattern),
            SwitchStatementSyntax choice => choice.Sections.SelectMany(section => section.Labels),
            _ => [],
        };
        return patterns
            .SelectMany(pattern => pattern.DescendantNodes(node => node is not WhenClauseSyntax))
            .OfType<LiteralExpressionSyntax>()
            .Where(literal => literal.IsKind(SyntaxKind.StringLiteralExpression));
    }
}
