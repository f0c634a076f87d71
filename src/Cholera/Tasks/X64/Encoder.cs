using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Cholera.Tasks.X64;

/// <summary>By their numbers in an instruction. The first two also stand for <c>xmm0</c> and <c>xmm1</c>.</summary>
internal enum Gpr { Rax, Rcx, Rdx, Rbx, Rsp, Rbp, Rsi, Rdi, R8, R9, R10, R11, R12, R13, R14, R15 }

/// <summary>The conditions of a branch. Each differs from its opposite in the lowest bit.</summary>
internal enum When
{
    Overflow = 0, Below = 2, AboveOrEqual, Equal, NotEqual, BelowOrEqual, Above, Negative, NotNegative,
    Ordered = 11, Less, GreaterOrEqual, LessOrEqual, Greater, Always,
}

/// <summary>The opcodes that take a register and an operand, with any prefix in the third byte.</summary>
internal enum Opcode
{
    Add = 0x03, Or = 0x0B, And = 0x23, Subtract = 0x2B, Xor = 0x33, Compare = 0x3B, Test = 0x85, Multiply = 0x0FAF,
    Load = 0x8B, LoadAddress = 0x8D, LoadSigned8 = 0x0FBE, LoadSigned16 = 0x0FBF, LoadSigned32 = 0x63,
    LoadUnsigned8 = 0x0FB6, LoadUnsigned16 = 0x0FB7, LoadIfAbove = 0x0F47, Store = 0x89, Store8 = 0x88, Store16 = 0x660089,
    ToVector = 0x660F6E, FromVector = 0x660F7E, CompareDoubles = 0x660F2E,
    AddDouble = 0xF20F58, SubtractDouble = 0xF20F5C, MultiplyDouble = 0xF20F59, DivideDouble = 0xF20F5E,
    AddSingle = 0xF30F58, SubtractSingle = 0xF30F5C, MultiplySingle = 0xF30F59, DivideSingle = 0xF30F5E,
    IntegerToDouble = 0xF20F2A, IntegerToSingle = 0xF30F2A, DoubleToInteger = 0xF20F2C,
    SingleToDouble = 0xF30F5A, DoubleToSingle = 0xF20F5A,
}

internal enum Shift { Left = 4, RightUnsigned = 5, RightSigned = 7 }

/// <summary>A register, or the memory at a base plus a displacement plus a shifted index.</summary>
internal readonly record struct Location(Gpr Base, int? Displacement, Gpr? Index = null, int IndexShift = 0)
{
    public static implicit operator Location(Gpr register) => new(register, null);
}

/// <summary>
/// The few x86-64 instructions that the templates need. Each is encoded as it comes, and every branch is long, so a large
/// program takes one pass and no memory but its code.
/// </summary>
internal sealed class Encoder
{
    /// <summary>Holds a constant that is too wide for its instruction. No template may keep anything in it.</summary>
    private const Gpr Wide = Gpr.R11;

    private readonly List<byte> bytes = [];

    public int Position => bytes.Count;

    public ReadOnlySpan<byte> Bytes => CollectionsMarshal.AsSpan(bytes);

    public void Emit(Opcode opcode, Gpr register, Location operand, bool isWide = true)
    {
        (int prefix, int escape, int index) = ((int)opcode >> 16, ((int)opcode >> 8) & 0xFF, (int)(operand.Index ?? Gpr.Rsp));
        PutIf(prefix != 0, prefix);
        Put(0x40 | (isWide ? 8 : 0) | ((int)register >> 3 << 2) | (index >> 3 << 1) | ((int)operand.Base >> 3));
        PutIf(escape != 0, escape);
        Put((int)opcode);
        (int field, int low) = (((int)register & 7) << 3, (int)operand.Base & 7);
        if (operand.Displacement is not { } displacement)
        {
            Put(0xC0 | field | low);
            return;
        }

        (bool isShort, bool hasIndexByte) = (displacement == (sbyte)displacement, operand.Index is not null || low == 4);
        Put((isShort ? 0x40 : 0x80) | field | (hasIndexByte ? 4 : low));
        PutIf(hasIndexByte, (operand.IndexShift << 6) | ((index & 7) << 3) | low);
        Put(displacement, isShort ? 1 : 4);
    }

