using static Cholera.Tasks.X64.Gpr;

namespace Cholera.Tasks.X64;

/// <summary>
/// Writes the code of a task graph, a template for each task. No template relies on the one before, so the code can be entered at
/// any task. It is one function, of the <see cref="Word"/>s and an entry, that returns what <see cref="Checks.Exits"/> says.
/// </summary>
internal sealed class Generator
{
    private static readonly (Gpr Register, Word Word)[] Kept =
    [
        (Layout.Frame, Word.Frame), (Layout.Fuel, Word.Fuel), (Layout.Depth, Word.Depth), (Layout.Table, Word.Table),
        (Layout.TableMask, Word.TableMask),
    ];

    private readonly Checks checks;
    private readonly NumberTemplates numbers;
    private readonly PointerTemplates pointers;
    private readonly AccessTemplates accesses;
    private readonly List<(int Branch, int Pc)> jumps = [];

    public Generator(Instruction[] tasks)
    {
        checks = new Checks(Code);
        (numbers, pointers, accesses) = (new(Code, checks), new(Code, checks), new(Code, checks));
        Entries = new int[2 * tasks.Length];
        Enter();
        for (int pc = 1; pc < tasks.Length; pc++)
        {
            (Entries[2 * pc], checks.Pc) = (Code.Position, pc);
            Write(tasks[pc]);
            if (tasks[pc].Op is Op.Call or Op.Invoke)
            {
                Entries[(2 * pc) + 1] = Code.Position;
                Code.WithConstant(Opcode.Subtract, Layout.Frame, tasks[pc].B);
            }
        }

        jumps.ForEach(jump => Code.Bind(jump.Branch, Entries[2 * jump.Pc]));
        Leave();
    }

    public Encoder Code { get; } = new();

    /// <summary>Two positions for each task: of its code and, for a call, of the code that its callee returns to.</summary>
    public int[] Entries { get; }

    private static When Sensed(When condition, in Instruction task) => task.D != 0 ? condition : (When)((int)condition ^ 1);

    private void Enter()
    {
        Code.Push(Layout.Words);
        Code.Load(Layout.Words, Rdi);
        foreach ((Gpr register, Word word) in Kept)
        {
            Code.Push(register);
            Code.Load(register, Layout.Of(word));
        }

        Code.JumpTo(Rsi);
    }

    private void Leave()
    {
        int epilogue = Code.Position;
        foreach ((Gpr register, Word word) in Enumerable.Reverse(Kept))
        {
            Code.Store(Layout.Of(word), register);
            Code.Pop(register);
        }

        Code.Pop(Layout.Words);
        Code.Return();
        (int last, int stub) = (0, 0);
        foreach ((int branch, int result) in checks.Exits)
        {
            if (result != last)
            {
                (last, stub) = (result, Code.Position);
                Code.Set(Rax, result);
                Code.Bind(Code.Branch(When.Always), epilogue);
            }

            Code.Bind(branch, stub);
        }
    }

    private void Write(in Instruction task)
    {
        switch (task.Op)
        {
            case Op.Constant:
                Code.Set(Layout.Bits(task.A), task.Constant);
                Code.Set(Layout.Tag(task.A), task.D);
                break;
            case >= Op.SignExtend and <= Op.DoubleToSingle:
                numbers.Write(task);
                break;
            case Op.Move or (>= Op.Index and <= Op.Callee):
                pointers.Write(task);
                break;
            case Op.Apart:
                pointers.Apart(task);
                break;
            case >= Op.LoadSigned8 and <= Op.StorePointer:
                accesses.Write(task);
                break;
            case Op.Jump:
                Jump(When.Always, task, task.Ticks);
                break;
            case >= Op.IfEqual and <= Op.IfLessPointer:
                Jump(Test(task), task, task.Ticks);
                break;
            case Op.Table:
                checks.Number(Rax, task.B);
                Code.WithConstant(Opcode.Subtract, Rax, task.Constant);
                Code.Set(Rcx, task.E);
                Code.Emit(Opcode.Compare, Rax, Rcx);
                Code.Emit(Opcode.LoadIfAbove, Rax, Rcx);
                JumpToEntry(2 * (checks.Pc + 1));
                break;
            case Op.Call:
                Call(task);
                break;
            case Op.Return:
                Return();
                break;
            case Op.Mark:
                Code.Load(Rax, Layout.Of(Word.TimeAtNoFuel));
                Code.Emit(Opcode.Subtract, Rax, Layout.Fuel);
                Code.Store(Layout.Bits(task.A), Rax);
                Code.Set(Layout.Tag(task.A), 0);
                break;
            default:
                checks.LeaveIf(When.Always);
                break;
        }
    }

