using Cholera.Machine;

namespace Cholera.Libc;

/// <summary><c>ctype.h</c> and <c>wctype.h</c> in the C locale, where only ASCII characters have a class.</summary>
internal static class Classification
{
    /// <summary>A test answers with its class's bit, as on Linux, so a program that expects 1 goes wrong here too.</summary>
    private static readonly string[] Classes =
        ["blank", "cntrl", "punct", "alnum", "", "", "", "", "upper", "lower", "alpha", "digit", "xdigit", "space", "print", "graph"];

    private static readonly string[] Mappings = ["tolower", "toupper"];

    /// <summary>For each character, the bits of the classes that it is in.</summary>
    private static readonly int[] Memberships = [.. Enumerable.Range(0, Multibyte.Last + 1).Select(
        character => Enumerable.Range(0, Classes.Length).Sum(bit => IsIn((char)character, bit) ? 1 << bit : 0))];

    public static NativeFunction? Find(string name) => name switch
    {
        "tolower" or "toupper" => new(name, "ctype.h", NativeEffects.None, call => new Value(Map(Narrow(call), name == "toupper"))),
        "towlower" or "towupper" => Wide(name, call => new Value(Map(call[0].Bits, name == "towupper"))),
        "towctrans" => Wide(name, call => new Value(Map(call[0].Bits, Described(call, Mappings, "wctrans") == 1))),
        "iswctype" => Wide(name, call => call.Result(call[1].Bits == 0 ? 0 : Test(call[0].Bits, Described(call, Classes, "wctype")))),
        "wctype" => Wide(name, call => Describe(call, Classes), NativeEffects.Reads),
        "wctrans" => Wide(name, call => Describe(call, Mappings), NativeEffects.Reads),
        ['i', 's', 'w', .. var rest] when IndexIn(Classes, rest) is >= 0 and int bit =>
            Wide(name, call => call.Result(Test(call[0].Bits, bit))),
        ['i', 's', .. var rest] when IndexIn(Classes, rest) is >= 0 and int bit =>
            new(name, "ctype.h", NativeEffects.None, call => call.Result(Test(Narrow(call), bit))),
        _ => null,
    };

    public static bool IsSpace(long character) => character is ' ' or (>= '\t' and <= '\r');

    private static NativeFunction Wide(string name, Func<NativeCall, Value> body, NativeEffects effects = NativeEffects.None) =>
        new(name, "wctype.h", effects, body);

    private static int IndexIn(string[] names, string name) => name is "" ? -1 : Array.IndexOf(names, name);

    private static long Narrow(NativeCall call)
    {
        if (call[0].Bits is < -1 or > byte.MaxValue)
        {
            call.Fault(LibraryFaults.CharacterRange, $"{call.Name} is given {call[0].Bits}, which is neither `EOF` nor an `unsigned char`");
        }

        return call[0].Bits;
    }

    private static long Map(long character, bool toUpper) => character switch
    {
        >= 'a' and <= 'z' when toUpper => character - 'a' + 'A',
        >= 'A' and <= 'Z' when !toUpper => character - 'A' + 'a',
        _ => character,
    };

    private static int Test(long character, int bit) => character is >= 0 and <= Multibyte.Last ? Memberships[character] & (1 << bit) : 0;

    private static bool IsIn(char character, int bit) => Classes[bit] switch
    {
        "blank" => character is ' ' or '\t',
        "cntrl" => char.IsControl(character),
        "punct" => character is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(character),
        "alnum" => char.IsAsciiLetterOrDigit(character),
        "upper" => char.IsAsciiLetterUpper(character),
        "lower" => char.IsAsciiLetterLower(character),
        "alpha" => char.IsAsciiLetter(character),
        "digit" => char.IsAsciiDigit(character),
        "xdigit" => char.IsAsciiHexDigit(character),
        "space" => IsSpace(character),
        "print" => character is >= ' ' and <= '~',
        _ => character is > ' ' and <= '~',
    };

    private static Value Describe(NativeCall call, string[] names) => new(IndexIn(names, new Text(call, isWide: false).Decode(0)) + 1);

    private static int Described(NativeCall call, string[] names, string maker) =>
        call[1].Bits >= 1 && call[1].Bits <= names.Length && names[call[1].Bits - 1] is not ""
            ? (int)call[1].Bits - 1
            : throw LibraryFaults.InvalidArgument.Raise($"argument 2 of {call.Name} is not a valid result of `{maker}`");
}
