using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>Reduction alone, with every interleaving of the steps that touch state. A step that touches none is taken at once.</summary>
internal sealed class ExhaustiveSpace(Budget budget) : Space
{
    public override bool IsFinal(State state) => state.Control is Control.Ended or Control.Stuck;

    public override void Expand(Worker worker, Branch from, List<Branch> successors)
    {
        foreach (Redex redex in worker.Redexes(from.State).ToArray())
        {
            successors.Add(Settle(worker, Step(from, redex, worker.Fire(from.State, redex, null))));
        }
    }

    private static Branch Step(Branch from, Redex redex, State next) =>
        new(next, next.Control is Control.Evaluate { IsFresh: true } ? Trail.Begin(from.Trail, next) : Trail.Fire(from.Trail, redex));

    public static bool MayBePure(Redex redex, Policy policy) =>
        redex.Rule == Rule.Choose
            ? redex.Origin is Expr.Name
            : !redex.Rule.IsAccess && !redex.Rule.IsAtomic && !(redex.Rule.IsSequencePoint && policy.HasGlobalSequencePoints);

    /// <summary>Goes on to the next choice, or to where a loop may close.</summary>
    private Branch Settle(Worker worker, Branch branch)
    {
        while (!IsFinal(branch.State) && budget.Check() is null)
        {
            List<Redex> redexes = worker.Redexes(branch.State);
            if (redexes is [var only])
            {
                if (only.Rule is Rule.LoopRepeat or Rule.Jump or Rule.Unwind)
                {
                    break;
                }

                branch = Step(branch, only, worker.Fire(branch.State, only, null));
            }
            else if (PureStep(worker, branch, redexes) is { } next)
            {
                branch = next;
            }
            else
            {
                break;
            }
        }

        return branch;
    }

    private static Branch? PureStep(Worker worker, Branch from, List<Redex> redexes)
    {
        foreach (Redex redex in redexes.Where(redex => MayBePure(redex, worker.Reducer.Policy)))
        {
            State next = worker.Fire(from.State, redex, worker.Scratch.Restart(long.MaxValue));
            if (worker.Scratch.IsEmpty && next.Control is not Control.Stuck)
            {
                return Step(from, redex, next);
            }
        }

        return null;
    }
}
