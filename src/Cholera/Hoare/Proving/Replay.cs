using Cholera.Diagnostics;
using Cholera.Libc;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;
using Passed = System.Collections.Immutable.ImmutableDictionary<(int Depth, Cholera.Typing.Stmt Statement), Cholera.Reduction.State>;

namespace Cholera.Hoare;

/// <summary>Inputs that satisfy the precondition, and what the engine did on them.</summary>
internal sealed record Refutation(Problem Fault, List<string> Inputs);

/// <summary>
/// Runs a function on the reference engine, in every order, from the inputs of a solver's model. Only this can refute it.
/// </summary>
internal sealed class Replay
{
    private const int MostSteps = 400_000;
    private const int MostQuestions = 64;

    private static readonly TimeSpan TimeForAQuestion = TimeSpan.FromSeconds(3);

    /// <summary>These would blame the function for how its inputs were laid out.</summary>
    private static readonly UndefinedKind[] FaultsOfLayout =
        [Faults.EffectiveType, Faults.Misaligned, Faults.TrapRepresentation, Faults.OverlappingAssignment];

    private readonly Codebase code;
    private readonly Solver solver;
    private readonly Function function;
    private readonly Executable program;
    private readonly Reducer reducer;
    private readonly List<View> views;
    private readonly List<string> description;
    private readonly Value[] arguments;
    private readonly State start;
    private int questions;

    private Replay(Derivation derivation, Solver solver)
    {
        (code, this.solver, function) = (derivation.Code, solver, derivation.Activation.Function);
        var nothing = new Function("", function.Type, default);
        program = new Executable(
            code.Program with { Entry = nothing }, code.Dialect, new World(), Library.Objects, null)
        { DepthLimit = 10_000 };
        reducer = new Reducer(program, new IsoPolicy());
        Store store = program.NewStore().Open(Memory.Empty);
        new Loader(program, store).Load();
        var inputs = new Inputs(derivation, solver, store);
        (arguments, views, description) = (inputs.Build(), [.. inputs.Views], inputs.Describe());
        var slots = new Value[Calls.SlotCount(function)];
        arguments.CopyTo(slots, 0);
        Calls.Bind(store, null, function, slots);
        start = new State(store.Freeze(), new Frame(function, [.. slots], new Control.Execute(function.Body!), null, 0));
    }

