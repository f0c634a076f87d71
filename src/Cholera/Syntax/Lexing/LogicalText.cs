using System.Text;

namespace Cholera.Syntax;

/// <summary>A source text after translation phases 1 and 2, with the way back to its offsets in the file.</summary>
internal sealed class LogicalText
{
    private const string TrigraphEnds = "=(/)'<!>-";
    private const string TrigraphMeanings = "#[\\]^{|}~";

    /// <summary>From each logical offset on, how many characters have been dropped.</summary>
    private readonly List<(int From, int Dropped)> shifts = [(0, 0)];
    private int current;
    private bool? isLegacyEncoding;

    private LogicalText(string text) => Text = text;

    public string Text { get; private set; }

    /// <summary>The offset of a backslash that continues the last line, if there is one.</summary>
    public int? FinalSplice { get; private set; }

    /// <summary>Text that is past these phases already, such as the operand of <c>_Pragma</c>.</summary>
    public static LogicalText Verbatim(string text) => new(text);

    public static LogicalText Translate(string physical)
    {
        var logical = new LogicalText(physical);
        logical.ReplaceTrigraphsAndSplices(physical);
        return logical;
    }

    /// <summary>The offset in the file of a logical offset. Calls come in ascending order.</summary>
    public int Physical(int offset)
    {
        while (current + 1 < shifts.Count && shifts[current + 1].From <= offset)
        {
            current++;
        }

        return offset + shifts[current].Dropped;
    }

    /// <summary>The offset in the file just past the character at a logical offset.</summary>
    public int PhysicalEnd(int offset, string physical)
    {
        int at = Physical(offset);
        return at + (physical[at] == Text[offset] ? 1 : 3);
    }

    private void ReplaceTrigraphsAndSplices(string physical)
    {
        StringBuilder? result = null;
        int copied = 0;
        for (int at = 0; physical.AsSpan(at).IndexOfAny('\\', '?') is >= 0 and int skipped;)
        {
            at += skipped;
            int trigraph = physical.AsSpan(at) is ['?', '?', char last, ..] ? TrigraphEnds.IndexOf(last) : -1;
            char meaning = trigraph < 0 ? physical[at] : TrigraphMeanings[trigraph];
            int end = at + (trigraph < 0 ? 1 : 3);
            int spliceEnd = meaning == '\\' ? EndOfSplice(physical, at, end) : -1;
            if (trigraph >= 0 || spliceEnd >= 0)
            {
                result ??= new StringBuilder(physical.Length);
                result.Append(physical, copied, at - copied).Append(meaning, spliceEnd < 0 ? 1 : 0);
                copied = end = Math.Max(end, spliceEnd);
                shifts.Add((result.Length, copied - result.Length));
                FinalSplice = spliceEnd == physical.Length ? at : null;
            }

            at = end;
        }

        Text = result?.Append(physical, copied, physical.Length - copied).ToString() ?? physical;
    }

    /// <summary>Blanks may follow the backslash, as in gcc and clang. The second byte of a Shift-JIS character is no backslash.</summary>
    private int EndOfSplice(string physical, int backslash, int end)
    {
        int blanks = physical.AsSpan(end).IndexOfAnyExcept(' ', '\t');
        if (blanks < 0 || physical[end + blanks] != '\n')
        {
            return -1;
        }

        bool isSecondByte = backslash > 0 && !char.IsAscii(physical[backslash - 1]) && (isLegacyEncoding ??= HasRawBytes(physical));
        return isSecondByte ? -1 : end + blanks + 1;
    }

    private static bool HasRawBytes(string text) =>
        text.Where((character, at) => SourceDecoder.RawByte(character) is not null && (at == 0 || !char.IsHighSurrogate(text[at - 1])))
            .Any();
}
