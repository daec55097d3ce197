using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Text to put before and after a piece of a script.</summary>
internal readonly record struct Wrapping(SyntaxNode Node, string Before, string After);

/// <summary>
/// Puts in the calls that tell <see cref="ScriptWatch"/> what only a run can show: each finding made or weighed, and
/// each braking distance that is null. They change no value but an unearned pass.
/// </summary>
internal static class WatchWriter
{
    /// <summary>All on one line, so that no line of the script moves. <see cref="ScriptImage"/> sets the fields.</summary>
    public static readonly string Declarations =
        """
            static global::System.Func<global::SignalAudit.Finding, string, global::SignalAudit.Finding> __Made;
            static global::System.Func<global::SignalAudit.Finding, bool, global::SignalAudit.Finding> __Weighed;
            static global::System.Func<global::SignalAudit.Length?, string, global::SignalAudit.Length?> __Distance;
            static global::System.Action __NullNoticed;
            static global::System.Action<string, bool, string> __Asked;
            static T? __Tested<T>(T? value) where T : struct { if (value is null) __NullNoticed(); return value; }
            static string __Name(string name, string key, bool exact) { __Asked(key, exact, name); return name; }
            static T __Names<T>(T names, string key, bool exact)
                where T : global::System.Collections.Generic.IEnumerable<string>
                { foreach (var name in names) __Asked(key, exact, name); return names; }
            static T __Keys<T>(T table, string key, bool exact)
                { foreach (var name in (table as global::System.Collections.IDictionary)?.Keys ?? new string[0])
                    __Asked(key, exact, name as string); return table; }
            static T __Matched<T>(T value, string key, bool exact, string name) { __Asked(key, exact, name); return value; }

            """.ReplaceLineEndings(" ")
        + LoopWriter.Declarations
        + DroppedGapWriter.Declarations;

    /// <summary>The outermost first.</summary>
    public static IEnumerable<Wrapping> Around(SyntaxNode node, SemanticModel model)
    {
        foreach (var wrapping in LoopWriter.Around(node, model).Concat(DroppedGapWriter.Around(node, model)))
        {
            yield return wrapping;
        }

        if (node is not ExpressionSyntax value || !value.StandsAlone() || model.SymbolOf(value) is ITypeSymbol)
        {
            yield break;
        }

        foreach (var wrapping in NameWriter.Around(value, model))
        {
            yield return wrapping;
        }

        var type = model.TypeOf(value);
        if (type.IsNullable() && IsTested(value, model) && !((INamedTypeSymbol)type!).TypeArguments[0].Is<Quantity>())
        {
            yield return new(value, "__Tested(", ")");
        }

        if (type.IsNullable() && IsBrakingDistance(value, model))
        {
            yield return new(value, "__Distance(", $", {value.Site()})");
        }

        if (type.Is<Finding>())
        {
            if (IsWeighed(value) || IsKeptToBeWeighed(value, model))
            {
                yield return new(value, "__Weighed(", IsOneOfSeveral(value, model) ? ", true)" : ", false)");
            }

            if (DroppedGapWriter.IsOwed(value, model))
            {
                yield return new(value, "__Owed(", ")");
            }

            if (IsMadeHere(value, model))
            {
                yield return new(value, "__Made(", $", {value.Site()})");
            }
        }
    }

    /// <summary>Whether the script asks if it is null, and has an answer: "d != null &amp;&amp; d > room" has none.</summary>
    private static bool IsTested(ExpressionSyntax value, SemanticModel model)
    {
        if (value.Parent is BinaryExpressionSyntax pair && pair.IsKind(SyntaxKind.CoalesceExpression))
        {
            return pair.Left == value && IsBrakingDistance(pair.Right, model);
        }

        var isTest =
            value.IsComparedWithNull()
            || value.Parent is IsPatternExpressionSyntax or SwitchExpressionSyntax or SwitchStatementSyntax
            || value.Parent.IsKind(SyntaxKind.IsExpression)
            || value.Parent is MemberAccessExpressionSyntax { Name.Identifier.Text: "HasValue" };
        return isTest && !value.Parent!.Parent.IsKind(SyntaxKind.LogicalAndExpression);
    }

