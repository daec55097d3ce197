using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SignalAudit.Cli.Tests.Layers;

/// <summary>A member of one layer that uses something of a later one.</summary>
internal sealed record Use(string Member, string Used, string Place);

/// <summary>Finds the uses against the flow in some source files, with the compiler's own binding of names.</summary>
internal static class CoreUses
{
    private const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Threading; "
        + "global using System.Threading.Tasks; global using System.Collections.Generic;";

    /// <param name="files">The text of each file, by its path under the project. The path's first folder is its layer.</param>
    /// <param name="layers">The folders, first to last.</param>
    public static List<Use> AgainstTheFlow(IReadOnlyDictionary<string, string> files, IList<string> layers)
    {
        int LayerOf(SyntaxTree tree) => layers.IndexOf(tree.FilePath.Split('/')[0]);

        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key)).ToList();
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll");
        var references = framework
            .Where(file => !file.Contains("Native", StringComparison.Ordinal))
            .Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create(
            "Core",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references
        );

        List<Use> uses = [];
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var symbol = model.GetSymbolInfo(name).Symbol;
                var declaredIn = symbol is null or INamespaceSymbol
                    ? null
                    : symbol.Locations.FirstOrDefault()?.SourceTree;
                if (declaredIn is not null && LayerOf(declaredIn) > LayerOf(tree))
                {
                    var line = name.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
                    uses.Add(
                        new Use(
                            MemberAround(name),
                            $"{symbol.Name} of {declaredIn.FilePath}",
                            $"{tree.FilePath}:{line}"
                        )
                    );
                }
            }
        }

        return uses;
    }

    private static string MemberAround(SyntaxNode node)
    {
        var type = node.Ancestors().OfType<BaseTypeDeclarationSyntax>().FirstOrDefault()?.Identifier.Text;
        var member = node.Ancestors().OfType<MemberDeclarationSyntax>().FirstOrDefault() switch
        {
            PropertyDeclarationSyntax property => property.Identifier.Text,
            MethodDeclarationSyntax method => method.Identifier.Text,
            _ => "",
        };
        return $"{type}.{member}";
    }
}
