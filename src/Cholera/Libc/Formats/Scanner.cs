using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Matches input against a format of <c>scanf</c> or <c>wscanf</c> (7.21.6.2, 7.29.2.2).</summary>
internal sealed class Scanner
{
    private const string Clause = "7.21.6.2p13";

    private readonly FormatReader format = new();
    private readonly Text text;
    private readonly ScanInput input;
    private FormatArguments arguments;
    private int assigned;
    private bool isSuppressed;

    /// <summary>The count of characters taken at which the field ends.</summary>
    private long fieldEnd;

    public Scanner(Text text, ScanInput input, int formatIndex)
    {
        (this.text, this.input) = (text, input);
        format.Load(text, text.Call.Pointer(formatIndex));
        arguments = new FormatArguments(text.Call, format, formatIndex + 1);
    }

    private enum Outcome
    {
        Matched,
        Mismatch,
        NoInput,
    }

    private Target Target => text.Call.Target;

    /// <summary>The next character of the field.</summary>
    private int Next => input.Count < fieldEnd ? input.Peek() : CStream.EndOfFile;

    public Value Run()
    {
        Outcome outcome = Outcome.Matched;
        while (format.Current != 0 && outcome == Outcome.Matched)
        {
            outcome = format.BeginConversion() ? Convert() : Literal(format.Characters[format.Position++]);
        }

        return new Value(outcome == Outcome.NoInput && assigned == 0 ? CStream.EndOfFile : assigned);
    }

    private static Outcome MatchedIf(bool matches) => matches ? Outcome.Matched : Outcome.Mismatch;

    private void SkipSpace()
    {
        while (Classification.IsSpace(input.Peek()))
        {
            input.Advance();
        }
    }

    private bool Accept(int character, int other)
    {
        bool matches = Next == character || Next == other;
        if (matches)
        {
            input.Advance();
        }

        return matches;
    }

    private Outcome Literal(int character)
    {
        if (Classification.IsSpace(character))
        {
            SkipSpace();
            return Outcome.Matched;
        }

        fieldEnd = long.MaxValue;
        return Next == CStream.EndOfFile ? Outcome.NoInput : MatchedIf(Accept(character, character));
    }

    private Outcome Convert()
    {
        isSuppressed = format.Accept('*');
        long? width = format.Number();
        format.EndConversion(text.Call, Clause);
        if (width == 0 || (format.Letter == 'n' && (isSuppressed || width is not null)))
        {
            throw format.Invalid(text.Call, Clause, format.Letter == 'n' ? "cannot have a `*` or a width" : "has a width of 0");
        }

        Predicate<int>? set = format.Letter == '[' ? ReadSet() : null;
        CType type = StoredType();
        Value destination = isSuppressed || format.Letter == '%' ? Value.Zero : arguments.TakePointerTo(type);
        if (format.Letter == 'n')
        {
            text.Store.Write(destination, type, text.Call.Representable(input.Count, (IntegerType)type, "7.21.6.2p10"));
            return Outcome.Matched;
        }

        if (format.Letter is not ('c' or '['))
        {
            SkipSpace();
        }

        fieldEnd = input.Count + (width ?? (format.Letter == 'c' ? 1 : uint.MaxValue));
        if (Next == CStream.EndOfFile)
        {
            return Outcome.NoInput;
        }

        bool matches = format.Letter switch
        {
            '%' => Accept('%', '%'),
            'c' => Characters(destination, _ => true),
            's' => Characters(destination, character => !Classification.IsSpace(character)),
            '[' => Characters(destination, set!),
            'p' => Store(destination, type, Pointer()),
            _ => Store(destination, type, type is FloatingType floating ? Floating(floating) : Integer((IntegerType)type)),
        };
        assigned += matches && !destination.IsNull ? 1 : 0;
        return MatchedIf(matches);
    }

    private CType StoredType() => format.Letter switch
    {
        'c' or 's' or '[' => format.Length == Length.Long ? Target.WCharT : Target.Char,
        'p' => Target.VoidPointer,
        _ when format.IsFloating => format.Length switch
        {
            Length.None => Target.Float,
            Length.Long => Target.Double,
            _ => Target.LongDouble,
        },
        _ => format.IntegerOn(Target),
    };

