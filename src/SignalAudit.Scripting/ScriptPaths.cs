using System.IO.Enumeration;

namespace SignalAudit.Scripting;

/// <summary>Finds the scripts that a path stands for: a file, a folder, or those that ship with the tool.</summary>
internal static class ScriptPaths
{
    private const string Ending = ".csx";
    private const string NameRule = $"a script's name must end in {Ending}";

    private static readonly EnumerationOptions Everywhere = new()
    {
        RecurseSubdirectories = true,
        IgnoreInaccessible = false,
        AttributesToSkip = 0,
    };

    public static string BundledFolder { get; } =
        Path.Combine(ProgramFolder(), "signalaudit-rules") + Path.DirectorySeparatorChar;

    /// <summary>Throws <see cref="InputException"/> if there are none: a rule must not go missing quietly.</summary>
    public static IReadOnlyList<string> Expand(string path)
    {
        if (path.StartsWith(Config.Bundled, StringComparison.Ordinal))
        {
            return Bundled(path);
        }

        if (Directory.Exists(path))
        {
            return InFolder(path);
        }

        if (!File.Exists(path))
        {
            const string Help = $"those that ship with the tool are {Config.Bundled}all, or {Config.Bundled}NAME";
            throw new InputException(path, null, $"there is no such script or folder; {Help}");
        }

        return IsScript(path) ? [path] : throw new InputException(path, null, NameRule);
    }

    /// <summary>The name for reports, which must not depend on where the tool is installed.</summary>
    public static string Shown(string file) =>
        file.StartsWith(BundledFolder, StringComparison.Ordinal)
            ? Config.Bundled + file[BundledFolder.Length..].Replace('\\', '/')
            : file;

    /// <summary>A file that another names, by a path with no needless steps in it.</summary>
    public static string Beside(string file, string relative)
    {
        var path = Path.Combine(Path.GetDirectoryName(file) ?? "", relative.Replace('\\', '/'));
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            return path;
        }

        return Path.IsPathRooted(path) ? Path.GetFullPath(path) : Path.GetRelativePath(".", path);
    }

    private static bool IsScript(ReadOnlySpan<char> name) => name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);

    // A plug-in's files are beside its assemblies, and not beside its host.
    private static string ProgramFolder() =>
        Path.GetDirectoryName(typeof(ScriptPaths).Assembly.Location) ?? AppContext.BaseDirectory;

    private static string[] Bundled(string path)
    {
        if (!Directory.Exists(BundledFolder))
        {
            throw new InputException(
                path,
                null,
                $"the scripts that ship with the tool are missing from {BundledFolder}"
            );
        }

        var all = Directory.GetFiles(BundledFolder, "*" + Ending).Order(StringComparer.Ordinal).ToArray();
        var name = path[Config.Bundled.Length..];
        if (name == "all")
        {
            return all;
        }

        var names = Array.ConvertAll(all, file => Path.GetFileNameWithoutExtension(file));
        var index = Array.FindIndex(names, known => name == known || name == known + Ending);
        if (index < 0)
        {
            var hint = Spelling.Hint(name, ["all", .. names]);
            throw new InputException(path, null, $"no such script ships with the tool{hint}");
        }

        return [all[index]];
    }

    private static string[] InFolder(string folder)
    {
        string[] files;
        try
        {
            files = [.. Search(folder).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, null, $"the folder cannot be read: {e.Message}");
        }

        return files.Length > 0
            ? files
            : throw new InputException(folder, null, $"the folder holds no script; {NameRule}");
    }

    // A link to a folder is not followed, since it may lead round in a circle.
    private static FileSystemEnumerable<string> Search(string folder) =>
        new(folder, (ref entry) => entry.ToSpecifiedFullPath(), Everywhere)
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && !entry.FileName.StartsWith('.') && IsScript(entry.FileName),
            ShouldRecursePredicate = (ref entry) =>
                !entry.FileName.StartsWith('.') && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
}