    /// <summary>One of the opcodes from <see cref="Opcode.Add"/> to <see cref="Opcode.Compare"/>, with a constant.</summary>
    public void WithConstant(Opcode opcode, Location operand, long constant)
    {
        if (constant == (int)constant)
        {
            Emit((Opcode)(constant == (sbyte)constant ? 0x83 : 0x81), (Gpr)((int)opcode >> 3), operand);
            Put(constant, constant == (sbyte)constant ? 1 : 4);
        }
        else
        {
            Set(Wide, constant);
            Emit(opcode - 2, Wide, operand);
        }
    }

    /// <summary>It leaves the flags as they are.</summary>
    public void Set(Location target, long constant)
    {
        if (constant == (int)constant)
        {
            Emit((Opcode)0xC7, default, target);
            Put(constant, 4);
        }
        else
        {
            Put(0xB849 + (((int)Wide & 7) << 8), 2);
            Put(constant, 8);
            Emit(Opcode.Store, Wide, target);
        }
    }

    public void Load(Gpr register, Location source, int size = 8, bool isSigned = false) => Emit(
        (size, isSigned) switch
        {
            (1, _) => isSigned ? Opcode.LoadSigned8 : Opcode.LoadUnsigned8,
            (2, _) => isSigned ? Opcode.LoadSigned16 : Opcode.LoadUnsigned16,
            (4, true) => Opcode.LoadSigned32,
            _ => Opcode.Load,
        },
        register, source, isWide: size == 8 || isSigned);

    public void Store(Location target, Gpr register, int size = 8) =>
        Emit(size switch { 1 => Opcode.Store8, 2 => Opcode.Store16, _ => Opcode.Store }, register, target, isWide: size == 8);

    /// <summary>With no count, by <c>cl</c>.</summary>
    public void ShiftBy(Shift shift, Gpr register, int? count = null)
    {
        Emit((Opcode)(count is null ? 0xD3 : 0xC1), (Gpr)shift, register);
        PutIf(count is not null, count ?? 0);
    }

    /// <summary>Divides <c>rax</c>, leaving the quotient there and the remainder in <c>rdx</c>.</summary>
    public void DivideBy(Gpr divisor, bool isSigned)
    {
        const int ExtendSign = 0x9948, ClearRdx = 0xD231;
        Put(isSigned ? ExtendSign : ClearRdx, 2);
        Emit((Opcode)0xF7, (Gpr)(isSigned ? 7 : 6), divisor);
    }

    public void Prefetch(Location line) => Emit((Opcode)0x0F18, (Gpr)1, line, isWide: false);

    public void Push(Gpr register) => Emit((Opcode)0xFF, (Gpr)6, register);

    public void Pop(Gpr register) => Emit((Opcode)0x8F, default, register);

    public void Return() => Put(0xC3);

    public void JumpTo(Location address) => Emit((Opcode)0xFF, (Gpr)4, address);

    /// <summary>Returns the branch, for <see cref="Bind"/>.</summary>
    public int Branch(When condition)
    {
        PutIf(condition != When.Always, 0x0F);
        Put(condition == When.Always ? 0xE9 : 0x80 + (int)condition);
        Put(0, 4);
        return Position;
    }

    /// <summary>Makes a branch lead to a position, by default to the next instruction.</summary>
    public void Bind(int branch, int? target = null) =>
        BinaryPrimitives.WriteInt32LittleEndian(CollectionsMarshal.AsSpan(bytes)[(branch - 4)..], (target ?? Position) - branch);

    private void PutIf(bool isWanted, int value) => Put(value, isWanted ? 1 : 0);

    private void Put(long value, int count = 1)
    {
        for (int index = 0; index < count; index++)
        {
            bytes.Add((byte)(value >> (8 * index)));
        }
    }
}
