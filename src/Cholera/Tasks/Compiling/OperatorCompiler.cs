using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>A right operand: a register, or an integer that the task can hold.</summary>
internal readonly record struct Operand(int Register, long? Constant = null);

/// <summary>Picks the specialised task for an operator or a conversion. What has none becomes a chore.</summary>
internal sealed class OperatorCompiler(Assembler code)
{
    public static long? ConstantOf(Expr node) => node switch
    {
        Expr.Constant { Type: IntegerType } constant => constant.Value.Bits,
        Expr.Convert { Type: IntegerType { Kind: not IntegerKind.Bool } type, Operand: Expr.Constant { Type: IntegerType } constant } =>
            type.Wrap(constant.Value.Bits),
        _ => null,
    };

    /// <summary>Whether a conversion leaves every value's bits as they are.</summary>
    public static bool IsFree(CType from, CType to) => (from, to) switch
    {
        (IntegerType source, IntegerType target) =>
            target.Width == 64 || (source.Minimum >= target.Minimum && source.Maximum <= target.Maximum),
        (FloatingType source, FloatingType target) => source.Format == target.Format,
        (PointerType, PointerType { Pointee.Alignment: 1 }) => true,
        _ => false,
    };

    public int InRegister(Operand operand) =>
        operand.Constant is { } constant ? code.Constant(code.Push(), new Value(constant)) : operand.Register;

    public int Convert(int result, int value, CType from, CType to) => (from, to) switch
    {
        _ when IsFree(from, to) => code.Move(result, value),
        (IntegerType, IntegerType { Kind: not IntegerKind.Bool } target) => Wrap(result, value, target.Width, target.IsSigned),
        (IntegerType { IsSigned: true } or IntegerType { Bytes: < 8 }, FloatingType { Format: not FloatFormat.Extended } target) =>
            code.Emit(target.Format == FloatFormat.Double ? Op.IntegerToDouble : Op.IntegerToSingle, result, value),
        (FloatingType { Format: FloatFormat.Single }, FloatingType { Format: FloatFormat.Double }) =>
            code.Emit(Op.SingleToDouble, result, value),
        (FloatingType { Format: FloatFormat.Double }, FloatingType { Format: FloatFormat.Single }) =>
            code.Emit(Op.DoubleToSingle, result, value),
        (FloatingType { Format: FloatFormat.Double }, IntegerType { Kind: not IntegerKind.Bool } target) =>
            code.Emit(
                Op.DoubleToInteger, result, value, constant: (long)Int128.Min(target.Maximum, 1L << 52), d: target.IsSigned ? 1 : 0,
                chore: Converting(result, value, from, to)),
        (PointerType, PointerType { Pointee.Alignment: var alignment }) =>
            code.Emit(Op.Align, result, value, constant: alignment - 1, chore: Converting(result, value, from, to)),
        _ => code.Emit(Op.Chore, result, chore: Converting(result, value, from, to)),
    };

    public int Wrap(int result, int value, int width, bool isSigned) =>
        code.Emit(
            isSigned ? Op.SignExtend : Op.ZeroExtend, result, value, d: 64 - width,
            chore: Assembler.Computing(result, (store, registers) => Assembler.Checked(store, registers[value])));

    public int Unary(int result, UnaryOperator op, CType type, int value) => (op, type) switch
    {
        (UnaryOperator.Complement, IntegerType integer) => code.Emit(Op.XorK, result, value, constant: integer.Wrap(-1)),
        (UnaryOperator.Negate, IntegerType integer) =>
            Binary(result, BinaryOperator.Multiply, integer, value, integer, new Operand(0, integer.Wrap(-1))),
        (UnaryOperator.Negate, FloatingType { Format: not FloatFormat.Extended } floating) =>
            code.Emit(Op.XorK, result, value, constant: floating.Format == FloatFormat.Double ? long.MinValue : 1L << 31),
        _ => code.Compute(result, (store, registers) => Arithmetic.Unary(op, type, registers[value], store.Dialect)),
    };

    /// <summary>Any operator on arithmetic values. <see cref="ConditionCompiler"/> has the fast comparisons.</summary>
    public int Binary(int result, BinaryOperator op, CType leftType, int left, CType rightType, Operand right)
    {
        int top = code.Top;
        bool hasTask = leftType is IntegerType integer
            ? Integer(result, op, integer, left, right)
            : Floating(result, op, leftType, left, rightType, right);
        if (!hasTask)
        {
            int other = InRegister(right);
            code.Compute(
                result, (store, registers) => Arithmetic.Binary(op, leftType, registers[left], rightType, registers[other], store.Dialect));
        }

        code.Top = top;
        return result;
    }

