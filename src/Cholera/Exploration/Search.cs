using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Exploration;

/// <summary>
/// Breadth-first search of a space, merging equal states. Threads only expand; their results are taken in the frontier's order,
/// so what is found, and by which trail, does not depend on them.
/// </summary>
internal sealed class Search(Explorer explorer, Space space, Memory origin)
{
    /// <summary>The successors of one batch wait to be merged, so it must be small enough for them to die young.</summary>
    private const int Batch = 160;
    private const int Wide = 1024;
    private const int WideEnoughToShare = 64;
    private const int CostlyEnoughToShare = 20_000;

    private readonly StateComparer comparer = new(origin);
    private readonly List<Branch> finals = [];
    private HashSet<State>? distinctFinals;
    private StateGraph? graph;
    private List<(Branch Branch, StateGraph.Node? Node)> next = [];
    private Stack<(Branch, StateGraph.Node?)[]>? postponed;
    private long taken;
    private bool isOver;

    /// <summary>The distinct final states. A cycle gives one that diverges, and a limit one that is stuck.</summary>
    public List<Branch> Run(Worker worker, Branch start)
    {
        List<Branch> successors = [];
        List<(Branch Branch, StateGraph.Node? Node)> frontier = [(start, null)];
        for (long cost = 0; frontier.Count > 0 && !isOver; (frontier, next) = (next, frontier))
        {
            next.Clear();
            long before = worker.Steps;
            for (int first = 0; first < frontier.Count && !isOver; first += Batch)
            {
                int count = Math.Min(Batch, frontier.Count - first);
                List<Branch>[]? shared = count >= WideEnoughToShare || (count > 1 && cost >= CostlyEnoughToShare)
                    ? Share(worker, frontier, first, count)
                    : null;
                for (int index = 0; index < count && !isOver; index++)
                {
                    Take(shared?[index] ?? Expand(worker, space, frontier[first + index].Branch, successors), frontier[first + index].Node);
                    frontier[first + index] = default;
                }
            }

            cost = worker.Steps - before;
            explorer.Budget.Count(next.Count, worker.TakeSteps());
            graph?.EndLayer(next is [(_, var only)] ? only : null);
            Postpone();
        }

        foreach (Branch cyclic in graph?.Cycles() ?? [])
        {
            AddFinal(cyclic with { State = cyclic.State.End(new Control.Ended(Ending.Diverges)) });
        }

        if (finals.Count > 16 * Wide)
        {
            (distinctFinals, graph, next) = (null, null, []);
            Budget.Release();
        }

        return finals;
    }

    /// <summary>
    /// States that have printed different things have nothing to gain from being in one layer, so a wide layer of them is taken
    /// to its end a part at a time, in far less memory.
    /// </summary>
    private void Postpone()
    {
        if (!space.MayCycle && next.Count > Wide && next.DistinctBy(entry => entry.Branch.State.Memory.Stdout.Hash).Count() == next.Count)
        {
            postponed ??= [];
            next.Chunk(Wide / 4).Reverse().ToList().ForEach(postponed.Push);
            next.Clear();
        }

        if (next.Count == 0 && postponed?.TryPop(out (Branch, StateGraph.Node?)[]? part) == true)
        {
            next.AddRange(part);
        }
    }

    private List<Branch> Expand(Worker worker, Space part, Branch branch, List<Branch> successors)
    {
        successors.Clear();
        try
        {
            explorer.Budget.Poll();
            DeepStack.Check();
            part.Expand(worker, branch, successors);
        }
        catch (Exception stop) when (stop is ProblemException or OutOfMemoryException)
        {
            Problem limit = (stop as ProblemException)?.Problem ?? explorer.Budget.RunOutOfMemory();
            successors.Add(branch with { State = branch.State.Stick(limit) });
        }

        return successors;
    }

    private List<Branch>[]? Share(Worker worker, List<(Branch Branch, StateGraph.Node? Node)> frontier, int first, int count)
    {
        var results = new List<Branch>[count];
        return explorer.Crew.TryShare(worker, space, count, (own, part, index) =>
        {
            results[index] = Expand(own, part, frontier[first + index].Branch, []);
            results[index].ForEach(successor => _ = successor.IsPassing ? 0 : StateComparer.HashOf(successor.State));
        }) ? results : null;
    }

    private void Take(List<Branch> successors, StateGraph.Node? parent)
    {
        // Growing a long list by doubling would leave more garbage than the list is large.
        if (successors.Count > Wide)
        {
            next.EnsureCapacity(next.Count + successors.Count);
            finals.EnsureCapacity(finals.Count + successors.Count);
        }

        foreach (Branch successor in successors)
        {
            if (comparer.Deepens(++taken, successor.State.Memory))
            {
                graph?.Rehash();
                distinctFinals = distinctFinals is null ? null : new(distinctFinals.ToArray(), comparer);
            }

            if (space.IsFinal(successor.State))
            {
                AddFinal(successor);
            }
            else if (successor.IsPassing)
            {
                next.Add((successor, parent));
            }
            else if ((graph ??= new StateGraph(comparer, space.MayCycle)).Reach(successor, parent) is { } fresh)
            {
                next.Add((successor, fresh));
            }
        }

        successors.Clear();
        successors.Capacity = Math.Min(successors.Capacity, Wide);
    }

    private void AddFinal(Branch final)
    {
        // Many finals often differ only in memory.
        if (finals is [.., var last] && last.State.Control is Control.Ended or Control.Finish && last.State.Control == final.State.Control
            && last.State.Frame.Slots == final.State.Frame.Slots && last.State.Frame.Caller == final.State.Frame.Caller)
        {
            final = final with { State = final.State with { Frame = last.State.Frame } };
        }

        if (finals.Count == 0 || (distinctFinals ??= new(finals.Capacity, comparer) { finals[0].State }).Add(final.State))
        {
            finals.Add(final);
        }

        if (final.State.Control is Control.Stuck stuck)
        {
            isOver |= stuck.IsUndefined ? explorer.StopsAtFirst : stuck.Problem.Message == explorer.Budget.Exhausted?.Message;
        }
    }
}
