using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Tasks;

namespace Cholera.Exploration;

/// <summary>
/// A program, or one call, as tasks see it: a state leads to the next full expression that they hand over, and that one leads
/// to each of its results.
/// </summary>
/// <param name="explorer">The program.</param>
/// <param name="isTop">False for a call, which ends when its frame does.</param>
/// <param name="recorder">Takes all that any branch touches.</param>
/// <param name="memo">The calls of the expression that this one is under.</param>
internal sealed class StatementSpace(Explorer explorer, bool isTop, Footprint? recorder, CallMemo? memo) : Space
{
    private Footprint? Recorder { get; } = recorder;

    public override bool IsFinal(State state) => isTop ? state.Control is Control.Ended or Control.Stuck : state.IsFinal;

    public override Space Fork() =>
        Recorder is null ? this : new StatementSpace(explorer, isTop, new Footprint().Restart(Recorder.Since), memo);

    public override void Join(Space fork) => Recorder?.Unite(((StatementSpace)fork).Recorder!);

    public override void Expand(Worker worker, Branch branch, List<Branch> successors)
    {
        if (branch.State.Control is not Control.Evaluate { IsFresh: true })
        {
            Advance(worker, branch, successors);
            return;
        }

        successors.AddRange(ExpressionSpace.Explore(explorer, worker, branch.State, Recorder, memo ?? new CallMemo())
            .Select(result => new Branch(result.State, branch.Trail?.Then(result.Trail) ?? result.Trail) { IsPassing = true }));
    }

    /// <summary>Between full expressions, and in what a transparent call leaves of one, Reduction has no choice to make.</summary>
    private void Advance(Worker worker, Branch branch, List<Branch> successors)
    {
        (State state, TaskEngine tasks) = (branch.State, worker.Tasks!);
        for (bool mayEnter = true; !IsFinal(state);)
        {
            if (mayEnter && tasks.CanEnter(state))
            {
                long before = tasks.Ticks;
                (state, Arrival arrival) = tasks.Run(state, branch.Effort, Recorder);
                if (arrival == Arrival.Checkpoint)
                {
                    successors.Add(new Branch(state, branch.Trail) { IsPassing = true, Effort = branch.Effort + tasks.Ticks - before });
                    return;
                }

                if (arrival == Arrival.Detached)
                {
                    Diagnose(worker, branch with { State = state }, successors);
                    return;
                }

                mayEnter = false;
                continue;
            }

            Redex redex = worker.Redexes(state)[0];
            (state, mayEnter) = (worker.Fire(state, redex, Recorder), true);
            if (redex.Rule is Rule.FullExpression or Rule.Jump)
            {
                break;
            }
        }

        successors.Add(new Branch(state, branch.Trail));
    }

    /// <summary>A fault in the statement is real, though the orders of the expressions around it stay unexplored.</summary>
    private void Diagnose(Worker worker, Branch branch, List<Branch> successors)
    {
        State state = branch.State;
        if (state.Control is Control.Execute or Control.Test)
        {
            state = worker.Fire(state, worker.Redexes(state)[0], null);
        }

        if (state.Control is Control.Evaluate)
        {
            successors.AddRange(ExpressionSpace.Explore(explorer, worker, state, null, new CallMemo())
                .Where(result => result.State.Control is Control.Stuck).Select(result => branch with { State = result.State }));
        }

        successors.Add(branch with { State = state.Stick(TaskEngine.TooManyContested.OrAt(state.Control.At?.Span ?? default(Span))) });
    }
}
