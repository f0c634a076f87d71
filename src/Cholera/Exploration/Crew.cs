using System.Runtime.ExceptionServices;
using Cholera.Diagnostics;

namespace Cholera.Exploration;

/// <summary>The other threads of one exploration. Each starts when it is first needed, and waits between batches.</summary>
internal sealed class Crew(Explorer explorer, int jobs) : IDisposable
{
    private readonly List<(Thread Thread, SemaphoreSlim Called)> members = [];
    private readonly SemaphoreSlim done = new(0);
    private Batch? batch;
    private int isBusy;

    /// <summary>
    /// Calls <paramref name="work"/> for each index, on every core, unless a search around this one has them already.
    /// </summary>
    public bool TryShare(Worker own, Space space, int count, Action<Worker, Space, int> work)
    {
        int helpers = Math.Min(jobs, count) - 1;
        if (helpers <= 0 || OperatingSystem.IsBrowser() || Interlocked.Exchange(ref isBusy, 1) == 1)
        {
            return false;
        }

        var shared = new Batch(count, work, [.. Enumerable.Range(0, helpers).Select(_ => space.Fork())]);
        batch = shared;
        for (int index = 0; index < helpers; index++)
        {
            (index < members.Count ? members[index].Called : Hire(index)).Release();
        }

        shared.Take(own, space, explorer.Budget);
        for (int index = 0; index < helpers; index++)
        {
            done.Wait();
        }

        Array.ForEach(shared.Forks, space.Join);
        (batch, isBusy) = (null, 0);
        shared.Failure?.Throw();
        return true;
    }

    public void Dispose()
    {
        foreach ((Thread thread, SemaphoreSlim called) in members)
        {
            called.Release();
            thread.Join();
            called.Dispose();
        }

        done.Dispose();
    }

    /// <summary>A member that is called when there is no batch goes home.</summary>
    private SemaphoreSlim Hire(int index)
    {
        (var called, var worker) = (new SemaphoreSlim(0), new Worker(explorer));
        var thread = new Thread(
            () =>
            {
                for (called.Wait(); batch is not null; called.Wait())
                {
                    batch.Take(worker, batch.Forks[index], explorer.Budget);
                    done.Release();
                }
            },
            DeepStack.Bytes);
        thread.Start();
        members.Add((thread, called));
        return called;
    }

    private sealed class Batch(int count, Action<Worker, Space, int> work, Space[] forks)
    {
        private int last = -1;

        public Space[] Forks { get; } = forks;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Take(Worker worker, Space part, Budget budget)
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref last)) < count;)
                {
                    work(worker, part, index);
                }

                budget.Count(0, worker.TakeSteps());
            }
            catch (Exception exception)
            {
                Failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
