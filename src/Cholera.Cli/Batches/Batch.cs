using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.ExceptionServices;
using Cholera.Diagnostics;

namespace Cholera.Cli.Batches;

/// <summary>Hands programs to child processes, so that no program can take more than itself down.</summary>
/// <param name="Child">How to start one.</param>
/// <param name="Flags">What each line records of the command line.</param>
/// <param name="Semantics">For the lines that no child writes.</param>
/// <param name="Patience">A child that has not answered by then is killed.</param>
internal sealed record Batch(Func<ProcessStartInfo> Child, ImmutableArray<string> Flags, Semantics Semantics, TimeSpan Patience)
{
    /// <summary>Calls <paramref name="record"/> once for each program, from one thread at a time, until it is cancelled.</summary>
    public void Run(IReadOnlyList<string> paths, int jobs, Action<BatchLine> record, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        (var waiting, var gate) = (new ConcurrentQueue<string>(paths), new Lock());
        ExceptionDispatchInfo? failure = null;
        Thread[] threads = [.. Enumerable.Range(0, Math.Min(jobs, paths.Count)).Select(_ => new Thread(Work))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            BatchChild? child = null;
            try
            {
                while (waiting.TryDequeue(out string? path) && Check(path, ref child, stop.Token) is { } line)
                {
                    Record(line);
                }
            }
            catch (Exception exception)
            {
                Fail(exception);
            }
            finally
            {
                child?.Dispose();
            }
        }

        // Nothing may follow a line that was written in part.
        void Record(BatchLine line)
        {
            lock (gate)
            {
                try
                {
                    if (failure is null)
                    {
                        record(line);
                    }
                }
                catch (Exception exception)
                {
                    Fail(exception);
                }
            }
        }

        void Fail(Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            stop.Cancel();
        }
    }

    /// <summary>
    /// Null if the batch is stopped. A child's first death may be the doing of a signal to the whole job, of the memory that others
    /// use, or of an earlier program, so only a second one is held against this program.
    /// </summary>
    private BatchLine? Check(string path, ref BatchChild? child, CancellationToken stop)
    {
        for (bool isRetry = false; !stop.IsCancellationRequested; isRetry = true)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
            deadline.CancelAfter(Patience);
            if ((child ??= new BatchChild(Child())).Ask(path, deadline.Token) is { } line)
            {
                return line;
            }

            (bool isLate, string cause) = (deadline.IsCancellationRequested, child.Autopsy());
            child.Dispose();
            child = null;
            if (!stop.IsCancellationRequested && (isLate || isRetry))
            {
                string late = string.Create(CultureInfo.InvariantCulture, $"the check gave no answer in {Patience.TotalSeconds:0.###} s");
                return BatchLine.Failed(path, Flags, Semantics, isLate ? "time" : "crash", isLate
                    ? Problem.Limit(late) with { Help = "raise the limit with `--timeout`" }
                    : Problem.Limit($"the check died twice, with {cause}") with { Help = "run `cholera check` on this file alone" });
            }
        }

        return null;
    }
}
