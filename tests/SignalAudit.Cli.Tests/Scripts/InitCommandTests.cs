using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SignalAudit.Testing;

namespace SignalAudit.Cli.Tests.Scripts;

public sealed class InitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_starter_files_work_together()
    {
        Assert.Equal(0, Tool.Run("init", scratch.PathOf("new")).Exit);

        var check = Tool.Run(
            "check",
            scratch.PathOf("new"),
            "--config",
            scratch.PathOf("new/signalaudit.json"),
            "--all",
            "--fail-on",
            "note"
        );
        Assert.Equal(0, check.Exit);
        Assert.Contains("pass  shortest-block  201 meets the shortest block with 5,000 ft to spare", check.Output);
        Assert.Equal(0, Tool.Run("test", scratch.PathOf("new/rules")).Exit);
    }

    // OmniSharp reads the file with this parser, and adds .NET's own libraries.
    [Fact]
    public void The_editors_settings_give_a_script_all_that_it_names()
    {
        Tool.Run("init", scratch.Folder);
        var file = (string)JsonNode.Parse(File.ReadAllText(scratch.PathOf("omnisharp.json")))["script"]["rspFilePath"];
        var scope = CSharpCommandLineParser.Script.Parse([$"@{scratch.PathOf(file)}"], scratch.Folder, null);
        var runtime = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(library => !library.EndsWith(".Native.dll", StringComparison.Ordinal));
        var script = File.ReadAllText(Repository.PathOf("samples/standard/railway/rules/time-in-view.csx"));

        var compilation = CSharpCompilation.CreateScriptCompilation(
            "editor",
            CSharpSyntaxTree.ParseText(script, new CSharpParseOptions(kind: SourceCodeKind.Script)),
            scope
                .MetadataReferences.Select(named => named.Reference)
                .Concat(runtime)
                .Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, usings: scope.CompilationOptions.Usings)
        );

        Assert.Empty(scope.Errors);
        Assert.DoesNotContain(compilation.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
    }

    [Fact]
    public void Nothing_is_overwritten()
    {
        var own = scratch.Write("signalaudit.json", "mine");

        var run = Tool.Run("init", scratch.Folder);

        Assert.Equal("mine", File.ReadAllText(own));
        Assert.Contains($"kept   {own}", run.Output);
        Assert.DoesNotContain("wrote", Tool.Run("init", scratch.Folder).Output);
    }

    [Fact]
    public void The_bundled_scripts_can_be_copied_with_their_examples()
    {
        Tool.Run("init", scratch.Folder, "--bundled");

        Assert.EndsWith("8 of 8 scripts passed\n", Tool.Run("test", scratch.PathOf("bundled-rules")).Output);
    }

    [Fact]
    public void An_empty_workbook_is_a_workbook_and_does_not_spoil_a_check_of_the_folder()
    {
        Assert.Equal(0, Tool.Run("init", scratch.Folder, "--workbook").Exit);

        using var workbook = new ClosedXML.Excel.XLWorkbook(scratch.PathOf("empty-plan.xlsx"));
        Assert.Contains(workbook.Worksheets, sheet => sheet.Name.Equals("signals", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(0, Tool.Run("check", scratch.Folder, "--no-config").Exit);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_told_plainly()
    {
        var run = Tool.Run("init", scratch.Write("file", ""));

        Assert.Equal(2, run.Exit);
        Assert.Contains("its folder cannot be made", run.Error);
    }
}
