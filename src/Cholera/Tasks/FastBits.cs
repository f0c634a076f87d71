using System.Numerics;
using Cholera.Machine;

namespace Cholera.Tasks;

/// <summary>The common case of an access to a bit-field: all its bytes lie in one page, and are plain and initialised.</summary>
internal static class FastBits
{
    public static bool Access(Processor processor, Op op, in Instruction task)
    {
        Value pointer = processor.Frame[Processor.RegisterOf(task.B)];
        ref Value value = ref processor.Frame[Processor.RegisterOf(task.A)];
        Block block = FastMemory<NotRecording>.Find(processor.Store.Unrestricted, pointer.Tag);
        long offset = pointer.Bits + task.D;
        if (block.Name != pointer.Tag || offset < 0 || offset + task.E > block.Size || processor.Store.IsDangling(pointer))
        {
            return false;
        }

        Page page = block.PageOf(offset, out int at);
        if (at + task.E > page.Length || (op == Op.StoreBits && (page.Owner != processor.Store.Epoch || value.Tag != 0)))
        {
            return false;
        }

        (long word, int shadows) = (0, 0);
        for (int index = task.E - 1; index >= 0; index--)
        {
            (word, shadows) = ((word << 8) | page.Bytes[at + index], shadows | page.Bytes[page.Length + at + index]);
        }

        if ((op == Op.StoreBits ? shadows : shadows & Shadow.State) != 0)
        {
            return false;
        }

        processor.Store.Recorder?.Touch(block, offset, task.E, writes: op == Op.StoreBits);
        int skip = BitOperations.TrailingZeroCount(task.Constant);
        if (op != Op.StoreBits)
        {
            (value.Bits, value.Tag) =
                (IntegerType.Extend(word >>> skip, BitOperations.PopCount((ulong)task.Constant), op == Op.LoadSignedBits), 0);
            return true;
        }

        word = (word & ~task.Constant) | ((value.Bits << skip) & task.Constant);
        for (int index = 0; index < task.E; index++, word >>= 8)
        {
            page.Bytes[at + index] = (byte)word;
        }

        return true;
    }
}