    private static Chore Converting(int result, int value, CType from, CType to) =>
        Assembler.Computing(result, (store, registers) => store.Convert(Assembler.Checked(store, registers[value]), from, to));

    private static Op? WithConstant(Op op, long constant, int width) => op switch
    {
        Op.Add32 or Op.Subtract32 => Op.Add32K,
        Op.Add64 or Op.Subtract64 when constant != long.MinValue => Op.Add64K,
        Op.AddUnsigned or Op.SubtractUnsigned => Op.AddUnsignedK,
        Op.Multiply32 => Op.Multiply32K,
        Op.MultiplyUnsigned => Op.MultiplyUnsignedK,
        Op.Divide when width <= 32 && constant > 0 => Op.Divide32K,
        Op.Remainder when width <= 32 && constant > 0 => Op.Remainder32K,
        Op.And => Op.AndK,
        Op.Xor => Op.XorK,
        _ when constant < 0 || constant >= width => null,
        Op.ShiftRight => Op.ShiftRightK,
        Op.ShiftRightUnsigned => Op.ShiftRightUnsignedK,
        Op.ShiftLeftUnsigned => Op.ShiftLeftUnsignedK,
        _ => null,
    };

    private bool Integer(int result, BinaryOperator op, IntegerType type, int left, Operand right)
    {
        if (!type.IsSigned && right.Constant is > 0 and long divisor && long.IsPow2(divisor)
            && op is BinaryOperator.Divide or BinaryOperator.Remainder)
        {
            (op, right) = op == BinaryOperator.Divide
                ? (BinaryOperator.ShiftRight, new Operand(0, long.Log2(divisor)))
                : (BinaryOperator.And, new Operand(0, divisor - 1));
        }

        bool wraps = !type.IsSigned || !code.Dialect.Checks(op == BinaryOperator.ShiftLeft ? Faults.ShiftOverflow : Faults.SignedOverflow);
        Op? chosen = op switch
        {
            BinaryOperator.And => Op.And,
            BinaryOperator.Or => Op.Or,
            BinaryOperator.Xor => Op.Xor,
            BinaryOperator.Divide => type.IsSigned ? Op.Divide : Op.DivideUnsigned,
            BinaryOperator.Remainder => type.IsSigned ? Op.Remainder : Op.RemainderUnsigned,
            BinaryOperator.ShiftRight => type.IsSigned ? Op.ShiftRight : Op.ShiftRightUnsigned,
            BinaryOperator.ShiftLeft => wraps ? Op.ShiftLeftUnsigned : Op.ShiftLeft,
            _ when !wraps && type.Width < 32 => null,
            BinaryOperator.Add => wraps ? Op.AddUnsigned : type.Width == 32 ? Op.Add32 : Op.Add64,
            BinaryOperator.Subtract => wraps ? Op.SubtractUnsigned : type.Width == 32 ? Op.Subtract32 : Op.Subtract64,
            BinaryOperator.Multiply => wraps ? Op.MultiplyUnsigned : type.Width == 32 ? Op.Multiply32 : Op.Multiply64,
            _ => null,
        };
        if (chosen is not { } task)
        {
            return false;
        }

        if (right.Constant is { } constant && WithConstant(task, constant, type.Width) is { } immediate)
        {
            code.Emit(immediate, result, left, constant: op == BinaryOperator.Subtract ? -constant : constant, d: 64 - type.Width);
        }
        else
        {
            int other = InRegister(right);
            Chore? chore = task != Op.Multiply64 ? null
                : Assembler.Computing(
                    result, (store, registers) => Arithmetic.Binary(op, type, registers[left], type, registers[other], store.Dialect));
            code.Emit(task, result, left, other, (long)type.Maximum, 64 - type.Width, type.Width, chore);
        }

        if (type.IsSigned && task is Op.AddUnsigned or Op.SubtractUnsigned or Op.MultiplyUnsigned or Op.ShiftLeftUnsigned)
        {
            Wrap(result, result, type.Width, isSigned: true);
        }

        return true;
    }

    private bool Floating(int result, BinaryOperator op, CType leftType, int left, CType rightType, Operand right)
    {
        if (op > BinaryOperator.Divide || rightType is not FloatingType
            || leftType is not FloatingType { Format: not FloatFormat.Extended and var format })
        {
            return false;
        }

        Op addition = format == FloatFormat.Double ? Op.AddDouble : Op.AddSingle;
        code.Emit(addition + (byte)(op - BinaryOperator.Add), result, left, right.Register);
        return true;
    }
}
