using System.Runtime.InteropServices;

namespace Cholera.Cli.Streams;

/// <summary>
/// A standard stream on Unix. Those of <see cref="Console"/> hide a closed pipe, so that a program would print on for ever, and
/// they send a terminal escape codes of their own.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : OneWayStream
{
    /// <summary>EPIPE, which an <see cref="IOException"/> carries as its result.</summary>
    public const int BrokenPipe = 32;

    private const int Interrupted = 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override int Read(byte[] buffer, int offset, int count) =>
        count == 0 ? 0 : Retry(() => SystemRead(descriptor, ref buffer.AsSpan(offset, count)[0], count));

    public override void Write(byte[] buffer, int offset, int count)
    {
        for (int done = 0; done < count;)
        {
            done += Retry(() => SystemWrite(descriptor, ref buffer.AsSpan(offset, count)[done], count - done));
        }
    }

    private static int Retry(Func<nint> call)
    {
        nint count;
        while ((count = call()) < 0)
        {
            int error = Marshal.GetLastPInvokeError();
            if (error != Interrupted && error != WouldBlock)
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }

            Thread.Sleep(1);
        }

        return (int)count;
    }

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    private static extern nint SystemRead(int descriptor, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint SystemWrite(int descriptor, ref byte buffer, nint count);
}
