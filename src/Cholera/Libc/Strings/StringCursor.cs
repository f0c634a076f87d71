using System.Runtime.CompilerServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// Reads characters one after another, and no further than it is asked to. What it read enters the footprint at
/// <see cref="Finish"/>; the store must not be written before then.
/// </summary>
internal ref struct StringCursor(Text text, Value start, bool isString = true)
{
    /// <summary>
    /// How far a function that has its answer goes on to look for the terminator. With no bound, parsing would be quadratic.
    /// </summary>
    private const int TerminatorSearch = 256;

    private const int FirstWindow = 64;

    private ReadOnlySpan<byte> ahead;

    /// <summary>The number of characters read so far.</summary>
    public long Count { get; private set; }

    /// <summary>Passes characters that two cursors have in common and at hand, but no terminator and none beyond a count.</summary>
    public static void SkipAlike(ref StringCursor left, ref StringCursor right, long most, bool isString)
    {
        int alike = (int)Math.Min(left.ahead.CommonPrefixLength(right.ahead), most - left.Count);
        alike = isString && left.ahead[..alike].IndexOf((byte)0) is >= 0 and int end ? end : alike;
        left.Skip(alike);
        right.Skip(alike);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next()
    {
        if (ahead.IsEmpty)
        {
            return Refill();
        }

        int character = ahead[0];
        ahead = ahead[1..];
        Count++;
        return character;
    }

    /// <summary>
    /// Reads up to and including either of two characters, and tells which; null once <paramref name="limit"/> have been read.
    /// </summary>
    public int? SkipTo(int first, int second, long limit = Text.Unlimited)
    {
        while (Count < limit)
        {
            ReadOnlySpan<byte> window = ahead[..(int)Math.Min(ahead.Length, limit - Count)];
            int passed = window.IndexOfAny((byte)first, (byte)second) is >= 0 and int found ? found : window.Length;
            Skip(passed);
            if (Count < limit && Next() is int character && (character == first || character == second))
            {
                return character;
            }
        }

        return null;
    }

    /// <summary>Gives the number of characters read.</summary>
    public readonly long Finish()
    {
        text.Store.Reach(start, Count * text.Width, writes: false);
        return Count;
    }

    /// <summary>Finishes with an argument that must be a string, though the function stopped at <paramref name="last"/>.</summary>
    public long FinishString(int last)
    {
        long needed = Count;
        if (last != 0)
        {
            SkipTo(0, 0, needed + TerminatorSearch);
        }

        Finish();
        return needed;
    }

    private void Skip(int count)
    {
        ahead = ahead[count..];
        Count += count;
    }

    private int Refill()
    {
        Value place = text.At(start, Count);
        ahead = text.IsWide ? [] : text.Store.Peek(place, FirstWindow + Count);
        return ahead.IsEmpty ? ReadOne(place) : Next();
    }

    private int ReadOne(Value place)
    {
        Store store = text.Store;
        Block block = store.CheckRange(place, 0);
        if (isString && block.Size - place.Bits < text.Width)
        {
            throw Pointers.About(
                block, LibraryFaults.UnterminatedString,
                $"{text.Call.Name} reaches the end of {block.Info} without finding a terminating `'\\0'`");
        }

        Count++;
        return text.IsWide ? (int)store.Load(place, text.Unit).Determinate().Bits : store.ReadByte(place);
    }
}
