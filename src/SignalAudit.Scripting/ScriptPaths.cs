using System.IO.Enumeration;

namespace SignalAudit.Scripting;

/// <summary>Finds the scripts that a path stands for: a file, a folder, or those that ship with the tool.</summary>
internal static class ScriptPaths
{
    private const string Ending = ".csx";

    public static string BundledFolder { get; } =
        Path.Combine(ProgramFolder(), "signalaudit-rules") + Path.DirectorySeparatorChar;

    /// <summary>Throws <see cref="InputException"/> if there are none, since a rule that was asked for must not go missing quietly.</summary>
    public static IReadOnlyList<string> Expand(string path) =>
        path.StartsWith(Config.Bundled, StringComparison.Ordinal) ? Bundled(path)
        : Directory.Exists(path) ? InFolder(path)
        : !File.Exists(path)
            ? throw new InputException(
                path,
                null,
                $"there is no such script or folder; those that ship with the tool are {Config.Bundled}all, or {Config.Bundled}NAME"
            )
        : path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) ? [path]
        : throw new InputException(path, null, $"a script's name must end in {Ending}");

    /// <summary>The name for reports, which must not depend on where the tool is installed.</summary>
    public static string Shown(string file) =>
        file.StartsWith(BundledFolder, StringComparison.Ordinal)
            ? Config.Bundled + file[BundledFolder.Length..].Replace('\\', '/')
            : file;

    /// <summary>A file that another names, by a path with no needless steps in it.</summary>
    public static string Beside(string file, string relative)
    {
        var path = Path.Combine(Path.GetDirectoryName(file) ?? "", relative.Replace('\\', '/'));
        return path.Length == 0 || path.Contains('\0', StringComparison.Ordinal) ? path
            : Path.IsPathRooted(path) ? Path.GetFullPath(path)
            : Path.GetRelativePath(".", path);
    }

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
        return name == "all" ? all
            : Array.Find(all, file => name == Path.GetFileNameWithoutExtension(file) || name == Path.GetFileName(file))
                is { } one
                ? [one]
            : throw new InputException(
                path,
                null,
                $"no such script ships with the tool{Spelling.Hint(name, ["all", .. all.Select(file => Path.GetFileNameWithoutExtension(file))])}"
            );
    }

    private static string[] InFolder(string folder)
    {
        try
        {
            // A link to a folder is not followed, since it may lead round in a circle.
            var files = new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.ToSpecifiedFullPath(),
                new()
                {
                    RecurseSubdirectories = true,
                    IgnoreInaccessible = false,
                    AttributesToSkip = 0,
                }
            )
            {
                ShouldIncludePredicate = (ref entry) =>
                    !entry.IsDirectory
                    && !entry.FileName.StartsWith('.')
                    && entry.FileName.EndsWith(Ending, StringComparison.OrdinalIgnoreCase),
                ShouldRecursePredicate = (ref entry) =>
                    !entry.FileName.StartsWith('.') && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            }
                .Order(StringComparer.Ordinal)
                .ToArray();
            return files.Length > 0
                ? files
                : throw new InputException(
                    folder,
                    null,
                    $"the folder holds no script; a script's name must end in {Ending}"
                );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, null, $"the folder cannot be read: {e.Message}");
        }
    }
}
