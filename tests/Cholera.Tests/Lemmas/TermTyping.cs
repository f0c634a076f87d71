using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Tests.Lemmas;

/// <summary>The typing judgement for states: each value that a state holds is one of the type that the static semantics gave it.</summary>
internal static class TermTyping
{
    public static bool IsWellTyped(State state) =>
        state.Frame.Function.Variables.All(variable =>
            variable.IsInMemory || state.Frame.Slots.IsEmpty || Inhabits(state.Frame.Slots[variable.Slot], variable.Type))
        && state.Control switch
        {
            Control.Evaluate control => control.Term.Origin == control.Statement.FullExpression && IsWellTyped(control.Term)
                && control.Effects.Bag.All(effect => Inhabits(effect.Value, effect.Place.Type) && FitsField(effect.Value, effect.Place)),
            Control.Returned returned =>
                returned.Value.Tag == Value.MissingTag || Inhabits(returned.Value, state.Frame.Function.Type.Result),
            _ => true,
        };

    private static bool IsWellTyped(Term term) => term switch
    {
        Term.Lambda place => place.Origin.IsLValue,
        Term.Result result => !result.Origin.IsLValue && Inhabits(result.Value, result.Origin.Type) && result.Origin switch
        {
            Expr.Logical or Expr.Binary { Operator.IsComparison: true } => result.Value.Bits is 0 or 1,
            _ => Runtime.Places.AccessedBy(result.Origin) is not { } place || FitsField(result.Value, place),
        },
        Term.Element element => element.Inner.Origin == element.Origin && IsWellTyped(element.Inner),
        Term.Callable call => call.Arguments.All(argument => argument is Term.Result && IsWellTyped(argument)),
        Term.RValue { Origin: not Expr.Logical } rest when rest.Inner.Origin.Type != rest.Origin.Type => false,
        _ => term.Operands.All(operand => operand.Origin.Parent == term.Origin && IsWellTyped(operand)),
    };

    private static bool Inhabits(Value value, CType type) => value.IsIndeterminate || type switch
    {
        IntegerType integer =>
            value.Tag == 0 && integer.Number(value.Bits) >= integer.Minimum && integer.Number(value.Bits) <= integer.Maximum,
        FloatingType => value.Tag == 0,
        PointerType => value.Tag >= 0,
        VoidType => true,
        _ => value is { Tag: Value.BoxedTag, Box: Aggregate },
    };

    private static bool FitsField(Value value, Expr place) =>
        Runtime.Places.BitsOf(place) is not { } bits
        || value.Bits == IntegerType.Extend(value.Bits, bits.Width, ((IntegerType)place.Type).IsSigned);
}
