namespace SignalAudit.Library;

/// <summary>Finds the file that a path leads to, since one file may be reached by many names.</summary>
internal static class RealPath
{
    /// <summary>
    /// Follows the links in every part of the path. Throws <see cref="IOException"/> on a ring of them.
    /// </summary>
    public static string Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Of(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Of(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
