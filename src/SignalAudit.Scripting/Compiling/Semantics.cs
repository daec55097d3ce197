using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>The questions about a script's code that the lints and the writers share.</summary>
internal static class Semantics
{
    public static bool Is<T>(this ITypeSymbol? type) =>
        type?.Name == typeof(T).Name && type.ContainingNamespace?.ToDisplayString() == typeof(T).Namespace;

    public static ITypeSymbol? TypeOf(this SemanticModel model, SyntaxNode node) => model.GetTypeInfo(node).Type;

    public static ISymbol? SymbolOf(this SemanticModel model, SyntaxNode node) => model.GetSymbolInfo(node).Symbol;

    public static bool IsNullable(this ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>What it is a list or a query of; null if it is none.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol? type)
    {
        var lists = (type?.AllInterfaces ?? [])
            .Append(type as INamedTypeSymbol)
            .Where(face =>
                face?.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
            );
        return lists.ToList() is [var only] ? only!.TypeArguments[0] : null;
    }

    /// <summary>The file's number, the line and the column, as a literal.</summary>
    public static string Site(this SyntaxNode node)
    {
        var start = node.GetLocation().GetLineSpan().StartLinePosition;
        return FormattableString.Invariant($"\"{node.SyntaxTree.FilePath}:{start.Line + 1}:{start.Character + 1}\"");
    }

    /// <summary>Whether it can be passed to a call: a member's name, and what follows "?.", cannot.</summary>
    public static bool StandsAlone(this ExpressionSyntax value) =>
        !(value.Parent is MemberAccessExpressionSyntax access && access.Name == value)
        && value.Parent is not (MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax)
        && value.GetFirstToken().Parent is not MemberBindingExpressionSyntax
        && value.GetFirstToken().Parent?.Parent is not ElementBindingExpressionSyntax
        && !value.Ancestors().Any(outer => outer.IsNameOf() || outer is PatternSyntax);

    /// <summary>For a variable that is set only once, what it was set to; otherwise the value itself.</summary>
    public static ExpressionSyntax SourceOf(this SemanticModel model, ExpressionSyntax value)
    {
        if (value is ParenthesizedExpressionSyntax outer)
        {
            return model.SourceOf(outer.Expression);
        }

        return
            model.DeclarationOf(value) is { Initializer.Value: var first } variable
            && !model.UsesOf(variable).Exists(use => use.IsAssignedTo())
            ? first
            : value;
    }

    public static bool IsNameOf(this SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    public static bool IsEquality(this SyntaxNode? node) =>
        node?.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression;

    public static ExpressionSyntax OtherSide(this BinaryExpressionSyntax pair, SyntaxNode side) =>
        pair.Left == side ? pair.Right : pair.Left;

    /// <summary>Whether it is one side of == null or != null.</summary>
    public static bool IsComparedWithNull(this ExpressionSyntax value) =>
        value.Parent is BinaryExpressionSyntax pair
        && pair.IsEquality()
        && pair.OtherSide(value).IsKind(SyntaxKind.NullLiteralExpression);

    public static bool IsAssignedTo(this ExpressionSyntax value) =>
        value.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == value,
            ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => tuple.IsAssignedTo(),
            ArgumentSyntax argument => argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword),
            _ => false,
        };

    /// <summary>The variable whose first value it is; null if it is none's.</summary>
    public static VariableDeclaratorSyntax? Initializes(this ExpressionSyntax value) =>
        (value.Parent as EqualsValueClauseSyntax)?.Parent as VariableDeclaratorSyntax;

    /// <summary>The declaration of the variable that a name stands for, if that is in the same file.</summary>
    public static VariableDeclaratorSyntax? DeclarationOf(this SemanticModel model, ExpressionSyntax name)
    {
        var declared = name is IdentifierNameSyntax ? model.SymbolOf(name)?.DeclaringSyntaxReferences : null;
        return declared is [var only] && only.SyntaxTree == model.SyntaxTree
            ? only.GetSyntax() as VariableDeclaratorSyntax
            : null;
    }

    /// <summary>Each place in its own file that names a variable.</summary>
    public static List<IdentifierNameSyntax> UsesOf(this SemanticModel model, VariableDeclaratorSyntax variable)
    {
        var symbol = model.GetDeclaredSymbol(variable);
        var names = model.SyntaxTree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>();
        return
        [
            .. names.Where(name =>
                name.Identifier.ValueText == variable.Identifier.ValueText
                && SymbolEqualityComparer.Default.Equals(model.SymbolOf(name), symbol)
            ),
        ];
    }
}
