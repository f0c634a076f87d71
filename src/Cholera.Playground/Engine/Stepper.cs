using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Playground;

/// <summary>
/// One execution that the user steers. A path names it: the number of a first state, then of the successor taken at each step.
/// The page keeps the path, so that a new worker or a shared link can come back to the same state.
/// </summary>
internal sealed class Stepper(IReadOnlyList<Execution> starts)
{
    public const int LongestPath = 20_000;

    /// <summary>The steps that one move takes before it gives the page a turn.</summary>
    private const int LongestMove = 2000;

    private readonly List<int> path = [0];
    private readonly List<Execution> states = [starts[0]];
    private readonly List<Transition> steps = [];

    public IReadOnlyList<Execution> Starts => starts;

    public IReadOnlyList<int> Path => path;

    /// <summary>The step numbered n leads from the state numbered n to the next.</summary>
    public IReadOnlyList<Execution> States => states;

    public IReadOnlyList<Transition> Steps => steps;

    /// <summary>Rests at the rules of statements too, and not only within expressions.</summary>
    public bool ShowsStatements { get; set; }

    /// <summary>The path of a route, or null if it is longer than <see cref="LongestPath"/>.</summary>
    public static List<int>? PathOf(Subject subject, Route route)
    {
        List<int> found = [route.Policy is MontagePolicy { LeftFirst: false } ? 1 : 0];
        var reducer = new Reducer(subject.Program!, route.Policy);
        var walk = new Walk(subject.Program!, route.Policy, route.Choices, new Budget(subject.Options, default))
        {
            OnStep = (before, redex, _) => found.Add(reducer.Redexes(before, []).IndexOf(redex)),
        };
        return walk.Reduce(LongestPath) is null ? null : found;
    }

    /// <summary>Goes along a path as far as it fits the program.</summary>
    public void Follow(IReadOnlyList<int> wanted)
    {
        int start = wanted.Count > 0 && wanted[0] < starts.Count ? wanted[0] : 0;
        Rewind(Math.Max(0, path.Zip(wanted).TakeWhile(pair => pair.First == pair.Second).Count() - 1));
        if (steps.Count == 0)
        {
            (path[0], states[0]) = (start, starts[start]);
        }

        while (path.Count < wanted.Count)
        {
            if (!TryTake(wanted[path.Count]))
            {
                break;
            }
        }
    }

    public void RunToStop() => RunUntil(IsStop);

    public void Fire(int choice)
    {
        TryTake(choice);
        RunToStop();
    }

    public void RunToChoice()
    {
        TryTake(0);
        RunUntil(index => IsStop(index) && states[index].Successors().Count != 1);
    }

    public void RunToEnd() => RunUntil(_ => false);

    public void Undo() => Rewind(Enumerable.Range(0, steps.Count).Reverse().FirstOrDefault(IsStop, steps.Count));

    /// <summary>Whether the page rests at a state. It passes over the library's own C, and an expression's declarations.</summary>
    public bool IsStop(int index)
    {
        State state = states[index].State;
        return state.Control is Control.Ended or Control.Stuck
            || (state.Frame.Function.Span.File?.IsSystem != true
                && (ShowsStatements || (state.Control is Control.Evaluate evaluate && IsWorthSeeing(evaluate, state.Frame))));
    }

    private static bool HasSideEffects(Expr node)
    {
        DeepStack.Check(node.Span);
        return node is Expr.Assign or Expr.Update or Expr.Call || node.Operands.Any(HasSideEffects);
    }

    private bool IsWorthSeeing(Control.Evaluate control, Frame frame) =>
        starts[0].Subject.Program!.Snippet is { } snippet && frame.Depth == 0 && control.Statement is Stmt.Declare { Parent.Parent: null }
            ? control.Statement == snippet.Last || HasSideEffects(control.Term.Origin)
            : !(control.IsFresh && control.Term is Term.Done);

    private void RunUntil(Func<int, bool> isThere)
    {
        for (int taken = 0; taken < LongestMove && !isThere(steps.Count); taken++)
        {
            if (!TryTake(0))
            {
                break;
            }
        }
    }

    private bool TryTake(int choice)
    {
        if (steps.Count >= LongestPath || states[^1].Successors().ElementAtOrDefault(choice) is not { } step)
        {
            return false;
        }

        states.Add(step.Next);
        steps.Add(step);
        path.Add(choice);
        return true;
    }

    private void Rewind(int count)
    {
        int surplus = steps.Count - count;
        steps.RemoveRange(count, surplus);
        states.RemoveRange(count + 1, surplus);
        path.RemoveRange(count + 1, surplus);
    }
}
