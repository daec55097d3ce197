using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Finds a test for null that can never be true. One that is only needless, and decides nothing, is left be.</summary>
internal static class NullTests
{
    public static string? Objection(ExpressionSyntax value, SemanticModel model)
    {
        if (IsReturnedAsNullable(value, model))
        {
            return $"this is never null: {EmptyCure(value, model)}";
        }

        if (TestOf(value, model) is not { } test)
        {
            return null;
        }

        var never = $"{value} is never null, so this test always gives the same answer";
        var source = model.SourceOf(value);
        if (IsStruct(model.TypeOf(source)) && IsSearch(source, model))
        {
            return $"{never}: {EmptyCure(source, model)}";
        }

        if (!Decides(test, model) || IsBesideARealTest(test, value) || !IsNeverNull(source, model))
        {
            return null;
        }

        return
            model.TypeOf(source) is { SpecialType: not SpecialType.System_String } type && type.ItemType() is not null
            ? $"{never}: where there are none it is empty; ask with Any()"
            : $"{never}; take it out, since what the plan does not say is unchecked by itself, or ask Properties.Has";
    }

    private static string EmptyCure(ExpressionSyntax search, SemanticModel model) =>
        $"where nothing is found it is an empty {model.TypeOf(search)!.Name}; ask with Any(…) first";

    private static bool IsStruct(ITypeSymbol? type) => type is { IsValueType: true } && !type.IsNullable();

    /// <summary>The test for null that is made of the value, if one is.</summary>
    private static ExpressionSyntax? TestOf(ExpressionSyntax value, SemanticModel model)
    {
        var isTest = value.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression == value && access.Name.ToString() == "HasValue",
            IsPatternExpressionSyntax test => AsksOnlyForNull(test.Pattern, value, model),
            BinaryExpressionSyntax pair when pair.IsKind(SyntaxKind.CoalesceExpression) => pair.Left == value,
            _ => value.IsComparedWithNull(),
        };
        return isTest ? (ExpressionSyntax)value.Parent! : null;
    }

    // "is { } name" also serves just to name a value, so it counts only after a search.
    private static bool AsksOnlyForNull(PatternSyntax pattern, ExpressionSyntax value, SemanticModel model) =>
        pattern switch
        {
            UnaryPatternSyntax negated => AsksOnlyForNull(negated.Pattern, value, model),
            ConstantPatternSyntax constant => constant.Expression.IsKind(SyntaxKind.NullLiteralExpression),
            DeclarationPatternSyntax or RecursivePatternSyntax { PropertyPatternClause.Subpatterns.Count: 0 } =>
                IsSearch(model.SourceOf(value), model),
            _ => false,
        };

    // With a default of its own, such as FirstOrDefault(test, fallback), the script has thought of it.
    private static bool IsSearch(ExpressionSyntax value, SemanticModel model) =>
        value is InvocationExpressionSyntax
        && model.SymbolOf(value) is IMethodSymbol { Name: var name } method
        && (name.EndsWith("OrDefault", StringComparison.Ordinal) || name is "Find" or "FindLast")
        && !method.Parameters.Any(parameter => parameter.Name == "defaultValue");

    // A function whose only answer is a search, and whose type says that it may be null.
    private static bool IsReturnedAsNullable(ExpressionSyntax value, SemanticModel model)
    {
        var isOnlyAnswer =
            value.Parent is ArrowExpressionClauseSyntax
            || (
                value.Parent is ReturnStatementSyntax { Parent: BlockSyntax { Parent: not StatementSyntax } body }
                && body.DescendantNodes().OfType<ReturnStatementSyntax>().Count() == 1
            );
        return isOnlyAnswer
            && model.GetTypeInfo(value) is var types
            && IsStruct(types.Type)
            && types.ConvertedType.IsNullable()
            && IsSearch(value, model);
    }

    /// <summary>Whether a verdict may hang on the test: it is no mere guard, as in "if (x == null) return null".</summary>
    private static bool Decides(ExpressionSyntax test, SemanticModel model) =>
        test.Parent switch
        {
            _ when test.IsKind(SyntaxKind.CoalesceExpression) => false,
            ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax or BinaryExpressionSyntax => Decides(
                (ExpressionSyntax)test.Parent,
                model
            ),
            IfStatementSyntax choice => IsVerdict(choice.Statement, model) || IsVerdict(choice.Else?.Statement, model),
            ConditionalExpressionSyntax choice => IsVerdict(choice.WhenTrue, model)
                || IsVerdict(choice.WhenFalse, model),
            _ => true,
        };

    private static bool IsVerdict(SyntaxNode? branch, SemanticModel model)
    {
        while (branch is BlockSyntax { Statements: [var only] })
        {
            branch = only;
        }

        var isPlain = branch is ExpressionSyntax or ReturnStatementSyntax or ExpressionStatementSyntax;
        return isPlain
            && branch!
                .DescendantNodesAndSelf()
                .OfType<InvocationExpressionSyntax>()
                .Select(model.SymbolOf)
                .Any(call =>
                    call is { Name: nameof(Finding.Pass) or nameof(Finding.Fail) } && call.ContainingType.Is<Finding>()
                );
    }

    // As in: list == null || list.Count == 0.
    private static bool IsBesideARealTest(ExpressionSyntax test, ExpressionSyntax value) =>
        test.Parent is BinaryExpressionSyntax both
        && both.OtherSide(test).DescendantNodesAndSelf().Any(part => part.IsEquivalentTo(value, topLevel: false));

    private static bool IsNeverNull(ExpressionSyntax source, SemanticModel model)
    {
        var symbol = model.SymbolOf(source);
        var declared = symbol switch
        {
            IPropertySymbol property => property.OriginalDefinition.Type,
            IMethodSymbol method when source is InvocationExpressionSyntax => method.OriginalDefinition.ReturnType,
            _ => null,
        };
        var isAnnotatedLibrary = symbol?.ContainingNamespace?.ToDisplayString() is "SignalAudit" or "System.Linq";
        return IsStruct(model.TypeOf(source))
            || (
                isAnnotatedLibrary
                && declared
                    is { NullableAnnotation: NullableAnnotation.NotAnnotated, IsReferenceType: true }
                        and not ITypeParameterSymbol
            );
    }
}
