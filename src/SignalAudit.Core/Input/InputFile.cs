namespace SignalAudit;

/// <summary>Reads a user's file whole, or says plainly why not.</summary>
internal static class InputFile
{
    public static byte[] Read(string file)
    {
        try
        {
            if (Directory.Exists(file))
            {
                throw new InputException(file, null, "this is a folder, and a file is needed");
            }

            using var stream = new FileStream(
                file,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return stream.CanSeek && stream.Length > 0 ? ReadKnown(file, stream) : ReadToEnd(file, stream);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(file, null, "there is no such file");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(file, null, $"the file cannot be read: {e.Message}");
        }
    }

    private static byte[] ReadKnown(string file, FileStream stream)
    {
        var bytes = stream.Length <= Limits.FileBytes ? new byte[stream.Length] : throw TooLarge(file);
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>For a stream such as a pipe, which tells no length and may never end.</summary>
    public static byte[] ReadToEnd(string file, Stream stream)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            all.Write(buffer, 0, all.Length + count <= Limits.FileBytes ? count : throw TooLarge(file));
        }

        return all.ToArray();
    }

    private static InputException TooLarge(string file) =>
        new(file, null, $"the file is over the limit of {Limits.FileBytes >> 20} MiB; split it into several plans");
}
