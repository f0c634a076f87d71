using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.IO.Enumeration;
using Cholera.Cli.Batches;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

internal sealed class BatchCommand : ProgramCommand
{
    /// <summary>What a shell reports for a process that SIGINT ends.</summary>
    private const int Interrupted = 130;

    private static readonly EnumerationOptions Everything =
        new() { RecurseSubdirectories = true, IgnoreInaccessible = false, AttributesToSkip = FileAttributes.None };

    private readonly Option<string> output = Flag<string>("--output", "FILE", "Add the lines to a file, and skip the programs that it has");
    private readonly Option<string> list = Flag<string>("--list", "FILE", "Take more paths from a file, one a line; - is standard input");
    private readonly Option<bool> first = new("--first") { Description = "Stop each program at its first undefined behaviour" };
    private readonly Option<bool> child = new("--child") { Hidden = true };
    private readonly Option<Shard> shard =
        new("--shard") { HelpName = "I/N", Description = "Check only the Ith of N parts, from 1", CustomParser = Shard.Parse };

    public BatchCommand(Invocation invocation)
        : base("batch", "Check many programs on all cores, and write a JSON line for each", invocation)
    {
        Array.ForEach<Option>([output, list, shard, first, child], Add);
        Arguments[0].Description = "C files, each a whole program, or folders to search for them";
        Options.Single(option => option.Name == "--jobs").Description = "The number of programs at a time (all cores)";
        Options.Single(option => option.Name == "-e").Hidden = true;
    }

    protected override int Run(ParseResult parsed)
    {
        // These flags may differ when a batch is resumed. The others decide a result.
        string[] scheduling = [output.Name, list.Name, shard.Name, child.Name, "--jobs"];
        ImmutableArray<string> flags =
        [
            .. Options.Where(option => !scheduling.Contains(option.Name)).Select(parsed.GetResult).OfType<OptionResult>().SelectMany(Spell),
            .. Invocation.ProgramArguments is [] ? [] : Invocation.ProgramArguments.Prepend("--"),
        ];
        return parsed.GetValue(child) ? Serve(parsed, flags) : Lead(parsed, flags);
    }

    private static IEnumerable<string> Spell(OptionResult given) => given.Option is Option<bool>
        ? given.GetValueOrDefault<bool>() ? [given.Option.Name] : []
        : given.Tokens.SelectMany(token => (string[])[given.Option.Name, token.Value]);

