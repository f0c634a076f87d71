using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Unformatted input and output, of bytes and of wide characters (7.21.7, 7.21.8, 7.29.3).</summary>
internal static class CharacterIO
{
    private const int Chunk = 256;

    public static NativeFunction? Find(string name) => name switch
    {
        "putchar" or "putwchar" => Define(name, text => Put(text, CStream.Stdout(text.Call))),
        "fputc" or "putc" or "fputwc" or "putwc" => Define(name, text => Put(text, CStream.Of(text.Call, 1))),
        "getchar" or "getwchar" => Define(name, text => Get(text, CStream.Stdin(text.Call))),
        "fgetc" or "getc" or "fgetwc" or "getwc" => Define(name, text => Get(text, CStream.Of(text.Call, 0))),
        "ungetc" or "ungetwc" => Define(name, Unget),
        "puts" => Define(name, PutLine),
        "fputs" or "fputws" => Define(name, PutString),
        "fgets" or "fgetws" => Define(name, GetLine),
        "fread" => new(name, "stdio.h", CStream.Effects, ReadArray),
        "fwrite" => new(name, "stdio.h", CStream.Effects, WriteArray),
        "__write_error" => new(name, Termination.RuntimeHeader, CStream.Effects, WriteError),
        _ => null,
    };

    /// <summary>Writes characters up to the first that has no multibyte form, and tells whether that was all of them.</summary>
    public static bool Write(CStream stream, ReadOnlySpan<int> characters, bool isWide)
    {
        if (!stream.BeginOutput(isWide))
        {
            return false;
        }

        int valid = isWide ? Multibyte.ValidPrefix(characters) : characters.Length;
        Span<byte> bytes = stackalloc byte[Math.Min(valid, Chunk)];
        for (int done = 0; done < valid; done += Chunk)
        {
            stream.Write(Text.Narrow(characters[done..valid], bytes));
        }

        if (valid < characters.Length)
        {
            stream.Fail(Errno.IllegalSequence);
        }

        return valid == characters.Length;
    }

    private static NativeFunction Define(string name, Func<Text, Value> body) =>
        Text.Define(name, "stdio.h", name.Contains('w'), CStream.Effects, body);

    private static Value Put(Text text, CStream stream) =>
        text.Call.Result(Write(stream, [text.Character(0)], text.IsWide) ? text.Character(0) : CStream.EndOfFile);

    private static Value Get(Text text, CStream stream) =>
        text.Call.Result(stream.BeginInput(text.IsWide) ? stream.Read(text.IsWide) : CStream.EndOfFile);

    private static Value Unget(Text text)
    {
        NativeCall call = text.Call;
        var stream = CStream.Of(call, 1);
        bool isCharacter = text.IsWide ? Multibyte.IsValid(call[0].Bits) : call[0].Bits != CStream.EndOfFile;
        bool isPushed = isCharacter && stream.BeginInput(text.IsWide) && stream.PushBack((byte)call[0].Bits);
        return call.Result(isPushed ? (byte)call[0].Bits : CStream.EndOfFile);
    }

    private static Value PutLine(Text text)
    {
        List<int> line = text.Read(text.Call.Pointer(0), []);
        line.Add('\n');
        bool isWritten = Write(CStream.Stdout(text.Call), CollectionsMarshal.AsSpan(line), isWide: false);
        return new Value(isWritten ? Math.Min(line.Count, (long)text.Call.Target.Int.Maximum) : CStream.EndOfFile);
    }

    private static Value PutString(Text text)
    {
        List<int> characters = text.Read(text.Call.Pointer(0), []);
        return new Value(Write(CStream.Of(text.Call, 1), CollectionsMarshal.AsSpan(characters), text.IsWide) ? 1 : CStream.EndOfFile);
    }

    private static Value GetLine(Text text)
    {
        NativeCall call = text.Call;
        (Value array, long size, CStream stream) = (call.Pointer(0), call[1].Bits, CStream.Of(call, 2));
        if (size <= 0 || !stream.BeginInput(text.IsWide))
        {
            return Value.Zero;
        }

        List<int> line = [];
        while (line.Count < size - 1 && line is not [.., '\n'] && stream.Read(text.IsWide) is not CStream.EndOfFile and int next)
        {
            line.Add(next);
        }

        if (line.Count == 0 && size > 1)
        {
            return Value.Zero;
        }

        text.WriteString(array, line);
        return array;
    }

    private static Value ReadArray(NativeCall call)
    {
        var stream = CStream.Of(call, 3);
        if (!call.HasElements(0, TotalSize(call)) || !stream.BeginInput(isWide: false))
        {
            return Value.Zero;
        }

        // An element that is read only in part is indeterminate (7.21.8.1p2).
        (long elements, long partial) = Math.DivRem(stream.ReadInto(call[0], TotalSize(call)), call.Size(1));
        if (partial != 0)
        {
            call.Store.Fill(call[0].Plus(elements * call.Size(1)), partial, null);
        }

        return new Value(elements);
    }

    private static Value WriteArray(NativeCall call)
    {
        var stream = CStream.Of(call, 3);
        if (!call.HasElements(0, TotalSize(call)) || !stream.BeginOutput(isWide: false))
        {
            return Value.Zero;
        }

        stream.WriteFrom(call[0], TotalSize(call));
        return call[2];
    }

    private static long TotalSize(NativeCall call) => long.CreateSaturating((Int128)call.Size(1) * call.Size(2));

    private static Value WriteError(NativeCall call)
    {
        byte[] bytes = new byte[new Text(call, isWide: false).Length(call[0])];
        call.Store.ReadBytes(call[0], bytes);
        new CStream(call, LibraryState.Stderr).WriteIfOpen(bytes);
        return Value.Zero;
    }
}
