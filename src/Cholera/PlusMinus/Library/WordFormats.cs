using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing.Checking;

namespace Cholera.PlusMinus;

/// <summary>A word has no type, so it takes the one that its conversion asks for. The library itself judges the rest of a format.</summary>
internal static class WordFormats
{
    private const string Lengths = "hljztL";

    private static Target Target => Target.Default;

    /// <summary>A <c>%</c> that starts no conversion is printed as it stands, and <c>%p</c> prints the word itself.</summary>
    public static (byte[] Format, CType[] Types) Print(byte[] written, long[] words)
    {
        string format = Encoding.Latin1.GetString(written);
        var rewritten = new StringBuilder();
        List<CType> types = [];
        for (int at = 0; at < format.Length; at++)
        {
            rewritten.Append(format[at]);
            if (format[at] != '%')
            {
                continue;
            }

            (string options, string length, char letter) = Conversion(format, at, "-+ #0123456789.*");
            if (letter != '%' && TypeOf(letter, length) is null)
            {
                rewritten.Append('%');
                continue;
            }

            at += options.Length + length.Length + 1;
            types.AddRange(Enumerable.Repeat(Target.Int, options.Count('*')));
            if (letter == 'p' && words.ElementAtOrDefault(types.Count) != 0)
            {
                (options, length, letter) = ("#" + options, "l", 'x');
            }

            rewritten.Append(options).Append(length).Append(letter);
            if (letter != '%')
            {
                types.Add(TypeOf(letter, length) switch
                {
                    IntegerType integer when letter == 'n' => Target.PointerTo(integer),
                    IntegerType { Kind: < IntegerKind.Int } => Target.Int,
                    var type => type!,
                });
            }
        }

        return (Encoding.Latin1.GetBytes(rewritten.ToString()), Fitted(types, words));
    }

    public static (byte[] Format, CType[] Types) Scan(byte[] written, long[] words)
    {
        string format = Encoding.Latin1.GetString(written);
        List<CType> types = [];
        for (int at = format.IndexOf('%'); at >= 0; at = format.IndexOf('%', Math.Min(at + 1, format.Length)))
        {
            (string options, string length, char letter) = Conversion(format, at, "*0123456789");
            at += options.Length + length.Length + 1;
            if (letter == '[')
            {
                // A `]` that comes first in the set does not close it.
                int close = format.IndexOf(']', Math.Min(at + (format.AsSpan(at).StartsWith("[^") ? 3 : 2), format.Length));
                at = close < 0 ? format.Length : close;
            }

            if (letter != '%' && !options.Contains('*'))
            {
                CType? stored = letter is 'c' or 's' or '['
                    ? Target.Char
                    : letter == 'p' ? throw Unsupported(letter) : TypeOf(letter, length);
                types.Add(Target.PointerTo(stored ?? VoidType.Instance));
            }
        }

        return (written, Fitted(types, words));
    }

    /// <summary>One type for each word: the library reports any that are missing, and ignores any to spare.</summary>
    private static CType[] Fitted(List<CType> types, long[] words) =>
        [.. words.Select((_, index) => types.ElementAtOrDefault(index) ?? Target.Long)];

    /// <summary>The parts after the <c>%</c> at an index. The letter is zero if the format ends first.</summary>
    private static (string Options, string Length, char Letter) Conversion(string format, int percent, string optionLetters)
    {
        ReadOnlySpan<char> all = format.AsSpan(percent + 1);
        ReadOnlySpan<char> sized = all.TrimStart(optionLetters);
        ReadOnlySpan<char> rest = sized.TrimStart(Lengths);
        return (all[..^sized.Length].ToString(), sized[..^rest.Length].ToString(), rest.IsEmpty ? '\0' : rest[0]);
    }

    private static CType? TypeOf(char letter, string length) => letter switch
    {
        'd' or 'i' or 'n' => Target.IntegerOf(KindOf(length), true),
        'o' or 'u' or 'x' or 'X' => Target.IntegerOf(KindOf(length), false),
        'c' => Target.Int,
        's' => Target.PointerTo(Target.Char),
        'p' => Target.VoidPointer,
        'a' or 'A' or 'e' or 'E' or 'f' or 'F' or 'g' or 'G' => throw Unsupported(letter),
        _ => null,
    };

    private static IntegerKind KindOf(string length) => length switch
    {
        "" => IntegerKind.Int,
        "hh" => IntegerKind.Char,
        "h" => IntegerKind.Short,
        "ll" => IntegerKind.LongLong,
        _ => IntegerKind.Long,
    };

    private static ProblemException Unsupported(char letter) =>
        Problem.Unsupported($"the conversion `%{letter}` is not supported in ±C").Raise();
}
