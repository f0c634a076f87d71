using static Cholera.Tasks.X64.Gpr;

namespace Cholera.Tasks.X64;

/// <summary>
/// The code of the tasks from numbers to a number. The left operand and the result are in <c>rax</c>, the right in <c>rcx</c>.
/// </summary>
internal sealed class NumberTemplates(Encoder code, Checks checks)
{
    public void Write(in Instruction task)
    {
        checks.Number(Rax, task.B);
        if (task.Op is Op.Add32K or Op.Multiply32K or Op.Add64K or Op.Divide32K or Op.Remainder32K or Op.ShiftRightK or Op.AddUnsignedK
            or Op.MultiplyUnsignedK or Op.ShiftLeftUnsignedK or Op.ShiftRightUnsignedK or Op.AndK or Op.XorK)
        {
            code.Set(Rcx, task.Constant);
        }
        else if (task.Op is >= Op.Add32 and <= Op.DivideSingle)
        {
            checks.Number(Rcx, task.C);
        }

        if (task.Op < Op.AddDouble)
        {
            Integer(task);
        }
        else
        {
            Floating(task);
        }

        code.Store(Layout.Bits(task.A), Rax);
        code.Set(Layout.Tag(task.A), 0);
    }

    private static Opcode OpcodeOf(Op op) => op switch
    {
        Op.Add32 or Op.Add32K or Op.Add64 or Op.Add64K or Op.AddUnsigned or Op.AddUnsignedK => Opcode.Add,
        Op.Subtract32 or Op.Subtract64 or Op.SubtractUnsigned => Opcode.Subtract,
        Op.Multiply32 or Op.Multiply32K or Op.Multiply64 or Op.MultiplyUnsigned or Op.MultiplyUnsignedK => Opcode.Multiply,
        Op.And or Op.AndK => Opcode.And,
        Op.Or => Opcode.Or,
        Op.Xor or Op.XorK => Opcode.Xor,
        Op.AddDouble => Opcode.AddDouble,
        Op.SubtractDouble => Opcode.SubtractDouble,
        Op.MultiplyDouble => Opcode.MultiplyDouble,
        Op.DivideDouble => Opcode.DivideDouble,
        Op.AddSingle => Opcode.AddSingle,
        Op.SubtractSingle => Opcode.SubtractSingle,
        Op.MultiplySingle => Opcode.MultiplySingle,
        Op.DivideSingle => Opcode.DivideSingle,
        Op.IntegerToDouble => Opcode.IntegerToDouble,
        Op.IntegerToSingle => Opcode.IntegerToSingle,
        Op.DoubleToInteger => Opcode.DoubleToInteger,
        Op.SingleToDouble => Opcode.SingleToDouble,
        Op.DoubleToSingle => Opcode.DoubleToSingle,
        _ => throw new System.Diagnostics.UnreachableException($"{op} is not one instruction"),
    };

    private void Integer(in Instruction task)
    {
        if (task.Op is Op.ShiftLeft or Op.ShiftRight or Op.ShiftLeftUnsigned or Op.ShiftRightUnsigned)
        {
            checks.LeaveIf(Rcx, When.AboveOrEqual, task.E);
        }

        switch (task.Op)
        {
            case Op.SignExtend or Op.ZeroExtend:
                Extend(task.D, isSigned: task.Op == Op.SignExtend);
                break;
            case Op.CheckBool:
                checks.LeaveIf(Rax, When.Above, 1);
                break;
            case >= Op.Add32 and <= Op.Multiply32K:
                code.Emit(OpcodeOf(task.Op), Rax, Rcx);
                code.Load(Rdx, Rax, sizeof(int), isSigned: true);
                checks.LeaveIf(Rax, When.NotEqual, Rdx);
                break;
            case >= Op.Add64 and <= Op.Multiply64:
                code.Emit(OpcodeOf(task.Op), Rax, Rcx);
                checks.LeaveIf(When.Overflow);
                break;
            case (>= Op.Divide and <= Op.Remainder32K) or Op.DivideUnsigned or Op.RemainderUnsigned:
                Divide(task);
                break;
            case Op.ShiftLeft:
                code.Set(Rdx, task.Constant);
                code.ShiftBy(Shift.RightUnsigned, Rdx);
                checks.LeaveIf(Rax, When.Above, Rdx);
                code.ShiftBy(Shift.Left, Rax);
                break;
            case Op.ShiftLeftUnsigned or Op.ShiftLeftUnsignedK:
                code.ShiftBy(Shift.Left, Rax);
                Extend(task.D, isSigned: false);
                break;
            case Op.ShiftRight or Op.ShiftRightK or Op.ShiftRightUnsigned or Op.ShiftRightUnsignedK:
                code.ShiftBy(task.Op is Op.ShiftRight or Op.ShiftRightK ? Shift.RightSigned : Shift.RightUnsigned, Rax);
                break;
            default:
                code.Emit(OpcodeOf(task.Op), Rax, Rcx);
                Extend(task.Op is >= Op.AddUnsigned and <= Op.MultiplyUnsignedK ? task.D : 0, isSigned: false);
                break;
        }
    }

    private void Extend(int droppedBits, bool isSigned)
    {
        if (droppedBits is 32 or 48 or 56)
        {
            code.Load(Rax, Rax, (64 - droppedBits) / 8, isSigned);
        }
        else if (droppedBits > 0)
        {
            code.ShiftBy(Shift.Left, Rax, droppedBits);
            code.ShiftBy(isSigned ? Shift.RightSigned : Shift.RightUnsigned, Rax, droppedBits);
        }
    }

    private void Divide(in Instruction task)
    {
        checks.LeaveIf(Rcx, When.Equal, 0);
        if (task.Op is Op.Divide or Op.Remainder)
        {
            code.WithConstant(Opcode.Compare, Rcx, -1);
            int cannotOverflow = code.Branch(When.NotEqual);
            checks.LeaveIf(Rax, When.Equal, ~task.Constant);
            code.Bind(cannotOverflow);
        }

        code.DivideBy(Rcx, isSigned: task.Op <= Op.Remainder32K);
        if (task.Op is Op.Remainder or Op.Remainder32K or Op.RemainderUnsigned)
        {
            code.Load(Rax, Rdx);
        }
    }

    private void Floating(in Instruction task)
    {
        const Gpr Xmm0 = Rax, Xmm1 = Rcx;
        code.Emit(Opcode.ToVector, Xmm0, Rax);
        if (task.Op <= Op.DivideSingle)
        {
            code.Emit(Opcode.ToVector, Xmm1, Rcx);
        }

        code.Emit(OpcodeOf(task.Op), Xmm0, task.Op <= Op.DivideSingle ? Xmm1 : Xmm0);
        if (task.Op == Op.DoubleToInteger)
        {
            // A NaN, or a number that is far too large, has become the least integer.
            checks.LeaveIf(Rax, When.Greater, task.Constant);
            checks.LeaveIf(Rax, When.Less, -task.Constant * task.D);
            return;
        }

        bool isSingle = task.Op is (>= Op.AddSingle and <= Op.DivideSingle) or Op.IntegerToSingle or Op.DoubleToSingle;
        code.Emit(Opcode.FromVector, Xmm0, Rax, isWide: !isSingle);
    }
}
