using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions that copy, join and fill arrays and strings (7.24.2, 7.24.3, 7.29.4.2, 7.29.4.3).</summary>
internal static class Copying
{
    public const string ExtensionHeader = "__strings.h";

    private const NativeEffects Copies = NativeEffects.Reads | NativeEffects.Writes;

    public static NativeFunction? Find(string name) => name switch
    {
        "memcpy" or "wmemcpy" => Define(name, text => CopyArray(text, mayOverlap: false)),
        "memmove" or "wmemmove" => Define(name, text => CopyArray(text, mayOverlap: true)),
        "memset" or "wmemset" => Define(name, Fill),
        "strcpy" or "wcscpy" => Define(name, text => CopyString(text, out _)),
        "strncpy" or "wcsncpy" => Define(name, CopyPadded),
        "strcat" or "wcscat" => Define(name, text => Append(text, Text.Unlimited)),
        "strncat" or "wcsncat" => Define(name, text => Append(text, text.Call.Size(2))),
        "strxfrm" or "wcsxfrm" => Define(name, Transform),
        "stpcpy" => Extension(name, Copies, text => CopyString(text, out long length).Plus(length)),
        "mempcpy" => Extension(name, Copies, text => CopyArray(text, mayOverlap: false).Plus(text.Call.Size(2))),
        "strdup" => Extension(name, NativeEffects.Reads | NativeEffects.Allocates, text => Duplicate(text, Text.Unlimited)),
        "strndup" => Extension(name, NativeEffects.Reads | NativeEffects.Allocates, text => Duplicate(text, text.Call.Size(1))),
        _ => null,
    };

    private static NativeFunction Define(string name, Func<Text, Value> body) =>
        Text.Define(name, "string.h", name[0] == 'w', Copies, body);

    private static NativeFunction Extension(string name, NativeEffects effects, Func<Text, Value> body) =>
        Text.Define(name, ExtensionHeader, isWide: false, effects, body);

    private static Value CopyArray(Text text, bool mayOverlap)
    {
        NativeCall call = text.Call;
        long bytes = call.Size(2) * text.Width;
        if (call.HasElements(0, bytes) & call.HasElements(1, bytes))
        {
            // A copy that runs out of its object is reported as that, whatever it would overlap. So the overlap is checked last.
            call.Store.Copy(call[0], call[1], bytes);
            call.RequireApart(call[0], mayOverlap ? 0 : bytes, call[1], bytes);
        }

        return call[0];
    }

    private static Value Fill(Text text)
    {
        NativeCall call = text.Call;
        long count = call.Size(2);
        if (!call.HasElements(0, count))
        {
            return call[0];
        }

        if (!text.IsWide)
        {
            call.Store.Fill(call[0], count, (byte)call[1].Bits);
            return call[0];
        }

        call.Store.CheckRange(call[0], count * text.Width, writes: true);
        for (long index = 0; index < count; index++)
        {
            call.Store.Write(text.At(call[0], index), text.Unit, call[1]);
        }

        return call[0];
    }

    private static Value CopyString(Text text, out long length)
    {
        length = text.Length(text.Call.Pointer(1));
        Transfer(text, text.Call.Pointer(0), length + 1, length + 1);
        return text.Call[0];
    }

    private static Value CopyPadded(Text text)
    {
        NativeCall call = text.Call;
        long size = call.Size(2);
        if (call.HasElements(0, size) & call.HasElements(1, size))
        {
            Transfer(text, call[0], Math.Min(size, text.Length(call[1], size) + 1), size);
        }

        return call[0];
    }

    private static Value Append(Text text, long limit)
    {
        NativeCall call = text.Call;
        Value end = text.At(call[0], text.Length(call.Pointer(0)));
        if (call.HasElements(1, limit))
        {
            long length = text.Length(call[1], limit);
            Transfer(text, end, Math.Min(limit, length + 1), length + 1);
        }

        return call[0];
    }

    /// <summary>In the C locale a string collates as itself. If it does not fit, the array is indeterminate (7.24.4.5p3).</summary>
    private static Value Transform(Text text)
    {
        NativeCall call = text.Call;
        (long length, long size) = (text.Length(call.Pointer(1)), call.Size(2));
        if (length < size)
        {
            Transfer(text, call.Pointer(0), length + 1, length + 1);
        }
        else if (size != 0)
        {
            call.Store.Fill(call.Pointer(0), size * text.Width, null);
        }

        return call.Result(length);
    }

    private static Value Duplicate(Text text, long limit)
    {
        long length = text.Length(text.Call.Pointer(0), limit);
        Value copy = text.Store.Allocate(text.Call.Site, length + 1, isZeroed: true);
        text.Store.Copy(copy, text.Call[0], length);
        return copy;
    }

    /// <summary>Writes <paramref name="total"/> characters: <paramref name="copied"/> from the second argument, then zeros.</summary>
    private static void Transfer(Text text, Value destination, long copied, long total)
    {
        Value source = text.Call[1];
        text.Store.CheckRange(destination, total * text.Width, writes: true);
        text.Call.RequireApart(destination, total * text.Width, source, copied * text.Width);
        text.Store.Copy(destination, source, copied * text.Width);
        if (total > copied)
        {
            text.Store.Fill(text.At(destination, copied), (total - copied) * text.Width, 0);
        }
    }
}
