using Cholera.Machine;
using static Cholera.Tasks.X64.Gpr;

namespace Cholera.Tasks.X64;

/// <summary>The code of the loads and stores. It recognises the cases that <see cref="FastMemory{T}"/> does.</summary>
internal sealed class AccessTemplates(Encoder code, Checks checks)
{
    private const Gpr TheBlock = Rdi;
    private const Gpr ThePage = R8;
    private const Gpr TheShadow = R9;
    private const int CacheLine = 64;

    private int accesses;

    private static Location Data => new(Rsi, Layout.Elements);

    private static Location Shadows => new(Rsi, Layout.Elements, Rcx);

    /// <summary>The tag of the pointer that is reached, once <see cref="ThePage"/> has become its provenance.</summary>
    private static Location StoredTag => new(ThePage, Layout.Elements, Rax);

    public void Write(in Instruction task)
    {
        Reach(task);
        switch (task.Op)
        {
            case Op.LoadPointer:
                LoadPointer(task);
                break;
            case < Op.LoadPointer:
                HasType(task);
                code.Load(Rax, Data, task.E, isSigned: task.Op is Op.LoadSigned8 or Op.LoadSigned16 or Op.LoadSigned32);
                code.Store(Layout.Bits(task.A), Rax);
                code.Set(Layout.Tag(task.A), 0);
                break;
            default:
                code.Load(Rdx, Layout.Of(Word.Epoch));
                checks.LeaveIf(Rdx, When.NotEqual, new Location(TheBlock, Layout.Owner));
                Store(task);
                break;
        }
    }

    private static long Each(int bits, int size) => (0x0101010101010101 >>> (64 - (8 * size))) * (byte)bits;

    /// <summary>Leaves the offset within the page in <c>rax</c>, and sets the registers and locations above.</summary>
    private void Reach(in Instruction task)
    {
        code.Load(Rdx, Layout.Tag(task.B));
        checks.Lives(Rdx, TheBlock);
        code.Load(Rax, Layout.Bits(task.B));
        if (task.D != 0)
        {
            code.WithConstant(Opcode.Add, Rax, task.D);
        }

        if (task.E > 1)
        {
            checks.HasNoneOf(Rax, task.E - 1);
        }

        code.Emit(Opcode.LoadAddress, Rdx, new Location(Rax, task.E - 1));
        code.Load(Rcx, new Location(TheBlock, Layout.Size), sizeof(int));
        checks.LeaveIf(Rdx, When.AboveOrEqual, Rcx);
        code.Load(ThePage, TheBlock);
        code.Load(Rsi, new Location(TheBlock, Layout.Bytes));
        code.WithConstant(Opcode.Compare, Rcx, Page.MaximumLength);
        int isItsOwnPage = code.Branch(When.BelowOrEqual);
        FetchAhead();
        FindPage(task);
        code.Bind(isItsOwnPage);
        code.Emit(Opcode.Add, Rsi, Rax);
        code.Load(TheShadow, Shadows, task.E);
    }

    /// <summary>In a large block, an access that repeats a long stride asks for the data and shadows eight strides on.</summary>
    private void FetchAhead()
    {
        Word pair = Word.Strides + (2 * (accesses++ % Layout.StridePairs));
        code.Load(R10, Rax);
        code.Emit(Opcode.Subtract, R10, Layout.Of(pair));
        code.Store(Layout.Of(pair), Rax);
        code.Emit(Opcode.LoadAddress, Rsi, new Location(R10, CacheLine));
        code.WithConstant(Opcode.Compare, Rsi, 2 * CacheLine);

        // A short stride is kept as the block's size, which no stride equals. A branch on it would be mispredicted.
        code.Load(Rsi, Rcx);
        code.Emit(Opcode.LoadIfAbove, Rsi, R10);
        code.Emit(Opcode.Compare, R10, Layout.Of(pair + 1));
        code.Store(Layout.Of(pair + 1), Rsi);
        int isIrregular = code.Branch(When.NotEqual);
        code.Emit(Opcode.LoadAddress, R10, new Location(Rax, 0, R10, IndexShift: 3));
        code.Emit(Opcode.Compare, R10, Rcx);
        int isOutside = code.Branch(When.AboveOrEqual);
        code.Load(R9, R10);
        code.ShiftBy(Shift.RightUnsigned, R9, Page.Shift);
        code.Load(Rsi, new Location(TheBlock, Layout.PageBytes));
        code.Load(Rsi, new Location(Rsi, Layout.Elements, R9, IndexShift: 3));
        code.WithConstant(Opcode.And, R10, Page.MaximumLength - 1);
        code.Prefetch(new Location(Rsi, Layout.Elements, R10));
        code.Prefetch(new Location(Rsi, Layout.Elements + Page.MaximumLength, R10));
        code.Bind(isIrregular);
        code.Bind(isOutside);
    }

