using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>The conversions that operands undergo (6.3).</summary>
internal sealed class Operands(Unit unit)
{
    /// <summary>Lvalue conversion, and the decay of arrays and functions (6.3.2.1).</summary>
    public Expr Value(Expr operand)
    {
        switch (operand.Type)
        {
            case FunctionType:
                return ((Expr.Deref)operand).Pointer;
            case ArrayType array:
                if (Nodes.RootOf(operand) is { } root && unit.Registers.Contains(root))
                {
                    unit.Fault(
                        TranslationFaults.RegisterArray, $"this takes the address of `{root.Name}`, which is `register`", operand.Span);
                }

                return new Expr.AddressOf(
                    operand.IsLValue ? operand : InTemporary(operand), unit.Target.PointerTo(array.Element), operand.Span);
            case var _ when !operand.IsLValue:
                return operand;
            case VoidType:
                return new Expr.Convert(
                    new Expr.AddressOf(operand, unit.Target.VoidPointer, operand.Span), VoidType.Instance, operand.Span);
            case { IsComplete: false }:
                unit.Records.RequireUnspoiled(operand.Type, operand.Span);
                throw TranslationFaults.IncompleteValue.Raise(
                    $"this reads an object of the incomplete type `{operand.Type}`", operand.Span);
            default:
                return new Expr.Load(operand, operand.Type.Unqualified, operand.Span);
        }
    }

    public CType PromotedType(Expr value) =>
        value.Type is IntegerType integer
            ? unit.Target.Promote(integer, Nodes.BitsOf(value)?.Width ?? integer.Width)
            : value.Type.Unqualified;

    public Expr Promote(Expr value) => Nodes.Convert(value, PromotedType(value));

    public Expr PromoteArgument(Expr value) => Nodes.Convert(value, unit.Target.PromoteArgument(PromotedType(value)));

    public CType CommonType(Expr left, Expr right) => unit.Target.Common(PromotedType(left), PromotedType(right));

    /// <summary>The usual arithmetic conversions leave a real operand real beside a complex one (6.3.1.8p1).</summary>
    public static Expr Balance(Expr value, CType common) =>
        Nodes.Convert(value, common is ComplexType complex && value.Type is not ComplexType ? complex.Part : common);

    /// <summary>A structure that is not an lvalue gets an object, which may not be modified, when its array is used (6.2.4p8).</summary>
    private Expr InTemporary(Expr value) => value is Expr.Member member
        ? new Expr.Member(InTemporary(member.Operand), member.Field, member.Type, member.Span)
        : Temporary(value);

    private Expr.Literal Temporary(Expr value)
    {
        var temporary = new Variable(null, value.Type.Qualified(Qualifiers.Const), ObjectKind.Automatic, value.Span) { IsTemporary = true };
        unit.Scopes.Current.Temporaries.Add(temporary);
        return new Expr.Literal(temporary, value, value.Type, value.Span);
    }
}