    /// <summary>A link to a folder is not followed, since it may lead in a circle.</summary>
    private static IEnumerable<string> Expand(string path) => !Directory.Exists(path) ? [path] : FileErrors.Guard("search", path, () =>
        new FileSystemEnumerable<string>(path, (ref entry) => entry.ToSpecifiedFullPath(), Everything)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName.EndsWith(".c", StringComparison.Ordinal),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        }.Order(StringComparer.Ordinal).ToArray());

    private int Lead(ParseResult parsed, ImmutableArray<string> flags)
    {
        CheckOptions options = Vetted(parsed);
        string[] paths = [.. Programs(parsed).Where(path => parsed.GetValue(shard)?.Has(path) != false)];
        if (parsed.GetValue(output) is { } name && Path.GetExtension(name) is ".c" or ".h")
        {
            throw Problem.Invalid($"`{name}` is named as a source file, so no results are written to it", default).Raise();
        }

        using Journal? journal = parsed.GetValue(output) is { } file ? new Journal(file) : null;
        Dictionary<string, Verdict> done = journal?.Resume(flags) ?? [];
        string[] left = [.. paths.Where(path => !done.ContainsKey(Path.GetFullPath(path)))];
        int count = paths.Length - left.Length;
        bool showsProgress = Terminal.ShowsProgress && journal is not null;
        double seconds = Math.Min(options.Timeout.TotalSeconds, TimeSpan.FromDays(30).TotalSeconds);
        var batch = new Batch(Child, flags, options.Semantics, TimeSpan.FromSeconds(seconds + Math.Max(10, seconds / 2)));
        batch.Run(left, options.Jobs, Record, Terminal.Cancellation);
        Terminal.WriteError(showsProgress ? "\r\e[K" : "");
        return Summarise([.. paths.Select(Path.GetFullPath).Where(done.ContainsKey).Select(path => done[path])], paths.Length,
            paths.Length - left.Length);

        // The search looks at its memory limit from time to time. The collector's limit stops what outruns it.
        // That is in hexadecimal, and the native runtime ignores it after a `0x`.
        ProcessStartInfo Child()
        {
            ProcessStartInfo start = BatchChild.Itself([Name, child.Name, .. flags]);
            start.Environment["DOTNET_GCHeapHardLimit"] = $"{(2 * Math.Min(options.MaxMemory, 1L << 36)) + (256L << 20):x}";
            return start;
        }

        void Record(BatchLine line)
        {
            journal?.Append(line);
            Terminal.Write(journal is null ? line.Json + "\n" : "");
            (done[Path.GetFullPath(line.File)], count) = (line.Verdict, count + 1);
            Terminal.WriteError(showsProgress ? $"\r\e[Kchecked {count} of {paths.Length} (Ctrl-C stops)" : "");
        }
    }

    /// <summary>A wrong flag must stop the batch, and not be each program's result.</summary>
    private CheckOptions Vetted(ParseResult parsed)
    {
        if (parsed.GetResult("-e") is not null || parsed.GetValue<string>("--stdin") == "-")
        {
            throw Problem.Invalid("`cholera batch` takes files, and neither `-e` nor `--stdin -`", default).Raise();
        }

        CheckOptions options = OptionsOf(parsed);
        options.Stdin?.Dispose();
        var trivial = Subject.Prepare(Source.FromText("int main() { return 0; }"), options with { Stdin = null });
        return trivial.Problems.Find(
            problem => problem.Kind == ProblemKind.Invalid && problem.Span.File?.Path != trivial.Source.Paths[0]) is { } fault
            ? throw fault.Raise()
            : options;
    }

    private string[] Programs(ParseResult parsed)
    {
        string listed = parsed.GetValue(list) switch
        {
            null => "",
            "-" => new StreamReader(Terminal.Input).ReadToEnd(),
            var path => FileErrors.Guard("read", path, () => File.ReadAllText(path)),
        };
        string[] given =
            [.. FilesOf(parsed).Where(path => path != ""), .. listed.Split(['\r', '\n', '\0'], StringSplitOptions.RemoveEmptyEntries)];
        return given.SelectMany(Expand).DistinctBy(Path.GetFullPath).ToArray() is [_, ..] programs
            ? programs
            : throw Problem.Invalid("`cholera batch` needs C files, or folders that hold some", default).Raise();
    }

    private int Summarise(Verdict[] verdicts, int total, int resumed)
    {
        IEnumerable<string> counts =
            verdicts.Order().CountBy(verdict => verdict).Select(count => $"{count.Value} {JsonReport.Word(count.Key)}");
        Terminal.WriteError($"checked {verdicts.Length} of {total}{(resumed > 0 ? $" ({resumed} before this run)" : "")}"
            + $"{(verdicts is [] ? "" : ": ")}{string.Join(", ", counts)}\n");
        return verdicts.Length < total ? Interrupted
            : verdicts.Contains(Verdict.Undefined) ? (int)Verdict.Undefined
            : verdicts.Contains(Verdict.Invalid) || verdicts.Contains(Verdict.Unknown) ? (int)Verdict.Unknown
            : (int)verdicts.DefaultIfEmpty().Max();
    }

    /// <summary>The child's side. Its input is read ahead, so that it ends as soon as the batch does, even by a kill.</summary>
    private int Serve(ParseResult parsed, ImmutableArray<string> flags)
    {
        using var requests = new StreamReader(Terminal.Input);
        for (Task<string> next = Task.Run(Request); next.GetAwaiter().GetResult() is var path;)
        {
            next = Task.Run(Request);
            CheckOptions options = OptionsOf(parsed) with { Jobs = 1, StopAtFirst = parsed.GetValue(first) };
            using Stream? stdin = options.Stdin;
            BatchLine line;
            try
            {
                line = BatchLine.Of(path, flags, Checker.Check(Source.FromFiles(path), options, Terminal.Cancellation));
            }
            catch (OutOfMemoryException)
            {
                line = BatchLine.Failed(path, flags, options.Semantics, "memory", Problem.Limit("the check ran out of memory") with
                {
                    Help = "raise the limit with `--max-memory`",
                });
            }

            if (Terminal.Cancellation.IsCancellationRequested)
            {
                break;
            }

            Terminal.Write(line.Json + "\n");
        }

        return Interrupted;

        string Request()
        {
            string? request = requests.ReadLine();
            if (request is null)
            {
                Environment.Exit(0);
            }

            return BatchChild.PathIn(request);
        }
    }
}
