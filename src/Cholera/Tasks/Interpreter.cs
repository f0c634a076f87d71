using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Tasks;

/// <summary>
/// The loop that runs tasks in their common case. It calls nothing, so that its state stays in the host's registers, and it
/// jumps to shared tails to stay small. Whatever it does not recognise, faults included, it leaves to its caller.
/// </summary>
internal static class Interpreter
{
    /// <summary>Runs from the processor's task, taking that one to be <paramref name="op"/>. Returns the kind of the first that it left undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static Op Run<T>(Processor processor, Op op)
        where T : struct, IRecording
    {
        ref Instruction task = ref processor.Code[processor.Pc];
        ref Value frame = ref processor.Registers[processor.Base];
        Block[] table = processor.Store.Unrestricted;
        Block block;
        long left, right, result;
        while (true)
        {
            switch (op)
            {
                case Op.Constant:
                    Set(ref R(ref frame, task.A), task.Constant, task.D);
                    goto next;
                case Op.Move:
                    (left, right) = (R(ref frame, task.B).Bits, R(ref frame, task.B).Tag);
                    if (FastMemory<T>.IsUsable(processor, table, right))
                    {
                        Set(ref R(ref frame, task.A), left, right);
                        goto next;
                    }

                    break;
                case Op.SignExtend:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = left << task.D >> task.D;
                        goto number;
                    }

                    break;
                case Op.ZeroExtend:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Low(left, task.D);
                        goto number;
                    }

                    break;
                case Op.Add32:
                    if (Numbers(ref frame, ref task, out left, out right) && (result = left + right) == (int)result)
                    {
                        goto number;
                    }

                    break;
                case Op.Add32K:
                    if (Number(ref frame, ref task, out left) && (result = left + task.Constant) == (int)result)
                    {
                        goto number;
                    }

                    break;
                case Op.Subtract32:
                    if (Numbers(ref frame, ref task, out left, out right) && (result = left - right) == (int)result)
                    {
                        goto number;
                    }

                    break;
                case Op.Multiply32:
                    if (Numbers(ref frame, ref task, out left, out right) && (result = left * right) == (int)result)
                    {
                        goto number;
                    }

                    break;
                case Op.Multiply32K:
                    if (Number(ref frame, ref task, out left) && (result = left * task.Constant) == (int)result)
                    {
                        goto number;
                    }

                    break;
                case Op.Add64:
                    if (Numbers(ref frame, ref task, out left, out right) && (((result = left + right) ^ left) & (result ^ right)) >= 0)
                    {
                        goto number;
                    }

                    break;
                case Op.Add64K:
                    if (Number(ref frame, ref task, out left) && (((result = left + task.Constant) ^ left) & (result ^ task.Constant)) >= 0)
                    {
                        goto number;
                    }

                    break;
                case Op.Subtract64:
                    if (Numbers(ref frame, ref task, out left, out right) && (((result = left - right) ^ left) & (left ^ right)) >= 0)
                    {
                        goto number;
                    }

                    break;
                case Op.Multiply64:
                    if (Numbers(ref frame, ref task, out left, out right) && ProductFits(left, right))
                    {
                        result = left * right;
                        goto number;
                    }

                    break;
                case Op.Divide:
                    if (Numbers(ref frame, ref task, out left, out right) && right != 0 && (right != -1 || left != ~task.Constant))
                    {
                        result = left / right;
                        goto number;
                    }

                    break;
                case Op.Remainder:
                    if (Numbers(ref frame, ref task, out left, out right) && right != 0 && (right != -1 || left != ~task.Constant))
                    {
                        result = left % right;
                        goto number;
                    }

                    break;
                case Op.Divide32K:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = (int)left / (int)task.Constant;
                        goto number;
                    }

