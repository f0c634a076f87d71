using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Tasks;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>One execution: it follows a list of choices where that has something to say, and otherwise goes from left to right.</summary>
internal sealed class Walk(Executable program, Policy policy, IReadOnlyList<Choice> choices, Budget budget)
{
    private readonly Dictionary<Stmt, long> started = choices.OfType<Choice.Begin>()
        .Select(begin => begin.Statement)
        .Distinct()
        .ToDictionary(statement => statement, _ => 0L);

    /// <summary>By depth, the frames whose current expression follows the list.</summary>
    private readonly Dictionary<int, Contention?> guided = [];
    private int position;

    public Reducer Reducer { get; } = new(program, policy);

    /// <summary>The choices that were followed, with each expression counted, as a witness holds them.</summary>
    public List<Choice> Followed { get; } = [];

    /// <summary>Sees each step of Reduction, with the states before and after it.</summary>
    public Action<State, Redex, State>? OnStep { get; init; }

    /// <summary>Called when the program may have printed.</summary>
    public Action<Store>? OnOutput { get; init; }

    private Choice? Next => position < choices.Count ? choices[position] : null;

    /// <summary>Runs on Reduction alone. Returns null if that takes more than <paramref name="mostSteps"/>.</summary>
    public State? Reduce(long mostSteps) => Run(null, mostSteps);

    /// <summary>Runs on tasks wherever the list has nothing to say and nothing conflicts.</summary>
    public State Run() =>
        Run(new TaskEngine(Reducer, new Compiler(program, policy, started.Keys.ToHashSet()).Compile(), Poll), long.MaxValue)!.Value;

    private State? Run(TaskEngine? tasks, long mostSteps)
    {
        Reducer.Store.Poll = budget.Poll;
        State state = Reducer.Start();
        var comparer = new StateComparer(state.Memory);
        List<Redex> redexes = [];
        (State saved, long laps, long ticksAtHandOver, bool mayEnter) = (state, 0, 0, true);
        for (long steps = 0; state.Control is not (Control.Ended or Control.Stuck); steps++)
        {
            if (steps > mostSteps)
            {
                return null;
            }

            if (budget.Check() is { } limit)
            {
                return state.Stick(limit);
            }

            if (mayEnter && tasks?.CanEnter(state) == true)
            {
                (state, Arrival arrival) = tasks.Run(state, tasks.Ticks - ticksAtHandOver, null);
                (mayEnter, ticksAtHandOver) = arrival == Arrival.Checkpoint ? (true, ticksAtHandOver) : (false, tasks.Ticks);
                tasks = arrival == Arrival.Detached ? null : tasks;
                continue;
            }

            Redex redex = Choose(state, Reducer.Redexes(state, redexes));
            if (redex.Rule == Rule.ProgramExit && state.Frame.Depth > 0)
            {
                return state.Stick(TaskEngine.TooManyContested);
            }

            (state, mayEnter) = (Step(state, redex), true);

            // Brent's test, once nothing but the state decides what comes next.
            if (Next is null && redex.Rule is Rule.FullExpression or Rule.Jump)
            {
                state = laps > 0 && comparer.Equals(saved, state) ? state.End(new Control.Ended(Ending.Diverges)) : state;
                saved = long.IsPow2(++laps) ? state : saved;
            }
        }

        return state;
    }

    private void Poll()
    {
        OnOutput?.Invoke(Reducer.Store);
        budget.Poll();
    }

    private State Step(State state, Redex redex)
    {
        State next = Reducer.Fire(state, redex);
        OnStep?.Invoke(state, redex, next);
        if (redex.Rule == Rule.Call)
        {
            OnOutput?.Invoke(Reducer.Store);
        }

        if (next.Control is Control.Evaluate { IsFresh: true, Statement: var statement })
        {
            guided.Remove(next.Frame.Depth);
            long occurrence = started.ContainsKey(statement) ? ++started[statement] : 0;
            if (Next is Choice.Begin begin && begin.Statement == statement
                && (begin.Occurrence > 0 ? begin.Occurrence == occurrence : begin.Fingerprint == StateComparer.Fingerprint(next)))
            {
                Followed.Add(begin with { Occurrence = occurrence, Contention = null });
                (guided[next.Frame.Depth], position) = (begin.Contention, position + 1);
            }
        }
        else if (!redex.Rule.IsOfExpression && redex.Rule != Rule.Resume)
        {
            guided.Remove(state.Frame.Depth);
        }

        return next;
    }

    private Redex Choose(State state, List<Redex> redexes)
    {
        if (!guided.TryGetValue(state.Frame.Depth, out Contention? contention) || redexes[0].Origin is null)
        {
            return redexes[0];
        }

        if (contention?.Free(redexes, orBody: true) is { } free)
        {
            Followed.Add(new Choice.Fire(free.Origin!, free.Rule));
            return free;
        }

        if (Next is not Choice.Fire fire)
        {
            return redexes[0];
        }

        Followed.Add(fire);
        position++;
        int index = redexes.FindIndex(redex => redex.Origin == fire.Origin && redex.Rule == fire.Rule);
        return index >= 0
            ? redexes[index]
            : throw Problem.Invalid(
                $"the witness does not fit this program: `{fire.Rule.Name}` cannot be the next step here", fire.Origin.Span).Raise();
    }
}
