using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>
/// An expression part of the way through its evaluation (Norrish §2.3). <paramref name="Origin"/> is the node it came from.
/// </summary>
internal abstract record Term(Expr Origin)
{
    /// <summary>The subterms that an evaluation context may reach.</summary>
    public virtual ImmutableArray<Term> Operands => [];

    /// <summary>An expression before its first step. The operands after a sequence point become terms once it is passed.</summary>
    public static Term Of(Expr node, Policy policy)
    {
        DeepStack.Check(node.Span);
        return node switch
        {
            Expr.Constant constant => new Result(node, constant.Value),
            Expr.FunctionName name => new Result(node, new Value(0, name.Function.Slot)),
            _ => new Node(node, OperandsOf(node, policy)) { IsUntouched = true },
        };
    }

    /// <summary>
    /// The full expression around a call that is running, if nothing that is unsequenced with the call has been evaluated.
    /// </summary>
    public static Term Around(Expr.Call call, Policy policy)
    {
        Term term = new Running(call);
        for (Expr child = call; child.Parent is { } parent; child = parent)
        {
            Term operand = parent is Expr.Braces ? new Element(child, term) : term;
            term = parent is Expr.Logical or Expr.Conditional or Expr.Comma && child != parent.Operands[0]
                ? new RValue(parent, term)
                : new Node(parent, OperandsOf(parent, policy).SetItem(parent.Operands.IndexOf(child), operand));
        }

        return term;
    }

    /// <summary>This term with <paramref name="replacement"/> in the hole where <paramref name="redex"/> is.</summary>
    public Term Plug(Term redex, Term replacement)
    {
        if (ReferenceEquals(this, redex))
        {
            return replacement;
        }

        DeepStack.Check(Origin.Span);
        ImmutableArray<Term> operands = Operands;
        int index = 0;
        while (!operands[index].Origin.Contains(redex.Origin))
        {
            index++;
        }

        Term plugged = operands[index].Plug(redex, replacement);
        return this switch
        {
            RValue => new RValue(Origin, plugged),
            Element => new Element(Origin, plugged),
            _ => new Node(Origin, operands.SetItem(index, plugged)),
        };
    }

    /// <summary>The call or the statement expression whose body is being executed.</summary>
    public Running? FindRunning()
    {
        foreach (Term operand in this is Node { IsUntouched: true } ? [] : Operands)
        {
            if (operand.FindRunning() is { } found)
            {
                return found;
            }
        }

        return this as Running;
    }

    public void Describe(Description description)
    {
        int form = this switch
        {
            Done => 0,
            Node { IsUntouched: true } => 1,
            Node => 2,
            Waiting => 3,
            RValue => 4,
            Element => 5,
            Callable => 6,
            _ => 7,
        };
        description.Add(((long)Origin.Id << 3) + form);
        if (this is Done done)
        {
            description.Add(done.Value);
        }
        else if (form != 1)
        {
            foreach (Term operand in this is Callable callable ? callable.Arguments : Operands)
            {
                operand.Describe(description);
            }
        }
    }

    public virtual bool Equals(Term? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    private static ImmutableArray<Term> OperandsOf(Expr node, Policy policy)
    {
        ImmutableArray<Expr> operands = node is Expr.Logical or Expr.Conditional or Expr.Comma ? [node.Operands[0]] : node.Operands;
        bool takesTurns = node is Expr.Braces || (!policy.Interleaves && operands.Length > 1);
        return ImmutableArray.CreateRange(operands, operand =>
            takesTurns && operand is not (Expr.Constant or Expr.FunctionName) ? new Waiting(operand) : Of(operand, policy));
    }

    /// <summary>A term that reduces no further.</summary>
    internal abstract record Done(Expr Origin, Value Value) : Term(Origin);

    internal sealed record Result(Expr Origin, Value Value) : Done(Origin, Value);

    /// <summary>Λ: an lvalue, with its address.</summary>
    internal sealed record Lambda(Expr Origin, Value Value) : Done(Origin, Value);

    /// <summary>An operator that has not fired.</summary>
    internal sealed record Node(Expr Origin, ImmutableArray<Term> Terms) : Term(Origin)
    {
        public override ImmutableArray<Term> Operands => Terms;

        /// <summary>No step has been taken in it, so its origin says all.</summary>
        public bool IsUntouched { get; init; }
    }

    /// <summary>R: what is left of <c>,</c>, <c>?:</c>, <c>&amp;&amp;</c> or <c>||</c> after its sequence point.</summary>
    internal sealed record RValue(Expr Origin, Term Inner) : Term(Origin)
    {
        public override ImmutableArray<Term> Operands => [Inner];
    }

    /// <summary>f̂: a call after its sequence point. The callee is the first of the <paramref name="Arguments"/>.</summary>
    internal sealed record Callable(Expr Origin, ImmutableArray<Term> Arguments) : Term(Origin);

    /// <summary>The hole that a callee's result will fill.</summary>
    internal sealed record Running(Expr Origin) : Term(Origin);

    /// <summary>An operand that will be evaluated whole, and whose turn has not come.</summary>
    internal sealed record Waiting(Expr Origin) : Term(Origin);

    /// <summary>An expression of an initialiser list, which ends with a sequence point of its own (6.8p4).</summary>
    internal sealed record Element(Expr Origin, Term Inner) : Term(Origin)
    {
        public override ImmutableArray<Term> Operands => [Inner];
    }
}