                    break;
                case Op.Remainder32K:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = (int)left % (int)task.Constant;
                        goto number;
                    }

                    break;
                case Op.ShiftLeft:
                    if (Numbers(ref frame, ref task, out left, out right) && (ulong)right < (uint)task.E && (ulong)left <= (ulong)task.Constant >> (int)right)
                    {
                        result = left << (int)right;
                        goto number;
                    }

                    break;
                case Op.ShiftRight:
                    if (Numbers(ref frame, ref task, out left, out right) && (ulong)right < (uint)task.E)
                    {
                        result = left >> (int)right;
                        goto number;
                    }

                    break;
                case Op.ShiftRightK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = left >> (int)task.Constant;
                        goto number;
                    }

                    break;
                case Op.AddUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Low(left + right, task.D);
                        goto number;
                    }

                    break;
                case Op.AddUnsignedK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Low(left + task.Constant, task.D);
                        goto number;
                    }

                    break;
                case Op.SubtractUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Low(left - right, task.D);
                        goto number;
                    }

                    break;
                case Op.MultiplyUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Low(left * right, task.D);
                        goto number;
                    }

                    break;
                case Op.MultiplyUnsignedK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Low(left * task.Constant, task.D);
                        goto number;
                    }

                    break;
                case Op.DivideUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right) && right != 0)
                    {
                        result = (long)((ulong)left / (ulong)right);
                        goto number;
                    }

                    break;
                case Op.RemainderUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right) && right != 0)
                    {
                        result = (long)((ulong)left % (ulong)right);
                        goto number;
                    }

                    break;
                case Op.ShiftLeftUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right) && (ulong)right < (uint)task.E)
                    {
                        result = Low(left << (int)right, task.D);
                        goto number;
                    }

                    break;
                case Op.ShiftLeftUnsignedK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Low(left << (int)task.Constant, task.D);
                        goto number;
                    }

                    break;
                case Op.ShiftRightUnsigned:
                    if (Numbers(ref frame, ref task, out left, out right) && (ulong)right < (uint)task.E)
                    {
                        result = left >>> (int)right;
                        goto number;
                    }

                    break;
                case Op.ShiftRightUnsignedK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = left >>> (int)task.Constant;
                        goto number;
                    }

                    break;
                case Op.And:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = left & right;
                        goto number;
                    }

                    break;
                case Op.AndK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = left & task.Constant;
                        goto number;
                    }

                    break;
                case Op.Or:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = left | right;
                        goto number;
                    }

                    break;
                case Op.Xor:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = left ^ right;
                        goto number;
                    }

                    break;
                case Op.XorK:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = left ^ task.Constant;
                        goto number;
                    }

                    break;
                case Op.AddDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsDouble(left) + AsDouble(right));
                        goto number;
                    }

                    break;
                case Op.SubtractDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsDouble(left) - AsDouble(right));
                        goto number;
                    }

                    break;
                case Op.MultiplyDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsDouble(left) * AsDouble(right));
                        goto number;
                    }

                    break;
                case Op.DivideDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsDouble(left) / AsDouble(right));
                        goto number;
                    }

                    break;
                case Op.AddSingle:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsSingle(left) + AsSingle(right));
                        goto number;
                    }

                    break;
                case Op.SubtractSingle:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsSingle(left) - AsSingle(right));
                        goto number;
                    }

                    break;
                case Op.MultiplySingle:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsSingle(left) * AsSingle(right));
                        goto number;
                    }

                    break;
                case Op.DivideSingle:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        result = Bits(AsSingle(left) / AsSingle(right));
                        goto number;
                    }

                    break;
                case Op.IntegerToDouble:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Bits((double)left);
                        goto number;
                    }

                    break;
                case Op.IntegerToSingle:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Bits((float)left);
                        goto number;
                    }

                    break;
                case Op.DoubleToInteger:
                    if (Number(ref frame, ref task, out left) && AsDouble(left) <= task.Constant && AsDouble(left) >= -task.Constant * task.D)
                    {
                        result = double.ConvertToIntegerNative<long>(AsDouble(left));
                        goto number;
                    }

                    break;
                case Op.SingleToDouble:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Bits((double)AsSingle(left));
                        goto number;
                    }

                    break;
                case Op.DoubleToSingle:
                    if (Number(ref frame, ref task, out left))
                    {
                        result = Bits((float)AsDouble(left));
                        goto number;
                    }

                    break;
                case Op.Index:
                    right = R(ref frame, task.C).Bits;
                    result = R(ref frame, task.B).Bits + (right * task.Constant);
                    if (R(ref frame, task.C).Tag == 0 && (ulong)(right - task.D) < (uint)task.E && result >= 0)
                    {
                        Set(ref R(ref frame, task.A), result, R(ref frame, task.B).Tag);
                        goto next;
                    }

                    break;
                case Op.IndexStatic:
                    right = R(ref frame, task.C).Bits;
                    if (R(ref frame, task.C).Tag == 0 && (ulong)right < (uint)task.E)
                    {
                        Set(ref R(ref frame, task.A), right * task.Constant, task.D);
                        goto next;
                    }

                    break;
                case Op.Displace:
                    Set(ref R(ref frame, task.A), R(ref frame, task.B).Bits + task.Constant, R(ref frame, task.B).Tag);
                    goto next;
                case Op.Offset:
                    right = R(ref frame, task.C).Bits;
                    result = R(ref frame, task.B).Bits + (right * task.Constant);
                    if (R(ref frame, task.C).Tag == 0 && (ulong)(right - task.D) < (uint)task.E)
                    {
                        goto pointer;
                    }

                    break;
                case Op.OffsetK:
                    result = R(ref frame, task.B).Bits + task.Constant;
                    goto pointer;
                case Op.Dereference:
                    (result, right) = (R(ref frame, task.B).Bits, R(ref frame, task.B).Tag);
                    block = FastMemory<T>.Find(table, right);
                    if (FastMemory<T>.Lives(processor, block, right) && (ulong)result < (uint)block.Size)
                    {
                        Set(ref R(ref frame, task.A), result, right);
                        goto next;
                    }

                    break;
                case Op.Align:
                    (result, right) = (R(ref frame, task.B).Bits, R(ref frame, task.B).Tag);
                    if ((result & task.Constant) == 0 && FastMemory<T>.IsUsable(processor, table, right))
                    {
                        Set(ref R(ref frame, task.A), result, right);
                        goto next;
                    }

                    break;
                case Op.Difference:
                    result = R(ref frame, task.B).Bits - R(ref frame, task.C).Bits;
                    if (AreRelated<T>(processor, table, ref frame, ref task) && (result & task.Constant) == 0)
                    {
                        result >>= task.D;
                        goto number;
                    }

                    break;
                case Op.LoadSigned8:
                    if (FastMemory<T>.Load<sbyte>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadUnsigned8:
                    if (FastMemory<T>.Load<byte>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadSigned16:
                    if (FastMemory<T>.Load<short>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadUnsigned16:
                    if (FastMemory<T>.Load<ushort>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadSigned32:
                    if (FastMemory<T>.Load<int>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadUnsigned32:
                    if (FastMemory<T>.Load<uint>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.Load64:
                    if (FastMemory<T>.Load<long>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.LoadPointer:
                    if (FastMemory<T>.LoadPointer(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.Store8:
                    if (FastMemory<T>.Store<byte>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.Store16:
                    if (FastMemory<T>.Store<ushort>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.Store32:
                    if (FastMemory<T>.Store<uint>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.Store64:
                    if (FastMemory<T>.Store<long>(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.StorePointer:
                    if (FastMemory<T>.StorePointer(processor, table, ref task, ref R(ref frame, task.B), ref R(ref frame, task.A)))
                    {
                        goto next;
                    }

                    break;
                case Op.CheckBool:
                    if (Number(ref frame, ref task, out left) && (ulong)left <= 1)
                    {
                        result = left;
                        goto number;
                    }

                    break;
                case Op.Jump:
                    goto jump;
                case Op.Table:
                    if (Number(ref frame, ref task, out left))
                    {
                        task = ref Unsafe.Add(ref task, 1 + (nint)Math.Min((ulong)(left - task.Constant), (uint)task.E));
                        goto jump;
                    }

                    break;
                case Op.IfEqual:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (left == right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfNotEqual:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (left != right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLess:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (left < right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLessOrEqual:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (left <= right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfBelow:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if ((ulong)left < (ulong)right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfBelowOrEqual:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if ((ulong)left <= (ulong)right)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfEqualK:
                    if (Number(ref frame, ref task, out left))
                    {
                        if (left == task.Constant)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfNotEqualK:
                    if (Number(ref frame, ref task, out left))
                    {
                        if (left != task.Constant)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLessK:
                    if (Number(ref frame, ref task, out left))
                    {
                        if (left < task.Constant)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfGreaterK:
                    if (Number(ref frame, ref task, out left))
                    {
                        if (left > task.Constant)
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfEqualDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (AsDouble(left) == AsDouble(right) == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLessDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (AsDouble(left) < AsDouble(right) == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLessOrEqualDouble:
                    if (Numbers(ref frame, ref task, out left, out right))
                    {
                        if (AsDouble(left) <= AsDouble(right) == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfNull:
                    if (FastMemory<T>.IsUsable(processor, table, R(ref frame, task.B).Tag))
                    {
                        if (R(ref frame, task.B).IsNull == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfSamePointer:
                    if (FastMemory<T>.IsUsable(processor, table, R(ref frame, task.B).Tag) && FastMemory<T>.IsUsable(processor, table, R(ref frame, task.C).Tag))
                    {
                        if ((R(ref frame, task.B).Tag == R(ref frame, task.C).Tag && R(ref frame, task.B).Bits == R(ref frame, task.C).Bits) == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.IfLessPointer:
                    if (AreRelated<T>(processor, table, ref frame, ref task))
                    {
                        if (R(ref frame, task.B).Bits < R(ref frame, task.C).Bits == (task.D != 0))
                        {
                            goto jump;
                        }

                        goto next;
                    }

                    break;
                case Op.Call:
                    if (processor.Depth < processor.DepthFence && OffsetOf(processor, ref frame) + task.B + task.D <= (long)processor.Registers.Length * Unsafe.SizeOf<Value>())
                    {
                        processor.Callers[processor.Depth++] = OffsetOf(processor, ref task);
                        frame = ref R(ref frame, task.B);
                        result = 1;
                        goto spend;
                    }

                    break;
                case Op.Return:
                    if (processor.Depth > 0)
                    {
                        task = ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(processor.Code), processor.Callers[--processor.Depth]);
                        frame = ref R(ref frame, -task.B);
                        goto next;
                    }

                    break;
                case Op.Mark:
                    result = processor.TimeAtNoFuel - processor.Fuel;
                    goto number;
            }

            break;

        pointer:
            right = R(ref frame, task.B).Tag;
            block = FastMemory<T>.Find(table, right);
            if (!FastMemory<T>.Lives(processor, block, right) || (ulong)result > (uint)block.Size)
            {
                break;
            }

            Set(ref R(ref frame, task.A), result, right);
            goto next;

        jump:
            result = task.Ticks;

        spend:
            if ((processor.Fuel -= result) < 0)
            {
                op = Op.Pause;
                break;
            }

            task = ref Unsafe.AddByteOffset(ref task, task.A);
            op = task.Op;
            continue;

        number:
            Set(ref R(ref frame, task.A), result, 0);

        next:
            task = ref Unsafe.Add(ref task, 1);
            op = task.Op;
        }

        processor.Pc = (int)((uint)OffsetOf(processor, ref task) / (uint)Unsafe.SizeOf<Instruction>());
        processor.Base = (int)((ulong)OffsetOf(processor, ref frame) / (uint)Unsafe.SizeOf<Value>());
        return op;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Value R(ref Value frame, int register) => ref Unsafe.AddByteOffset(ref frame, register);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Value register, long bits, long tag) => (register.Bits, register.Tag) = (bits, tag);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Number(ref Value frame, ref Instruction task, out long left)
    {
        ref Value operand = ref R(ref frame, task.B);
        left = operand.Bits;
        return operand.Tag == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Numbers(ref Value frame, ref Instruction task, out long left, out long right)
    {
        ref Value first = ref R(ref frame, task.B);
        ref Value second = ref R(ref frame, task.C);
        (left, right) = (first.Bits, second.Bits);
        return (first.Tag | second.Tag) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreRelated<T>(Processor processor, Block[] table, ref Value frame, ref Instruction task)
        where T : struct, IRecording
    {
        long tag = R(ref frame, task.B).Tag;
        return tag == R(ref frame, task.C).Tag && FastMemory<T>.Lives(processor, FastMemory<T>.Find(table, tag), tag);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ProductFits(long left, long right) => Math.BigMul(left, right, out long low) == low >> 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Low(long bits, int dropped) => bits & (-1L >>> dropped);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AsDouble(long bits) => BitConverter.Int64BitsToDouble(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float AsSingle(long bits) => BitConverter.Int32BitsToSingle((int)bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(double number) => BitConverter.DoubleToInt64Bits(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(float number) => BitConverter.SingleToUInt32Bits(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetOf(Processor processor, ref Instruction task) => (int)Unsafe.ByteOffset(ref MemoryMarshal.GetArrayDataReference(processor.Code), ref task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long OffsetOf(Processor processor, ref Value register) => Unsafe.ByteOffset(ref MemoryMarshal.GetArrayDataReference(processor.Registers), ref register);
}
