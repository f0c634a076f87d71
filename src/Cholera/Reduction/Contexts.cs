using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>
/// A step that may be taken: its rule, and within an expression its node and the subterm or side effect that it consumes.
/// </summary>
internal readonly record struct Redex(Rule Rule, Expr? Origin = null, Term? Term = null, SideEffect? Effect = null);

/// <summary>
/// The evaluation contexts 𝓔 and 𝓛 (Norrish §2.3): any operand of any operator, but for those behind a sequence point. The
/// typed tree reads an lvalue only at a <see cref="Expr.Load"/>, so that node is the whole difference between the two.
/// </summary>
internal static class Contexts
{
    /// <summary>Lists the redexes whose premises hold: the side effects, then the subterms from left to right.</summary>
    public static void Find(Control.Evaluate control, Policy policy, List<Redex> found)
    {
        foreach (SideEffect effect in control.Effects.Bag)
        {
            found.Add(new Redex(Rule.ApplySideEffect, effect.Origin, Effect: effect));
        }

        Find(control.Term, control.Effects, policy, found, 0);
    }

    private static void Find(Term term, Effects effects, Policy policy, List<Redex> found, int depth)
    {
        if (depth % 32 == 31)
        {
            DeepStack.Check(term.Origin.Span);
        }

        (bool isBusy, List<Term>? waiting) = (false, null);
        foreach (Term operand in term.Operands)
        {
            if (operand is Term.Waiting)
            {
                (waiting ??= []).Add(operand);
            }
            else if (operand is not Term.Done)
            {
                isBusy = true;
                Find(operand, effects, policy, found, depth + 1);
            }
        }

        if (isBusy)
        {
            return;
        }

        if (waiting is not null)
        {
            found.AddRange(policy.Turns(term.Origin, waiting).Select(turn => new Redex(Rule.Choose, turn.Origin, turn)));
        }
        else if (RuleFor(term) is { } rule && (!rule.IsSequencePoint || policy.MayPass(effects, Completed(term))))
        {
            found.Add(new Redex(rule, term.Origin, term));
        }
    }

    /// <summary>The part of the expression that a sequence point comes after.</summary>
    public static Expr Completed(Term point) =>
        point is Term.Element || point.Origin is Expr.Call ? point.Origin : point.Operands[0].Origin;

    private static Rule? RuleFor(Term term) => term switch
    {
        Term.Callable => Rule.Call,
        Term.RValue => Rule.RValue,
        Term.Element => Rule.Initialiser,
        Term.Node node => node.Origin switch
        {
            Expr.Name => Rule.Variable,
            Expr.Load => Rule.Read,
            Expr.Binary => Rule.Binary,
            Expr.Call => Rule.CallPoint,
            Expr.Convert => Rule.Convert,
            Expr.AddressOf => Rule.AddressOf,
            Expr.Deref => Rule.Dereference,
            Expr.Member => Rule.Member,
            Expr.Literal => Rule.CompoundLiteral,
            Expr.Unary => Rule.Unary,
            Expr.Offset or Expr.Difference => Rule.PointerArithmetic,
            Expr.Logical logical => Decides(logical, ((Term.Done)node.Operands[0]).Value) ? Rule.ShortCircuit : Rule.Logical,
            Expr.Conditional => Rule.Conditional,
            Expr.Comma => Rule.Comma,
            Expr.Assign => Rule.Assign,
            Expr.Update update => update.Form == UpdateForm.Compound ? Rule.CompoundAssign : Rule.Increment,
            Expr.Statements => Rule.StatementExpression,
            _ => Rule.InitialiserList,
        },
        _ => null,
    };

    /// <summary>An indeterminate operand takes the rule without a premise, which then refuses it.</summary>
    private static bool Decides(Expr.Logical logical, Machine.Value left) =>
        left.IsIndeterminate || Machine.Arithmetic.IsTrue(left, logical.Left.Type) != logical.IsAnd;
}
