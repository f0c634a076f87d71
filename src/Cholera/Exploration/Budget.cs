using System.Globalization;
using Cholera.Diagnostics;

namespace Cholera.Exploration;

/// <summary>The limits of one search, and its counts. All its threads share it.</summary>
internal sealed class Budget(CheckOptions options, CancellationToken cancellation)
{
    private const int MillisecondsBetweenChecks = 8;
    private const long SmallHeap = 256 << 20;

    private static long lastLive;

    private readonly long started = Environment.TickCount64;
    private long nextCheck;
    private long states;
    private long steps;
    private long work;

    /// <summary>Set by the command line. In another program's process, collections are that program's affair.</summary>
    public static bool OwnsProcess { get; set; }

    /// <summary>The limit that stopped the search. Once set, it stays.</summary>
    public Problem? Exhausted { get; private set; }

    /// <summary>The expression whose orders took most of an exhausted budget, if one did.</summary>
    public Span? Culprit { get; private set; }

    public Statistics Statistics => new(states, steps);

    /// <summary>Memory in use that the garbage collector does not count.</summary>
    public long StackBytes { get; set; }

    /// <summary>
    /// For a search on one thread that must stop at the same place on every machine. A step of Reduction counts about 1,
    /// and so does a call or a loop iteration of a task.
    /// </summary>
    public long? MostWork { get; init; }

    /// <summary>Of a machine or a container that has less than the limit. The collector needs the rest to work in.</summary>
    private static long UsableMemory => field > 0 ? field : field = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 * 2;

    public void Count(long newStates, long newSteps)
    {
        Interlocked.Add(ref steps, newSteps);
        if (Interlocked.Add(ref states, newStates) > options.MaxStates)
        {
            Exhausted ??= Stop($"the search reached its limit of {options.MaxStates} states", "--max-states");
        }
    }

    /// <summary>Cheap enough to call at every step.</summary>
    public Problem? Check()
    {
        if (MostWork is { } most && ++work > most)
        {
            Exhausted ??= Problem.Limit("the search is too long for a trial");
        }

        long now = Environment.TickCount64;
        if (now >= nextCheck && Exhausted is null)
        {
            nextCheck = now + MillisecondsBetweenChecks;
            Exhausted ??= Look(TimeSpan.FromMilliseconds(now - started));
        }

        return Exhausted;
    }

    /// <summary>From a task engine, with all the calls and loop iterations that it has run.</summary>
    public void PollAt(long ticks)
    {
        work = Math.Max(work, MostWork is null ? 0 : ticks);
        Poll();
    }

    public void Poll()
    {
        if (Check() is { } limit)
        {
            throw limit.Raise();
        }
    }

    /// <summary>Called as the searches of expressions unwind, so the innermost that made half of the states is kept.</summary>
    public void Suspect(Span permuted, long statesBefore) => Culprit ??= states >= 2 * statesBefore ? permuted : null;

    public Problem RunOutOfMemory() => Exhausted ??= Problem.Limit("the machine has no more memory for the search");

    /// <summary>Gives a wide search's tables back to the system, before its results are taken further.</summary>
    public static void Release()
    {
        if (OwnsProcess && GC.GetTotalMemory(forceFullCollection: false) is > (16 << 20) and < SmallHeap)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static Problem Stop(string message, string flag) => Problem.Limit(message) with { Help = $"raise the limit with `{flag}`" };

    private Problem? Look(TimeSpan elapsed)
    {
        // The collector lets the old generation grow to several times what is live, which a small heap can afford to prevent.
        if (OwnsProcess && GC.GetTotalMemory(forceFullCollection: false) is < SmallHeap and long heap
            && heap > lastLive + Math.Max(lastLive / 4, 6 << 20))
        {
            lastLive = LiveBytes();
        }

        if (elapsed.TotalSeconds >= 1)
        {
            options.Progress?.Report(Statistics);
        }

        return cancellation.IsCancellationRequested ? Problem.Limit("the search was interrupted")
            : elapsed > options.Timeout
                ? Stop(
                    string.Create(
                        CultureInfo.InvariantCulture, $"the search reached its time limit of {options.Timeout.TotalSeconds:0.###} s"),
                    "--timeout")
            : Exceeds(options.MaxMemory) ? Stop($"the search reached its memory limit of {options.MaxMemory >> 20} MiB", "--max-memory")
            : OwnsProcess && Exceeds(UsableMemory) ? RunOutOfMemory()
            : null;
    }

    private bool Exceeds(long limit) =>
        GC.GetTotalMemory(forceFullCollection: false) + StackBytes > limit && LiveBytes() + StackBytes > limit * 0.8;

    /// <summary>A search that stays just under its limit would do little but collect, so the caller leaves a margin.</summary>
    private static long LiveBytes()
    {
        GC.Collect();
        return GC.GetTotalMemory(forceFullCollection: false);
    }
}
