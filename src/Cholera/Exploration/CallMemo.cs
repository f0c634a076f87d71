using System.Collections.Concurrent;
using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Exploration;

/// <summary>
/// The results of the costly calls under one full expression. A call is looked up by a state that is the same down to the names
/// that it would allocate, so a remembered result is the one that running it again would give.
/// </summary>
internal sealed class CallMemo : IEqualityComparer<State>
{
    private const int WorthRemembering = 100;
    private const int MostEntries = 1 << 17;

    private ConcurrentDictionary<State, (List<Branch> Results, Footprint Footprint)>? known;
    private int count;

    /// <summary>Each way in which a frame ends. All that any of them touches joins <paramref name="recorder"/>.</summary>
    public List<Branch> Explore(Explorer explorer, Worker worker, State start, Footprint recorder)
    {
        if (known is null || !known.TryGetValue(start, out (List<Branch> Results, Footprint Footprint) entry))
        {
            long before = worker.Steps;
            entry.Footprint = new Footprint().Restart(start.Memory.Ledger.Clock);
            var space = new StatementSpace(explorer, isTop: false, entry.Footprint, this);
            entry.Results = new Search(explorer, space, start.Memory).Run(worker, new Branch(start, null));
            if (worker.Steps - before >= WorthRemembering && explorer.Budget.Exhausted is null)
            {
                known = known is null || ++count % MostEntries == 0 ? new(this) : known;
                known[start] = entry;
            }
        }

        recorder.Unite(entry.Footprint);
        return entry.Results;
    }

    public bool Equals(State left, State right) =>
        StateComparer.AreAlike(left.Frame, right.Frame) && Renaming.AreInterchangeable(left.Memory, right.Memory);

    public int GetHashCode(State state) => (int)Hashing.Mix(StateComparer.HashOf(state), (ulong)state.Memory.Ledger.Clock);
}
