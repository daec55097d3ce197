using System.Text.RegularExpressions;
using SignalAudit.Scripting;

namespace SignalAudit.Library;

/// <summary>The schemas, rulebooks and scripts that ship with the library.</summary>
internal static partial class BundledFiles
{
    public const string ConfigName = Config.FileName;

    public static IEnumerable<string> SchemaNames => Schemas.Names;
    public static IEnumerable<string> RulebookNames => RulebookReader.BuiltIn;

    /// <summary>Holds the scripts, their examples and the code that they share.</summary>
    public static string ScriptFolder => ScriptPaths.BundledFolder;

    /// <summary>Without our own keywords, which a strict validator would refuse.</summary>
    public static string Schema(string name) => OwnKeyword().Replace(Schemas.Text(name), "");

    public static ReadOnlySpan<byte> Rulebook(string name) => RulebookReader.BuiltInText(name).Bytes.Span;

    [GeneratedRegex(@",\s*""x-[a-z]+"": ""[^""]*""")]
    private static partial Regex OwnKeyword();
}
