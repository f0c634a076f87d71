using static Cholera.Tasks.X64.Gpr;

namespace Cholera.Tasks.X64;

/// <summary>
/// The tests that a task's code makes before it changes anything. If one fails, the code returns and leaves the task undone.
/// </summary>
internal sealed class Checks(Encoder code)
{
    /// <summary>The task whose code is being written.</summary>
    public int Pc { get; set; }

    /// <summary>The branches out of the code, each with the number to return: a task's, or its complement for a pause.</summary>
    public List<(int Branch, int Result)> Exits { get; } = [];

    public void LeaveIf(When condition) => Exits.Add((code.Branch(condition), Pc));

    public void LeaveIf(Location value, When condition, long constant)
    {
        code.WithConstant(Opcode.Compare, value, constant);
        LeaveIf(condition);
    }

    public void LeaveIf(Gpr value, When condition, Location other)
    {
        code.Emit(Opcode.Compare, value, other);
        LeaveIf(condition);
    }

    public void HasNoneOf(Gpr value, long bits)
    {
        code.Load(R10, value);
        code.WithConstant(Opcode.And, R10, bits);
        LeaveIf(When.NotEqual);
    }

    /// <summary>Loads a task's register, which must hold a plain number.</summary>
    public void Number(Gpr target, int register)
    {
        LeaveIf(Layout.Tag(register), When.NotEqual, 0);
        code.Load(target, Layout.Bits(register));
    }

    /// <summary>The tag must name a live block, which is left in <paramref name="block"/>.</summary>
    public void Lives(Gpr tag, Gpr block)
    {
        code.Load(block, tag);
        code.Emit(Opcode.And, block, Layout.TableMask);
        code.Load(block, new Location(Layout.Table, 0, block, IndexShift: 3));
        LeaveIf(tag, When.NotEqual, new Location(block, Layout.Name));
    }

    /// <summary>Loads the tag of a task's register, which must hold a plain number or a pointer to a live block.</summary>
    public void UsableTag(Gpr tag, int register)
    {
        code.Load(tag, Layout.Tag(register));
        code.Emit(Opcode.Test, tag, tag);
        int isPlain = code.Branch(When.Equal);
        Lives(tag, R10);
        code.Bind(isPlain);
    }

    /// <summary>Two of a task's registers must point into one live block.</summary>
    public void SameBlock(int one, int other)
    {
        code.Load(Rdx, Layout.Tag(one));
        LeaveIf(Rdx, When.NotEqual, Layout.Tag(other));
        Lives(Rdx, Rdi);
    }
}
