using Cholera.Machine;

namespace Cholera.Exploration;

/// <summary>Copies what a running program prints to real streams, once each, though tasks may replay the printing.</summary>
internal sealed class Echo(Stream stdout, Stream stderr)
{
    private const int MillisecondsBetweenFlushes = 50;

    private readonly long[] copied = [0, 0];
    private Stream? unflushed;
    private long nextFlush;

    public void Copy(Store store)
    {
        Copy(store, SharedItem.Stdout, stdout);
        Copy(store, SharedItem.Stderr, stderr);
        if (unflushed is not null && Environment.TickCount64 >= nextFlush)
        {
            Flush();
        }
    }

    public void Flush()
    {
        unflushed?.Flush();
        (unflushed, nextFlush) = (null, Environment.TickCount64 + MillisecondsBetweenFlushes);
    }

    private void Copy(Store store, SharedItem item, Stream stream)
    {
        if (store.Printed(item) > copied[(int)item])
        {
            if (unflushed != stream)
            {
                unflushed?.Flush();
            }

            stream.Write(store.PrintedFrom(item, copied[(int)item]));
            (copied[(int)item], unflushed) = (store.Printed(item), stream);
        }
    }
}
