using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The conversions from strings to numbers (7.8.2.3, 7.22.1, 7.29.4.1). The result's type comes from the prototype.</summary>
internal static class NumberParsing
{
    private const int LastBase = 36;

    public static NativeFunction? Find(string name) => name switch
    {
        "atoi" or "atol" or "atoll" => Text.Define(name, "stdlib.h", isWide: false, NativeEffects.Reads, ToPlainInteger),
        "atof" => Text.Define(name, "stdlib.h", isWide: false, NativeEffects.Reads | Errno.Effects, text => ToFloating(text, Value.Zero)),
        ['s', 't', 'r', 't', 'o', .. var type] => Find(name, type, isWide: false),
        ['w', 'c', 's', 't', 'o', .. var type] => Find(name, type, isWide: true),
        _ => null,
    };

    /// <summary>The value of a digit in the bases up to 36, or more than any of those.</summary>
    public static int Digit(int character) => character switch
    {
        >= '0' and <= '9' => character - '0',
        >= 'a' and <= 'z' => character - 'a' + 10,
        >= 'A' and <= 'Z' => character - 'A' + 10,
        _ => LastBase,
    };

    /// <summary>Appends a digit. The number stops growing once it is beyond every integer type.</summary>
    public static Int128 Accumulate(Int128 number, int radix, int digit) => number > ulong.MaxValue ? number : (number * radix) + digit;

    private static NativeFunction? Find(string name, string type, bool isWide)
    {
        const NativeEffects Effects = NativeEffects.Reads | Errno.Effects;
        return type switch
        {
            "f" or "d" or "ld" => Text.Define(name, "stdlib.h", isWide, Effects, text => ToFloating(text, text.Call[1])),
            "l" or "ll" or "ul" or "ull" => Text.Define(name, "stdlib.h", isWide, Effects, ToInteger),
            "imax" or "umax" => new(name, "inttypes.h", Effects, call => ToInteger(new Text(call, isWide))),
            _ => null,
        };
    }

    private static Value ToPlainInteger(Text text) =>
        text.Call.Representable(ReadInteger(text, 10).Number, (IntegerType)text.Call.ResultType, "7.22.1p1");

    private static Value ToInteger(Text text)
    {
        NativeCall call = text.Call;
        if (call[2].Bits is < 0 or 1 or > LastBase)
        {
            throw LibraryFaults.InvalidArgument.Under(
                "7.22.1.4p3", $"{call.Name} is given the base {call[2].Bits}, which is neither 0 nor from 2 to 36");
        }

        var type = (IntegerType)call.ResultType;
        (Int128 number, long length) = ReadInteger(text, (int)call[2].Bits);
        SetEnd(text, call[1], length);
        return type.IsSigned && number < type.Minimum ? Errno.Fail(call, Errno.Range, (long)type.Minimum)
            : (type.IsSigned ? number : Int128.Abs(number)) > type.Maximum ? Errno.Fail(call, Errno.Range, (long)type.Maximum)
            : call.Result((long)number);
    }

    private static (Int128 Number, long Length) ReadInteger(Text text, int radix)
    {
        var cursor = new StringCursor(text, text.Call.Pointer(0));
        int next = SkipSpace(ref cursor);
        bool isNegative = next == '-';
        next = next is '+' or '-' ? cursor.Next() : next;
        (Int128 number, long length) = (0, 0);
        if (next == '0' && radix is 0 or 16)
        {
            (length, next) = (cursor.Count, cursor.Next());
            (radix, next) = next is 'x' or 'X' ? (16, cursor.Next()) : (radix == 0 ? 8 : radix, next);
        }

        for (radix = radix == 0 ? 10 : radix; Digit(next) < radix; next = cursor.Next())
        {
            (number, length) = (Accumulate(number, radix, Digit(next)), cursor.Count);
        }

        cursor.FinishString(next);
        return (isNegative ? -number : number, length);
    }

    private static Value ToFloating(Text text, Value end)
    {
        var cursor = new StringCursor(text, text.Call.Pointer(0));
        int next = SkipSpace(ref cursor);
        long spaces = cursor.Count - 1;
        var prefix = new FloatingPrefix();
        while (prefix.TryAdd(next))
        {
            next = cursor.Next();
        }

        cursor.FinishString(next);
        var type = (FloatingType)text.Call.ResultType;
        Float80 number = FloatParser.Parse(prefix.Characters, type.Format, out int length, out bool isOutOfRange);
        SetEnd(text, end, length == 0 ? 0 : spaces + length);
        if (isOutOfRange)
        {
            Errno.Set(text.Store, Errno.Range);
        }

        return Value.OfFloating(number, type);
    }

    private static int SkipSpace(ref StringCursor cursor)
    {
        int next;
        do
        {
            next = cursor.Next();
        }
        while (Classification.IsSpace(next));

        return next;
    }

    private static void SetEnd(Text text, Value end, long length)
    {
        if (!end.IsNull)
        {
            text.Store.Write(end, text.Call.Target.VoidPointer, text.At(text.Call[0], length));
        }
    }
}
