using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>
/// Calls the C library with words: each is cut to its parameter's type, as a register is, and the result is extended again.
/// </summary>
internal static class NativeBridge
{
    private static readonly PointerType Text = Target.Default.PointerTo(Target.Default.Char);

    public static CType TypeOf(char letter) => letter switch
    {
        'i' => Target.Default.Int,
        'u' => Target.Default.UnsignedInt,
        'l' => Target.Default.Long,
        'z' => Target.Default.SizeT,
        'p' => Text,
        'v' => VoidType.Instance,
        _ => throw new ArgumentOutOfRangeException(nameof(letter), letter, "No type has this letter."),
    };

    public static long Call(Execution run, string name, long[] words, ImmutableArray<CType> types, CType resultType, Term call)
    {
        NativeFunction function = Libc.Library.Find(name)!;
        Span<Value> arguments =
            run.Library.Prepare(function, types, resultType, new ObjectInfo(ObjectKind.Allocated, null, null, call.Span));
        for (int index = 0; index < types.Length; index++)
        {
            arguments[index] = types[index] is IntegerType integer
                ? new Value(integer.Wrap(words[index]))
                : run.Memory.PointerAt(words[index], call);
        }

        Value result = function.Body(run.Library);
        foreach (long word in words)
        {
            run.Memory.ForgetIfDead(word);
        }

        return run.Library.Departure is { } departure ? run.Halt(departure) : run.Memory.AddressOf(result);
    }

    /// <summary>The string at an address, without its closing zero.</summary>
    public static byte[] TextAt(Execution run, long address, Term call)
    {
        byte[] text = new byte[Call(run, "strlen", [address], [Text], TypeOf('z'), call)];
        run.Store.ReadBytes(run.Memory.PointerAt(address, call), text);
        return text;
    }
}
