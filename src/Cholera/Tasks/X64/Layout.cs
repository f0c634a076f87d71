using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Tasks.X64;

/// <summary>The words through which machine code sees a <see cref="Processor"/>. Only the first three are copied back.</summary>
internal enum Word
{
    Frame, Fuel, Depth, Table, TableMask, Epoch, TimeAtNoFuel, DepthFence, EndOfRegisters, Callers,

    /// <summary>Points to <see cref="Generator.Entries"/>, as addresses.</summary>
    Entries,

    /// <summary>The code's own: pairs of an access's last offset and its last stride. Any contents are harmless.</summary>
    Strides,
    Count = Strides + (2 * Layout.StridePairs),
}

/// <summary>Where machine code finds things. The runtime chooses the offsets of fields, so they are measured on an object.</summary>
internal static class Layout
{
    public const Gpr Frame = Gpr.Rbx;
    public const Gpr Words = Gpr.Rbp;
    public const Gpr Table = Gpr.R12;
    public const Gpr TableMask = Gpr.R13;
    public const Gpr Fuel = Gpr.R14;
    public const Gpr Depth = Gpr.R15;

    /// <summary>Accesses take the pairs in turn, so those of one loop seldom share one.</summary>
    public const int StridePairs = 16;

    private static readonly Block Sample = Block.Absent;

    public static readonly int Name = OffsetOf(Sample, in Sample.Name);
    public static readonly int Size = OffsetOf(Sample, in Sample.Size);
    public static readonly int Pages = OffsetOf(Sample, in Sample.Pages);
    public static readonly int PageBytes = OffsetOf(Sample, in Sample.PageBytes);
    public static readonly int OwnsPage = OffsetOf(Sample, in Sample.OwnsPage);
    public static readonly int Info = OffsetOf(Sample, in Sample.Info);
    public static readonly int Bytes = OffsetOf(Sample, in Sample.Bytes);
    public static readonly int Provenance = OffsetOf(Sample, in Sample.Provenance);
    public static readonly int Owner = OffsetOf(Sample, in Sample.Owner);
    public static readonly int DeclaredType = OffsetOf(Sample.Info, in Sample.Info.Type);
    public static readonly int Elements = OffsetOf(Sample.Bytes, in MemoryMarshal.GetArrayDataReference(Sample.Bytes));

    /// <summary>The halves of a task's register, which is given by its offset in the frame.</summary>
    public static Location Bits(int register) => new(Frame, register);

    public static Location Tag(int register) => new(Frame, register + sizeof(long));

    public static Location Of(Word word) => new(Words, (int)word * sizeof(long));

    /// <summary>A reference points one word before an object's first field.</summary>
    private static int OffsetOf<T>(object owner, in T field) =>
        nint.Size + (int)Unsafe.ByteOffset(ref Unsafe.As<StrongBox<byte>>(owner).Value, ref Unsafe.As<T, byte>(ref Unsafe.AsRef(in field)));
}
