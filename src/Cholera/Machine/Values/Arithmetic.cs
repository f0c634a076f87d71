using System.Diagnostics;
using System.Numerics;

namespace Cholera.Machine;

/// <summary>The operators on arithmetic values: Norrish's operator function. Floating types follow Annex F.</summary>
internal static class Arithmetic
{
    /// <summary>Whether a scalar compares unequal to zero. A pointer's lifetime is the caller's to check.</summary>
    public static bool IsTrue(Value value, CType type) => type switch
    {
        _ when value.IsIndeterminate => throw Faults.IndeterminateValue.Raise("this tests a value that comes from uninitialised memory"),
        FloatingType floating => !value.AsFloating(floating).IsZero,
        ComplexType complex => IsTrue(value.AsComplex.Real, complex.Part) || IsTrue(value.AsComplex.Imaginary, complex.Part),
        _ => !value.IsNull,
    };

    /// <summary>The operand has the promoted type <paramref name="type"/>.</summary>
    public static Value Unary(UnaryOperator op, CType type, Value operand, Dialect dialect)
    {
        operand.Determinate();
        return (op, type) switch
        {
            (UnaryOperator.Not, _) => Value.Of(!IsTrue(operand, type)),
            (UnaryOperator.Complement, IntegerType integer) => new Value(integer.Wrap(~operand.Bits)),
            (UnaryOperator.Negate, IntegerType integer) => Negate(integer, operand.Bits, dialect),
            (UnaryOperator.Negate, FloatingType floating) => Negate(floating, operand),
            (UnaryOperator.Extent, IntegerType integer) => integer.Number(operand.Bits) > 0
                ? new Value((long)ArraySize((UInt128)integer.Number(operand.Bits), dialect))
                : throw Faults.ArrayLength.Raise($"the array's length is {operand.Bits}"),
            (_, ComplexType complex) => ComplexArithmetic.Unary(op, complex.Part, operand.AsComplex),
            _ => throw new UnreachableException($"{op} on {type}"),
        };
    }

    /// <summary>
    /// The types are equal after the usual arithmetic conversions, but for a shift's count, and for a real operand beside
    /// a complex one, which stays real (6.3.1.8p1).
    /// </summary>
    public static Value Binary(BinaryOperator op, CType leftType, Value left, CType rightType, Value right, Dialect dialect)
    {
        left.Determinate();
        right.Determinate();
        return (leftType, rightType) switch
        {
            (IntegerType type, IntegerType count) when op is BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight =>
                Shift(op, type, left.Bits, count.Number(right.Bits), dialect),
            (IntegerType type, _) => Integers(op, type, left.Bits, right.Bits, dialect),
            (FloatingType type, FloatingType) => Floating(op, type, left, right),
            (ComplexType type, _) => ComplexArithmetic.Binary(op, type.Part, left, right),
            (_, ComplexType type) => ComplexArithmetic.Binary(op, type.Part, left, right),
            _ => throw new UnreachableException($"{op} on {leftType} and {rightType}"),
        };
    }

    public static Value Negate(FloatingType type, Value operand) => type.Format switch
    {
        FloatFormat.Single => Value.OfSingle(-operand.AsSingle),
        FloatFormat.Double => Value.OfDouble(-operand.AsDouble),
        _ => Value.OfFloating(-operand.AsFloating(type), type),
    };

    public static Value Floating(BinaryOperator op, FloatingType type, Value left, Value right)
    {
        if (op.IsComparison)
        {
            return Value.Of(op.Holds(Float80.Compare(left.AsFloating(type), right.AsFloating(type))));
        }

        if (op == BinaryOperator.MakeComplex)
        {
            return Value.Of(new ComplexNumber(left, right));
        }

        if (type.Format != FloatFormat.Extended)
        {
            return type.Format == FloatFormat.Single
                ? Value.OfSingle(Native(op, left.AsSingle, right.AsSingle))
                : Value.OfDouble(Native(op, left.AsDouble, right.AsDouble));
        }

        (Float80 a, Float80 b) = (left.AsFloating(type), right.AsFloating(type));
        return Value.OfFloating(
            op switch { BinaryOperator.Add => a + b, BinaryOperator.Subtract => a - b, BinaryOperator.Multiply => a * b, _ => a / b },
            type);
    }

    private static T Native<T>(BinaryOperator op, T a, T b)
        where T : INumberBase<T> =>
        op switch { BinaryOperator.Add => a + b, BinaryOperator.Subtract => a - b, BinaryOperator.Multiply => a * b, _ => a / b };

    private static Value Negate(IntegerType type, long operand, Dialect dialect) =>
        type.IsSigned && operand == type.Minimum && dialect.Checks(Faults.SignedOverflow)
            ? throw Faults.SignedOverflow.Raise($"-({operand}) does not fit in `{type}`")
            : new Value(type.Wrap(-operand));

    private static Value Integers(BinaryOperator op, IntegerType type, long left, long right, Dialect dialect)
    {
        (Int128 a, Int128 b) = (type.Number(left), type.Number(right));
        if (op.IsComparison)
        {
            return Value.Of(op.Holds(a.CompareTo(b)));
        }

        if (op is BinaryOperator.Divide or BinaryOperator.Remainder)
        {
            if (b == 0)
            {
                throw Faults.DivisionByZero.Raise($"{a} {op.Symbol} 0 divides by zero");
            }

            if (b == -1 && a == type.Minimum)
            {
                throw Faults.DivisionOverflow.Raise($"the quotient of {a} {op.Symbol} -1 does not fit in `{type}`");
            }
        }

        Int128 exact = op switch
        {
            BinaryOperator.And => a & b,
            BinaryOperator.Or => a | b,
            BinaryOperator.Xor => a ^ b,
            BinaryOperator.Remainder => a % b,
            BinaryOperator.SameExtent => a == b ? a : throw Faults.ArrayLengthMismatch.Raise($"the arrays have lengths {a} and {b}"),
            BinaryOperator.ExtentProduct => ArraySize((UInt128)a * (UInt128)b, dialect),
            _ => Native(op, a, b),
        };
        long result = type.Wrap((long)exact);
        return type.IsSigned && result != exact && dialect.Checks(Faults.SignedOverflow)
            ? throw Faults.SignedOverflow.Raise($"{a} {op.Symbol} {b} does not fit in `{type}`")
            : new Value(result);
    }

    private static Int128 ArraySize(UInt128 size, Dialect dialect) => size <= (UInt128)dialect.Target.SizeT.Maximum
        ? (Int128)size
        : throw Diagnostics.Problem.Limit("the size of this variable-length array does not fit in `size_t`").Raise();

    private static Value Shift(BinaryOperator op, IntegerType type, long operand, Int128 count, Dialect dialect)
    {
        if (count < 0 || count >= type.Width)
        {
            throw Faults.ShiftCount.Raise($"a shift by {count} is outside 0 to {type.Width - 1}, the range for `{type}`");
        }

        if (op == BinaryOperator.ShiftRight)
        {
            return new Value(type.IsSigned ? operand >> (int)count : operand >>> (int)count);
        }

        if (type.IsSigned && (operand < 0 || (Int128)operand << (int)count > type.Maximum) && dialect.Checks(Faults.ShiftOverflow))
        {
            throw Faults.ShiftOverflow.Raise(
                operand < 0 ? $"{operand} << {count} shifts a negative value" : $"{operand} << {count} does not fit in `{type}`");
        }

        return new Value(type.Wrap(operand << (int)count));
    }
}
