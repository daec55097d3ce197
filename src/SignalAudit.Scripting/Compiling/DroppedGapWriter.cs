using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>
/// Marks where a script catches missing data and goes on to the next element without a word. A script that falls back
/// on another figure, or says something of the gap, is left alone.
/// </summary>
internal static class DroppedGapWriter
{
    public static readonly string Declarations = """
        static global::System.Action<global::System.Exception, string> __Dropped;
        static global::System.Func<global::SignalAudit.Finding, global::SignalAudit.Finding> __Owed;
        static bool __Passing(global::System.Exception gap, string site) { __Dropped(gap, site); return false; }

        """.ReplaceLineEndings(" ");

    public static IEnumerable<Wrapping> Around(SyntaxNode node, SemanticModel model)
    {
        if (
            node is TryStatementSyntax attempt
            && HandlerOfGaps(attempt, model) is { } handler
            && Drops(attempt, handler, model)
        )
        {
            const string Catch = "catch (global::SignalAudit.MissingDataException __dropped)";
            yield return new(
                attempt.Block,
                "{ try ",
                $" {Catch} when (__Passing(__dropped, {handler.Site()})) {{ throw; }} }}"
            );
        }
    }

    /// <summary>Whether it is a Try whose gap no pass may stand in for.</summary>
    public static bool IsOwed(ExpressionSyntax value, SemanticModel model) =>
        value is InvocationExpressionSyntax call && IsTry(call, model) && IsOnlySearchedForFailures(call, model);

    private static CatchClauseSyntax? HandlerOfGaps(TryStatementSyntax attempt, SemanticModel model) =>
        attempt.Catches.FirstOrDefault(handler =>
            handler.Declaration is null
            || model.TypeOf(handler.Declaration.Type) is var caught
                && (caught.Is<Exception>() || caught.Is<MissingDataException>())
        );

    private static bool Drops(TryStatementSyntax attempt, CatchClauseSyntax handler, SemanticModel model)
    {
        if (handler.Filter is not null)
        {
            return false;
        }

        var after = (attempt.Parent as BlockSyntax)?.Statements.SkipWhile(other => other != attempt).Skip(1) ?? [];
        var next = handler.Block.Statements.Concat(after).FirstOrDefault(statement => !IsLogging(statement));
        var around = attempt.Ancestors().FirstOrDefault(outer => IsLoop(outer) || IsFunction(outer));
        return next switch
        {
            null => around is not null
                && (attempt.Parent == around || attempt.Parent?.Parent == around)
                && Judges(around, model),
            ContinueStatementSyntax or BreakStatementSyntax => around is not null
                && IsLoop(around)
                && Judges(around, model),
            ReturnStatementSyntax exit when IsSilent(exit) => FunctionAround(attempt) is { } function
                && Judges(function, model),
            // As in "try { Check(…); } catch { }", with other checks after it.
            _ => handler.Block.Statements.All(IsLogging)
                && LoopWriter.Reports(attempt.Block, model.Compilation, [])
                && !attempt
                    .Block.DescendantNodes()
                    .Any(part => part is ReturnStatementSyntax or ContinueStatementSyntax),
        };
    }

    /// <summary>Whether a turn of the loop, or a call of the function, is the check of something.</summary>
    private static bool Judges(SyntaxNode code, SemanticModel model)
    {
        if (IsLoop(code))
        {
            return LoopWriter.JudgesEach(code, model);
        }

        var function = (model.GetDeclaredSymbol(code) ?? model.SymbolOf(code)) as IMethodSymbol;
        return (function?.ReturnType).Is<Finding>()
            || (function is { ReturnsVoid: true } && LoopWriter.Reports(code, model.Compilation, []));
    }

    private static bool IsTry(InvocationExpressionSyntax call, SemanticModel model) =>
        model.SymbolOf(call) is IMethodSymbol { Name: nameof(Finding.Try) or nameof(Finding.TryOrNull) } method
        && method.ContainingType.Is<Finding>();

    /// <summary>Whether it is made for each item of a loop or a query whose code has no answer to a gap.</summary>
    private static bool IsOnlySearchedForFailures(InvocationExpressionSyntax call, SemanticModel model)
    {
        var around = call.Ancestors().FirstOrDefault(outer => IsLoop(outer) || IsFunction(outer));
        var isEach = around is LambdaExpressionSyntax { Parent.Parent.Parent: InvocationExpressionSyntax query }
            ? model.SymbolOf(query)?.ContainingType?.Name == nameof(Enumerable)
            : around is not null && IsLoop(around);
        return isEach
            && FunctionAround(around!) is { } function
            && !function.DescendantNodes().OfType<MemberAccessExpressionSyntax>().Any(name => AnswersGap(name, model));
    }

    // A search for one pass needs no other item, and a test for a gap may put another finding in its place.
    private static bool AnswersGap(MemberAccessExpressionSyntax name, SemanticModel model) =>
        model.SymbolOf(name) is IFieldSymbol { Name: nameof(Outcome.Pass) or nameof(Outcome.Unchecked) } outcome
        && outcome.ContainingType.Is<Outcome>()
        && !(outcome.Name == nameof(Outcome.Unchecked) && OnlySkips(name.Parent));

    private static bool OnlySkips(SyntaxNode? test) =>
        test?.Parent switch
        {
            IfStatementSyntax { Else: null } choice when test.IsKind(SyntaxKind.EqualsExpression) => choice.Statement
                is ContinueStatementSyntax
                    or BlockSyntax { Statements: [ContinueStatementSyntax] },
            LambdaExpressionSyntax => test.IsKind(SyntaxKind.NotEqualsExpression),
            _ => false,
        };

    private static bool IsSilent(ReturnStatementSyntax exit) =>
        exit.Expression is null || exit.Expression.IsKind(SyntaxKind.NullLiteralExpression);

    private static bool IsLogging(StatementSyntax statement) =>
        statement is EmptyStatementSyntax || statement.GetFirstToken().Text == nameof(Console);

    private static SyntaxNode? FunctionAround(SyntaxNode node) => node.Ancestors().FirstOrDefault(IsFunction);

    private static bool IsLoop(SyntaxNode node) => LoopWriter.LoopBody(node) is not null;

    private static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or MethodDeclarationSyntax;
}
