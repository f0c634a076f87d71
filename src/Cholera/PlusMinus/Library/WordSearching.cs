using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary><c>qsort</c> and <c>bsearch</c>. They read a comparison's result as an <c>int</c>, and stop if it raises a flag.</summary>
internal static class WordSearching
{
    /// <summary>bsearch(key, base, count, size, compare)</summary>
    public static long Search(Execution run, long[] words, Term call)
    {
        (long key, long start, long size) = (words[0], words[1], words[3]);
        for ((long low, long high) = (0, CheckedCount(run, start, words[2], size, call)); low < high;)
        {
            long middle = (low + high) / 2;
            long order = run.Calls.CallBack(words[4], [key, start + (middle * size)], call);
            if (run.IsRaised || (int)order == 0)
            {
                return run.IsRaised ? order : start + (middle * size);
            }

            (low, high) = (int)order < 0 ? (low, middle) : (middle + 1, high);
        }

        return 0;
    }

    /// <summary>qsort(base, count, size, compare): a stable merge sort of the indices, after which the elements move once.</summary>
    public static long Sort(Execution run, long[] words, Term call)
    {
        (long start, long size) = (words[0], words[2]);
        int count = CheckedCount(run, start, words[1], size, call);
        (int[] order, int[] merged) = ([.. Enumerable.Range(0, count)], new int[count]);
        for (long width = 1; width < count; width *= 2, (order, merged) = (merged, order))
        {
            for (long low = 0; low < count; low += 2 * width)
            {
                (long middle, long high) = (Math.Min(low + width, count), Math.Min(low + (2 * width), count));
                for ((long left, long right, long next) = (low, middle, low); next < high; next++)
                {
                    long sign = left == middle ? 1
                        : right == high ? -1
                        : run.Calls.CallBack(words[3], [start + (order[left] * size), start + (order[right] * size)], call);
                    if (run.IsRaised)
                    {
                        return sign;
                    }

                    merged[next] = (int)sign <= 0 ? order[left++] : order[right++];
                }
            }
        }

        if (count > 0)
        {
            Permute(run.Store, run.Memory.PointerAt(start, call), order, (int)size);
        }

        return 0;
    }

    private static void Permute(Store store, Value array, int[] order, int size)
    {
        byte[] before = new byte[order.Length * size];
        store.ReadBytes(array, before);
        for (int index = 0; index < order.Length; index++)
        {
            store.WriteBytes(array.Plus(index * size), before.AsSpan(order[index] * size, size));
        }
    }

    /// <summary>The number of elements, which must all lie in one object. Elements of no bytes count as none.</summary>
    private static int CheckedCount(Execution run, long start, long count, long size, Term call)
    {
        long bytes = long.CreateSaturating((UInt128)(ulong)count * (ulong)size);
        run.Store.CheckRange(run.Memory.PointerAt(start, call), bytes);
        return bytes == 0 ? 0 : (int)count;
    }
}
