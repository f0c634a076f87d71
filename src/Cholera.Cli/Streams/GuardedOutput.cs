namespace Cholera.Cli.Streams;

/// <summary>Tells a failure to write to a standard stream from every other fault.</summary>
internal sealed class GuardedOutput(Stream output) : OneWayStream
{
    public override bool CanWrite => true;

    public override void Write(byte[] buffer, int offset, int count) => Guard(() => output.Write(buffer, offset, count));

    public override void Flush() => Guard(output.Flush);

    private static void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (IOException exception)
        {
            throw new OutputException(exception);
        }
    }
}

internal sealed class OutputException(IOException cause) : Exception(FileErrors.ReasonOf(cause), cause)
{
    /// <summary>The reader has seen enough, as <c>head</c> does.</summary>
    public bool IsClosedPipe => cause.HResult == DescriptorStream.BrokenPipe;
}
