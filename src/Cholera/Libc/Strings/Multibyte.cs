using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// Conversions between multibyte and wide characters (7.22.7, 7.22.8, 7.28, 7.29.6). In the C locale a character is one
/// byte of ASCII, so the only conversion state is the initial one.
/// </summary>
internal static class Multibyte
{
    /// <summary>The last character that has both forms.</summary>
    public const int Last = 0x7F;

    private const int Incomplete = -2;

    public static NativeFunction? Find(string name) => name switch
    {
        "btowc" or "wctob" => new(name, "wchar.h", NativeEffects.None, call => call.Result(IsValid(call[0].Bits) ? call[0].Bits : -1)),
        "mbsinit" => new(name, "wchar.h", NativeEffects.Reads, IsInitial),
        "mblen" => Define(name, "stdlib.h", call => Widen(call, Value.Zero, 0, whenEmpty: -1)),
        "mbtowc" => Define(name, "stdlib.h", call => Widen(call, call[0], 1, whenEmpty: -1)),
        "mbrlen" => Define(name, "wchar.h", call => Widen(WithState(call, 2), Value.Zero, 0, Incomplete)),
        "mbrtowc" => Define(name, "wchar.h", call => Widen(WithState(call, 3), call[0], 1, Incomplete)),
        "mbrtoc16" or "mbrtoc32" => Define(name, "uchar.h", call => Widen(WithState(call, 3), call[0], 1, Incomplete)),
        "wctomb" => Define(name, "stdlib.h", call => Narrow(call, whenNull: 0)),
        "wcrtomb" => Define(name, "wchar.h", call => Narrow(WithState(call, 2), whenNull: 1)),
        "c16rtomb" or "c32rtomb" => Define(name, "uchar.h", call => Narrow(WithState(call, 2), whenNull: 1)),
        "mbstowcs" or "wcstombs" => Define(name, "stdlib.h", call => ConvertString(new Text(call, name[0] == 'w'), call.Pointer(1), out _)),
        "mbsrtowcs" or "wcsrtombs" => Define(name, "wchar.h", call => ConvertRestartably(new Text(WithState(call, 3), name[0] == 'w'))),
        _ => null,
    };

    public static bool IsValid(long character) => character is >= 0 and <= Last;

    /// <summary>How many characters at the start have both forms.</summary>
    public static int ValidPrefix(ReadOnlySpan<int> characters) =>
        characters.IndexOfAnyExceptInRange(0, Last) is >= 0 and int found ? found : characters.Length;

    private static NativeFunction Define(string name, string header, Func<NativeCall, Value> body) =>
        new(name, header, NativeEffects.Reads | Errno.Effects, body);

    private static Value IsInitial(NativeCall call)
    {
        WithState(call, 0);
        return Value.Of(true);
    }

    private static NativeCall WithState(NativeCall call, int index) =>
        call[index].IsNull || call.Store.Load(call[index], call.Target.Int).Determinate().Bits == 0
            ? call
            : throw LibraryFaults.InvalidArgument.Under(
                "7.29.6p2", $"the `mbstate_t` given to {call.Name} holds no valid conversion state");

    private static Value Widen(NativeCall call, Value destination, int source, int whenEmpty)
    {
        if (call[source].IsNull || call[source + 1].Bits == 0)
        {
            return call.Result(call[source].IsNull ? 0 : whenEmpty);
        }

        byte character = call.Store.ReadByte(call[source]);
        if (!IsValid(character))
        {
            return Errno.Fail(call, Errno.IllegalSequence);
        }

        if (!destination.IsNull)
        {
            call.Store.Write(destination, ((PointerType)call.ArgumentTypes[0]).Pointee, new Value(character));
        }

        return Value.Of(character != 0);
    }

    private static Value Narrow(NativeCall call, int whenNull)
    {
        if (call[0].IsNull || !IsValid(call[1].Bits))
        {
            return call[0].IsNull ? new Value(whenNull) : Errno.Fail(call, Errno.IllegalSequence);
        }

        call.Store.WriteBytes(call[0], [(byte)call[1].Bits]);
        return new Value(1);
    }

    /// <summary><paramref name="rest"/> is the first character that was not converted, or null after the terminator.</summary>
    private static Value ConvertString(Text from, Value source, out Value rest)
    {
        NativeCall call = from.Call;
        long limit = call[0].IsNull ? Text.Unlimited : call.Size(2);
        List<int> characters = from.Read(source, [], limit);
        int length = characters.Count;
        if (length < limit)
        {
            characters.Add(0);
        }

        int valid = ValidPrefix(CollectionsMarshal.AsSpan(characters));
        if (!call[0].IsNull)
        {
            var to = new Text(call, !from.IsWide);
            call.RequireApart(call[0], (long)valid * to.Width, source, (long)valid * from.Width);
            to.Write(call[0], CollectionsMarshal.AsSpan(characters)[..valid]);
        }

        rest = valid > length ? Value.Zero : from.At(source, valid);
        return valid < length ? Errno.Fail(call, Errno.IllegalSequence) : new Value(length);
    }

    private static Value ConvertRestartably(Text from)
    {
        NativeCall call = from.Call;
        Value result = ConvertString(from, call.Store.Load(call.Pointer(1), call.Target.VoidPointer), out Value rest);
        if (!call[0].IsNull)
        {
            call.Store.Write(call[1], call.Target.VoidPointer, rest);
        }

        return result;
    }
}
