using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SignalAudit.Scripting;

/// <summary>
/// A stack overflow would end the process, and nothing outside a loop can stop it. So this puts a call into every loop,
/// goto and function, which throws if the stack is nearly full or the script has been told to stop. No line moves.
/// </summary>
internal static class GuardWriter
{
    private const string Call = ScriptImage.Guard + "();";

    private const string Declaration =
        $"static volatile bool {ScriptImage.StopFlag}; static void {ScriptImage.Guard}() {{ "
        + $"if ({ScriptImage.StopFlag}) throw new global::System.OperationCanceledException(); "
        + $"global::System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack(); }} ";

    public static string Write(SyntaxTree tree, Compilation compilation, bool isMain)
    {
        var (root, model) = ((CompilationUnitSyntax)tree.GetRoot(), compilation.GetSemanticModel(tree));
        List<TextChange> changes = [];
        if (isMain)
        {
            changes.Add(
                Insert(
                    root.Members.FirstOrDefault()?.SpanStart ?? root.FullSpan.End,
                    (root.Members.Count == 0 ? "\n" : "")
                        + Declaration
                        + MissingDataWriter.Declarations
                        + WatchWriter.Declarations
                )
            );
        }

        // What is opened outermost first is closed outermost last, since changes at one place keep their order.
        var nodes = root.DescendantNodes().SelectMany(node => AllAround(node, model)).ToList();
        changes.AddRange(
            nodes
                .Select(node => node.Close)
                .Reverse()
                .Concat(nodes.Select(node => node.Open))
                .Concat(MissingDataWriter.Changes(root, model))
        );

        var (text, written, done) = (tree.GetText(), new StringWriter(), 0);
        foreach (var change in changes.OrderBy(change => change.Span.Start))
        {
            written.Write(text.ToString(TextSpan.FromBounds(done, change.Span.Start)) + change.NewText);
            done = change.Span.End;
        }

        return written + text.ToString(TextSpan.FromBounds(done, text.Length));
    }

    private static IEnumerable<(TextChange Open, TextChange Close)> AllAround(SyntaxNode node, SemanticModel model)
    {
        // The space keeps a call apart from a keyword, as in return(finding).
        foreach (var (wrapped, before, after) in WatchWriter.Around(node, model))
        {
            yield return (Insert(wrapped.SpanStart, " " + before), Insert(wrapped.Span.End, after));
        }

        if (Around(node, model) is { } guard)
        {
            yield return guard;
        }
    }

    private static (TextChange Open, TextChange Close)? Around(SyntaxNode node, SemanticModel model) =>
        node switch
        {
            WhileStatementSyntax loop => Wrap(loop.Statement),
            DoStatementSyntax loop => Wrap(loop.Statement),
            ForStatementSyntax loop => Wrap(loop.Statement),
            CommonForEachStatementSyntax loop => Wrap(loop.Statement),
            GotoStatementSyntax jump => Wrap(jump),
            AnonymousFunctionExpressionSyntax { Block: { } block } => Wrap(block),
            LocalFunctionStatementSyntax { Body: { } block } => Wrap(block),
            MethodDeclarationSyntax { Body: { } block } => Wrap(block),
            LambdaExpressionSyntax { ExpressionBody: { } body } lambda
                when !lambda
                    .AncestorsAndSelf()
                    .OfType<LambdaExpressionSyntax>()
                    .Any(outer => IsExpressionTree(outer, model)) => (
                Insert(body.SpanStart, $"{{ {Call} {Return(body, model.GetSymbolInfo(lambda).Symbol)}"),
                Insert(body.Span.End, "; }")
            ),
            LocalFunctionStatementSyntax { ExpressionBody: { } arrow } => Unfold(node, arrow, model),
            MethodDeclarationSyntax { ExpressionBody: { } arrow } => Unfold(node, arrow, model),
            _ => null,
        };

    private static (TextChange, TextChange) Wrap(StatementSyntax statement) =>
        (Insert(statement.SpanStart, $"{{ {Call} "), Insert(statement.Span.End, " }"));

    private static (TextChange, TextChange) Unfold(
        SyntaxNode function,
        ArrowExpressionClauseSyntax arrow,
        SemanticModel model
    ) =>
        (
            new TextChange(
                arrow.ArrowToken.Span,
                $"{{ {Call} {Return(arrow.Expression, model.GetDeclaredSymbol(function))}"
            ),
            Insert(function.Span.End, " }")
        );

    private static TextChange Insert(int at, string text) => new(new TextSpan(at, 0), text);

    private static bool IsExpressionTree(LambdaExpressionSyntax lambda, SemanticModel model) =>
        model.GetTypeInfo(lambda).ConvertedType?.ContainingNamespace?.ToDisplayString() == "System.Linq.Expressions";

    private static string Return(ExpressionSyntax body, ISymbol? function) =>
        body is ThrowExpressionSyntax
        || function
            is IMethodSymbol { ReturnsVoid: true }
                or IMethodSymbol { IsAsync: true, ReturnType: INamedTypeSymbol { Arity: 0 } }
            ? ""
            : "return ";
}
