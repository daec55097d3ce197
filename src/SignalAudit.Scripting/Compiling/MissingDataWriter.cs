using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SignalAudit.Scripting;

/// <summary>
/// A locking and a turnout's number are null where the plan does not say, so that a rule can ask. A script that uses
/// one without asking would crash, or compare with null and get a wrong answer. This makes that use unchecked, as all
/// other missing data is.
/// </summary>
internal static class MissingDataWriter
{
    /// <summary>All on one line, so that no line of the script moves.</summary>
    public static readonly string Declarations = """
        static T __Stated<T>(this T value, string key, global::SignalAudit.Element owner = null) =>
            value ?? throw new global::SignalAudit.MissingDataException(owner is null
                ? $"no {key} is stated: add \"{key}\" to the signal or turnout"
                : $"{owner.ElementKind} {owner} has no {key}: add \"{key}\" to it");
        static global::SignalAudit.Locking __Locking(this global::SignalAudit.Signal owner) =>
            owner.Locking.__Stated("locking", owner);
        static global::SignalAudit.Locking __Locking(this global::SignalAudit.Turnout owner) =>
            owner.Locking.__Stated("locking", owner);
        static double? __Number(this global::SignalAudit.Turnout owner) => owner.Number.__Stated("number", owner);

        """.ReplaceLineEndings(" ");

    public static IEnumerable<TextChange> Changes(SyntaxNode root, SemanticModel model)
    {
        foreach (var value in root.DescendantNodes(node => !node.IsNameOf()).OfType<ExpressionSyntax>())
        {
            var isRead = value.Parent is MemberAccessExpressionSyntax access && access.Expression == value;
            if (!isRead && value.Parent is not (BinaryExpressionSyntax or CastExpressionSyntax))
            {
                continue;
            }

            var name = (value as MemberAccessExpressionSyntax)?.Name ?? (value as MemberBindingExpressionSyntax)?.Name;
            var symbol = model.GetSymbolInfo(value).Symbol;
            var isOfElement =
                name is not null
                && symbol is IPropertySymbol
                && symbol.ContainingType.ToDisplayString() is "SignalAudit.Signal" or "SignalAudit.Turnout";
            if (
                isRead
                && symbol is not ITypeSymbol
                && model.GetTypeInfo(value).Type?.ToDisplayString(NullableFlowState.NotNull) == typeof(Locking).FullName
            )
            {
                yield return isOfElement
                    ? new(name!.Span, "__Locking()")
                    : new(new TextSpan(value.Span.End, 0), ".__Stated(\"locking\")");
            }
            else if (isOfElement && symbol!.Name == nameof(Turnout.Number) && NeedsValue(value.Parent!, model))
            {
                yield return new(name!.Span, "__Number()");
            }
        }
    }

    private static bool NeedsValue(SyntaxNode use, SemanticModel model) =>
        use switch
        {
            MemberAccessExpressionSyntax access => access.Name.Identifier.Text == "Value",
            BinaryExpressionSyntax pair => pair.Kind()
                is not (SyntaxKind.CoalesceExpression or SyntaxKind.IsExpression or SyntaxKind.AsExpression)
                && !new[] { pair.Left, pair.Right }.Any(side =>
                    model.GetConstantValue(side) is { HasValue: true, Value: null }
                ),
            _ => true,
        };
}
