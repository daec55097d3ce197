using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Scripting;

/// <summary>
/// Finds what is good C#, but would lose a finding or corrupt the audit. It guards against mistakes, and is no sandbox.
/// </summary>
internal static class ScriptLint
{
    public static IEnumerable<(Location, string)> Directives(Compilation compilation, ScriptSource source)
    {
        foreach (var root in compilation.SyntaxTrees.Select(tree => tree.GetCompilationUnitRoot()))
        {
            foreach (var reference in root.GetReferenceDirectives())
            {
                yield return (
                    reference.GetLocation(),
                    "#r is not supported: a script has .NET's own libraries and SignalAudit's, "
                        + "and shares code with #load"
                );
            }

            var file = source.Named(root.SyntaxTree.FilePath);
            foreach (
                var path in root.GetLoadDirectives()
                    .Select(load => load.File)
                    .Where(path => file.Loads.GetValueOrDefault(path.ValueText) == 0)
            )
            {
                yield return (
                    path.GetLocation(),
                    file.Loads.ContainsKey(path.ValueText)
                        ? "this loads the script that is being run, and so goes round in a circle"
                        : $"there is no file {PlainText.Quote(path.ValueText)} to load; "
                            + "the path is relative to this file"
                );
            }
        }
    }

    public static IEnumerable<(Location, string)> Hazards(Compilation compilation) =>
        from tree in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(tree)
        from node in tree.GetRoot().DescendantNodes()
        let objection = Objection(node, model)
        where objection is not null
        select (node.GetLocation(), objection);

    private static string? Objection(SyntaxNode node, SemanticModel model) =>
        node switch
        {
            IdentifierNameSyntax { Identifier.ValueText: "Exit" or "FailFast" } name
                when Owner(name, model) == "System.Environment" =>
                $"Environment.{name} would end the whole audit; return from the check, or throw an exception",
            IdentifierNameSyntax { Identifier.ValueText: "OpenStandardOutput" or "SetOut" } name
                when Owner(name, model) == "System.Console" =>
                "standard output is the report's; Console.WriteLine writes to standard error",
            BaseObjectCreationExpressionSyntax
                when Owner(node, model) is "System.Threading.Thread" or "System.Threading.Timer" =>
                "a thread or a timer could outlive the rule, and its findings would be lost; "
                    + "do the work in the check itself",
            AnonymousFunctionExpressionSyntax
            or MethodDeclarationSyntax
            or LocalFunctionStatementSyntax when IsAsyncVoid(node, model) =>
                "nothing waits for async code that returns nothing, so its findings would be lost; take out async",
            ExpressionSyntax expression when IsThrownAway(expression, model) =>
                "this finding is thrown away, so no report would show it; "
                    + "return it, or write Check(subject, () => …)",
            _ => SilentMistakes.In(node, model),
        };

    private static string? Owner(SyntaxNode node, SemanticModel model) =>
        model.GetSymbolInfo(node).Symbol?.ContainingType?.ToDisplayString();

    private static IMethodSymbol? Method(SyntaxNode node, SemanticModel model) =>
        (model.GetDeclaredSymbol(node) ?? model.GetSymbolInfo(node).Symbol) as IMethodSymbol;

    private static bool IsAsyncVoid(SyntaxNode node, SemanticModel model) =>
        node.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword))
        && Method(node, model) is { ReturnsVoid: true };

    private static bool IsThrownAway(ExpressionSyntax expression, SemanticModel model) =>
        expression is not AssignmentExpressionSyntax
        && expression.Parent is ExpressionStatementSyntax or LambdaExpressionSyntax or ArrowExpressionClauseSyntax
        && model.GetTypeInfo(expression).Type?.ToDisplayString(NullableFlowState.NotNull) == typeof(Finding).FullName
        && (
            expression.Parent is ExpressionStatementSyntax
            || Method(
                expression.Parent is ArrowExpressionClauseSyntax ? expression.Parent.Parent! : expression.Parent,
                model
            )
                is { ReturnsVoid: true }
        );
}
