using System.Runtime.InteropServices;

namespace H2Sync.Cli;

/// <summary>Nobody reads standard output any more.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>Standard output that notices a closed pipe. .NET's own hides it, so a long run would go on for nobody.</summary>
internal sealed class StandardOutput : Stream
{
    private const short PollError = 0x8, PollHangUp = 0x10, PollWritable = 0x4;

    private readonly Stream console = Console.OpenStandardOutput();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var request = new PollRequest { Descriptor = 1, Wanted = PollWritable };
        if (!OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Happened & (PollError | PollHangUp)) != 0)
        {
            throw new OutputClosedException();
        }

        console.Write(buffer);
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
