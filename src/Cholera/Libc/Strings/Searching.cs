using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions that measure, compare, search and split (7.24.4, 7.24.5, 7.29.4.4, 7.29.4.5).</summary>
internal static class Searching
{
    private const NativeEffects Splits = NativeEffects.Reads | NativeEffects.Writes;

    public static NativeFunction? Find(string name) => name switch
    {
        "strlen" or "wcslen" => Define(name, text => new Value(text.Length(text.Call.Pointer(0)))),
        "strcmp" or "wcscmp" or "strcoll" or "wcscoll" => Define(name, text => Compare(text, Text.Unlimited, isString: true)),
        "strncmp" or "wcsncmp" => Define(name, text => Compare(text, text.Call.Size(2), isString: true)),
        "memcmp" or "wmemcmp" => Define(name, text => Compare(text, text.Call.Size(2), isString: false)),
        "memchr" or "wmemchr" => Define(name, FindInArray),
        "strchr" or "wcschr" => Define(name, FindFirst),
        "strrchr" or "wcsrchr" => Define(name, FindLast),
        "strspn" or "wcsspn" => Define(name, text => new Value(Span(text, text.Call.Pointer(0), isInside: true).Length)),
        "strcspn" or "wcscspn" => Define(name, text => new Value(Span(text, text.Call.Pointer(0), isInside: false).Length)),
        "strpbrk" or "wcspbrk" => Define(name, FindAny),
        "strstr" or "wcsstr" => Define(name, FindString),
        "strtok" => Define(name, SplitWithOwnPlace, Splits | NativeEffects.ReadsState | NativeEffects.WritesState),
        "wcstok" => Define(name, SplitWithGivenPlace, Splits),
        "strtok_r" => Define(name, SplitWithGivenPlace, Splits, Copying.ExtensionHeader),
        "strnlen" => Define(name, text => new Value(text.Length(text.Call.Pointer(0), text.Call.Size(1))), header: Copying.ExtensionHeader),
        _ => null,
    };

    private static NativeFunction Define(
        string name, Func<Text, Value> body, NativeEffects effects = NativeEffects.Reads, string header = "string.h") =>
        Text.Define(name, header, name[0] == 'w', effects, body);

    private static Value Compare(Text text, long limit, bool isString)
    {
        NativeCall call = text.Call;
        if (!(call.HasElements(0, limit) & call.HasElements(1, limit)))
        {
            return Value.Zero;
        }

        if (!isString)
        {
            call.Store.CheckRange(call[0], limit * text.Width);
            call.Store.CheckRange(call[1], limit * text.Width);
        }

        var left = new StringCursor(text, call[0]);
        var right = new StringCursor(text, call[1]);
        int ours, theirs;
        do
        {
            StringCursor.SkipAlike(ref left, ref right, limit - 1, isString);
            (ours, theirs) = (left.Next(), right.Next());
        }
        while (ours == theirs && left.Count < limit && (ours != 0 || !isString));

        // With a limit, the arguments need not be strings.
        left.FinishString(limit == Text.Unlimited ? ours : 0);
        right.FinishString(limit == Text.Unlimited ? theirs : 0);
        return new Value(text.IsWide ? ours.CompareTo(theirs) : ours - theirs);
    }

    /// <summary>The array may end anywhere after the first match (7.24.5.1p2).</summary>
    private static Value FindInArray(Text text)
    {
        if (!text.Call.HasElements(0, text.Call.Size(2)))
        {
            return Value.Zero;
        }

        var cursor = new StringCursor(text, text.Call[0], isString: false);
        int? found = cursor.SkipTo(text.Character(1), text.Character(1), text.Call.Size(2));
        long count = cursor.Finish();
        return found is null ? Value.Zero : text.At(text.Call[0], count - 1);
    }

    private static Value FindFirst(Text text)
    {
        var cursor = new StringCursor(text, text.Call.Pointer(0));
        int found = cursor.SkipTo(text.Character(1), 0)!.Value;
        long count = cursor.FinishString(found);
        return found == text.Character(1) ? text.At(text.Call[0], count - 1) : Value.Zero;
    }

    private static Value FindLast(Text text)
    {
        var cursor = new StringCursor(text, text.Call.Pointer(0));
        Value last = Value.Zero;
        int? found;
        do
        {
            found = cursor.SkipTo(text.Character(1), 0);
            last = found == text.Character(1) ? text.At(text.Call[0], cursor.Count - 1) : last;
        }
        while (found != 0);

        cursor.Finish();
        return last;
    }

    private static Value FindAny(Text text) =>
        Span(text, text.Call.Pointer(0), isInside: false) is (long length, not 0) ? text.At(text.Call[0], length) : Value.Zero;

    private static Value FindString(Text text)
    {
        ReadOnlySpan<int> wanted = CollectionsMarshal.AsSpan(text.Read(text.Call.Pointer(1), []));
        var cursor = new StringCursor(text, text.Call.Pointer(0));
        List<int> seen = [];
        int last = -1;
        while (last != 0 && !CollectionsMarshal.AsSpan(seen).EndsWith(wanted))
        {
            seen.Add(last = cursor.Next());
        }

        long count = cursor.FinishString(last);
        return last == 0 ? Value.Zero : text.At(text.Call[0], count - wanted.Length);
    }

    /// <summary>
    /// The longest prefix whose characters are all inside, or all outside, the second argument, and the character after it.
    /// </summary>
    private static (long Length, int Next) Span(Text text, Value start, bool isInside)
    {
        List<int> set = text.Read(text.Call.Pointer(1), []);
        var cursor = new StringCursor(text, start);
        int next;
        do
        {
            next = cursor.Next();
        }
        while (next != 0 && set.Contains(next) == isInside);

        return (cursor.FinishString(next) - 1, next);
    }

    private static Value SplitWithOwnPlace(Text text)
    {
        var place = new Cells(text.Store, LibraryState.Token);
        (Value token, Value rest) = Split(text, text.Call[0].IsNull ? place.Pointer(0) : text.Call[0]);
        place.SetPointer(0, rest);
        return token;
    }

    private static Value SplitWithGivenPlace(Text text)
    {
        NativeCall call = text.Call;
        (Value token, Value rest) = Split(text, call[0].IsNull ? call.Store.Load(call.Pointer(2), call.ResultType) : call[0]);
        call.Store.Write(call.Pointer(2), call.ResultType, rest);
        return token;
    }

    private static (Value Token, Value Remainder) Split(Text text, Value start)
    {
        if (start.IsNull)
        {
            throw LibraryFaults.NullArgument.Raise($"{text.Call.Name} is asked to go on with a string, but has not been given one");
        }

        Value token = text.At(start, Span(text, start, isInside: true).Length);
        (long length, int next) = Span(text, token, isInside: false);
        if (next != 0)
        {
            text.Write(text.At(token, length), [0]);
        }

        return (length == 0 ? Value.Zero : token, text.At(token, next == 0 ? length : length + 1));
    }
}
