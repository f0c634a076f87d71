using System.Globalization;

namespace Cholera.Diagnostics;

/// <summary>A decoded source text whose lines end in '\n', with the names and numbers that <c>#line</c> gives them.</summary>
internal sealed class SourceFile(string path, string text, bool isSystem = false)
{
    private readonly List<(int FromLine, int Shift, string Path)> renumberings = [];
    private int[]? lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>Part of the implementation: a report points at the user's code that led here instead.</summary>
    public bool IsSystem { get; } = isSystem;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>The physical line of an offset, from 1.</summary>
    public int LineOf(int offset)
    {
        int found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public int StartOfLine(int line) => LineStarts[line - 1];

    public string TextOfLine(int line) => Text[StartOfLine(line)..(line < LineStarts.Length ? LineStarts[line] - 1 : Text.Length)];

    /// <summary>The column of an offset, from 1, in characters as a reader sees them; a tab is one.</summary>
    public int ColumnOf(int offset) => new StringInfo(Text[StartOfLine(LineOf(offset))..offset]).LengthInTextElements + 1;

    /// <summary>Records a <c>#line</c> directive. Calls come in the order of the file.</summary>
    public void Renumber(int physicalLine, int presumedLine, string presumedPath) =>
        renumberings.Add((physicalLine, presumedLine - physicalLine, presumedPath));

    /// <summary>The file name and line of an offset, after <c>#line</c>.</summary>
    public (string Path, int Line) Presumed(int offset)
    {
        int line = LineOf(offset);
        int index = renumberings.FindLastIndex(entry => entry.FromLine <= line);
        return index < 0 ? (Path, line) : (renumberings[index].Path, line + renumberings[index].Shift);
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (int at = text.IndexOf('\n'); at >= 0; at = text.IndexOf('\n', at + 1))
        {
            starts.Add(at + 1);
        }

        return [.. starts];
    }
}