    /// <summary>A <c>-</c> between two characters in ascending order stands for a range.</summary>
    private Predicate<int> ReadSet()
    {
        bool isNegated = format.Accept('^');
        List<int> members = [];
        for (; format.Current != ']' || members.Count == 0; format.Position++)
        {
            members.Add(format.Current != 0 ? format.Current : throw format.Invalid(text.Call, Clause, "has no closing `]`"));
        }

        format.Position++;
        return character => isNegated != Enumerable.Range(0, members.Count).Any(index =>
            members[index] == '-' && index > 0 && index < members.Count - 1 && members[index - 1] <= members[index + 1]
                ? character >= members[index - 1] && character <= members[index + 1]
                : character == members[index]);
    }

    private bool Store(Value destination, CType type, Value? result)
    {
        if (result is { } value && !isSuppressed)
        {
            input.RequireApart(destination, type.Size);
            text.Store.Write(destination, type, value);
        }

        return result is not null;
    }

    private bool Characters(Value destination, Predicate<int> belongs)
    {
        List<int> characters = [];
        for (; Next != CStream.EndOfFile && belongs(Next); input.Advance())
        {
            characters.Add(Next);
        }

        var stored = new Text(text.Call, format.Length == Length.Long);
        if (stored.IsWide != text.IsWide && !characters.TrueForAll(character => Multibyte.IsValid(character)))
        {
            Errno.Set(text.Store, Errno.IllegalSequence);
            return false;
        }

        bool matches = format.Letter == 'c' ? input.Count == fieldEnd : characters.Count > 0;
        if (matches && !isSuppressed)
        {
            characters.AddRange(format.Letter == 'c' ? [] : (ReadOnlySpan<int>)[0]);
            input.RequireApart(destination, (long)characters.Count * stored.Width);
            stored.Write(destination, CollectionsMarshal.AsSpan(characters));
        }

        return matches;
    }

    /// <summary>The field must be a whole number: with one character of look-ahead, <c>0x</c> cannot be taken back to <c>0</c>.</summary>
    private Int128? Number(int radix)
    {
        bool isNegative = Next == '-';
        Accept('+', '-');
        Int128? number = null;
        if (radix is 0 or 16 && Accept('0', '0'))
        {
            (radix, number) = Accept('x', 'X') ? (16, null) : (radix == 0 ? 8 : radix, (Int128?)0);
        }

        for (radix = radix == 0 ? 10 : radix; NumberParsing.Digit(Next) < radix; input.Advance())
        {
            number = NumberParsing.Accumulate(number ?? 0, radix, NumberParsing.Digit(Next));
        }

        return isNegative ? -number : number;
    }

    /// <summary>An unsigned conversion negates in its own type, as <c>strtoul</c> does.</summary>
    private Value? Integer(IntegerType type) => Number(format.Letter switch { 'i' => 0, 'o' => 8, 'x' or 'X' => 16, _ => 10 }) switch
    {
        null => null,
        _ when isSuppressed => Value.Zero,
        Int128 number when !type.IsSigned && number < 0 && -number <= type.Maximum => new Value(type.Wrap((long)number)),
        Int128 number => text.Call.Representable(number, type, "7.21.6.2p10"),
    };

    private Value? Floating(FloatingType type)
    {
        var prefix = new FloatingPrefix();
        while (prefix.TryAdd(Next))
        {
            input.Advance();
        }

        Float80 number = FloatParser.Parse(prefix.Characters, type.Format, out int length, out _);
        return length > 0 && length == prefix.Characters.Length ? Value.OfFloating(number, type) : null;
    }

    private Value? Pointer() =>
        Next == '(' ? "(nil)".All(character => Accept(character, character)) ? Value.Zero : null
        : Number(16) is { } address ? Addresses.PointerAt(text.Store, Target.SizeT.Wrap((long)address))
        : null;
}
