using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>Norrish's purity analysis (§3.3), extended to what each function of a program may read and write.</summary>
internal sealed class Summaries
{
    private readonly Dictionary<Function, Summary> byFunction = [];
    private readonly HashSet<Variable> exposed = [];
    private readonly HashSet<Variable> shared;
    private readonly Summary indirect = new();

    public Summaries(TypedProgram program)
    {
        Dictionary<Summary, HashSet<Summary>> callers = new() { [indirect] = [] };
        foreach (Function function in program.Functions)
        {
            byFunction[function] = function.Body is null ? Summary.Of(function.Native?.Effects ?? NativeEffects.All) : new Summary();
            callers[byFunction[function]] = [];
        }

        Expr[] bodies =
            [.. program.Functions.Where(function => function.Body is not null).SelectMany(function => Walks.Expressions(function.Body!))];
        IEnumerable<Expr> initialisers = program.Statics.Select(variable => variable.Initialiser).OfType<Expr>();
        foreach (Expr node in bodies.Concat(initialisers.SelectMany(Walks.Nodes)))
        {
            if (node is Expr.AddressOf address && !IsOnlySubscripted(address) && Touch.RootOf(address.Place) is { } root)
            {
                exposed.Add(root);
            }
            else if (node is Expr.FunctionName name && (node.Parent as Expr.Call)?.Callee != node
                && byFunction.TryGetValue(name.Function, out Summary? taken))
            {
                callers[taken].Add(indirect);
                PointedTo.Add(name.Function);
            }
        }

        foreach (Expr node in bodies)
        {
            Summary summary = byFunction[node.Owner.Function];
            summary.Reach |= node.Type is PointerType ? Reach.UsesPointers : 0;
            if (node is Expr.Call call)
            {
                callers[Of(call)].Add(summary);
            }
            else if (Places.AccessedBy(node) is not null
                && Touch.OfAccess(node, IsExposed) is { Variable: null or { IsAutomatic: false } } touch)
            {
                summary.Reach |= touch.Reach;
                if (touch.Variable is { } variable)
                {
                    summary.Add(variable, Accumulation.FoldOf(node), touch.WritesVariable);
                }
            }
        }

        Spread(callers);
        shared =
        [
            .. Competing([.. bodies.OfType<Expr.Call>()]).Select(Of).Distinct()
                .SelectMany(summary => summary.Writes.Where(variable => summary.Folds[variable] != Fold.Any)),
        ];
    }

    /// <summary>The functions whose addresses are taken.</summary>
    public HashSet<Function> PointedTo { get; } = [];

    public Summary Of(Function function) => byFunction.GetValueOrDefault(function) ?? Summary.Of(NativeEffects.All);

    /// <summary>A call through a pointer may reach any function whose address is taken.</summary>
    public Summary Of(Expr.Call call) =>
        call.Callee is Expr.FunctionName name && byFunction.TryGetValue(name.Function, out Summary? known) ? known : indirect;

    /// <summary>Whether a pointer into the variable may exist outside an access to it by name.</summary>
    public bool IsExposed(Variable variable) => exposed.Contains(variable);

    /// <summary>Whether a plan may have let two calls pass because they accumulate in the variable that this updates.</summary>
    public bool IsShared(Expr.Update update) => Touch.RootOf(update.Place) is { } variable && shared.Contains(variable);

    /// <summary>The calls of the full expressions in which some two are unordered.</summary>
    private static IEnumerable<Expr.Call> Competing(Expr.Call[] calls)
    {
        (Dictionary<Expr, Expr> reachedFrom, HashSet<Stmt> forked) = ([], []);
        foreach (Expr.Call call in calls)
        {
            Expr child = call;
            while (child.Parent is { } parent && reachedFrom.TryAdd(parent, child))
            {
                child = parent;
            }

            if (child.Parent is not (null or Expr.Logical or Expr.Conditional or Expr.Comma) && reachedFrom[child.Parent] != child)
            {
                forked.Add(call.Owner);
            }
        }

        return calls.Where(call => forked.Contains(call.Owner));
    }

    private static bool IsOnlySubscripted(Expr.AddressOf address) =>
        Subscripts.Decayed(address) is not null && address.Parent is Expr.Deref or Expr.Offset { Parent: Expr.Deref };

    private static void Spread(Dictionary<Summary, HashSet<Summary>> callers)
    {
        Queue<Summary> grown = new(callers.Keys);
        HashSet<Summary> queued = [.. callers.Keys];
        while (grown.TryDequeue(out Summary? callee))
        {
            queued.Remove(callee);
            foreach (Summary caller in callers[callee])
            {
                if (caller.Add(callee) && queued.Add(caller))
                {
                    grown.Enqueue(caller);
                }
            }
        }
    }
}
