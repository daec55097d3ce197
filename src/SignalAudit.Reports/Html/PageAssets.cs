using System.Security.Cryptography;
using System.Text;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>The page's own style and script. They hold nothing from a plan, and its policy lets nothing else run or load.</summary>
internal static class PageAssets
{
    private const string Folder = "html/";

    public static string Css { get; } =
        Read("report.css") + Read("print.css") + string.Concat(Styles.All.Select(Svg.Rule));

    /// <summary>No file runs another's code until the page has loaded, so their order does not matter.</summary>
    public static string Script { get; } = "\"use strict\";\n" + string.Concat(NamesEndingIn(".js").Select(Read));

    // The one image is the empty icon, which keeps a browser from asking a server for one.
    public static string Policy { get; } =
        $"default-src 'none'; style-src '{Hash(Css)}'; script-src '{Hash(Script)}'; img-src data:; base-uri 'none'; form-action 'none'";

    private static IEnumerable<string> NamesEndingIn(string extension) =>
        typeof(PageAssets)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..])
            .Order(StringComparer.Ordinal);

    private static string Hash(string text) =>
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    // A browser hashes what it has parsed, in which every line ends in \n.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(Folder + name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
