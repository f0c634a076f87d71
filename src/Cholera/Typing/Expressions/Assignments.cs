using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Why a value is converted as if by assignment.</summary>
internal enum Purpose
{
    Assignment,
    Initialisation,
    Argument,
    Result,
}

/// <summary>Checks assignments, <c>++</c> and <c>--</c> (6.5.16, 6.5.2.4, 6.5.3.1).</summary>
internal sealed class Assignments(Unit unit)
{
    public Expr Check(AssignmentSyntax syntax)
    {
        Expr place = unit.Places.Modifiable(syntax.Target, "6.5.16p2");
        Expr source = unit.Expressions.Value(syntax.Value);
        if (syntax.Operator is not { } written)
        {
            return new Expr.Assign(place, Convert(source, place.Type, Purpose.Assignment), place.Type.Unqualified, syntax.Span);
        }

        BinaryOperator op = Operators.Meaning(written);
        return Update(UpdateForm.Compound, op, place, source, syntax.Span)
            ?? throw Operators.Mismatch(
                op.Symbol + "=", place, source, syntax.Span, op <= BinaryOperator.Subtract ? "6.5.16.2p1" : "6.5.16.2p2");
    }

    public Expr Step(UnarySyntax syntax)
    {
        bool isPrefix = syntax.Operator is UnaryOperatorSyntax.PreIncrement or UnaryOperatorSyntax.PreDecrement;
        bool isUp = syntax.Operator is UnaryOperatorSyntax.PreIncrement or UnaryOperatorSyntax.PostIncrement;
        string clause = isPrefix ? "6.5.3.1p1" : "6.5.2.4p1";
        Expr place = unit.Places.Modifiable(syntax.Operand, clause);
        Expr one = Nodes.Integer(1, unit.Target.Int, syntax.OperatorSpan);
        return place.Type.IsReal || place.Type is PointerType
            ? Update(isPrefix ? UpdateForm.Prefix : UpdateForm.Postfix, isUp ? BinaryOperator.Add : BinaryOperator.Subtract,
                place, one, syntax.Span)!
            : throw Invalid($"`{(isUp ? "++" : "--")}` cannot be applied to `{place.Type}`", syntax.Span, clause);
    }

    /// <summary>Conversion as if by assignment (6.5.16.1).</summary>
    public Expr Convert(Expr value, CType wanted, Purpose purpose)
    {
        CType type = wanted.Unqualified;
        switch (type, value.Type)
        {
            case ({ IsArithmetic: true }, { IsArithmetic: true }) or (IntegerType { Kind: IntegerKind.Bool }, PointerType):
                return Nodes.Convert(value, type);
            case (RecordType to, RecordType from) when to.Definition == from.Definition:
                return value;
            case (PointerType, _) when unit.Constants.IsNullPointer(value):
                return new Expr.Constant(Value.Zero, type, value.Span);
            case (PointerType to, PointerType from):
                if (Obstacle(from, to) is { } obstacle)
                {
                    Refuse(obstacle);
                }
                else if (from.Pointee is IntegerType && to.Pointee is IntegerType && !Pointers.HaveCompatiblePointees(from, to))
                {
                    unit.Tolerate($"{Describe(purpose, from, to)} mixes pointers to types that differ in sign", value.Span, "6.5.16.1p1");
                }

                // The lengths in a parameter's type belong to the callee.
                return Nodes.Convert(purpose == Purpose.Argument ? value : unit.Extents.Agreeing(value, type), type);
            case (PointerType, IntegerType) or (IntegerType, PointerType):
                Refuse("needs a cast");
                return Nodes.Convert(value, type);
            default:
                throw Invalid($"{Describe(purpose, value.Type, type)} is not possible", value.Span, "6.5.16.1p1");
        }

        void Refuse(string reason) => unit.Pedantic($"{Describe(purpose, value.Type, type)} {reason}", value.Span, "6.5.16.1p1");
    }

    private static string Describe(Purpose purpose, CType from, CType to) => purpose switch
    {
        Purpose.Assignment => $"assigning `{from}` to `{to}`",
        Purpose.Initialisation => $"initialising `{to}` with `{from}`",
        Purpose.Argument => $"passing `{from}` for a parameter of type `{to}`",
        _ => $"returning `{from}` from a function whose result is `{to}`",
    };

    private static string? Obstacle(PointerType from, PointerType to)
    {
        bool isRelated = Pointers.HaveCompatiblePointees(from, to) || Pointers.DifferAtMostInSign(from.Pointee, to.Pointee)
            || (from.Pointee, to.Pointee) is (VoidType, not FunctionType) or (not FunctionType, VoidType);

        // Before C23 an array is never qualified itself, so converting a pointer to one to `void *` loses nothing.
        Qualifiers had = to.Pointee is ArrayType ? from.Pointee.Innermost.Qualifiers : from.Pointee.Qualifiers;
        Qualifiers lost = had & ~to.Pointee.Innermost.Qualifiers;
        return !isRelated ? "mixes incompatible pointer types"
            : lost == Qualifiers.None ? null
            : $"discards `{((lost & Qualifiers.Const) != 0 ? "const" : (lost & Qualifiers.Volatile) != 0 ? "volatile" : "restrict")}`";
    }

    private Expr.Update? Update(UpdateForm form, BinaryOperator op, Expr place, Expr source, Span span)
    {
        CType type = place.Type.Unqualified;
        if (type is PointerType && source.Type is IntegerType && op is BinaryOperator.Add or BinaryOperator.Subtract)
        {
            (Expr index, long scale) = unit.Pointers.Steps(type, source, span);
            return new Expr.Update(form, op, place, index, type, op == BinaryOperator.Add ? scale : -scale, type, span);
        }

        if (!Operators.Takes(op, type, source.Type))
        {
            return null;
        }

        bool isShift = op is BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight;
        CType operation = isShift ? unit.Operands.PromotedType(place) : unit.Operands.CommonType(place, source);
        return new Expr.Update(
            form, op, place, isShift ? unit.Operands.Promote(source) : Operands.Balance(source, operation), operation, 0, type, span);
    }
}
