using SignalAudit.Scripting;

namespace SignalAudit.Library;

/// <summary>The schemas, rulebooks and scripts that ship with the library.</summary>
internal static class BundledFiles
{
    public const string ConfigName = Config.FileName;

    public static IEnumerable<string> SchemaNames => Schemas.Names;
    public static IEnumerable<string> RulebookNames => RulebookReader.BuiltIn;

    /// <summary>Holds the scripts, their examples and the code that they share.</summary>
    public static string ScriptFolder => ScriptPaths.BundledFolder;

    public static string Schema(string name) => Schemas.Text(name);

    public static ReadOnlySpan<byte> Rulebook(string name) => RulebookReader.BuiltInText(name).Bytes.Span;
}
