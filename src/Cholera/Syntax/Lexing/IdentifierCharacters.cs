using System.Globalization;
using System.Text;

namespace Cholera.Syntax;

/// <summary>The characters beyond ASCII that identifiers may hold (Annex D), written out or as universal character names.</summary>
internal static class IdentifierCharacters
{
    /// <summary>The length of the identifier character at an offset, or 0 if there is none.</summary>
    public static int LengthAt(string text, int at, bool isFirst) =>
        Read(text.AsSpan(at), out int length) is uint value && IsAllowed(value) && !(isFirst && IsCombining(value)) ? length : 0;

    /// <summary>The value of <c>\uXXXX</c> or <c>\UXXXXXXXX</c> at the start of a text.</summary>
    public static uint? UniversalName(ReadOnlySpan<char> text, out int length)
    {
        length = text is ['\\', 'u', ..] ? 6 : text is ['\\', 'U', ..] ? 10 : 0;
        return length > 0 && length <= text.Length && char.IsAsciiHexDigit(text[length - 1])
            && uint.TryParse(text[2..length], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value) ? value : null;
    }

    /// <summary>Writes out an identifier's universal character names, so that both spellings are one name.</summary>
    public static string Normalize(string identifier)
    {
        if (!identifier.Contains('\\'))
        {
            return identifier;
        }

        var name = new StringBuilder();
        for (int at = 0, length; at < identifier.Length; at += length)
        {
            name.Append(char.ConvertFromUtf32((int)Read(identifier.AsSpan(at), out length)!.Value));
        }

        return name.ToString();
    }

    /// <summary>What a web page or a word processor leaves for a space. U+DCA0 is the no-break space of Windows-1252.</summary>
    public static bool IsWideSpace(uint value) =>
        value is 0xA0 or 0xDCA0 or (>= 0x2000 and <= 0x200B) or 0x202F or 0x205F or 0x2060 or 0x3000 or 0xFEFF;

    private static uint? Read(ReadOnlySpan<char> text, out int length) =>
        text[0] == '\\' ? UniversalName(text, out length)
        : Rune.DecodeFromUtf16(text, out Rune rune, out length) == System.Buffers.OperationStatus.Done ? (uint)rune.Value
        : null;

    private static bool IsAllowed(uint value) => !IsWideSpace(value) && value switch
    {
        < 0x100 => value is '$' or 0xA8 or 0xAA or 0xAD or 0xAF or (>= 0xB2 and not (0xB6 or 0xBB or 0xBF or 0xD7 or 0xF7)),
        < 0x2000 => value is not (0x1680 or 0x180E),
        < 0x2060 => value is 0x200C or 0x200D or (>= 0x202A and <= 0x202E) or 0x203F or 0x2040 or 0x2054,
        < 0x3000 => value is <= 0x218F or (>= 0x2460 and <= 0x24FF) or (>= 0x2776 and <= 0x2793) or (>= 0x2C00 and <= 0x2DFF) or >= 0x2E80,
        < 0xD800 => value is (>= 0x3004 and <= 0x3007) or (>= 0x3021 and not 0x3030),
        < 0x10000 =>
            value is (>= 0xF900 and <= 0xFD3D) or (>= 0xFD40 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFFD and not (0xFE45 or 0xFE46)),
        _ => value < 0xF0000 && (value & 0xFFFF) <= 0xFFFD,
    };

    private static bool IsCombining(uint value) =>
        value is (>= 0x300 and <= 0x36F) or (>= 0x1DC0 and <= 0x1DFF) or (>= 0x20D0 and <= 0x20FF) or (>= 0xFE20 and <= 0xFE2F);
}