    /// <summary>Sets the flags, and returns the condition on which the branch is taken.</summary>
    private When Test(in Instruction task)
    {
        switch (task.Op)
        {
            case <= Op.IfBelowOrEqual:
                checks.Number(Rax, task.B);
                checks.Number(Rcx, task.C);
                Code.Emit(Opcode.Compare, Rax, Rcx);
                ReadOnlySpan<When> conditions = [When.Equal, When.NotEqual, When.Less, When.LessOrEqual, When.Below, When.BelowOrEqual];
                return conditions[task.Op - Op.IfEqual];
            case <= Op.IfGreaterK:
                checks.Number(Rax, task.B);
                Code.WithConstant(Opcode.Compare, Rax, task.Constant);
                return ((ReadOnlySpan<When>)[When.Equal, When.NotEqual, When.Less, When.Greater])[task.Op - Op.IfEqualK];
            case <= Op.IfLessOrEqualDouble:
                return Sensed(TestDoubles(task), task);
            case Op.IfNull:
                checks.UsableTag(Rdx, task.B);
                Code.Emit(Opcode.Or, Rdx, Layout.Bits(task.B));
                return Sensed(When.Equal, task);
            case Op.IfSamePointer:
                checks.UsableTag(Rdx, task.B);
                checks.UsableTag(Rcx, task.C);
                Code.Emit(Opcode.Xor, Rdx, Rcx);
                Code.Load(Rax, Layout.Bits(task.B));
                Code.Emit(Opcode.Xor, Rax, Layout.Bits(task.C));
                Code.Emit(Opcode.Or, Rax, Rdx);
                return Sensed(When.Equal, task);
            default:
                checks.SameBlock(task.B, task.C);
                Code.Load(Rax, Layout.Bits(task.B));
                Code.Emit(Opcode.Compare, Rax, Layout.Bits(task.C));
                return Sensed(When.Less, task);
        }
    }

    /// <summary>A NaN sets the flags of "below" and of "equal", so the operands are compared the other way round.</summary>
    private When TestDoubles(in Instruction task)
    {
        checks.Number(Rax, task.B);
        checks.Number(Rcx, task.C);
        Code.Emit(Opcode.ToVector, Rax, Rax);
        Code.Emit(Opcode.ToVector, Rcx, Rcx);
        Code.Emit(Opcode.CompareDoubles, Rcx, Rax);
        if (task.Op != Op.IfEqualDouble)
        {
            return task.Op == Op.IfLessDouble ? When.Above : When.AboveOrEqual;
        }

        // The frame is not null, so testing it clears "equal".
        int isOrdered = Code.Branch(When.Ordered);
        Code.Emit(Opcode.Test, Layout.Frame, Layout.Frame);
        Code.Bind(isOrdered);
        return When.Equal;
    }

    private void Jump(When condition, in Instruction task, int ticks)
    {
        int target = checks.Pc + (task.A / Instruction.Size);
        if (ticks == 0)
        {
            jumps.Add((Code.Branch(condition), target));
            return;
        }

        int? isNotTaken = condition == When.Always ? null : Code.Branch((When)((int)condition ^ 1));
        Code.WithConstant(Opcode.Subtract, Layout.Fuel, ticks);
        jumps.Add((Code.Branch(When.NotNegative), target));
        checks.Exits.Add((Code.Branch(When.Always), ~checks.Pc));
        if (isNotTaken is { } branch)
        {
            Code.Bind(branch);
        }
    }

    private void Call(in Instruction task)
    {
        checks.LeaveIf(Layout.Depth, When.GreaterOrEqual, Layout.Of(Word.DepthFence));
        Code.Emit(Opcode.LoadAddress, Rax, Layout.Bits(task.B + task.D));
        checks.LeaveIf(Rax, When.Above, Layout.Of(Word.EndOfRegisters));
        Code.Load(Rax, Layout.Of(Word.Callers));
        Code.Set(Rcx, checks.Pc * Instruction.Size);
        Code.Store(new Location(Rax, 0, Layout.Depth, IndexShift: 2), Rcx, sizeof(int));
        Code.WithConstant(Opcode.Add, Layout.Depth, 1);
        Code.WithConstant(Opcode.Add, Layout.Frame, task.B);
        Jump(When.Always, task, ticks: 1);
    }

    private void Return()
    {
        checks.LeaveIf(Layout.Depth, When.Equal, 0);
        Code.WithConstant(Opcode.Subtract, Layout.Depth, 1);
        Code.Load(Rax, Layout.Of(Word.Callers));
        Code.Load(Rax, new Location(Rax, 0, Layout.Depth, IndexShift: 2), sizeof(int));
        Code.ShiftBy(Shift.RightUnsigned, Rax, int.Log2(Instruction.Size));
        JumpToEntry(1);
    }

    /// <summary>Goes to the entry that is <c>rax</c> tasks after this one.</summary>
    private void JumpToEntry(int first)
    {
        Code.Emit(Opcode.Add, Rax, Rax);
        Code.Load(Rcx, Layout.Of(Word.Entries));
        Code.JumpTo(new Location(Rcx, first * sizeof(long), Rax, IndexShift: 3));
    }
}
