namespace SignalAudit.Cli;

/// <summary>Standard output or standard error, either of which may be closed or lead to a full disk.</summary>
internal sealed class StandardStream(Stream inner, Action<Exception> onFailure) : Stream
{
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
    public static StandardStream Output(Stream inner) => new(inner, failure =>
        {
            var reason = failure is IOException ? failure.Message : "it is closed";
            throw new IOException($"standard output cannot be written: {reason}", failure);
        });

    /// <summary>A failure is passed over: there is nowhere to tell it, and the exit code still holds.</summary>
    public static StandardStream Error(Stream inner) => new(inner, _ => { });

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            onFailure(e);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
