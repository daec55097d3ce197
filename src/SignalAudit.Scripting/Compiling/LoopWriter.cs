using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>Puts in the calls that tell <see cref="ScriptLoops"/> where a script's loops are, and how they end.</summary>
internal static class LoopWriter
{
    private const string Missing = "global::SignalAudit.MissingDataException";

    public static readonly string Declarations = $$"""
        static global::System.Action<object[]> __LoopBegan;
        static global::System.Action<object[], global::System.Collections.IEnumerator, string> __LoopLeft;
        static global::System.Func<global::System.Exception, string, bool> __LoopEnded;
        static global::System.Collections.Generic.IEnumerable<T> __Each<T>(
            global::System.Collections.Generic.IEnumerable<T> items, string site)
        {
            using var rest = items.GetEnumerator();
            var inHand = new object[1];
            var isBroken = false;
            __LoopBegan(inHand);
            try
            {
                while (true)
                {
                    try { if (!rest.MoveNext()) break; }
                    catch ({{Missing}} gap) { isBroken = true; __LoopEnded(gap, site); throw; }
                    inHand[0] = rest.Current;
                    yield return rest.Current;
                }
            }
            finally { __LoopLeft(inHand, isBroken ? null : rest, site); }
        }
        static global::System.Func<T, global::SignalAudit.Finding> __Step<T>(
            global::System.Func<T, global::SignalAudit.Finding> step, string site) => item =>
            { try { return step(item); } catch ({{Missing}} gap) when (__LoopEnded(gap, site)) { throw; } };
        static global::System.Action<T> __Turn<T>(global::System.Action<T> turn, string site) => item =>
            { try { turn(item); } catch ({{Missing}} gap) when (__LoopEnded(gap, site)) { throw; } };

        """.ReplaceLineEndings(" ");

    public static IEnumerable<Wrapping> Around(SyntaxNode node, SemanticModel model)
    {
        if (LoopBody(node) is { } body && LeavesOthersUnchecked(node, body, model))
        {
            var filter = $"catch ({Missing} __gap) when (__LoopEnded(__gap, {node.Site()}))";
            yield return new(body, "try { ", $" }} {filter} {{ throw; }}");
        }

        if (node.Parent is CommonForEachStatementSyntax loop && loop.Expression == node && CanFollow(loop, model))
        {
            yield return new(node, "__Each(", $", {loop.Site()})");
        }

        if (node.Parent?.Parent is InvocationExpressionSyntax query && SourceOf(query) == node)
        {
            if (node is ExpressionSyntax source && source.StandsAlone() && StepOf(query, model) is ("Select", _))
            {
                yield return new(node, "__Each(", $", {query.Site()})");
            }
        }

        if (node is LambdaExpressionSyntax && node.Parent?.Parent?.Parent is InvocationExpressionSyntax call)
        {
            if (StepOf(call, model) is var (name, item))
            {
                var type = item.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
                yield return new(node, $"{(name == "Select" ? "__Step" : "__Turn")}<{type}>(", $", {call.Site()})");
            }
        }
    }

    /// <summary>Whether the code calls Check, itself or through the script's own functions.</summary>
    public static bool Reports(SyntaxNode code, Compilation compilation, HashSet<SyntaxNode> seen)
    {
        var model = compilation.GetSemanticModel(code.SyntaxTree);
        var calls = code.DescendantNodesAndSelf().OfType<InvocationExpressionSyntax>();
        foreach (var method in calls.Select(model.SymbolOf).OfType<ISymbol>())
        {
            var functions = method.DeclaringSyntaxReferences.Select(declared => declared.GetSyntax());
            var isCheck = method.Name == nameof(Script.Check) && method.ContainingType.Name == nameof(Script);
            if (isCheck || functions.Any(function => seen.Add(function) && Reports(function, compilation, seen)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether each turn of a loop checks an element or a train.</summary>
    public static bool JudgesEach(SyntaxNode loop, SemanticModel model)
    {
        var body = LoopBody(loop)!;
        var item = loop is CommonForEachStatementSyntax each ? model.GetForEachStatementInfo(each).ElementType : null;
        return LeavesOthersUnchecked(loop, body, model) || (item.Is<Train>() && Judges(body, model));
    }

    public static StatementSyntax? LoopBody(SyntaxNode node) =>
        node switch
        {
            CommonForEachStatementSyntax loop => loop.Statement,
            ForStatementSyntax loop => loop.Statement,
            WhileStatementSyntax loop => loop.Statement,
            DoStatementSyntax loop => loop.Statement,
            _ => null,
        };

    private static ExpressionSyntax? SourceOf(InvocationExpressionSyntax call) =>
        (call.Expression as MemberAccessExpressionSyntax)?.Expression;

    /// <summary>For a loop that is written as Select(item => finding) or ForEach(item => …): which, and over what.</summary>
    private static (string Name, ITypeSymbol Item)? StepOf(InvocationExpressionSyntax call, SemanticModel model)
    {
        if (
            call.ArgumentList.Arguments is not [{ Expression: LambdaExpressionSyntax lambda }]
            || model.SymbolOf(lambda) is not IMethodSymbol { Parameters: [var item] } step
            || !IsPartOfPlan(item.Type)
        )
        {
            return null;
        }

        return model.SymbolOf(call) switch
        {
            { Name: "Select", ContainingType.Name: nameof(Enumerable) } when step.ReturnType.Is<Finding>() => (
                "Select",
                item.Type
            ),
            { Name: "ForEach", ContainingType.Name: "List" } => ("ForEach", item.Type),
            _ => null,
        };
    }

    private static bool CanFollow(CommonForEachStatementSyntax loop, SemanticModel model)
    {
        var info = model.GetForEachStatementInfo(loop);
        return !info.IsAsynchronous
            && SymbolEqualityComparer.Default.Equals(model.TypeOf(loop.Expression).ItemType(), info.ElementType)
            && LeavesOthersUnchecked(loop, loop.Statement, model);
    }

    // A loop that only works out one figure, or tries each train, is a part of one check.
    private static bool LeavesOthersUnchecked(SyntaxNode loop, StatementSyntax body, SemanticModel model)
    {
        if (body.DescendantNodesAndSelf().OfType<YieldStatementSyntax>().Any())
        {
            return false;
        }

        var item = loop is CommonForEachStatementSyntax each ? model.GetForEachStatementInfo(each).ElementType : null;
        return Reports(body, model.Compilation, []) || (IsPartOfPlan(item) && Judges(body, model));
    }

    private static bool Judges(StatementSyntax body, SemanticModel model) =>
        body.DescendantNodesAndSelf()
            .Any(part =>
                part is IfStatementSyntax || (part is InvocationExpressionSyntax && model.TypeOf(part).Is<Finding>())
            );

    private static bool IsPartOfPlan(ITypeSymbol? item)
    {
        if (item is INamedTypeSymbol { Name: "Along", TypeArguments: [var met] })
        {
            item = met;
        }

        return item.Is<Route>() || item.Is<TurnoutPass>() || ((item?.BaseType).Is<Element>() && !item.Is<Train>());
    }
}
