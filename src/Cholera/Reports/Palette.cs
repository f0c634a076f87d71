using System.Globalization;
using System.Text;

namespace Cholera.Reports;

/// <summary>Colours for a terminal, or none. It is also the one gate through which users' text reaches a terminal.</summary>
internal sealed class Palette(bool isOn)
{
    public static Palette None { get; } = new(false);

    public static Palette Terminal { get; } = new(true);

    /// <summary>The text with every control and direction mark spelt out, so that it cannot move the cursor or reorder a line.</summary>
    public static string Safe(string text) => !text.Any(IsUnsafe) ? text : string.Concat(text.Select(letter => letter switch
    {
        _ when !IsUnsafe(letter) => letter.ToString(),
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        < '\x80' => $"\\x{(int)letter:x2}",
        _ => $"\\u{(int)letter:x4}",
    }));

    /// <summary>Bytes as safe text. Those that are not UTF-8 are spelt out.</summary>
    public static string Safe(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            bool isValid = Rune.DecodeFromUtf8(bytes, out Rune rune, out length) == System.Buffers.OperationStatus.Done;
            length = isValid ? length : 1;
            text.Append(isValid ? Safe(rune.ToString()) : $"\\x{bytes[0]:x2}");
        }

        return text.ToString();
    }

    public string Bad(string text) => Paint("1;31", text);

    public string Good(string text) => Paint("1;32", text);

    public string Wary(string text) => Paint("1;33", text);

    public string Frame(string text) => Paint("1;34", text);

    public string Strong(string text) => Paint("1", text);

    private static bool IsUnsafe(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        || letter is '\u061c' or '\u200e' or '\u200f' or (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private string Paint(string code, string text) => isOn ? $"\e[{code}m{text}\e[0m" : text;
}
