using System.Runtime.ExceptionServices;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Tasks;

namespace Cholera.Exploration;

/// <summary>The exploration of one program under one policy: what its nested searches and its threads share.</summary>
internal sealed class Explorer(Executable program, Policy policy, CheckOptions options, Budget budget)
{
    private readonly List<Worker> crew = [];
    private int isCrewBusy;

    public Executable Program { get; } = program;

    public Policy Policy { get; } = policy;

    public Budget Budget { get; } = budget;

    public bool StopsAtFirst { get; } = options.StopAtFirst;

    public TaskGraph? Graph { get; } = options.Exhaustive ? null : new Compiler(program, policy).Compile(options.TicksBeforeMachineCode);

    /// <summary>Every way in which the program ends or gets stuck, each with a shortest trail.</summary>
    public List<Branch> Run()
    {
        var worker = new Worker(this);
        State start = worker.Reducer.Start();
        Space space = Graph is null ? new ExhaustiveSpace(Budget) : new StatementSpace(this, isTop: true, recorder: null, memo: null);
        return start.IsFinal ? [new Branch(start, null)] : new Search(this, space, start.Memory).Run(worker, new Branch(start, null));
    }

    /// <summary>
    /// Calls <paramref name="work"/> for each index, on every core, unless a search around this one has them already.
    /// </summary>
    public bool TryShare(Worker own, Space space, int count, Action<Worker, Space, int> work)
    {
        int helpers = Math.Min(options.Jobs, count) - 1;
        if (helpers <= 0 || OperatingSystem.IsBrowser() || Interlocked.Exchange(ref isCrewBusy, 1) == 1)
        {
            return false;
        }

        while (crew.Count < helpers)
        {
            crew.Add(new Worker(this));
        }

        (int next, ExceptionDispatchInfo? failure) = (-1, null);
        Space[] forks = [.. Enumerable.Range(0, helpers).Select(_ => space.Fork())];
        Thread[] threads =
            [.. Enumerable.Range(0, helpers).Select(index => new Thread(() => Take(crew[index], forks[index]), DeepStack.Bytes))];
        Array.ForEach(threads, thread => thread.Start());
        Take(own, space);
        Array.ForEach(threads, thread => thread.Join());
        Array.ForEach(forks, space.Join);
        isCrewBusy = 0;
        failure?.Throw();
        return true;

        void Take(Worker worker, Space part)
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    work(worker, part, index);
                }

                Budget.Count(0, worker.TakeSteps());
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
