using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace SignalAudit.Scripting;

/// <summary>One file of a script.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Text">Its content.</param>
/// <param name="Sha256">Of the file as it is stored.</param>
internal sealed record SourceFile(string Path, string Text, string Sha256)
{
    public string Shown => ScriptPaths.Shown(Path);
    public string FullPath { get; } = System.IO.Path.GetFullPath(Path);

    /// <summary>
    /// For each path after #load that is there, the file's place in <see cref="ScriptSource.Files"/>.
    /// </summary>
    public Dictionary<string, int> Loads { get; } = new(StringComparer.Ordinal);
}

/// <summary>
/// A script and all that it may load, read once, so that what is compiled is what the cache key was made from.
/// The compiler is not at hand here, so a #load inside a comment counts too; that costs only a needless compile.
/// </summary>
internal sealed class ScriptSource
{
    private readonly List<SourceFile> files = [];
    private readonly ConcurrentDictionary<string, ScriptTable> tables = new(StringComparer.Ordinal);

    public ScriptSource(string path)
    {
        Add(path);
        for (var i = 0; i < files.Count; i++)
        {
            foreach (var named in Loads(files[i].Text))
            {
                var file = ScriptPaths.Beside(files[i].Path, named);
                if (File.Exists(file))
                {
                    files[i].Loads[named] = FindOrAdd(file);
                }
            }
        }
    }

    /// <summary>The script itself comes first.</summary>
    public IReadOnlyList<SourceFile> Files => files;

    public SourceFile Main => files[0];

    /// <summary>Changes with any of the files, the tool's build and the runtime; not with a name or folder.</summary>
    public string Key
    {
        get
        {
            var build = $"{typeof(Plan).Module.ModuleVersionId} {typeof(Script).Module.ModuleVersionId}";
            var contents = string.Join('\n', files.Select(file => $"{file.Sha256} {string.Join(' ', file.Loads)}"));
            var all = $"{Report.ToolVersion} {build} {Environment.Version}\n{contents}";
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)));
        }
    }

    /// <summary>The compiler knows each file by its place in <see cref="Files"/>.</summary>
    public SourceFile Named(string? document) =>
        int.TryParse(document, out var index) && index >= 0 && index < files.Count ? files[index] : Main;

    /// <summary>Read once, so that every plan of a run is held to the same figures.</summary>
    public ScriptTable TableAt(string relative) =>
        tables.GetOrAdd(relative, name => new ScriptTable(TableFile.Read(ScriptPaths.Beside(Main.Path, name))));

    private static IEnumerable<string> Loads(string text)
    {
        for (var at = 0; (at = text.IndexOf('#', at) + 1) > 0;)
        {
            if (
                text.AsSpan(at).TrimStart() is ['l', 'o', 'a', 'd', .. var rest]
                && rest.TrimStart() is ['"', .. var path]
                && path.IndexOfAny('"', '\n') is > 0 and var end
            )
            {
                yield return path[..end].ToString();
            }
        }
    }

    private int FindOrAdd(string path)
    {
        var full = Path.GetFullPath(path);
        var index = files.FindIndex(known => known.FullPath == full);
        return index >= 0 ? index : Add(path);
    }

    private int Add(string path)
    {
        var text = SourceText.Load(path);
        files.Add(new SourceFile(path, Encoding.UTF8.GetString(text.Bytes.Span), text.Sha256));
        return files.Count - 1;
    }
}