    /// <summary>
    /// Tries the solver's last model, which claims to break <paramref name="goal"/>. Any undefined behaviour will do too.
    /// </summary>
    public static Refutation? Run(Derivation derivation, Solver solver, Goal goal, CancellationToken cancellation)
    {
        try
        {
            return new Replay(derivation, solver).Run(goal, cancellation);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    private Refutation? Run(Goal goal, CancellationToken cancellation)
    {
        Contract contract = code.Specification.ContractOf(function);
        if (!IsFalse(
            before => !Smt.All(Triples.Preconditions(contract).Select(demand => demand.Holds(before))), Before(start, function, arguments)))
        {
            return null;
        }

        var broken = new Refutation(Problem.Invalid(goal.Claim, goal.Span), description);
        if (goal.Watch is { Moment: Moment.Call } first && first.Where == function
            && IsFalse(first.Holds, Before(start, function, arguments)))
        {
            return broken;
        }

        (Stack<(State, Passed)> rest, HashSet<State> seen, List<Redex> redexes) =
            (new([(start, [])]), new(new StateComparer(start.Memory)), []);
        for (int steps = 0; steps < MostSteps && rest.TryPop(out (State State, Passed Passed) next); steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            (State state, Passed passed) = next;
            if (state.Control is Control.Stuck { IsUndefined: true, Problem: var fault } && !FaultsOfLayout.Contains(fault.Behaviour))
            {
                return new Refutation(fault, description);
            }

            passed = state.Control is Control.Execute { Statement: (Stmt.Loop or Stmt.Mark or { Parent: null }) and var reached }
                ? passed.SetItem((state.Frame.Depth, reached), state)
                : passed;
            if (goal.Watch is { } watch && MeaningAt(watch, state, passed) is { } meaning && IsFalse(watch.Holds, meaning))
            {
                return broken;
            }

            if (state.IsFinal || ((reducer.Redexes(state, redexes).Count > 1 || state.Control is Control.Test) && !seen.Add(state)))
            {
                continue;
            }

            foreach (Redex redex in Enumerable.Reverse(redexes))
            {
                Function? callee = redex.Rule == Rule.Call ? (((Expr.Call)redex.Origin!).Callee as Expr.FunctionName)?.Function : null;
                if (callee is not null && goal.Watch is { Moment: Moment.Call } call && call.Where == callee && IsFalse(
                    call.Holds, Before(
                        state, callee, [.. ((Term.Callable)redex.Term!).Arguments.Skip(1).Select(done => ((Term.Done)done).Value)])))
                {
                    return broken;
                }

                // A function that is only declared cannot be run.
                if (redex.Rule != Rule.Call || callee is { Body: not null } or { Native: not null })
                {
                    rest.Push((reducer.Fire(state, redex), passed));
                }
            }
        }

        return null;
    }

    private static Func<Theory, Observer, Meaning> Before(State state, Function callee, Value[] values) => (theory, observer) =>
        Triples.Before(
            theory, observer.Of(state), [.. values.Zip(callee.Type.Parameters, (value, type) => observer.Of(state.Memory, value, type))]);

    /// <summary>Null unless this is the moment that is watched.</summary>
    private Func<Theory, Observer, Meaning>? MeaningAt(Watch watch, State state, Passed passed)
    {
        if (watch.Moment == Moment.Return && watch.Where == function
            && state is { Frame.Depth: 0, Control: Control.Finish { Statement.Parent: null } end })
        {
            bool hasValue = end.Interrupt == Interrupt.Return && function.Type.Result is not VoidType;
            return (theory, observer) => Triples.After(
                Before(start, function, arguments)(theory, observer), observer.Of(state),
                hasValue ? observer.Of(state.Memory, end.Value, function.Type.Result) : null);
        }

        bool isThere = watch.Where switch
        {
            Stmt.Loop { TestsFirst: true } loop => state.Control is Control.Test test && test.Loop == loop,
            Stmt statement => state.Control is Control.Execute at && at.Statement == ((statement as Stmt.Loop)?.Body ?? statement),
            _ => false,
        };
        return !isThere ? null : (theory, observer) => Triples.At(
            theory, observer.Of(state), (Stmt)watch.Where,
            marked => passed.TryGetValue((state.Frame.Depth, marked), out State earlier) ? observer.Of(earlier) : null);
    }

    /// <summary>Whether a formula is false of the states that are observed, whatever is unknown in them.</summary>
    private bool IsFalse(Func<Meaning, Smt> formula, Func<Theory, Observer, Meaning> observe)
    {
        if (questions >= MostQuestions)
        {
            return false;
        }

        var theory = new Theory(code, code.ViewersOf(function), isConcrete: true);
        Meaning meaning = observe(theory, new Observer(theory, program, views, start.Memory));
        Smt holds = formula(meaning);
        if (holds == Smt.True || holds == Smt.False)
        {
            return holds == Smt.False;
        }

        questions++;
        theory.Functions.AssumeFacts(meaning.Here);
        Answer Ask(Smt query, Strategy strategy) => solver.Check(theory.Script, theory.Script.Length, query, strategy, TimeForAQuestion);

        // If its negation is impossible too, then the axioms are to blame.
        return Ask(!holds, Strategy.Matching) != Answer.Unsatisfiable
            && (Ask(holds, Strategy.Matching) == Answer.Unsatisfiable || Ask(holds, Strategy.Models) == Answer.Unsatisfiable);
    }
}
