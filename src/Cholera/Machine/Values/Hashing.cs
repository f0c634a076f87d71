using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>64-bit hashes that are the same in every run, which <see cref="HashCode"/>'s are not.</summary>
internal static class Hashing
{
    public static ulong Mix(ulong hash, ulong word)
    {
        ulong product = (System.Numerics.BitOperations.RotateLeft(hash, 23) ^ word ^ 0x9E3779B97F4A7C15) * 0xD6E8FEB86659FD93;
        return product ^ (product >> 32);
    }

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        ulong hash = (ulong)bytes.Length;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            hash = Mix(hash, word);
        }

        foreach (byte last in bytes[(bytes.Length & ~7)..])
        {
            hash = Mix(hash, last);
        }

        return hash;
    }
}
