using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Some bytes past the pointer in a register, or past the start of a static object.</summary>
internal readonly record struct Address(int Register, long Displacement, Variable? Static = null)
{
    /// <summary>The pointer, once <see cref="PlaceCompiler.Reach"/> has put its base in a register.</summary>
    public Value In(ReadOnlySpan<Value> registers) => registers[Register].Plus(Displacement);
}

/// <summary>Compiles lvalues in memory, the accesses through them, and pointer arithmetic.</summary>
internal sealed class PlaceCompiler(Assembler code, ValueCompiler values)
{
    private const int WidestIndex = 1 << 30;

    /// <summary>If an access is sure to follow, its check stands for those of the arithmetic and the dereference.</summary>
    public Address Locate(Expr place, bool isAccessed)
    {
        DeepStack.Check(place.Span);
        switch (place)
        {
            case Expr.Name { Variable: var variable }:
                return AddressOf(variable);
            case Expr.Member member:
                Address whole = Locate(member.Operand, isAccessed);
                return whole with { Displacement = whole.Displacement + member.Field.Offset };
            case Expr.Literal literal:
                int top = code.Top;
                int contents = values.Value(literal.Initialiser);
                code.Node = literal;
                code.Initialise(literal.Variable, contents);
                if (code.Plan.IsSuspect(literal))
                {
                    values.Watch.Note(literal, literal.Variable.Slot, 0, literal.Type.Size, writes: true);
                }

                code.Top = top;
                return AddressOf(literal.Variable);
            case Expr.Deref { Pointer: Expr.Offset offset } when isAccessed && place.Type.Size > 0 && !code.Plan.MayLeave(offset):
                return Subscript(offset);
            default:
                return Dereference((Expr.Deref)place, isAccessed && place.Type.Size > 0);
        }
    }

    public int Pointer(Address address, int top, int? target) =>
        address.Static is { } variable ? code.Constant(code.Result(top, target), new Value(address.Displacement, variable.Slot))
        : address.Displacement == 0 && (target ?? address.Register) == address.Register ? address.Register
        : code.Emit(Op.Displace, code.Result(top, target), address.Register, constant: address.Displacement);

    /// <summary>Puts the base of an address in a register, and notes the access if it may conflict.</summary>
    public Address Reach(Expr access, Address address)
    {
        Expr place = Places.AccessedBy(access)!;
        if (address.Static is not null || address.Displacement > int.MaxValue)
        {
            address = new Address(Pointer(address, code.Top, null), 0);
        }

        code.Node = access;
        if (code.Plan.IsSuspect(access))
        {
            values.Watch.Note(
                access, address.Register, (int)address.Displacement, Places.SizeOf(place),
                writes: access is not Expr.Load || place.Type.IsVolatile);
        }

        return address;
    }

    public int Load(int result, Expr place, Address address)
    {
        Op op = place.Type switch
        {
            _ when !IsFast(place) => Op.Chore,
            IntegerType integer when Places.BitsOf(place) is not null => integer.IsSigned ? Op.LoadSignedBits : Op.LoadUnsignedBits,
            PointerType => Op.LoadPointer,
            IntegerType { IsSigned: true, Bytes: < 8 } integer =>
                integer.Bytes switch { 1 => Op.LoadSigned8, 2 => Op.LoadSigned16, _ => Op.LoadSigned32 },
            var type => type.Size switch { 1 => Op.LoadUnsigned8, 2 => Op.LoadUnsigned16, 4 => Op.LoadUnsigned32, _ => Op.Load64 },
        };
        var fast = FastRecord.For(place, code.Dialect);
        Chore chore = (store, registers) =>
        {
            if (fast?.Load(store, address.In(registers), ref registers[result]) != true)
            {
                registers[result] = Places.Read(store, place, address.In(registers), registers);
            }

            return false;
        };
        code.Emit(
            op, result, address.Register, constant: ShadowOf(place), d: (int)address.Displacement, e: (int)Places.SizeOf(place),
            chore: chore);
        return place.Type is IntegerType { Kind: IntegerKind.Bool } ? code.Emit(Op.CheckBool, result, result) : result;
    }

    public void Store(Expr place, Address address, int value)
    {
        Op op = !IsFast(place) || (place.Type.Qualifiers.HasFlag(Qualifiers.Restrict) && place.Parent is Expr.Assign) ? Op.Chore
            : Places.BitsOf(place) is not null ? Op.StoreBits
            : place.Type is PointerType ? Op.StorePointer
            : place.Type.Size switch { 1 => Op.Store8, 2 => Op.Store16, 4 => Op.Store32, _ => Op.Store64 };
        var fast = FastRecord.For(place, code.Dialect);
        Chore chore = (store, registers) =>
        {
            if (registers[value].Tag != Value.BoxedTag || fast?.Store(store, address.In(registers), registers[value].AsAggregate) != true)
            {
                Places.Write(store, place, address.In(registers), Assembler.Checked(store, registers[value]), registers);
            }

            return false;
        };
        code.Emit(
            op, value, address.Register, constant: ShadowOf(place), d: (int)address.Displacement, e: (int)Places.SizeOf(place),
            chore: chore);
    }

