using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>The orders of one full expression, as far as its conflicts require. A call is one step, with a set of results.</summary>
internal sealed class ExpressionSpace(Explorer explorer, Contention contention, long since, Footprint? recorder, CallMemo memo) : Space
{
    private Observations Seen { get; } = new(since);

    private Footprint? Recorder { get; } = recorder;

    public override bool MayCycle => false;

    /// <summary>The states in which the expression's statement leaves it, or in which it departs.</summary>
    public static List<Branch> Explore(Explorer explorer, Worker worker, State start, Footprint? recorder, CallMemo memo)
    {
        var contention = new Contention(explorer.Policy, []);
        List<Branch> earlier = [];
        long statesBefore = explorer.Budget.Statistics.States;
        while (true)
        {
            var first = new Branch(start, Trail.Begin(null, start, contention));
            var space = new ExpressionSpace(explorer, contention, start.Memory.Ledger.Clock, recorder, memo);
            List<Branch> results = new Search(explorer, space, start.Memory).Run(worker, first);
            if (explorer.Budget.Exhausted is { } limit)
            {
                if (contention.Around is { Span.File.IsSystem: false } permuted)
                {
                    explorer.Budget.Suspect(permuted.Span, statesBefore);
                }

                return [.. earlier.Where(IsUndefined), .. results, first with { State = start.Stick(limit) }];
            }

            if (explorer.StopsAtFirst && results.Any(IsUndefined))
            {
                return results;
            }

            if (contention.After(space.Seen) is not { } wider)
            {
                // Where every order ends alike, a trail need not say which was taken.
                return results is [{ Trail.HasSplices: false } only] ? [only with { Trail = null }] : results;
            }

            (earlier, contention) = (results, wider);
        }
    }

    public override bool IsFinal(State state) => state.Control is not Control.Evaluate;

    public override Space Fork() =>
        new ExpressionSpace(explorer, contention, since, Recorder is null ? null : new Footprint().Restart(Recorder.Since), memo);

    public override void Join(Space fork)
    {
        Seen.Add(((ExpressionSpace)fork).Seen);
        Recorder?.Unite(((ExpressionSpace)fork).Recorder!);
    }

    public override void Expand(Worker worker, Branch from, List<Branch> successors)
    {
        TakeEach(worker, from, successors);

        // The states with one step left are the widest layer of all, and are not worth keeping.
        if (successors is [var one, _] && !IsFinal(one.State) && worker.Redexes(one.State).Count == 1)
        {
            Branch[] last = [.. successors];
            successors.Clear();
            foreach (Branch branch in last)
            {
                if (IsFinal(branch.State))
                {
                    successors.Add(branch);
                }
                else
                {
                    TakeEach(worker, branch, successors);
                }
            }
        }
    }

    private void TakeEach(Worker worker, Branch from, List<Branch> successors)
    {
        List<Redex> redexes = worker.Redexes(from.State);
        Redex? free = contention.Free(redexes, orBody: true);
        foreach (Redex redex in free is { } only ? [only] : redexes.ToArray())
        {
            Branch chosen = free is null ? new Branch(from.State, Trail.Fire(from.Trail, redex)) : from;
            if (redex.Rule.IsAtomic)
            {
                RunBody(worker, chosen, redex, successors);
            }
            else
            {
                successors.Add(Settle(worker, Step(worker, chosen, redex)));
            }
        }
    }

    private static bool IsUndefined(Branch result) => result.State.Control is Control.Stuck { IsUndefined: true };

    private Branch Settle(Worker worker, Branch branch)
    {
        while (!IsFinal(branch.State) && explorer.Budget.Check() is null
            && contention.Free(worker.Redexes(branch.State), orBody: false) is { } redex)
        {
            branch = Step(worker, branch, redex);
        }

        return branch;
    }

    private Branch Step(Worker worker, Branch from, Redex redex)
    {
        Footprint step = worker.Scratch.Restart(from.State.Memory.Ledger.Clock);
        State next = worker.Fire(from.State, redex, step);
        Observe(redex, next, step);
        Note(redex, step);
        return new Branch(next, from.Trail);
    }

    private void RunBody(Worker worker, Branch from, Redex redex, List<Branch> successors)
    {
        Footprint step = new Footprint().Restart(from.State.Memory.Ledger.Clock);
        State entered = worker.Fire(from.State, redex, step);
        bool hasBody = entered.Control is Control.Execute;
        IEnumerable<Branch> results = hasBody
            ? memo.Explore(explorer, worker, entered with { Frame = entered.Frame with { Caller = null } }, step)
            : [new Branch(entered, null)];
        foreach (Branch result in results)
        {
            State next = hasBody ? Resume(worker, result.State, entered.Frame, step) : entered;
            Observe(redex, next, step);
            successors.Add(Settle(worker, new Branch(next, Trail.Join(from.Trail, result.Trail))));
        }

        // A statement expression shares the frame's registers, which its own search does not record.
        foreach (Expr node in redex.Origin is Expr.Statements { Body: var body } ? Walks.Expressions(body) : [])
        {
            if (Places.AccessedBy(node) is { } place && Places.RegisterOf(place) is { } variable)
            {
                step.TouchRegister(variable.Slot, writes: node is not Expr.Load);
            }
        }

        Note(redex, step);
    }

    private static State Resume(Worker worker, State end, Frame entered, Footprint step) => end.Control switch
    {
        Control.Ended => end,
        Control.Stuck stuck => end.Stick(stuck, entered.Caller),
        _ => worker.Fire(end with { Frame = end.Frame with { Caller = entered.Caller } }, new Redex(Rule.Resume), step),
    };

    private void Observe(Redex redex, State next, Footprint step)
    {
        if (redex.Origin is null || next.Control is Control.Evaluate)
        {
            return;
        }

        Seen.Departing.Add(redex.Origin);
        if (next.Control is Control.Ended)
        {
            step.Touch(SharedItem.Stdout, writes: false);
            step.Touch(SharedItem.Stderr, writes: false);
        }

        // Two reads can break a `restrict` promise, and the fault is then the second one's.
        Seen.IsAllVisible |= next.Control switch
        {
            Control.Ended => explorer.Program.Snippet is not null,
            Control.Stuck stuck => stuck.Problem.Behaviour == Faults.Restrict,
            _ => true,
        };
    }

    private void Note(Redex redex, Footprint step)
    {
        Recorder?.Unite(step);
        if (redex.Origin is { } origin)
        {
            Seen.Note(origin, step);
        }
    }
}
