using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>What tells the four semantics of C apart: how operands take turns, when writes happen, and which accesses conflict.</summary>
internal abstract class Policy
{
    /// <summary>Operands advance a step at a time. Otherwise each is evaluated whole.</summary>
    public abstract bool Interleaves { get; }

    /// <summary>A sequence point acts on the whole expression, and not only on its own operand.</summary>
    public virtual bool HasGlobalSequencePoints => false;

    /// <summary>Which of a node's waiting operands, given from left to right, may go next.</summary>
    public virtual IEnumerable<Term> Turns(Expr node, List<Term> waiting) => waiting;

    /// <summary>Whether the node's write goes into the bag.</summary>
    public abstract bool Defers(Expr writer);

    /// <summary>A value is read. This and the next two throw if the access conflicts with an earlier one.</summary>
    public abstract Effects Read(Effects effects, Expr.Load load, Extent extent);

    /// <summary>An assignment, an <c>op=</c> or a <c>++</c> fires.</summary>
    public abstract Effects Write(Effects effects, Expr writer, Extent extent);

    /// <summary>A side effect has left the bag.</summary>
    public virtual Effects Apply(Effects effects, Expr writer, Extent extent) => effects;

    /// <summary>Whether the sequence point after <paramref name="operand"/> may be passed.</summary>
    public virtual bool MayPass(Effects effects, Expr operand) => !effects.AnyPendingIn(operand);

    public virtual Effects Pass(Effects effects, Expr operand) => effects;
}

/// <summary>Gurevich and Huggins: operands whole and in any order, side effects at once, and nothing undefined for its order.</summary>
internal class AlgebraPolicy : Policy
{
    public override bool Interleaves => false;

    /// <summary>An aggregate is built by appending (their §3.4), so its expressions go in order.</summary>
    public override IEnumerable<Term> Turns(Expr node, List<Term> waiting) => node is Expr.Braces ? [waiting[0]] : waiting;

    public override bool Defers(Expr writer) => false;

    public override Effects Read(Effects effects, Expr.Load load, Extent extent) => effects;

    public override Effects Write(Effects effects, Expr writer, Extent extent) => effects;
}

/// <summary>Huggins and Shen: one <c>leftfirst</c> for the whole run, and lists from left to right.</summary>
internal sealed class MontagePolicy(bool leftFirst) : AlgebraPolicy
{
    public bool LeftFirst { get; } = leftFirst;

    /// <summary>If no operator ever asked, the other value gives the same run.</summary>
    public bool WasConsulted { get; private set; }

    public override IEnumerable<Term> Turns(Expr node, List<Term> waiting)
    {
        if (node is Expr.Call or Expr.Braces || waiting.Count == 1)
        {
            return [waiting[0]];
        }

        WasConsulted = true;
        return [LeftFirst == (node is Expr.Offset { IsIndexFirst: true }) ? waiting[1] : waiting[0]];
    }
}