    private static bool IsBrakingDistance(ExpressionSyntax value, SemanticModel model) =>
        value is not ParenthesizedExpressionSyntax
        && model.SymbolOf(value is ConditionalAccessExpressionSyntax access ? access.WhenNotNull : value)
            is { Name: nameof(BrakingRun.Distance) or nameof(Braking.StoppingDistance), ContainingType: var owner }
        && (owner.Is<BrakingRun>() || owner.Is<Braking>());

    /// <summary>Whether the script looks at how the finding came out, and so may choose to say something else.</summary>
    private static bool IsWeighed(ExpressionSyntax value) =>
        value.Parent switch
        {
            MemberAccessExpressionSyntax access => TellsOutcome(access.Name),
            ConditionalAccessExpressionSyntax access => access
                .WhenNotNull.DescendantNodesAndSelf()
                .OfType<SimpleNameSyntax>()
                .Any(TellsOutcome),
            IsPatternExpressionSyntax test => test
                .Pattern.DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Any(TellsOutcome),
            SwitchExpressionSyntax or SwitchStatementSyntax => true,
            _ => false,
        };

    // In "a.Outcome == Outcome.Pass || b.Outcome == Outcome.Pass", b is weighed though the test may not reach it.
    private static bool IsKeptToBeWeighed(ExpressionSyntax value, SemanticModel model) =>
        value.Initializes() is { } variable
        && model.UsesOf(variable) is var uses
        && uses.Exists(IsWeighed)
        && !uses.Exists(use => use.IsAssignedTo());

    /// <summary>Whether it is an item of a list that the script searches, and may stop short of the end of.</summary>
    private static bool IsOneOfSeveral(ExpressionSyntax value, SemanticModel model) =>
        model.SymbolOf(value)
            is ILocalSymbol { IsForEach: true }
                or IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } };

    private static bool TellsOutcome(SimpleNameSyntax name) =>
        name.Identifier.ValueText
            is nameof(Finding.Outcome)
                or nameof(Finding.Margin)
                or nameof(Finding.Actual)
                or nameof(Finding.Required);

    // A finding that is held ready, in case it is the answer, counts as made only where it is chosen.
    private static bool IsMadeHere(ExpressionSyntax value, SemanticModel model)
    {
        if (model.DeclarationOf(value) is { } variable)
        {
            return IsChosen(value) && IsHeldReady(variable, model);
        }

        return value is InvocationExpressionSyntax
            && model.SymbolOf(value) is IMethodSymbol { IsStatic: true } method
            && method.ContainingType.Is<Finding>()
            && !(WithItsAdditions(value).Initializes() is { } holder && IsHeldReady(holder, model));
    }

    private static bool IsHeldReady(VariableDeclaratorSyntax variable, SemanticModel model)
    {
        var uses = model.UsesOf(variable);
        var isBareFailure =
            variable.Initializer?.Value.GetFirstToken().Text is nameof(Finding.Fail) or nameof(Finding.Unchecked);
        return uses.Exists(IsChosen)
            && !uses.Exists(IsWeighed)
            && (isBareFailure || !uses.Exists(use => use.IsAssignedTo()));
    }

    private static bool IsChosen(ExpressionSyntax value) =>
        WithItsAdditions(value).Parent
            is ReturnStatementSyntax
                or ConditionalExpressionSyntax
                or SwitchExpressionArmSyntax
                or LambdaExpressionSyntax
                or BinaryExpressionSyntax { RawKind: (int)SyntaxKind.CoalesceExpression };

    /// <summary>The finding with any .Fix(…) and "with" after it.</summary>
    private static ExpressionSyntax WithItsAdditions(ExpressionSyntax value) =>
        value.Parent switch
        {
            ParenthesizedExpressionSyntax or WithExpressionSyntax => WithItsAdditions((ExpressionSyntax)value.Parent),
            MemberAccessExpressionSyntax
            {
                Name.Identifier.Text: nameof(Finding.Fix),
                Parent: InvocationExpressionSyntax call,
            } => WithItsAdditions(call),
            _ => value,
        };
}
