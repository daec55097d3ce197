using System.Security.Cryptography;
using System.Text;
using SignalAudit.Reports.Drawings;

namespace SignalAudit.Reports.Html;

/// <summary>The page's own style and script. They hold nothing from a plan, and its policy lets nothing else run or load.</summary>
internal static class PageAssets
{
    public static string Css { get; } = Read("html/report.css") + string.Concat(Styles.All.Select(Svg.Rule));
    public static string Script { get; } = Read("html/report.js");

    // The one image is the empty icon, which keeps a browser from asking a server for one.
    public static string Policy { get; } =
        $"default-src 'none'; style-src '{Hash(Css)}'; script-src '{Hash(Script)}'; img-src data:; base-uri 'none'; form-action 'none'";

    private static string Hash(string text) =>
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    // A browser hashes what it has parsed, in which every line ends in \n.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
