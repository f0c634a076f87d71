using System.Globalization;
using System.Runtime.InteropServices;
using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Expands a format of <c>printf</c> or <c>wprintf</c> (7.21.6.1, 7.29.2.1). A thread reuses one, for its lists.</summary>
internal sealed class Printer
{
    private const string Clause = "7.21.6.1p9";

    /// <summary>The most characters that widths and precisions may bring one call to.</summary>
    private const int LongestOutput = 1 << 26;

    [ThreadStatic]
    private static Printer? current;

    private readonly FormatReader format = new();
    private Text text;
    private FormatArguments arguments;
    private Flags flags;
    private long width;
    private long? precision;

    [Flags]
    private enum Flags
    {
        None = 0,
        Left = 1,
        Plus = 2,
        Space = 4,
        Alternate = 8,
        Zero = 16,
    }

    public List<int> Output { get; } = [];

    /// <summary>The strings that were read, the format first, each with its size in bytes.</summary>
    public List<(Value Start, long Bytes)> Sources { get; } = [];

    /// <summary>The value for <c>errno</c> if the expansion stopped early, and otherwise zero.</summary>
    public int Error { get; private set; }

    private Target Target => text.Call.Target;

    /// <summary>The result is good until the thread's next expansion.</summary>
    public static Printer Expand(Text text, int formatIndex)
    {
        Printer printer = current ??= new Printer();
        printer.Run(text, formatIndex);
        return printer;
    }

    private void Run(Text caller, int formatIndex)
    {
        (text, Error) = (caller, 0);
        Output.Clear();
        Sources.Clear();
        format.Load(text, text.Call.Pointer(formatIndex));
        Sources.Add((text.Call[formatIndex], (format.Characters.Count + 1L) * text.Width));
        arguments = new FormatArguments(text.Call, format, formatIndex + 1);
        while (format.Current != 0 && Error == 0)
        {
            if (format.BeginConversion())
            {
                Convert();
            }
            else
            {
                Output.Add(format.Characters[format.Position++]);
            }
        }

        Error = Output.Count > Target.Int.Maximum ? Errno.Overflow : Error;
    }

    private void Convert()
    {
        ReadSpecification();
        if (Math.Max(width, format.Letter == 's' ? 0 : precision ?? 0) is > 0 and long size && Output.Count + size > LongestOutput)
        {
            Error = size > Target.Int.Maximum
                ? Errno.Overflow
                : throw Problem.Limit($"{format.Quoted} makes one call print more than {LongestOutput} characters").Raise();
            return;
        }

        int start = Output.Count;
        int? digits = null;
        switch (format.Letter)
        {
            case '%':
                Output.Add('%');
                break;
            case 'c':
                Character();
                break;
            case 's':
                String();
                break;
            case 'n':
                IntegerType type = format.IntegerOn(Target);
                text.Store.Write(arguments.TakePointerTo(type), type, new Value(type.Wrap(Output.Count)));
                break;
            case 'p':
                Pointer();
                break;
            default:
                digits = format.IsFloating ? Floating() : Integer();
                break;
        }

        Pad(start, digits);
    }

    private void ReadSpecification()
    {
        flags = Flags.None;
        for (; format.Current is '-' or '+' or ' ' or '#' or '0'; format.Position++)
        {
            flags |= format.Current switch
            {
                '-' => Flags.Left,
                '+' => Flags.Plus,
                ' ' => Flags.Space,
                '#' => Flags.Alternate,
                _ => Flags.Zero,
            };
        }

        bool takesWidth = format.Accept('*');
        long? written = takesWidth ? null : format.Number();
        bool hasPrecision = format.Accept('.');
        bool takesPrecision = hasPrecision && format.Accept('*');
        precision = hasPrecision && !takesPrecision ? format.Number() ?? 0 : null;
        format.EndConversion(text.Call, Clause);
        bool isNumber = format.IsInteger || format.IsFloating;
        string? fault = format.Letter == '[' ? "is not a conversion"
            : flags.HasFlag(Flags.Alternate) && !format.IsFloating && format.Letter is not ('o' or 'x' or 'X') ? "cannot have the flag `#`"
            : flags.HasFlag(Flags.Zero) && !isNumber ? "cannot have the flag `0`"
            : hasPrecision && !isNumber && format.Letter != 's' ? "cannot have a precision"
            : format.Letter == 'n' && (flags != Flags.None || takesWidth || written is not null) ? "cannot have flags or a width"
            : null;
        if (fault is not null)
        {
            throw format.Invalid(text.Call, Clause, fault);
        }

        width = takesWidth ? Target.Int.Wrap(arguments.Take(Target.Int).Bits) : written ?? 0;
        (width, flags) = width < 0 ? (-width, flags | Flags.Left) : (width, flags);
        precision = takesPrecision && Target.Int.Wrap(arguments.Take(Target.Int).Bits) is >= 0 and long given ? given : precision;
    }

