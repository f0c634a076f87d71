namespace Cholera.Machine;

/// <summary>
/// The provenance that a pointer carries: a slot of memory, whether it is on the heap, how many allocations the slot has
/// held, and which <c>restrict</c> pointer it is based on. No name is used twice in one execution.
/// </summary>
internal static class AllocationName
{
    public const int SlotMask = (1 << 24) - 1;
    public const long HeapBit = 1L << 24;
    public const int LastGeneration = (1 << 15) - 1;
    public const int LastSerial = (1 << 23) - 1;

    private const int GenerationShift = 25;
    private const int SerialShift = 40;

    /// <summary>A static object or a function has generation 0, so its name is its slot.</summary>
    public static long Of(int slot, int generation, bool isHeap) =>
        (long)slot | (isHeap ? HeapBit : 0) | ((long)generation << GenerationShift);

    public static int Slot(long tag) => (int)tag & SlotMask;

    public static int Generation(long tag) => (int)(tag >> GenerationShift) & LastGeneration;

    public static bool IsHeap(long tag) => (tag & HeapBit) != 0;

    /// <summary>The allocation alone.</summary>
    public static long Identity(long tag) => tag & ((1L << SerialShift) - 1);

    public static int Serial(long tag) => (int)(tag >> SerialShift);

    public static long WithSerial(long tag, int serial) => Identity(tag) | ((long)serial << SerialShift);

    /// <summary>Whether the tag depends on the history of the execution, and not on the program alone.</summary>
    public static bool IsRenamable(long tag) => tag > SlotMask;
}
