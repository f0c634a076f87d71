using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;
using Cholera.Typing.Assuming;

namespace Cholera.Trials;

/// <summary>Which dials the values of a snippet may depend on. It ignores the order of statements.</summary>
internal sealed class Influence
{
    private readonly IReadOnlyList<Dial> dials;
    private readonly Dictionary<object, List<Expr>> sources = [];
    private HashSet<Expr>? varying;

    public Influence(Snippet snippet)
    {
        dials = snippet.Assumptions!.Dials;
        Nodes = [.. snippet.Program.Functions.Where(function => function is { Body: not null, Span.File.IsSystem: false })
            .SelectMany(function => Walks.Expressions(function.Body!)).Where(node => node.Owner.Span.File is { IsSystem: false })];
        foreach (Variable variable in snippet.Variables.Where(variable => variable is { Initialiser: not null, Span.File.IsSystem: false }))
        {
            Add(variable, variable.Initialiser!);
        }

        foreach (Expr node in Nodes)
        {
            Add(node.Parent is not null
                ? null
                : (node.Owner as Stmt.Declare)?.Variable ?? (object?)(node.Owner as Stmt.Return)?.Function, node);

            // Nothing can read what the last expression's outermost operator stores.
            if (node is Expr.Assign or Expr.Update && !(node.Parent is null && node.Owner == snippet.Last))
            {
                Add(StartOf(node.Operands[0]), node.Operands[1]);
            }
            else if (node is Expr.Call { Callee: Expr.FunctionName callee } call && callee.Function.Span.File is { IsSystem: false })
            {
                callee.Function.Parameters.Zip(call.Arguments).ToList().ForEach(pair => Add(pair.First, pair.Second));
            }
        }
    }

    /// <summary>Those of the snippet's own text.</summary>
    public Expr[] Nodes { get; }

    /// <summary>A pointer's own dial is among them only if the pointer is tested or compared.</summary>
    public HashSet<Dial> On(Expr value)
    {
        (HashSet<Dial> found, HashSet<object> seen) = ([], []);
        for (Queue<(Expr Value, bool IsWhole)> rest = new([(value, false)]); rest.TryDequeue(out (Expr Value, bool IsWhole) next);)
        {
            foreach (Expr node in Feeding(next.Value))
            {
                object? start = (node as Expr.Name)?.Variable ?? (object?)(node as Expr.FunctionName)?.Function;
                if (start is not null && seen.Add(start))
                {
                    sources.GetValueOrDefault(start)?.ForEach(source => rest.Enqueue((source, source.Type is not IntegerType)));
                }

                found.UnionWith(DialsOf(node, next.IsWhole));
            }
        }

        return found;
    }

    /// <summary>Whether any dial bears on a node. Each node is looked at once, since a sum may have thousands.</summary>
    public bool Varies(Expr node)
    {
        if (varying is null)
        {
            varying = [];
            foreach (Expr next in Nodes.Reverse())
            {
                if (next.Operands.Any(varying.Contains) || (next is Expr.Load or Expr.Update or Expr.Call && On(next).Count > 0))
                {
                    varying.Add(next);
                }
            }
        }

        return varying.Contains(node);
    }

    /// <summary>Whether a value may be another under other assumptions.</summary>
    public bool IsAssumed(Expr value) =>
        On(value).Count > 0 || Walks.Nodes(value).Any(node => NameOf(node) is { } name && dials.Any(dial => dial.Owner == name));

    private static string? NameOf(Expr node) =>
        node is Expr.Name { Variable: { Span.File.IsSystem: true } variable } ? variable.Name
        : node is Expr.FunctionName { Function: { Span.File.IsSystem: true } function } ? function.Name
        : null;

    /// <summary>The leftmost name of an lvalue or a pointer.</summary>
    private static Expr Leftmost(Expr node)
    {
        while (node.Operands is [var first, ..])
        {
            node = first;
        }

        return node;
    }

    private static Variable? StartOf(Expr place) => (Leftmost(place) as Expr.Name)?.Variable;

    private static bool IsTested(Expr pointer) =>
        pointer.Parent is null ? pointer.Owner is Stmt.If or Stmt.Loop
        : pointer.Parent is Expr.Logical or Expr.Unary or Expr.Binary { Operator: BinaryOperator.Equal or BinaryOperator.NotEqual }
            || (pointer.Parent as Expr.Conditional)?.Guard == pointer || (pointer.Parent is Expr.Convert && IsTested(pointer.Parent));

    /// <summary>The nodes of a value, but for the arguments of an assumed function, which ignores them.</summary>
    private IEnumerable<Expr> Feeding(Expr value)
    {
        for (Stack<Expr> rest = new([value]); rest.TryPop(out Expr? node);)
        {
            yield return node;
            bool isAssumed = node is Expr.Call { Callee: Expr.FunctionName callee } && Owned(callee).Any();
            foreach (Expr operand in isAssumed ? node.Operands[..1] : node.Operands)
            {
                rest.Push(operand);
            }
        }
    }

    /// <summary>What is copied as a pointer or a structure, or handed to a function, may be read in any part.</summary>
    private IEnumerable<Dial> DialsOf(Expr node, bool isWhole)
    {
        if (node is Expr.Call { Callee: var callee } call)
        {
            bool isAssumed = callee is not Expr.FunctionName { Function: { Native: not null } or { Span.File.IsSystem: false } };
            return isAssumed
                ? Owned(callee).Where(dial => dial.IsResult && (!dial.IsPointer || IsTested(call)))
                : call.Arguments.SelectMany(Owned).Where(dial => !dial.IsPointer);
        }

        if (isWhole && node is Expr.Name)
        {
            return Owned(node).Where(dial => !dial.IsPointer);
        }

        return node is Expr.Load or Expr.Update && Places.AccessedBy(node) is { } place && (place.Type is not PointerType || IsTested(node))
            ? Owned(place).Where(dial => dial.IsPointer == place.Type is PointerType
                && (place is not Expr.Member member || dial.Members.LastOrDefault() == member.Field.Name)
                && (place is not Expr.Name || dial.Name == dial.Owner))
            : [];
    }

    private IEnumerable<Dial> Owned(Expr node) => NameOf(Leftmost(node)) is { } name ? dials.Where(dial => dial.Owner == name) : [];

    private void Add(object? target, Expr source)
    {
        if (target is not null)
        {
            (sources.GetValueOrDefault(target) ?? (sources[target] = [])).Add(source);
        }
    }
}
