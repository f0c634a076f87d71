using Cholera.Machine;
using static Cholera.Libc.StreamFlags;

namespace Cholera.Libc;

/// <summary>
/// A stream's position, indicators and orientation (7.21.9, 7.21.10, 7.29.3.5). A standard stream cannot seek, like a pipe.
/// </summary>
internal static class Positioning
{
    private const int FromStart = 0;
    private const int FromCurrent = 1;
    private const int FromEnd = 2;

    /// <summary>An <c>fpos_t</c> holds a position and its complement, which tells one that <c>fgetpos</c> made from any other.</summary>
    private const int MarkOffset = 8;

    public static NativeFunction? Find(string name) => name switch
    {
        "fseek" => Define(name, (call, stream) => Seek(call, stream, call[1].Bits, call[2].Bits)),
        "ftell" => Define(name, Tell),
        "rewind" => Define(name, Rewind),
        "fgetpos" => Define(name, GetPosition),
        "fsetpos" => Define(name, SetPosition),
        "clearerr" => Define(name, (_, stream) => Clear(stream, AtEnd | Failed)),
        "feof" => Query(name, AtEnd),
        "ferror" => Query(name, Failed),
        "fwide" => Define(name, Orient) with { Header = "wchar.h" },
        _ => null,
    };

    private static NativeFunction Define(string name, Func<NativeCall, CStream, Value> body) =>
        new(name, "stdio.h", CStream.Effects, call => body(call, CStream.Of(call, 0)));

    private static NativeFunction Query(string name, StreamFlags indicator) =>
        new(name, "stdio.h", NativeEffects.Reads | NativeEffects.ReadsState, call => Value.Of(CStream.Of(call, 0).Has(indicator)));

    private static Value Seek(NativeCall call, CStream stream, long offset, long origin)
    {
        if (origin is < FromStart or > FromEnd)
        {
            throw LibraryFaults.InvalidArgument.Raise(
                $"argument 3 of `fseek` is {origin}, which is not `SEEK_SET`, `SEEK_CUR` or `SEEK_END`");
        }

        if (!stream.Has(HasFile))
        {
            return Errno.Fail(call, Errno.IllegalSeek);
        }

        Int128 position = (Int128)offset + origin switch { FromStart => 0, FromCurrent => stream.Position, _ => stream.File.Length };
        if (position < 0 || position > call.Target.Long.Maximum)
        {
            return Errno.Fail(call, Errno.InvalidArgument);
        }

        stream.MoveTo((long)position);
        return Value.Zero;
    }

    /// <summary>Pushing back at the start of a file leaves the position indeterminate (7.21.7.10p5).</summary>
    private static Value Tell(NativeCall call, CStream stream) =>
        !stream.Has(HasFile) ? Errno.Fail(call, Errno.IllegalSeek)
        : stream.Position >= 0 ? new Value(stream.Position)
        : throw Faults.IndeterminateValue.Under(
            "7.21.7.10p5", $"{call.Name} asks for the position after `ungetc` at the start of the file");

    private static Value Rewind(NativeCall call, CStream stream)
    {
        Seek(call, stream, 0, FromStart);
        return Clear(stream, AtEnd | Failed);
    }

    private static Value GetPosition(NativeCall call, CStream stream)
    {
        Value position = Tell(call, stream);
        if (position.Bits < 0)
        {
            return position;
        }

        call.Store.Write(call.Pointer(1), call.Target.LongLong, position);
        call.Store.Write(call[1].Plus(MarkOffset), call.Target.LongLong, new Value(~position.Bits));
        return Value.Zero;
    }

    private static Value SetPosition(NativeCall call, CStream stream)
    {
        Value position = call.Store.Load(call.Pointer(1), call.Target.LongLong);
        return !position.IsIndeterminate && call.Store.Load(call[1].Plus(MarkOffset), call.Target.LongLong).Bits == ~position.Bits
            ? Seek(call, stream, position.Bits, FromStart)
            : throw LibraryFaults.InvalidArgument.Under("7.21.9.3p2", "`fsetpos` is given a position that does not come from `fgetpos`");
    }

    private static Value Clear(CStream stream, StreamFlags indicators)
    {
        stream.Change(clear: indicators);
        return Value.Zero;
    }

    private static Value Orient(NativeCall call, CStream stream)
    {
        if (!stream.Has(Oriented) && call[1].Bits != 0)
        {
            stream.Change(set: call[1].Bits > 0 ? Wide : Narrow);
        }

        return new Value(stream.Has(Wide) ? 1 : stream.Has(Narrow) ? -1 : 0);
    }
}