    /// <summary>Zeros go at <paramref name="digits"/>, if the conversion has such a place.</summary>
    private void Pad(int start, int? digits)
    {
        int missing = Error == 0 ? (int)width - (Output.Count - start) : 0;
        if (flags.HasFlag(Flags.Left))
        {
            Insert(Output.Count, ' ', missing);
        }
        else if (flags.HasFlag(Flags.Zero) && digits is not null)
        {
            Insert(digits.Value, '0', missing);
        }
        else
        {
            Insert(start, ' ', missing);
        }
    }

    private void Insert(int place, char character, int count)
    {
        if (count > 0)
        {
            CollectionsMarshal.SetCount(Output, Output.Count + count);
            Span<int> tail = CollectionsMarshal.AsSpan(Output)[place..];
            tail[..^count].CopyTo(tail[count..]);
            tail[..count].Fill(character);
        }
    }

    private void Append(ReadOnlySpan<char> characters)
    {
        foreach (char character in characters)
        {
            Output.Add(character);
        }
    }

    private void Sign(bool isNegative) =>
        Append(isNegative ? "-" : flags.HasFlag(Flags.Plus) ? "+" : flags.HasFlag(Flags.Space) ? " " : "");

    private void Digits(ulong number, uint radix, bool isUpper)
    {
        Span<char> digits = stackalloc char[22];
        int first = digits.Length;
        for (; number != 0; number /= radix)
        {
            digits[--first] = (isUpper ? "0123456789ABCDEF" : "0123456789abcdef")[(int)(number % radix)];
        }

        Append(digits[first..]);
    }

    private int? Integer()
    {
        IntegerType type = format.IntegerOn(Target);
        long number = type.Wrap(arguments.Take(type.Kind >= IntegerKind.Int ? type : Target.Int).Bits);
        bool isAlternate = flags.HasFlag(Flags.Alternate);
        if (type.IsSigned)
        {
            Sign(number < 0);
        }

        Append(!isAlternate || number == 0 ? "" : format.Letter switch { 'x' => "0x", 'X' => "0X", _ => "" });
        int start = Output.Count;
        uint radix = format.Letter switch { 'o' => 8, 'x' or 'X' => 16, _ => 10 };
        Digits((ulong)(type.IsSigned && number < 0 ? -number : number), radix, format.Letter == 'X');
        Insert(start, '0', Math.Max((int)(precision ?? 1) - (Output.Count - start), isAlternate && radix == 8 ? 1 : 0));
        return precision is null ? start : null;
    }

    private int? Floating()
    {
        FloatingType type = format.Length == Length.LongDouble ? Target.LongDouble : Target.Double;
        Float80 number = arguments.Take(type).AsFloating(type);
        Sign(number.IsNegative);
        int start = Output.Count;
        Append(FloatFormatter.Format(number.Magnitude, type.Format, (char)format.Letter, (int?)precision, flags.HasFlag(Flags.Alternate)));
        return !number.IsFinite ? null : format.Letter is 'a' or 'A' ? start + "0x".Length : start;
    }

    private void Pointer()
    {
        Value pointer = arguments.Take(Target.VoidPointer);
        if (pointer.IsNull)
        {
            Append("(nil)");
            return;
        }

        Sign(isNegative: false);
        Append("0x" + Addresses.Of(text.Store, pointer).ToString("x", CultureInfo.InvariantCulture));
    }

    private void Character()
    {
        long number = arguments.Take(Target.Int).Bits;
        Output.Add(format.Length == Length.Long ? (int)number : (byte)number);
        Recode(Output.Count - 1);
    }

    private void String()
    {
        var source = new Text(text.Call, format.Length == Length.Long);
        Value pointer = arguments.TakePointerTo(source.IsWide ? Target.WCharT : Target.Char);
        int start = Output.Count;
        source.Read(pointer, Output, precision ?? Text.Unlimited);
        Sources.Add((pointer, Math.Min(Output.Count - start + 1L, precision ?? Text.Unlimited) * source.Width));
        Recode(start);
    }

    /// <summary>Characters of the other width must have both forms.</summary>
    private void Recode(int start)
    {
        if (format.Length == Length.Long != text.IsWide
            && Multibyte.ValidPrefix(CollectionsMarshal.AsSpan(Output)[start..]) < Output.Count - start)
        {
            CollectionsMarshal.SetCount(Output, start);
            Error = Errno.IllegalSequence;
        }
    }
}
