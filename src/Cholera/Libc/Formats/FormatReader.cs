using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The length modifiers of 7.21.6.1p7.</summary>
internal enum Length
{
    None,
    Char,
    Short,
    Long,
    LongLong,
    Widest,
    Size,
    Difference,
    LongDouble,
}

/// <summary>Reads a format of <c>printf</c> or <c>scanf</c>, and knows the conversion specification that it is in.</summary>
internal sealed class FormatReader
{
    private int start;

    public List<int> Characters { get; } = [];

    public int Position { get; set; }

    /// <summary>Zero at the end.</summary>
    public int Current => Position < Characters.Count ? Characters[Position] : 0;

    public Length Length { get; private set; }

    public int Letter { get; private set; }

    public bool IsFloating => Letter is 'a' or 'e' or 'f' or 'g' or 'A' or 'E' or 'F' or 'G';

    public bool IsInteger => Letter is 'd' or 'i' or 'o' or 'u' or 'x' or 'X';

    public bool IsSigned => Letter is 'd' or 'i' or 'n';

    /// <summary>The specification so far, quoted for a message.</summary>
    public string Quoted => $"`{Text.Quote([.. Characters[start..Position]])}`";

    public void Load(Text text, Value format)
    {
        Characters.Clear();
        text.Read(format, Characters);
        Position = 0;
    }

    public bool Accept(char character)
    {
        bool matches = Current == character;
        Position += matches ? 1 : 0;
        return matches;
    }

    /// <summary>Moves past a <c>%</c>, if there is one.</summary>
    public bool BeginConversion()
    {
        start = Position;
        return Accept('%');
    }

    /// <summary>Null if there are no digits. A number too large for any target's <c>int</c> stays so.</summary>
    public long? Number()
    {
        long? number = null;
        for (; Current is >= '0' and <= '9'; Position++)
        {
            number = Math.Min((number ?? 0) * 10 + (Current - '0'), uint.MaxValue);
        }

        return number;
    }

    /// <summary>Reads the length modifier and the letter, and checks that they go together.</summary>
    public void EndConversion(NativeCall call, string clause)
    {
        Length = Accept('h') ? Accept('h') ? Length.Char : Length.Short
            : Accept('l') ? Accept('l') ? Length.LongLong : Length.Long
            : Accept('j') ? Length.Widest
            : Accept('z') ? Length.Size
            : Accept('t') ? Length.Difference
            : Accept('L') ? Length.LongDouble
            : Length.None;
        Letter = Current;
        Position += Letter == 0 ? 0 : 1;
        bool suits = Letter switch
        {
            _ when IsInteger || Letter == 'n' => Length != Length.LongDouble,
            _ when IsFloating => Length is Length.None or Length.Long or Length.LongDouble,
            'c' or 's' or '[' => Length is Length.None or Length.Long,
            'p' or '%' => Length == Length.None,
            '$' or '\'' or 'm' => throw Problem.Unsupported($"Cholera does not support the POSIX format {Quoted}").Raise(),
            0 => throw Invalid(call, clause, "is cut short by the end of the format"),
            _ => throw Invalid(call, clause, "is not a conversion"),
        };
        if (!suits)
        {
            throw Invalid(call, clause, "has a length modifier that does not apply to it");
        }

        if (Letter == '%' && Position != start + 2)
        {
            throw Invalid(call, clause, "must be written `%%`");
        }
    }

    public ProblemException Invalid(NativeCall call, string clause, string fault) =>
        LibraryFaults.InvalidFormat.Under(clause, $"{Quoted} in the format of {call.Name} {fault}");

    /// <summary>The type that an integer conversion names.</summary>
    public IntegerType IntegerOn(Target target) => Length switch
    {
        Length.Char => IsSigned ? target.SignedChar : target.UnsignedChar,
        Length.Short => IsSigned ? target.Short : target.UnsignedShort,
        Length.None => IsSigned ? target.Int : target.UnsignedInt,
        Length.Size or Length.Difference => IsSigned ? target.PtrDiffT : target.SizeT,
        _ when Length == Length.Long || (Length == Length.Widest && target.Long.Bytes == 8) => IsSigned ? target.Long : target.UnsignedLong,
        _ => IsSigned ? target.LongLong : target.UnsignedLongLong,
    };
}
