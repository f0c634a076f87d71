using System.Runtime.InteropServices;
using System.Text;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Checked access to strings of <c>char</c> or of <c>wchar_t</c>, so that a function and its wide twin are written once.</summary>
internal readonly struct Text(NativeCall call, bool isWide)
{
    public const long Unlimited = long.MaxValue;

    private const int Chunk = 256;

    public NativeCall Call => call;

    public Store Store => call.Store;

    public bool IsWide => isWide;

    /// <summary>The type as which characters are compared.</summary>
    public IntegerType Unit => isWide ? call.Target.WCharT : call.Target.UnsignedChar;

    public int Width => isWide ? call.Target.WCharT.Bytes : 1;

    /// <summary>A function whose wide form is declared in <c>wchar.h</c>, and whose other form is in <paramref name="header"/>.</summary>
    public static NativeFunction Define(string name, string header, bool isWide, NativeEffects effects, Func<Text, Value> body) =>
        new(name, isWide ? "wchar.h" : header, effects, call => body(new Text(call, isWide)));

    /// <summary>Characters as they would be written in a literal, for a message.</summary>
    public static string Quote(ReadOnlySpan<int> characters)
    {
        var quoted = new StringBuilder();
        foreach (int character in characters)
        {
            quoted.Append(character switch
            {
                '\n' => "\\n",
                >= ' ' and <= '~' and not '`' => ((char)character).ToString(),
                _ => $"\\x{character:x}",
            });
        }

        return quoted.ToString();
    }

    /// <summary>The pointer some characters further on, unchecked.</summary>
    public Value At(Value pointer, long index) => pointer.Plus(index * Width);

    /// <summary>An argument converted to a character.</summary>
    public int Character(int index) => (int)Unit.Wrap(call[index].Bits);

    /// <summary>The number of characters before the terminator, or <paramref name="limit"/> if there are that many.</summary>
    public long Length(Value pointer, long limit = Unlimited)
    {
        var cursor = new StringCursor(this, pointer);
        bool isTerminated = cursor.SkipTo(0, 0, limit) is not null;
        return cursor.Finish() - (isTerminated ? 1 : 0);
    }

    /// <summary>Appends a string, without its terminator, to a list.</summary>
    public List<int> Read(Value pointer, List<int> characters, long limit = Unlimited)
    {
        var cursor = new StringCursor(this, pointer);
        while (cursor.Count < limit && cursor.Next() is not 0 and int character)
        {
            characters.Add(character);
        }

        cursor.Finish();
        return characters;
    }

    /// <summary>A narrow string argument, such as a name, taken as UTF-8.</summary>
    public string Decode(int index)
    {
        byte[] bytes = new byte[Length(call.Pointer(index))];
        Store.ReadBytes(call[index], bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    public void Write(Value pointer, ReadOnlySpan<int> characters)
    {
        Store.CheckRange(pointer, (long)characters.Length * Width, writes: true);
        if (isWide)
        {
            for (int index = 0; index < characters.Length; index++)
            {
                Store.Write(At(pointer, index), Unit, new Value(Unit.Wrap(characters[index])));
            }

            return;
        }

        Span<byte> bytes = stackalloc byte[Chunk];
        for (int done = 0; done < characters.Length; done += Chunk)
        {
            Store.WriteBytes(pointer.Plus(done), Narrow(characters[done..], bytes));
        }
    }

    /// <summary>Writes the characters and a terminator, which is added to the list.</summary>
    public void WriteString(Value pointer, List<int> characters)
    {
        characters.Add(0);
        Write(pointer, CollectionsMarshal.AsSpan(characters));
    }

    /// <summary>As many of the characters as fit, as bytes.</summary>
    public static Span<byte> Narrow(ReadOnlySpan<int> characters, Span<byte> room)
    {
        Span<byte> bytes = room[..Math.Min(room.Length, characters.Length)];
        for (int index = 0; index < bytes.Length; index++)
        {
            bytes[index] = (byte)characters[index];
        }

        return bytes;
    }
}
