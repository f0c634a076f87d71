using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Cli.Batches;

/// <summary>
/// The file of a batch's results, which is all the state that it has. A program is done when its line ends in a newline, so a kill
/// at any moment leaves at most one torn line, which the next run cuts off.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;

    /// <summary>The file is locked, so that two batches cannot both check one program.</summary>
    public Journal(string path)
    {
        this.path = path;
        stream = FileErrors.Guard(
            "write", path, () => new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));
    }

    /// <summary>The verdicts so far, by full path. A file that holds anything else is refused, and left as it is.</summary>
    public Dictionary<string, Verdict> Resume(ImmutableArray<string> flags) => FileErrors.Guard("read", path, () =>
    {
        Dictionary<string, Verdict> done = [];
        if (!stream.CanSeek || stream.Length == 0)
        {
            return done;
        }

        (long whole, int number) = (0, 0);
        foreach ((string text, long end, bool isWhole) in Lines())
        {
            number++;
            if (!isWhole && IsTorn(text))
            {
                break;
            }

            BatchLine line = (isWhole ? BatchLine.Read(text) : null) is { File: not "" } read && !read.File.Contains('\0')
                ? read
                : throw Refusal($"line {number} of `{path}` is not a result of `cholera batch`");
            if (!line.Flags.SequenceEqual(flags))
            {
                string other = line.Flags.IsEmpty ? "none" : $"`{string.Join(' ', line.Flags)}`";
                throw Refusal($"line {number} of `{path}` was made with other flags: {other}");
            }

            (done[Path.GetFullPath(line.File)], whole) = (line.Verdict, end);
        }

        stream.SetLength(whole);
        stream.Position = whole;
        return done;
    });

    public void Append(BatchLine line) => new Streams.GuardedOutput(stream).Write(Encoding.UTF8.GetBytes(line.Json + "\n"));

    public void Dispose() => stream.Dispose();

    private static ProblemException Refusal(string message) =>
        (Problem.Invalid(message, default) with { Help = "give `--output` another file; this one is left as it is" }).Raise();

    /// <summary>After a loss of power, a file system may show what was not yet written as zeros.</summary>
    private static bool IsTorn(string text) =>
        text.StartsWith(BatchLine.Opening, StringComparison.Ordinal)
            || BatchLine.Opening.StartsWith(text.TrimEnd('\0'), StringComparison.Ordinal);

    private IEnumerable<(string Text, long End, bool IsWhole)> Lines()
    {
        (var buffered, List<byte> line, long position) = (new BufferedStream(stream, 1 << 16), [], 0);
        for (int next; (next = buffered.ReadByte()) >= 0;)
        {
            position++;
            if (next == '\n')
            {
                yield return (Encoding.UTF8.GetString([.. line]), position, true);
                line.Clear();
            }
            else
            {
                line.Add((byte)next);
            }
        }

        if (line.Count > 0)
        {
            yield return (Encoding.UTF8.GetString([.. line]), position, false);
        }
    }
}
