using Cholera.Diagnostics;

namespace Cholera.Cli.Streams;

/// <summary>
/// Standard input that Ctrl-C stops waiting for. That, and a failure to read, stop the program under study as a limit does.
/// </summary>
internal sealed class GuardedInput(Stream input, CancellationToken cancellation) : OneWayStream
{
    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return Task.Run(() => input.Read(buffer, offset, count)).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            throw Problem.Limit("the wait for input was interrupted").Raise();
        }
        catch (IOException exception)
        {
            throw Problem.Limit($"cannot read standard input: {FileErrors.ReasonOf(exception)}").Raise();
        }
    }
}
