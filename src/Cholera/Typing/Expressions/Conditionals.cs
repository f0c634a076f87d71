using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks the conditional operator (6.5.15).</summary>
internal sealed class Conditionals(Unit unit)
{
    public Expr Check(ConditionalSyntax syntax)
    {
        Expr guard = unit.Expressions.Condition(syntax.Condition, "6.5.15p2");
        Expr then;
        if (syntax.WhenTrue is not null)
        {
            then = unit.Expressions.Value(syntax.WhenTrue);
        }
        else if (unit.Constants.Fold(guard) is { } known)
        {
            then = new Expr.Constant(known, guard.Type, guard.Span);
        }
        else
        {
            // GNU's `a ?: b` evaluates `a` once.
            Variable saved = unit.Hidden(unit.Operands.PromotedType(guard), guard.Span);
            (guard, then) = (Nodes.Store(saved, Nodes.Convert(guard, saved.Type)), Nodes.Load(saved, guard.Span));
        }

        Expr otherwise = unit.Expressions.Value(syntax.WhenFalse);
        CType type = ResultType(then, otherwise, syntax.Span);
        return new Expr.Conditional(guard, Branch(then, type), Branch(otherwise, type), type, syntax.Span);
    }

    private Expr Branch(Expr value, CType type) =>
        type is PointerType ? unit.Pointers.Convert(unit.Extents.Agreeing(value, type), type) : Nodes.Convert(value, type);

    private CType ResultType(Expr left, Expr right, Span span)
    {
        switch (left.Type, right.Type)
        {
            case ({ IsArithmetic: true }, { IsArithmetic: true }):
                return unit.Operands.CommonType(left, right);
            case (VoidType, VoidType):
            case (RecordType a, RecordType b) when a.Definition == b.Definition:
            case (PointerType, _) when unit.Constants.IsNullPointer(right):
                return left.Type;
            case (_, PointerType) when unit.Constants.IsNullPointer(left):
                return right.Type;
            case (PointerType a, PointerType b) when Pointers.HaveCompatiblePointees(a, b):
                return PointerTo(TypeRules.Composite(a.Pointee.Bare, b.Pointee.Bare), a.Pointee.Innermost, b.Pointee.Innermost);
            case (PointerType a, PointerType b) when (a.Pointee, b.Pointee) is (VoidType, not FunctionType) or (not FunctionType, VoidType):
                return PointerTo(VoidType.Instance, a.Pointee, b.Pointee);
        }

        string message = $"the branches of `?:` have the incompatible types `{left.Type}` and `{right.Type}`";
        CType lenient = (left.Type, right.Type) switch
        {
            (VoidType, _) or (_, VoidType) => VoidType.Instance,
            (PointerType, PointerType) => unit.Target.VoidPointer,
            (PointerType, IntegerType) => left.Type,
            (IntegerType, PointerType) => right.Type,
            _ => throw Invalid(message, span, "6.5.15p3"),
        };
        Action<string, Span, string> refuse = lenient is VoidType ? unit.Extension : unit.Pedantic;
        refuse(message, span, "6.5.15p3");
        return lenient;
    }

    private PointerType PointerTo(CType pointee, CType left, CType right) =>
        unit.Target.PointerTo(pointee.Qualified(left.Qualifiers | right.Qualifiers));
}
