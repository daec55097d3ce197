namespace SignalAudit.Cli;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    private static readonly HashSet<string> Drafts = [];
    private static bool abandoned;

    public static void Write(string file, IEnumerable<string> inputs, Action<Stream> write)
    {
        RefuseInputs(file, inputs);
        var draft = "";
        try
        {
            var target = Resolve(file);
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".signalaudit-{Guid.NewGuid():N}.tmp");
            using (var stream = Open(draft))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                file,
                null,
                "the file was not written: "
                    + e switch
                    {
                        DirectoryNotFoundException => "its folder does not exist",
                        UnauthorizedAccessException => "the folder or the file is read-only",
                        _ => e.Message.Split(" : ")[0],
                    }
            );
        }
        finally
        {
            Discard(draft);
        }
    }

    /// <summary>Gives the faults, so that one report that cannot be written costs neither the others nor the findings.</summary>
    public static IReadOnlyList<Fault> TryWrite(string file, IEnumerable<string> inputs, Action<Stream> write)
    {
        try
        {
            Write(file, inputs, write);
            return [];
        }
        catch (InputException refusal)
        {
            return refusal.Faults;
        }
    }

    public static void WriteText(string file, IEnumerable<string> inputs, string text) =>
        Write(file, inputs, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    public static void RefuseInputs(string file, IEnumerable<string> inputs)
    {
        if (file.Length == 0 || Directory.Exists(file))
        {
            throw new InputException(file, null, "the output must be the name of a file");
        }

        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (File.Exists(file) && inputs.Where(File.Exists).Select(Resolve).Contains(Resolve(file), comparer))
        {
            throw new InputException(file, null, "this file is an input, and is never written over; name another");
        }
    }

    public static void AbandonAll()
    {
        lock (Drafts)
        {
            abandoned = true;
            Array.ForEach([.. Drafts], Discard);
        }
    }

    private static FileStream Open(string draft)
    {
        lock (Drafts)
        {
            var stream = abandoned
                ? throw new IOException("the run was interrupted")
                : new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
            Drafts.Add(draft);
            return stream;
        }
    }

    private static void Discard(string draft)
    {
        lock (Drafts)
        {
            if (Drafts.Remove(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // Follows links in every part of the path, since an input may be reached by another name.
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null
            ? file.FullName
            : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
