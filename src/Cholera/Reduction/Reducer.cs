using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;

namespace Cholera.Reduction;

/// <summary>
/// The reduction relation: each redex of a state gives one successor. It works in a store of its own, so it serves one thread.
/// </summary>
internal sealed class Reducer
{
    private readonly ExpressionRules expressions;
    private readonly StatementRules statements;

    public Reducer(Executable program, Policy policy)
    {
        (Program, Policy, Store) = (program, policy, program.NewStore());
        (expressions, statements, Frames) =
            (new ExpressionRules(Store, policy), new StatementRules(Store, policy), new FrameRules(program, Store));
    }

    public Executable Program { get; }

    public Policy Policy { get; }

    public Store Store { get; }

    public FrameRules Frames { get; }

    public State Start()
    {
        Typing.Function entry = Program.Program.Entry!;
        try
        {
            Value[] slots = new Loader(Program, Store.Open(Memory.Empty)).Load();
            return new State(
                Store.Freeze(), new Frame(entry, [.. slots.AsSpan(0, Calls.SlotCount(entry))], new Control.Execute(entry.Body!), null, 0));
        }
        catch (ProblemException fault)
        {
            return new State(Memory.Empty, new Frame(entry, [], new Control.Stuck(fault.Problem.OrAt(entry.Span), []), null, 0));
        }
    }

    /// <summary>Replaces the contents of <paramref name="found"/> by the steps that the state may take.</summary>
    public List<Redex> Redexes(State state, List<Redex> found)
    {
        found.Clear();
        switch (state.Control)
        {
            case Control.Ended or Control.Stuck:
                break;
            case Control.Evaluate evaluate when evaluate.Term is not Term.Done || !evaluate.Effects.Bag.IsEmpty:
                Contexts.Find(evaluate, Policy, found);
                break;
            case Control.Unwind:
                found.Add(new Redex(Rule.Unwind));
                break;
            case { IsExit: true }:
                found.Add(new Redex(state.Frame.Caller is null ? Rule.ProgramExit : Rule.Resume));
                break;
            default:
                found.Add(new Redex(StatementRules.RuleFor(state.Control)));
                break;
        }

        return found;
    }

    /// <summary>Takes one step. What it touches joins <paramref name="recorder"/>, even if it is undefined.</summary>
    public State Fire(State state, Redex redex, Footprint? recorder = null)
    {
        Store.Open(state.Memory).Recorder = recorder;
        try
        {
            Frame frame = redex.Rule switch
            {
                Rule.Call or Rule.StatementExpression or Rule.FunctionExit or Rule.Resume or Rule.Unwind or Rule.ProgramExit =>
                    Frames.Fire(state.Frame, redex),
                var rule when rule.IsOfExpression => expressions.Fire(state.Frame, redex),
                var rule => statements.Fire(state.Frame, rule),
            };
            var next = new State(Store.Freeze(), frame);
            return frame.Control is Control.Ended ending ? next.End(ending) : next;
        }
        catch (ProblemException fault)
        {
            // A fault in taking a callee's result belongs to the caller.
            State faulty = redex.Rule == Rule.Resume ? state with { Frame = state.Frame.Caller! } : state;
            return faulty.Stick(Calls.Reword(fault.Problem, redex.Origin).OrAt(SpanOf(state, redex)));
        }
    }

    /// <summary>The source that a step is about.</summary>
    public static Span SpanOf(State state, Redex redex) =>
        redex.Origin?.Span ?? state.Control switch
        {
            Control.Evaluate evaluate => evaluate.Term.Origin.Span,
            Control.Test test => test.Loop.Guard.Span,
            { IsExit: true } when state.Frame.Caller?.Control is Control.Evaluate caller => caller.Term.FindRunning()!.Origin.Span,
            var control => control.At?.Span ?? state.Frame.Function.Span,
        };
}