    /// <summary>In a large block, whose last page is as long as what is left. Only a pointer's access needs the page itself.</summary>
    private void FindPage(in Instruction task)
    {
        code.ShiftBy(Shift.RightUnsigned, Rdx, Page.Shift);
        if (task.Op > Op.LoadPointer)
        {
            code.Load(Rsi, new Location(TheBlock, Layout.OwnsPage));
            code.Load(Rsi, new Location(Rsi, Layout.Elements, Rdx), sizeof(bool));
            checks.LeaveIf(Rsi, When.Equal, 0);
        }

        if (task.Op is Op.LoadPointer or Op.StorePointer)
        {
            code.Load(Rsi, new Location(TheBlock, Layout.Pages));
            code.Load(ThePage, new Location(Rsi, Layout.Elements, Rdx, IndexShift: 3));
        }

        code.Load(Rsi, new Location(TheBlock, Layout.PageBytes));
        code.Load(Rsi, new Location(Rsi, Layout.Elements, Rdx, IndexShift: 3));
        code.Emit(Opcode.Subtract, Rcx, Rax);
        code.WithConstant(Opcode.And, Rax, Page.MaximumLength - 1);
        code.Emit(Opcode.Add, Rcx, Rax);
        code.Set(Rdx, Page.MaximumLength);
        code.Emit(Opcode.Compare, Rcx, Rdx);
        code.Emit(Opcode.LoadIfAbove, Rcx, Rdx);
    }

    /// <summary>The bytes must be plain, and have the task's type or none. A character may be read from any.</summary>
    private void HasType(in Instruction task)
    {
        code.WithConstant(Opcode.And, TheShadow, ~Each(Shadow.Const, task.E));
        if (task is { E: 1, Constant: Shadow.Character })
        {
            checks.LeaveIf(TheShadow, When.Above, Shadow.Class);
            return;
        }

        int isUntyped = code.Branch(When.Equal);
        checks.LeaveIf(TheShadow, When.NotEqual, task.Constant);
        code.Bind(isUntyped);
    }

    private void LoadPointer(in Instruction task)
    {
        code.Load(Rdx, Data);
        code.Load(R10, TheShadow);
        code.WithConstant(Opcode.And, R10, Each(Shadow.Symbolic, task.E));
        int isSymbolic = code.Branch(When.NotEqual);
        checks.LeaveIf(Rdx, When.NotEqual, 0);
        HasType(task);
        int isNull = code.Branch(When.Always);
        code.Bind(isSymbolic);
        code.WithConstant(Opcode.Xor, TheShadow, Each(Shadow.Symbolic, task.E));
        HasType(task);
        code.Load(ThePage, new Location(ThePage, Layout.Provenance));
        code.Load(R10, StoredTag);
        checks.Lives(R10, TheBlock);
        code.Bind(isNull);
        code.Store(Layout.Bits(task.A), Rdx);
        code.Store(Layout.Tag(task.A), R10);
    }

    private void Store(in Instruction task)
    {
        if (task.Op == Op.StorePointer)
        {
            checks.UsableTag(Rdx, task.A);
            code.Load(ThePage, new Location(ThePage, Layout.Provenance));
            checks.LeaveIf(ThePage, When.Equal, 0);
            Retype(task, Shadow.State);
            code.Store(StoredTag, Rdx);
            code.Emit(Opcode.Test, Rdx, Rdx);
            int isPlain = code.Branch(When.Equal);
            code.WithConstant(Opcode.Or, TheShadow, Each(Shadow.Symbolic, task.E));
            code.Bind(isPlain);
            code.Store(Shadows, TheShadow);
        }
        else
        {
            checks.LeaveIf(Layout.Tag(task.A), When.NotEqual, 0);
            code.WithConstant(Opcode.Compare, TheShadow, task.Constant);
            int isUnchanged = code.Branch(When.Equal);
            Retype(task, Shadow.Uninitialised);
            code.Store(Shadows, TheShadow, task.E);
            code.Bind(isUnchanged);
        }

        code.Load(Rdx, Layout.Bits(task.A));
        code.Store(Data, Rdx, task.E);
    }

    /// <summary>
    /// But for some bits of their state, the bytes must have the task's type or none. Makes the shadow that they will have.
    /// </summary>
    private void Retype(in Instruction task, int state)
    {
        code.WithConstant(Opcode.And, TheShadow, ~Each(state, task.E));
        int isUntyped = code.Branch(When.Equal);
        checks.LeaveIf(TheShadow, When.NotEqual, task.Constant);
        if (task.Constant == Shadow.Character)
        {
            code.Bind(isUntyped);
            return;
        }

        int isTyped = code.Branch(When.Always);
        code.Bind(isUntyped);
        code.Load(R10, new Location(TheBlock, Layout.Info));
        code.WithConstant(Opcode.Compare, new Location(R10, Layout.DeclaredType), 0);
        int isDeclared = code.Branch(When.NotEqual);
        code.Set(TheShadow, task.Constant);
        code.Bind(isDeclared);
        code.Bind(isTyped);
    }
}
