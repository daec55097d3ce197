using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Finds code that runs without complaint, and passes what it should not.</summary>
internal static class SilentMistakes
{
    private const string HowToReport = "return it, or write Check(subject, () => …)";

    public static string? In(SyntaxNode node, SemanticModel model) =>
        node switch
        {
            VariableDeclaratorSyntax variable when IsUnreadFinding(variable, model) =>
                $"nothing reads the finding in {variable.Identifier}, so no report would show it; {HowToReport}",
            BinaryExpressionSyntax division when DropsRemainder(division, model) && BecomesFigure(division, model) =>
                $"{division} divides whole numbers and drops the remainder, as 3 / 2 is 1; "
                    + $"write (double){division}, or (int)({division}) if that is meant",
            ExpressionStatementSyntax statement when IsIdleQuery(statement.Expression, model) =>
                "nothing reads this query, so its checks never run; use foreach and Check, or pass it to Worst",
            ExpressionSyntax value => NullTests.Objection(value, model),
            _ => null,
        };

    private static bool IsUnreadFinding(VariableDeclaratorSyntax variable, SemanticModel model)
    {
        // A variable at the top of a shared file may be for another script, or another file.
        var type = model.GetDeclaredSymbol(variable) switch
        {
            ILocalSymbol local => local.Type,
            IFieldSymbol { ContainingType.IsScriptClass: true } top when model.Compilation.SyntaxTrees.Count() == 1 =>
                top.Type,
            _ => null,
        };
        var first = variable.Initializer?.Value;
        var isQuery = first is not null && IsIdleQuery(first, model);
        if (!type.Is<Finding>() && !isQuery)
        {
            return false;
        }

        var uses = model.UsesOf(variable);
        return uses.TrueForAll(use => use.IsAssignedTo())
            && (uses.Count > 0 || first is not (null or LiteralExpressionSyntax));
    }

    /// <summary>Whether it would make findings, but only when something reads it.</summary>
    private static bool IsIdleQuery(ExpressionSyntax value, SemanticModel model) =>
        value is InvocationExpressionSyntax or QueryExpressionSyntax
        && model.TypeOf(value) is { Name: "IEnumerable" or "IOrderedEnumerable" } query
        && (query.ItemType().Is<Finding>() || LoopWriter.Reports(value, model.Compilation, []));

    private static bool DropsRemainder(BinaryExpressionSyntax division, SemanticModel model)
    {
        if (!division.IsKind(SyntaxKind.DivideExpression) || !IsWhole(model.TypeOf(division)))
        {
            return false;
        }

        decimal? Constant(ExpressionSyntax side) =>
            model.GetConstantValue(side).Value is { } value and not char
                ? Convert.ToDecimal(value, CultureInfo.InvariantCulture)
                : null;
        return Constant(division.Left) % Constant(division.Right) != 0;
    }

    // A variable or a function that is declared as int asks for a whole number, unless it is set to the like of 3 / 2.
    private static bool BecomesFigure(ExpressionSyntax value, SemanticModel model)
    {
        if (IsFractional(model.GetTypeInfo(value).ConvertedType))
        {
            return true;
        }

        if (
            value.Initializes() is { Parent: VariableDeclarationSyntax declaration } variable
            && (declaration.Type.IsVar || model.GetConstantValue(value).HasValue)
        )
        {
            return model.UsesOf(variable).Exists(use => BecomesFigure(use, model));
        }

        return value.Parent switch
        {
            CastExpressionSyntax cast => IsFractional(model.TypeOf(cast)),
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
                when model.SymbolOf(call)?.ContainingType?.Name == nameof(Math) => BecomesFigure(call, model),
            ParenthesizedExpressionSyntax
            or BinaryExpressionSyntax
            or PrefixUnaryExpressionSyntax
            or ConditionalExpressionSyntax when IsWhole(model.TypeOf(value.Parent)) => BecomesFigure(
                (ExpressionSyntax)value.Parent,
                model
            ),
            _ => false,
        };
    }

    private static bool IsWhole(ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    private static bool IsFractional(ITypeSymbol? type) =>
        type.IsNullable()
            ? IsFractional(((INamedTypeSymbol)type!).TypeArguments[0])
            : type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;
}
