using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>
/// Turns whatever an editor saved into a <see cref="SourceFile"/>. A byte that is not UTF-8 becomes the lone surrogate
/// U+DC00 plus its value, so that a string literal can give it back.
/// </summary>
internal static class SourceDecoder
{
    private const char RawByteBase = '\uDC00';

    public static SourceFile Decode(string path, ReadOnlySpan<byte> bytes, bool isSystem = false)
    {
        RequireSize(path, bytes.Length);
        string text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            [not 0, 0, ..] when bytes.Length % 2 == 0 => Encoding.Unicode.GetString(bytes),
            [0, not 0, ..] when bytes.Length % 2 == 0 => Encoding.BigEndianUnicode.GetString(bytes),
            _ => DecodeUtf8(bytes),
        };
        return FromText(path, text, isSystem);
    }

    /// <summary>For source that is already text, such as the argument of <c>-e</c>.</summary>
    public static SourceFile FromText(string path, string text, bool isSystem = false)
    {
        RequireSize(path, text.Length);
        text = text.TrimStart('\uFEFF').TrimEnd('\x1A');
        if (IsBinary(text))
        {
            throw Problem.Invalid($"`{path}` is a binary file, not C source", default).Raise();
        }

        if (text.Contains('\r'))
        {
            text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        }

        return new SourceFile(path, text, isSystem);
    }

    /// <summary>The byte that a character stands for, unless a high surrogate comes before it.</summary>
    public static byte? RawByte(char character) => character is >= '\uDC80' and <= '\uDCFF' ? (byte)(character - RawByteBase) : null;

    private static void RequireSize(string path, int size)
    {
        if (size > SyntaxLimits.SourceBytes)
        {
            throw Problem.Limit($"`{path}` is over the source size limit of {SyntaxLimits.SourceBytes >> 20} MiB", default).Raise();
        }
    }

    /// <summary>A stray control character, even a null one in a comment, does not make a binary file; a good share of them does.</summary>
    private static bool IsBinary(string text)
    {
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, 4096));
        if (!head.ContainsAnyInRange('\0', '\x06') && !head.ContainsAnyInRange('\x0E', '\x1F'))
        {
            return false;
        }

        int controls = 0;
        foreach (char character in head)
        {
            controls += character is < '\a' or (> '\r' and < ' ' and not '\e') ? 1 : 0;
        }

        return controls > 2 && controls * 32 > head.Length;
    }

    private static string DecodeUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        char[] text = new char[bytes.Length];
        int length = 0;
        while (true)
        {
            OperationStatus status =
                Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(text, 0, length);
            }

            text[length++] = (char)(RawByteBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }
}
