using System.Buffers.Binary;
using System.Numerics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>GNU C's built-in functions on bits, and its arithmetic that reports overflow.</summary>
internal static class GnuBuiltins
{
    public const string Header = "__builtins.h";

    private const string Prefix = "__builtin_";
    private const string OverflowSuffix = "_overflow";

    public static NativeFunction? Find(string name) =>
        (name.StartsWith(Prefix, StringComparison.Ordinal) ? name[Prefix.Length..] : "") switch
        {
            "unreachable" =>
                new(name, Header, NativeEffects.Departs, _ => throw LibraryFaults.Unreachable.Raise("`__builtin_unreachable` is reached")),
            "clz" or "clzl" or "clzll" => Define(name, call => Width(call) - 1 - BitOperations.Log2(NonZero(call))),
            "ctz" or "ctzl" or "ctzll" => Define(name, call => BitOperations.TrailingZeroCount(NonZero(call))),
            "popcount" or "popcountl" or "popcountll" => Define(name, call => long.PopCount(call[0].Bits)),
            "parity" or "parityl" or "parityll" => Define(name, call => long.PopCount(call[0].Bits) & 1),
            "ffs" or "ffsl" or "ffsll" => Define(name, call => call[0].Bits == 0 ? 0 : long.TrailingZeroCount(call[0].Bits) + 1),
            "clrsb" or "clrsbl" or "clrsbll" =>
                Define(name, call => long.LeadingZeroCount(call[0].Bits ^ (call[0].Bits >> 63)) - 65 + Width(call)),
            "bswap16" or "bswap32" or "bswap64" =>
                Define(name, call => BinaryPrimitives.ReverseEndianness(call[0].Bits) >>> (64 - Width(call))),
            var rest when rest.EndsWith(OverflowSuffix, StringComparison.Ordinal) => FindChecked(name, rest[..^OverflowSuffix.Length]),
            _ => null,
        };

    private static NativeFunction Define(string name, Func<NativeCall, long> body) =>
        new(name, Header, NativeEffects.None, call => call.Result(body(call)));

    private static int Width(NativeCall call) => (int)call.ArgumentTypes[0].Size * 8;

    private static ulong NonZero(NativeCall call) =>
        call[0].Bits != 0 ? (ulong)call[0].Bits : throw LibraryFaults.InvalidArgument.Raise($"{call.Name} has no result for 0");

    /// <summary>The stem is an operation, for the generic form, or one between a sign and a length, as in <c>uaddl</c>.</summary>
    private static NativeFunction? FindChecked(string name, string stem)
    {
        (string operation, bool isGeneric) = stem is ['s' or 'u', _, _, _, .. "" or "l" or "ll"] ? (stem[1..4], false) : (stem, true);
        Func<BigInteger, BigInteger, BigInteger>? compute = operation switch
        {
            "add" => BigInteger.Add,
            "sub" => BigInteger.Subtract,
            "mul" => BigInteger.Multiply,
            _ => null,
        };
        return compute is null ? null : new(name, Header, NativeEffects.Writes, call => Checked(call, compute)) { IsGeneric = isGeneric };
    }

    private static Value Checked(NativeCall call, Func<BigInteger, BigInteger, BigInteger> compute)
    {
        if (call.ArgumentTypes is not [IntegerType left, IntegerType right, PointerType { Pointee: IntegerType result }]
            || result.Kind == IntegerKind.Bool)
        {
            throw LibraryFaults.InvalidArgument.Raise($"{call.Name} takes two integers and a pointer to an integer");
        }

        BigInteger exact = compute(left.Number(call[0].Bits), right.Number(call[1].Bits));
        long wrapped = result.Wrap(long.CreateTruncating(exact));
        call.Store.Write(call.Pointer(2), result, new Value(wrapped));
        return Value.Of(exact != result.Number(wrapped));
    }
}
