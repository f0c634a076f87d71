using System.Runtime.CompilerServices;
using Cholera.Machine;

namespace Cholera.Tasks;

/// <summary>
/// The loop that runs tasks in their common case. Whatever it does not recognise, faults included, it leaves to its caller.
/// It is one flat method over raw pointers, with shared tails, because the compiler stops inlining in a method this large: with
/// a helper for each operand, the workloads ran at half the speed.
/// </summary>
internal static unsafe class Interpreter
{
    /// <summary>
    /// Runs from the processor's task, taking that to be <paramref name="op"/>. Returns the kind of the first that it leaves undone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static Op Run<T>(Processor processor, Op op)
        where T : struct, IRecording
    {
        Instruction* task = processor.FirstTask + processor.Pc;
        byte* frame = processor.FirstRegister + ((long)processor.Base * Unsafe.SizeOf<Value>());
        Block[] table = processor.Store.Unrestricted;
        Block block;
        long result;
        while (true)
        {
            var first = (Register*)(frame + task->B);
            var other = (Register*)(frame + task->C);
            long left = first->Bits;
            long tag = first->Tag;
            switch (op)
            {
                case Op.Constant:
                    (left, tag) = (task->Constant, task->D);
                    goto value;
                case Op.Move when FastMemory<T>.IsUsable(processor, table, tag):
                    goto value;
                case Op.SignExtend when tag == 0:
                    left = left << task->D >> task->D;
                    goto number;
                case Op.ZeroExtend when tag == 0:
                    left = left & (-1L >>> task->D);
                    goto number;
                case Op.CheckBool when tag == 0 && (ulong)left <= 1:
                    goto next;
                case Op.Add32 when (tag | other->Tag) == 0 && (left += other->Bits) == (int)left:
                    goto number;
                case Op.Add32K when tag == 0 && (left += task->Constant) == (int)left:
                    goto number;
                case Op.Subtract32 when (tag | other->Tag) == 0 && (left -= other->Bits) == (int)left:
                    goto number;
                case Op.Multiply32 when (tag | other->Tag) == 0 && (left *= other->Bits) == (int)left:
                    goto number;
                case Op.Multiply32K when tag == 0 && (left *= task->Constant) == (int)left:
                    goto number;
                case Op.Add64 when (tag | other->Tag) == 0 && (((result = left + other->Bits) ^ left) & (result ^ other->Bits)) >= 0:
                    left = result;
                    goto number;
                case Op.Add64K when tag == 0 && (((result = left + task->Constant) ^ left) & (result ^ task->Constant)) >= 0:
                    left = result;
                    goto number;
                case Op.Subtract64 when (tag | other->Tag) == 0 && (((result = left - other->Bits) ^ left) & (left ^ other->Bits)) >= 0:
                    left = result;
                    goto number;
                case Op.Multiply64 when (tag | other->Tag) == 0 && ProductFits(left, other->Bits):
                    left = left * other->Bits;
                    goto number;
                case Op.Divide when (tag | other->Tag) == 0 && other->Bits != 0 && (other->Bits != -1 || left != ~task->Constant):
                    left = left / other->Bits;
                    goto number;
                case Op.Remainder when (tag | other->Tag) == 0 && other->Bits != 0 && (other->Bits != -1 || left != ~task->Constant):
                    left = left % other->Bits;
                    goto number;
                case Op.Divide32K when tag == 0:
                    left = (int)left / (int)task->Constant;
                    goto number;
                case Op.Remainder32K when tag == 0:
                    left = (int)left % (int)task->Constant;
                    goto number;
                case Op.ShiftLeft when (tag | other->Tag) == 0 && (ulong)other->Bits < (uint)task->E
                    && (ulong)left <= (ulong)task->Constant >> (int)other->Bits:
                    left = left << (int)other->Bits;
                    goto number;
                case Op.ShiftRight when (tag | other->Tag) == 0 && (ulong)other->Bits < (uint)task->E:
                    left = left >> (int)other->Bits;
                    goto number;
                case Op.ShiftRightK when tag == 0:
                    left = left >> (int)task->Constant;
                    goto number;
                case Op.AddUnsigned when (tag | other->Tag) == 0:
                    left = (left + other->Bits) & (-1L >>> task->D);
                    goto number;
                case Op.AddUnsignedK when tag == 0:
                    left = (left + task->Constant) & (-1L >>> task->D);
                    goto number;
                case Op.SubtractUnsigned when (tag | other->Tag) == 0:
                    left = (left - other->Bits) & (-1L >>> task->D);
                    goto number;
                case Op.MultiplyUnsigned when (tag | other->Tag) == 0:
                    left = (left * other->Bits) & (-1L >>> task->D);
                    goto number;
                case Op.MultiplyUnsignedK when tag == 0:
                    left = (left * task->Constant) & (-1L >>> task->D);
                    goto number;
                case Op.DivideUnsigned when (tag | other->Tag) == 0 && other->Bits != 0:
                    left = (long)((ulong)left / (ulong)other->Bits);
                    goto number;
                case Op.RemainderUnsigned when (tag | other->Tag) == 0 && other->Bits != 0:
                    left = (long)((ulong)left % (ulong)other->Bits);
                    goto number;
                case Op.ShiftLeftUnsigned when (tag | other->Tag) == 0 && (ulong)other->Bits < (uint)task->E:
                    left = (left << (int)other->Bits) & (-1L >>> task->D);
                    goto number;
                case Op.ShiftLeftUnsignedK when tag == 0:
                    left = (left << (int)task->Constant) & (-1L >>> task->D);
                    goto number;
                case Op.ShiftRightUnsigned when (tag | other->Tag) == 0 && (ulong)other->Bits < (uint)task->E:
                    left = left >>> (int)other->Bits;
                    goto number;
                case Op.ShiftRightUnsignedK when tag == 0:
                    left = left >>> (int)task->Constant;
                    goto number;
                case Op.And when (tag | other->Tag) == 0:
                    left = left & other->Bits;
                    goto number;
                case Op.AndK when tag == 0:
                    left = left & task->Constant;
                    goto number;
                case Op.Or when (tag | other->Tag) == 0:
                    left = left | other->Bits;
                    goto number;
                case Op.Xor when (tag | other->Tag) == 0:
                    left = left ^ other->Bits;
                    goto number;
                case Op.XorK when tag == 0:
                    left = left ^ task->Constant;
                    goto number;
                case Op.AddDouble when (tag | other->Tag) == 0:
                    left = BitConverter.DoubleToInt64Bits(first->Double + other->Double);
                    goto number;
                case Op.SubtractDouble when (tag | other->Tag) == 0:
                    left = BitConverter.DoubleToInt64Bits(first->Double - other->Double);
                    goto number;
                case Op.MultiplyDouble when (tag | other->Tag) == 0:
                    left = BitConverter.DoubleToInt64Bits(first->Double * other->Double);
                    goto number;
                case Op.DivideDouble when (tag | other->Tag) == 0:
                    left = BitConverter.DoubleToInt64Bits(first->Double / other->Double);
                    goto number;
                case Op.AddSingle when (tag | other->Tag) == 0:
                    left = BitConverter.SingleToUInt32Bits(first->Single + other->Single);
                    goto number;
                case Op.SubtractSingle when (tag | other->Tag) == 0:
                    left = BitConverter.SingleToUInt32Bits(first->Single - other->Single);
                    goto number;
                case Op.MultiplySingle when (tag | other->Tag) == 0:
                    left = BitConverter.SingleToUInt32Bits(first->Single * other->Single);
                    goto number;
                case Op.DivideSingle when (tag | other->Tag) == 0:
                    left = BitConverter.SingleToUInt32Bits(first->Single / other->Single);
                    goto number;
                case Op.IntegerToDouble when tag == 0:
                    left = BitConverter.DoubleToInt64Bits(left);
                    goto number;
                case Op.IntegerToSingle when tag == 0:
                    left = BitConverter.SingleToUInt32Bits(left);
                    goto number;
                case Op.DoubleToInteger when tag == 0 && first->Double <= task->Constant && first->Double >= -task->Constant * task->D:
                    left = double.ConvertToIntegerNative<long>(first->Double);
                    goto number;
                case Op.SingleToDouble when tag == 0:
                    left = BitConverter.DoubleToInt64Bits(first->Single);
                    goto number;
                case Op.DoubleToSingle when tag == 0:
                    left = BitConverter.SingleToUInt32Bits((float)first->Double);
                    goto number;
                case Op.Index when other->Tag == 0 && (ulong)(other->Bits - task->D) < (uint)task->E
                    && (left += other->Bits * task->Constant) >= 0:
                    goto value;
                case Op.IndexStatic when other->Tag == 0 && (ulong)other->Bits < (uint)task->E:
                    (left, tag) = (other->Bits * task->Constant, task->D);
                    goto value;
                case Op.Displace:
                    left += task->Constant;
                    goto value;
                case Op.Offset when other->Tag == 0 && (ulong)(other->Bits - task->D) < (uint)task->E:
                    left += other->Bits * task->Constant;
                    goto pointer;
                case Op.OffsetK:
                    left += task->Constant;
                    goto pointer;
                case Op.Dereference when FastMemory<T>.Lives(processor, block = FastMemory<T>.Find(table, tag), tag)
                    && (ulong)left < (uint)block.Size:
                    goto value;
                case Op.Align when (left & task->Constant) == 0 && FastMemory<T>.IsUsable(processor, table, tag):
                    goto value;
                case Op.Difference when tag == other->Tag && tag != 0 && FastMemory<T>.IsUsable(processor, table, tag)
                    && ((left - other->Bits) & task->Constant) == 0:
                    left = (left - other->Bits) >> task->D;
                    goto number;
                case Op.Callee when left == 0:
                    left = tag;
                    goto number;
                case Op.Apart when AllocationName.Identity(tag ^ other->Tag) != 0
                    || (ulong)(left - other->Bits + task->D) >= (ulong)task->Constant:
                    goto next;
                case Op.LoadSigned8 when FastMemory<T>.Load<sbyte>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadUnsigned8 when FastMemory<T>.Load<byte>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadSigned16 when FastMemory<T>.Load<short>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadUnsigned16 when FastMemory<T>.Load<ushort>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadSigned32 when FastMemory<T>.Load<int>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadUnsigned32 when FastMemory<T>.Load<uint>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Load64 when FastMemory<T>.Load<long>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.LoadPointer when FastMemory<T>.LoadPointer(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Store8 when FastMemory<T>.Store<byte>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Store16 when FastMemory<T>.Store<ushort>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Store32 when FastMemory<T>.Store<uint>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Store64 when FastMemory<T>.Store<long>(processor, table, task, frame, left, tag):
                    goto next;
                case Op.StorePointer when FastMemory<T>.StorePointer(processor, table, task, frame, left, tag):
                    goto next;
                case Op.Table when tag == 0:
                    task += 1 + (nint)Math.Min((ulong)(left - task->Constant), (uint)task->E);
                    goto jump;
                case Op.Jump:
                    goto jump;
                case Op.IfEqual when (tag | other->Tag) == 0:
                    if (left == other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfNotEqual when (tag | other->Tag) == 0:
                    if (left != other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLess when (tag | other->Tag) == 0:
                    if (left < other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLessOrEqual when (tag | other->Tag) == 0:
                    if (left <= other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfBelow when (tag | other->Tag) == 0:
                    if ((ulong)left < (ulong)other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfBelowOrEqual when (tag | other->Tag) == 0:
                    if ((ulong)left <= (ulong)other->Bits)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfEqualK when tag == 0:
                    if (left == task->Constant)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfNotEqualK when tag == 0:
                    if (left != task->Constant)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLessK when tag == 0:
                    if (left < task->Constant)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfGreaterK when tag == 0:
                    if (left > task->Constant)
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfEqualDouble when (tag | other->Tag) == 0:
                    if (first->Double == other->Double == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLessDouble when (tag | other->Tag) == 0:
                    if (first->Double < other->Double == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLessOrEqualDouble when (tag | other->Tag) == 0:
                    if (first->Double <= other->Double == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfNull when FastMemory<T>.IsUsable(processor, table, tag):
                    if ((left | tag) == 0 == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfSamePointer when FastMemory<T>.IsUsable(processor, table, tag)
                    && FastMemory<T>.IsUsable(processor, table, other->Tag):
                    if ((tag == other->Tag && left == other->Bits) == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.IfLessPointer when tag == other->Tag && tag != 0 && FastMemory<T>.IsUsable(processor, table, tag):
                    if (left < other->Bits == (task->D != 0))
                    {
                        goto jump;
                    }

                    goto next;
                case Op.Call when processor.Depth < processor.DepthFence && (byte*)first + task->D <= processor.EndOfRegisters:
                    processor.Callers[processor.Depth++] = (int)((byte*)task - (byte*)processor.FirstTask);
                    frame = (byte*)first;
                    result = 1;
                    goto spend;
                case Op.Return when processor.Depth > 0:
                    task = (Instruction*)((byte*)processor.FirstTask + processor.Callers[--processor.Depth]);
                    frame -= task->B;
                    goto next;
                case Op.Mark:
                    left = processor.TimeAtNoFuel - processor.Fuel;
                    goto number;
            }

            break;

        pointer:
            if (!FastMemory<T>.Lives(processor, block = FastMemory<T>.Find(table, tag), tag) || (ulong)left > (uint)block.Size)
            {
                break;
            }

            goto value;

        jump:
            result = task->Ticks;

        spend:
            if ((processor.Fuel -= result) < 0)
            {
                op = Op.Pause;
                break;
            }

            task = (Instruction*)((byte*)task + task->A);
            op = task->Op;
            continue;

        number:
            tag = 0;

        value:
            ((Register*)(frame + task->A))->Bits = left;
            ((Register*)(frame + task->A))->Tag = tag;

        next:
            op = (++task)->Op;
        }

        processor.Pc = (int)(task - processor.FirstTask);
        processor.Base = (int)((ulong)(frame - processor.FirstRegister) / (uint)Unsafe.SizeOf<Value>());
        return op;
    }

    /// <summary>A product near the limit is left to Machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ProductFits(long left, long right) => Math.Abs((double)left * right) < 9.2e18;
}