    /// <summary>Checked pointer arithmetic. With a <paramref name="length"/>, the index must be from 0 to below it.</summary>
    public int Move(int result, int pointer, Operand index, IntegerType indexType, long scale, long? length = null)
    {
        (int low, int span) = RangeOf(indexType, scale, length);
        if (index.Constant is { } constant && (ulong)(constant - low) < (uint)span)
        {
            Chore fixedChore = Assembler.Computing(result, (store, registers) => store.Move(registers[pointer], constant * scale));
            return code.Emit(Op.OffsetK, result, pointer, constant: constant * scale, chore: fixedChore);
        }

        int top = code.Top;
        int count = values.Operators.InRegister(index);
        code.Top = top;
        Chore chore = Assembler.Computing(result, (store, registers) => code.Dialect.Checks(Faults.PointerArithmetic) && length is not null
            && (ulong)registers[count].Bits >= (ulong)span
                ? Value.Unset.Determinate()
                : store.Move(registers[pointer], indexType.Number(registers[count].Determinate().Bits) * scale));
        return code.Emit(Op.Offset, result, pointer, count, scale, low, span, chore);
    }

    private static Address AddressOf(Variable variable) =>
        variable.IsAutomatic ? new Address(variable.Slot, 0) : new Address(0, 0, variable);

    /// <summary>The indexes that a task takes as they are: none makes the product overflow.</summary>
    private static (int Low, int Span) RangeOf(IntegerType type, long scale, long? length) =>
        length is { } bound ? (0, scale < 0 ? 1 : (int)Math.Min(bound, int.MaxValue))
        : Math.Abs(scale) > int.MaxValue ? (0, 0)
        : (type.IsSigned ? -WidestIndex : 0, int.MaxValue);

    /// <summary>The shadow that the bytes should have, or for a bit-field the mask of its bits.</summary>
    private static long ShadowOf(Expr place) =>
        Places.BitsOf(place) is { } bits ? -1L >>> (64 - bits.Width) << bits.Skip
        : !place.Type.IsScalar || Places.AccessOf(place).HasFlag(Access.Punning) ? Shadow.Any
        : (Shadow.ClassOf(place.Type) | (place.Type.IsVolatile ? Shadow.Volatile : 0))
            * (0x0101010101010101 >>> (64 - (8 * (int)Math.Min(8, place.Type.Size))));

    private bool IsFast(Expr place) =>
        place.Type is IntegerType or FloatingType { Format: not FloatFormat.Extended } or PointerType { Bytes: 8 }
        && (!place.Type.IsVolatile || place is Expr.Name) && Places.BitsOf(place) is null or { Bytes: <= 8 }
        && !code.Dialect.Target.IsBigEndian;

    private Address Dereference(Expr.Deref deref, bool isAccessed)
    {
        int top = code.Top;
        int pointer = values.Value(deref.Pointer);
        if (isAccessed)
        {
            return new Address(pointer, 0);
        }

        code.Node = deref;
        int result = code.Result(top, null);
        Chore chore = Assembler.Computing(result, (store, registers) => Evaluation.Apply(store, deref, [registers[pointer]]));
        return new Address(code.Emit(Op.Dereference, result, pointer, chore: chore), 0);
    }

    private Address Subscript(Expr.Offset offset)
    {
        int top = code.Top;
        long? length = Subscripts.Bound(offset, code.Dialect);
        Address start = length is null
            ? new Address(values.Value(offset.Pointer), 0)
            : Locate(Subscripts.Decayed(offset.Pointer)!, isAccessed: true);
        (int low, int span) = RangeOf((IntegerType)offset.Index.Type, offset.Scale, length);
        if (OperatorCompiler.ConstantOf(offset.Index) is >= 0 and long constant && constant < span && offset.Scale >= 0)
        {
            return start with { Displacement = start.Displacement + (constant * offset.Scale) };
        }

        int index = values.Value(offset.Index);
        code.Node = offset;
        int result = code.Result(top, null);
        _ = start.Static is { } variable
            ? code.Emit(Op.IndexStatic, result, 0, index, offset.Scale, variable.Slot, span)
            : code.Emit(Op.Index, result, start.Register, index, offset.Scale, low, span);
        return new Address(result, start.Displacement);
    }
}
