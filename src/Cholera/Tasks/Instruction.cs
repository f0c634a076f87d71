using System.Runtime.CompilerServices;
using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// The kinds of task. A is the result's register, or a branch's distance; B and C are the operands' registers; a name that ends
/// in K takes its right operand from <see cref="Instruction.Constant"/>. An unsigned task drops the top D bits of its result.
/// </summary>
internal enum Op : byte
{
    Constant, Move, SignExtend, ZeroExtend, CheckBool,
    Add32, Add32K, Subtract32, Multiply32, Multiply32K, Add64, Add64K, Subtract64, Multiply64,
    Divide, Remainder, Divide32K, Remainder32K, ShiftLeft, ShiftRight, ShiftRightK,
    AddUnsigned, AddUnsignedK, SubtractUnsigned, MultiplyUnsigned, MultiplyUnsignedK, DivideUnsigned, RemainderUnsigned,
    ShiftLeftUnsigned, ShiftLeftUnsignedK, ShiftRightUnsigned, ShiftRightUnsignedK,
    And, AndK, Or, Xor, XorK,
    AddDouble, SubtractDouble, MultiplyDouble, DivideDouble, AddSingle, SubtractSingle, MultiplySingle, DivideSingle,
    IntegerToDouble, IntegerToSingle, DoubleToInteger, SingleToDouble, DoubleToSingle,

    /// <summary>
    /// Address arithmetic whose result goes straight to an access, which checks it. The index is from D, and below D + E.
    /// </summary>
    Index, IndexStatic, Displace,

    /// <summary>Checked operations on pointers.</summary>
    Offset, OffsetK, Dereference, Align, Difference,

    /// <summary>The slot that a pointer to a function names, as a number to branch on.</summary>
    Callee,

    /// <summary>Two accesses must share no byte: in one block, B - C + D may not be below the constant.</summary>
    Apart,

    /// <summary>At D bytes past the pointer in B. The constant is the shadow that the bytes should have.</summary>
    LoadSigned8, LoadUnsigned8, LoadSigned16, LoadUnsigned16, LoadSigned32, LoadUnsigned32, Load64, LoadPointer,
    Store8, Store16, Store32, Store64, StorePointer,

    /// <summary>A bit-field in E bytes. The constant is the mask of its bits.</summary>
    LoadSignedBits, LoadUnsignedBits, StoreBits,

    /// <summary>The branches on doubles and pointers are taken if their test comes out as D says.</summary>
    Jump, Table, IfEqual, IfNotEqual, IfLess, IfLessOrEqual, IfBelow, IfBelowOrEqual, IfEqualK, IfNotEqualK, IfLessK, IfGreaterK,
    IfEqualDouble, IfLessDouble, IfLessOrEqualDouble, IfNull, IfSamePointer, IfLessPointer,

    /// <summary>The callee's registers start at B and take D bytes. Its result is left in the first.</summary>
    Call, Return,

    /// <summary>Notes the time in A, so that the statement can be found again in a replay.</summary>
    Mark,

    /// <summary>The rest are done outside the interpreter's loop.</summary>
    Chore, Invoke, FallOff, HandOver, Breakpoint, OpenWatch, NoteAccess, NotePointer, WatchCall, NoteCall,

    /// <summary>What comes next does not commute after all, so no caller may be competing with anything.</summary>
    Uncontested,

    /// <summary>No task: the loop's answer when its fuel has run out.</summary>
    Pause,
}

/// <summary>One task of the graph. Registers and distances are in bytes, ready to add.</summary>
internal struct Instruction
{
    public static readonly int Size = Unsafe.SizeOf<Instruction>();
    public static readonly int RegisterSize = Unsafe.SizeOf<Value>();

    public Op Op;

    /// <summary>1 for a backward branch, which uses fuel as a call does.</summary>
    public byte Ticks;

    public int A;
    public int B;
    public int C;
    public int D;
    public int E;
    public long Constant;
}

/// <summary>The general way to do a task, through Machine. For a branch, it returns whether to take it.</summary>
internal delegate bool Chore(Store store, Span<Value> registers);

/// <summary>What the interpreter's loop does not need to know about a task.</summary>
/// <param name="Region">The statement that it is part of.</param>
/// <param name="Node">The expression that it is part of.</param>
/// <param name="Chore">What to do when the fast way does not apply. With none, the statement goes to Reduction.</param>
/// <param name="Target">The state that a backward branch or a hand-over leads to.</param>
internal readonly record struct Site(Region Region, Expr? Node, Chore? Chore, Control? Target);

/// <summary>The tasks of one full expression, or of a statement that has none.</summary>
internal sealed class Region(Function function, Control start, int pc, Plan? plan)
{
    public Function Function { get; } = function;

    public Control Start { get; } = start;

    public int Pc { get; } = pc;

    public Plan? Plan { get; } = plan;

    /// <summary>The register that holds the time at which it started, if its calls are not transparent.</summary>
    public int? Mark { get; set; }

    /// <summary>Its calls, by the number of their task.</summary>
    public List<int> Calls => field ??= [];
}

/// <summary>A compiled function.</summary>
internal sealed class Routine(Function function)
{
    public Function Function { get; } = function;

    public int Pc { get; set; }

    public int Registers { get; set; }

    /// <summary>For each slot, the statement before whose end its register holds rubbish, if there is one.</summary>
    public Stmt?[] Declarations { get; } = new Stmt?[function.Variables.Length];
}
