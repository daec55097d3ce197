using System.Runtime.InteropServices;

namespace SignalAudit.Cli;

/// <summary>Standard output or standard error, either of which may be closed or lead to a full disk.</summary>
/// <param name="inner">Null if it is closed.</param>
/// <param name="onFailure">Told why a write failed.</param>
internal sealed class StandardStream(Stream? inner, Action<string> onFailure) : Stream
{
    private const string Closed = "it is closed";

    public override bool CanRead => false;
    public override bool CanSeek => false;
    public override bool CanWrite => true;
    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Results that are lost are no audit, so a failure is thrown, by name.</summary>
    public static StandardStream Output() =>
        new(IsInherited(descriptor: 1) ? Console.OpenStandardOutput() : null, reason =>
            throw new IOException($"standard output cannot be written: {reason}")
        );

    /// <summary>A failure is passed over: there is nowhere to tell it, and the exit code still holds.</summary>
    public static StandardStream Error() =>
        new(IsInherited(descriptor: 2) ? Console.OpenStandardError() : null, _ => { });

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (inner is null)
        {
            onFailure(Closed);
            return;
        }

        try
        {
            inner.Write(buffer);
        }
        catch (IOException e)
        {
            onFailure(e.Message);
        }
        catch (UnauthorizedAccessException)
        {
            onFailure(Closed);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner?.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    // If a stream was closed at the start, the runtime has since taken its number for a pipe of its own, which would
    // swallow what is written. The runtime's descriptors are marked close-on-exec, and no inherited one is.
    private static bool IsInherited(int descriptor)
    {
        const int GetDescriptorFlags = 1;
        return !OperatingSystem.IsLinux() || FileControl(descriptor, GetDescriptorFlags) == 0;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int FileControl(int descriptor, int command);
}
