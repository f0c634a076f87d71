using Cholera.Machine;
using static Cholera.Tasks.X64.Gpr;

namespace Cholera.Tasks.X64;

/// <summary>
/// The code of the tasks that move a value or compute with a pointer. The bits are in <c>rax</c>, and the tag in <c>rdx</c>.
/// </summary>
internal sealed class PointerTemplates(Encoder code, Checks checks)
{
    public void Write(in Instruction task)
    {
        code.Load(Rax, Layout.Bits(task.B));
        switch (task.Op)
        {
            case Op.Move or Op.Align:
                checks.UsableTag(Rdx, task.B);
                if (task.Op == Op.Align)
                {
                    checks.HasNoneOf(Rax, task.Constant);
                }

                break;
            case Op.IndexStatic:
                Scale(task, Rax, low: 0);
                code.Set(Rdx, task.D);
                break;
            case Op.Difference:
                checks.SameBlock(task.B, task.C);
                code.Emit(Opcode.Subtract, Rax, Layout.Bits(task.C));
                checks.HasNoneOf(Rax, task.Constant);
                code.ShiftBy(Shift.RightSigned, Rax, task.D);
                code.Set(Rdx, 0);
                break;
            case Op.Callee:
                checks.LeaveIf(Rax, When.NotEqual, 0);
                code.Load(Rax, Layout.Tag(task.B));
                code.Set(Rdx, 0);
                break;
            default:
                Offset(task);
                break;
        }

        code.Store(Layout.Bits(task.A), Rax);
        code.Store(Layout.Tag(task.A), Rdx);
    }

    public void Apart(in Instruction task)
    {
        code.Load(Rdx, Layout.Tag(task.B));
        code.Emit(Opcode.Xor, Rdx, Layout.Tag(task.C));
        code.WithConstant(Opcode.And, Rdx, AllocationName.Identity(-1));
        int areInTwoBlocks = code.Branch(When.NotEqual);
        code.Load(Rax, Layout.Bits(task.B));
        code.Emit(Opcode.Subtract, Rax, Layout.Bits(task.C));
        code.WithConstant(Opcode.Add, Rax, task.D);
        checks.LeaveIf(Rax, When.Below, task.Constant);
        code.Bind(areInTwoBlocks);
    }

    private void Offset(in Instruction task)
    {
        if (task.Op is Op.Index or Op.Offset)
        {
            Scale(task, Rcx, low: task.D);
            code.Emit(Opcode.Add, Rax, Rcx);
            checks.LeaveIf(When.Negative);
        }
        else if (task.Op is Op.Displace or Op.OffsetK)
        {
            code.WithConstant(Opcode.Add, Rax, task.Constant);
        }

        code.Load(Rdx, Layout.Tag(task.B));
        if (task.Op is not (Op.Index or Op.Displace))
        {
            checks.Lives(Rdx, Rdi);
            code.Load(Rcx, new Location(Rdi, Layout.Size), sizeof(int));
            checks.LeaveIf(Rax, task.Op == Op.Dereference ? When.AboveOrEqual : When.Above, Rcx);
        }
    }

    /// <summary>Checks the index, and leaves its bytes in <paramref name="target"/>.</summary>
    private void Scale(in Instruction task, Gpr target, int low)
    {
        checks.Number(target, task.C);
        code.Emit(Opcode.LoadAddress, Rsi, new Location(target, -low));
        checks.LeaveIf(Rsi, When.AboveOrEqual, (uint)task.E);
        code.Set(Rsi, task.Constant);
        code.Emit(Opcode.Multiply, target, Rsi);
    }
}
