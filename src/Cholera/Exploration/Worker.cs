using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Tasks;

namespace Cholera.Exploration;

/// <summary>The two engines, for one thread.</summary>
internal sealed class Worker
{
    private readonly List<Redex> redexes = [];
    private long steps;
    private long reported;

    public Worker(Explorer explorer)
    {
        Reducer = new Reducer(explorer.Program, explorer.Policy);
        Reducer.Store.Poll = explorer.Budget.Poll;
        Tasks = explorer.Graph is { } graph ? new TaskEngine(Reducer, graph, () => explorer.Budget.PollAt(Tasks!.TicksWhileRunning)) : null;
    }

    public Reducer Reducer { get; }

    public TaskEngine? Tasks { get; }

    /// <summary>For the footprint of one step that runs no body.</summary>
    public Footprint Scratch { get; } = new();

    /// <summary>Reduction's steps, and the calls and loop iterations of tasks.</summary>
    public long Steps => steps + (Tasks?.Ticks ?? 0);

    /// <summary>The list is good until the next call.</summary>
    public List<Redex> Redexes(State state) => Reducer.Redexes(state, redexes);

    public State Fire(State state, Redex redex, Footprint? recorder)
    {
        steps++;
        return Reducer.Fire(state, redex, recorder);
    }

    /// <summary>The steps since this was last asked.</summary>
    public long TakeSteps() => -(reported - (reported = Steps));
}
