using System.Text;

namespace SignalAudit.Library;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    private static readonly HashSet<string> Drafts = [];
    private static bool isAbandoned;

    public static void Write(string file, IEnumerable<string> inputs, Action<Stream> write)
    {
        RefuseInputs(file, inputs);
        var draft = "";
        try
        {
            var target = RealPath.Of(file);
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".signalaudit-{Guid.NewGuid():N}.tmp");
            using (var stream = OpenDraft(draft, target))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            PutInPlace(draft, target);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException || Crash.IsOutOfMemory(e))
        {
            throw new InputException(file, null, $"the file was not written: {Reason(e)}");
        }
        finally
        {
            Discard(draft);
        }
    }

    /// <summary>
    /// Gives the faults, so that a report that cannot be written costs neither the rest nor the findings.
    /// </summary>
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
        Write(file, inputs, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void RefuseInputs(string file, IEnumerable<string> inputs)
    {
        if (file.Length == 0 || Directory.Exists(file))
        {
            throw new InputException(file, null, "the output must be the name of a file");
        }

        if (!File.Exists(file))
        {
            return;
        }

        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Where(File.Exists).Select(RealPath.Of).Contains(RealPath.Of(file), comparer))
        {
            throw new InputException(file, null, "this file is an input, and is never written over; name another");
        }
    }

    /// <summary>Deletes every half-written file and lets no other start, as the process is about to end.</summary>
    public static void AbandonAll()
    {
        lock (Drafts)
        {
            isAbandoned = true;
            foreach (var draft in Drafts.ToArray())
            {
                Discard(draft);
            }
        }
    }

    private static string Reason(Exception e) =>
        e switch
        {
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "the folder or the file is read-only",
            IOException => e.Message.Split(" : ")[0],
            _ => Crash.OutOfMemory,
        };

    private static FileStream OpenDraft(string draft, string target)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 1 << 16,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Nobody who may not read the old file may read its draft.
            options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        lock (Drafts)
        {
            if (isAbandoned)
            {
                throw new IOException("the run was interrupted");
            }

            var stream = new FileStream(draft, options);
            Drafts.Add(draft);
            return stream;
        }
    }

    // A file that is written over keeps who may read it: its mode, or on Windows its access list.
    private static void PutInPlace(string draft, string target)
    {
        if (!File.Exists(target))
        {
            File.Move(draft, target, overwrite: true);
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            return;
        }

        // The umask may have taken bits from the draft.
        var mode = File.GetUnixFileMode(target);
        if (File.GetUnixFileMode(draft) != mode)
        {
            File.SetUnixFileMode(draft, mode);
        }

        File.Move(draft, target, overwrite: true);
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
}
