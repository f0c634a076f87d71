using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>An <c>intmax_t</c> or a <c>uintmax_t</c>, which have 64 bits on every target.</summary>
internal readonly record struct ConditionValue(Int128 Number, bool IsUnsigned)
{
    public bool IsTrue => Number != 0;

    public static ConditionValue Of(bool truth) => new(truth ? 1 : 0, IsUnsigned: false);

    public static ConditionValue Wrap(Int128 number, bool isUnsigned) => new(isUnsigned ? (ulong)number : (Int128)(long)number, isUnsigned);

    public static ConditionValue OfNumber(in SourceToken token)
    {
        if (NumberLiterals.Read(token) is not IntegerLiteralSyntax { IsImaginary: false } literal)
        {
            throw Problem.Invalid($"a condition can only hold integers, and {token.Quoted} is none", token.Span, "6.10.1p1").Raise();
        }

        return literal.Value > (literal is { Radix: 10, IsUnsigned: false } ? long.MaxValue : ulong.MaxValue)
            ? throw Problem.Invalid($"no integer type can hold the constant {token.Quoted}", token.Span, "6.4.4p2").Raise()
            : new ConditionValue((Int128)literal.Value, literal.IsUnsigned || literal.Value > long.MaxValue);
    }

    /// <summary>The values are gcc's, where the standard leaves them to the implementation.</summary>
    public static ConditionValue OfCharacter(CharacterLiteralSyntax literal, MacroTable macros)
    {
        uint largest = literal.Prefix switch
        {
            LiteralPrefix.None => byte.MaxValue,
            LiteralPrefix.Utf16 => ushort.MaxValue,
            _ => uint.MaxValue,
        };
        if (literal.Elements.Any(element => element.IsNumeric && element.Value > largest))
        {
            throw Problem.Invalid("the escape sequence is out of range for its character type", literal.Span, "6.4.4.4p9").Raise();
        }

        uint last = literal.Elements[^1].Value;
        if (literal.Prefix != LiteralPrefix.None)
        {
            return literal.Prefix == LiteralPrefix.Wide ? new ConditionValue((int)last, IsUnsigned: false) : new(last, IsUnsigned: true);
        }

        byte[] bytes = TextLiterals.Utf8(literal.Elements);
        return bytes is [byte only]
            ? macros.IsDefined("__CHAR_UNSIGNED__") ? new ConditionValue(only, IsUnsigned: true) : new((sbyte)only, IsUnsigned: false)
            : new ConditionValue(bytes.Aggregate(0, (value, next) => (value << 8) | next), IsUnsigned: false);
    }

    /// <summary>The span is the operator's, or null if the operation is not evaluated.</summary>
    public ConditionValue Apply(BinaryOperatorSyntax operation, ConditionValue other, Span? live)
    {
        bool isShift = operation is BinaryOperatorSyntax.ShiftLeft or BinaryOperatorSyntax.ShiftRight;
        bool isUnsigned = IsUnsigned || (other.IsUnsigned && !isShift);
        Int128 left = Wrap(Number, isUnsigned).Number;
        Int128 right = isShift ? other.Number : Wrap(other.Number, isUnsigned).Number;
        if (Compare(operation, left, right) is bool truth)
        {
            return Of(truth);
        }

        if (right == 0 && operation is BinaryOperatorSyntax.Divide or BinaryOperatorSyntax.Remainder)
        {
            return Fault("division by zero", live, isUnsigned);
        }

        // As in gcc, a negative count shifts the other way, and a large one shifts every bit out.
        int count = (int)Int128.Clamp(operation == BinaryOperatorSyntax.ShiftRight ? -right : right, -64, 64);
        Int128 exact = operation switch
        {
            BinaryOperatorSyntax.Multiply => left * right,
            BinaryOperatorSyntax.Divide => left / right,
            BinaryOperatorSyntax.Remainder => left % right,
            BinaryOperatorSyntax.Add => left + right,
            BinaryOperatorSyntax.Subtract => left - right,
            BinaryOperatorSyntax.BitwiseAnd => left & right,
            BinaryOperatorSyntax.BitwiseXor => left ^ right,
            BinaryOperatorSyntax.BitwiseOr => left | right,
            _ => count < 0 ? left >> -count : left << count,
        };
        ConditionValue result = Wrap(exact, isUnsigned);
        return isUnsigned || result.Number == exact ? result : Fault("integer overflow", live, isUnsigned);
    }

    private static bool? Compare(BinaryOperatorSyntax operation, Int128 left, Int128 right) => operation switch
    {
        BinaryOperatorSyntax.Less => left < right,
        BinaryOperatorSyntax.Greater => left > right,
        BinaryOperatorSyntax.LessOrEqual => left <= right,
        BinaryOperatorSyntax.GreaterOrEqual => left >= right,
        BinaryOperatorSyntax.Equal => left == right,
        BinaryOperatorSyntax.NotEqual => left != right,
        BinaryOperatorSyntax.LogicalAnd => left != 0 && right != 0,
        BinaryOperatorSyntax.LogicalOr => left != 0 || right != 0,
        _ => null,
    };

    private static ConditionValue Fault(string fault, Span? live, bool isUnsigned) =>
        live is Span span ? throw Problem.Invalid($"{fault} in the condition", span, "6.6p4").Raise() : new ConditionValue(0, isUnsigned);
}
