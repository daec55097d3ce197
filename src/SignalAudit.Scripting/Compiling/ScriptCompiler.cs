using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Text;

namespace SignalAudit.Scripting;

/// <summary>
/// Compiles a script. Only this folder names Roslyn's types, so a run that finds its scripts in the cache never loads
/// it.
/// </summary>
internal static class ScriptCompiler
{
    private const int MostErrorsListed = 20;

    private static readonly ScriptOptions Common = ScriptOptions
        .Default.WithReferences(References())
        .WithImports(ScriptScope.Imports)
        .WithLanguageVersion(LanguageVersion.CSharp14)
        .WithOptimizationLevel(OptimizationLevel.Debug)
        .WithAllowUnsafe(false)
        .WithEmitDebugInformation(true)
        .WithFileEncoding(Encoding.UTF8)
        .WithFilePath("0");

    // This probes the stack in constructors, accessors and operators too. Its ModuleCancellation is not used: on "while
    // (true)" its code crashes the JIT.
    private static readonly EmitOptions Guarded = new EmitOptions(
        debugInformationFormat: DebugInformationFormat.PortablePdb
    ).WithInstrumentationKinds([InstrumentationKind.StackOverflowProbing]);

    /// <summary>Throws <see cref="InputException"/> with the script's errors.</summary>
    public static CompiledScript Compile(ScriptSource source)
    {
        var written = Prepare(source, [.. source.Files.Select(file => file.Text)]);
        Refuse(source, ScriptLint.Directives(written, source));
        Refuse(source, Errors(written.GetDiagnostics(), written));
        Refuse(source, ScriptLint.Hazards(written));

        var trees = written.SyntaxTrees.ToDictionary(tree => int.Parse(tree.FilePath, CultureInfo.InvariantCulture));
        var guarded = Prepare(
            source,
            [
                .. source.Files.Select(
                    (_, i) => trees.TryGetValue(i, out var tree) ? GuardWriter.Write(tree, written, isMain: i == 0) : ""
                ),
            ]
        );
        using MemoryStream assembly = new(),
            symbols = new();
        Refuse(source, Errors(guarded.Emit(assembly, symbols, options: Guarded).Diagnostics, guarded));
        return new CompiledScript(assembly.ToArray(), symbols.ToArray(), [.. trees.Keys.Order()]);
    }

    private static Compilation Prepare(ScriptSource source, string[] texts) =>
        CSharpScript
            .Create(texts[0], Common.WithSourceResolver(new Resolver(source, texts)))
            .GetCompilation()
            .WithAssemblyName("script");

    private static IEnumerable<(Location, string)> Errors(
        IEnumerable<Diagnostic> diagnostics,
        Compilation compilation
    ) =>
        diagnostics
            .Where(found => found.Severity == DiagnosticSeverity.Error)
            .Take(MostErrorsListed)
            .Select(error => (error.Location, CompileHints.Explain(error, compilation)));

    private static void Refuse(ScriptSource source, IEnumerable<(Location Location, string Message)> errors)
    {
        List<Fault> faults =
        [
            .. errors
                .Select(error => FaultAt(source, error.Location, error.Message))
                .Distinct()
                .OrderBy(fault => fault.File, StringComparer.Ordinal)
                .ThenBy(fault => fault.Location?.Line)
                .ThenBy(fault => fault.Location?.Column),
        ];
        if (faults.Count > 0)
        {
            throw new InputException(faults);
        }
    }

    private static Fault FaultAt(ScriptSource source, Location location, string message)
    {
        if (location.GetLineSpan() is not { IsValid: true } span)
        {
            return new Fault(source.Main.Shown, null, message);
        }

        return new Fault(source.Named(span.Path).Shown, CountedFromOne(span.StartLinePosition), message)
        {
            End = CountedFromOne(span.EndLinePosition),
        };
    }

    private static SourceLocation CountedFromOne(LinePosition position) =>
        new(position.Line + 1, position.Character + 1, "");

    private static IEnumerable<MetadataReference> References() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(IsRuntimeLibrary)
            .Concat(ScriptScope.Libraries)
            .Select(file => MetadataReference.CreateFromFile(file));

    // On Windows the runtime's folder also holds native code, such as System.IO.Compression.Native.dll.
    private static bool IsRuntimeLibrary(string file) =>
        Path.GetDirectoryName(file) == Path.GetDirectoryName(typeof(object).Assembly.Location)
        && Path.GetFileName(file).StartsWith("System.", StringComparison.Ordinal)
        && !file.EndsWith(".Native.dll", StringComparison.Ordinal);

    /// <summary>Serves #load from the files already read.</summary>
    private sealed class Resolver(ScriptSource source, string[] texts) : SourceReferenceResolver
    {
        public override string? NormalizePath(string path, string? baseFilePath) => path;

        public override string? ResolveReference(string path, string? baseFilePath) =>
            source.Named(baseFilePath).Loads.TryGetValue(path, out var index) && index > 0
                ? index.ToString(CultureInfo.InvariantCulture)
                : null;

        public override Stream OpenRead(string resolvedPath) =>
            new MemoryStream(Encoding.UTF8.GetBytes(texts[int.Parse(resolvedPath, CultureInfo.InvariantCulture)]));

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => source.GetHashCode();
    }
}
