using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

/// <summary>A command that takes a program, with the flags that say how to translate it and what it finds when it starts.</summary>
internal abstract class ProgramCommand : Command
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "C files, which link into one program",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> expression = Flag<string>("-e", "EXPR", "An expression in place of files; declarations may come first");
    private readonly Option<string[]> includes = Flag<string[]>("-I", "FOLDER", "Search a folder for headers");
    private readonly Option<string[]> defines = Flag<string[]>("-D", "NAME[=BODY]", "Define a macro");
    private readonly Option<string[]> undefines = Flag<string[]>("-U", "NAME", "Remove a macro");
    private readonly Option<string> semantics =
        Choice("--semantics", "The meaning of the program", [.. Enum.GetValues<Semantics>().Select(JsonReport.NameOf)]);
    private readonly Option<string> target = Choice("--target", "The sizes and the byte order", [.. Machine.Target.Names]);
    private readonly Option<string> plainChar = Choice("--char", "The sign of plain char", "signed", "unsigned");
    private readonly Option<string[]> allow =
        Flag<string[]>("--allow", "KIND", "Turn off the check for a kind of undefined behaviour, such as signed-overflow");
    private readonly Option<string> stdin = Flag<string>("--stdin", "FILE", "The program's standard input; - is Cholera's own");
    private readonly Option<string> mount =
        Flag<string>("--mount", "FOLDER", "Let the program read a folder's files; nothing is ever written to it");
    private readonly Option<TimeSpan?> timeout = new("--timeout")
    {
        HelpName = "TIME",
        Description = "Stop after so many seconds (60)",
        CustomParser = Quantities.Duration,
    };
    private readonly Option<long?> maxMemory = new("--max-memory")
    {
        HelpName = "SIZE",
        Description = "Stop at so much memory (4G)",
        CustomParser = Quantities.Bytes,
    };
    private readonly Option<long?> maxOutput = new("--max-output")
    {
        HelpName = "SIZE",
        Description = "Stop an execution that prints more (64M)",
        CustomParser = Quantities.Bytes,
    };
    private readonly Option<long?> maxDepth = Count("--max-depth", "Stop an execution whose calls nest deeper (1000000)");
    private readonly Option<long?> maxStates = Count("--max-states", "Stop after so many states");
    private readonly Option<long?> jobs = Count("--jobs", "The number of threads (all cores)");
    private readonly Option<bool> exhaustive = new("--exhaustive")
    {
        Description = "Use the reference engine alone, with every interleaving",
    };

    protected ProgramCommand(string name, string description, Invocation invocation)
        : base(name, description)
    {
        Invocation = invocation;
        Add(files);
        allow.CompletionSources.Add(_ => Catalogue.Allowable.Select(kind => kind.Name));
        Array.ForEach<Option>(
            [
                expression, includes, defines, undefines, semantics, target, plainChar, allow, stdin, mount, timeout, maxMemory, maxStates,
                maxOutput, maxDepth, jobs, exhaustive,
            ],
            Add);
        SetAction(parsed => Run(parsed));
    }

    protected Invocation Invocation { get; }

    protected Terminal Terminal => Invocation.Terminal;

    /// <summary>What holds where the command line is silent.</summary>
    protected virtual CheckOptions Defaults => new();

    protected static Option<T> Flag<T>(string name, string argument, string description) =>
        new(name) { HelpName = argument, Description = description };

    /// <summary>The first of the <paramref name="choices"/> is the default.</summary>
    protected static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = $"{description} ({choices[0]})" }.AcceptOnlyFromAmong(choices);

    protected static Option<long?> Count(string name, string description) =>
        new(name) { HelpName = "N", Description = description, CustomParser = Quantities.Count };

    /// <summary>Returns the exit code. It runs on a deep stack, and a <see cref="ProblemException"/> becomes a report.</summary>
    protected abstract int Run(ParseResult parsed);

    protected string[] FilesOf(ParseResult parsed) =>
        parsed.GetValue(files) is var paths && paths?.FirstOrDefault(path => path is ['-', _, ..] && !File.Exists(path)) is { } flag
            ? throw (Problem.Invalid($"there is no flag `{flag}`", default) with { Help = $"see `cholera {Name} --help`" }).Raise()
            : paths ?? [];

    protected Source SourceOf(ParseResult parsed) => (FilesOf(parsed), parsed.GetValue(expression)) switch
    {
        ([], { } text) => Source.FromExpression(text),
        ([_, ..] paths, null) => Source.FromFiles(paths),
        ([], null) => throw Problem.Invalid($"`cholera {Name}` needs a file, or an expression after `-e`", default).Raise(),
        _ => throw Problem.Invalid("give files or `-e`, but not both", default).Raise(),
    };

    protected CheckOptions OptionsOf(ParseResult parsed)
    {
        CheckOptions defaults = Defaults;
        return defaults with
        {
            Semantics = Enum.GetValues<Semantics>().FirstOrDefault(known => JsonReport.NameOf(known) == parsed.GetValue(semantics)),
            Target = parsed.GetValue(target) ?? defaults.Target,
            UnsignedChar = parsed.GetValue(plainChar) == "unsigned",
            Allow = [.. (parsed.GetValue(allow) ?? []).SelectMany(kinds => kinds.Split(','))],
            IncludeFolders = parsed.GetValue(includes) ?? [],
            Defines = parsed.GetValue(defines) ?? [],
            Undefines = parsed.GetValue(undefines) ?? [],
            Arguments = Invocation.ProgramArguments,
            Stdin = parsed.GetValue(stdin) is { } path ? OpenInput(path) : defaults.Stdin,
            Mount = parsed.GetValue(mount),
            Exhaustive = parsed.GetValue(exhaustive),
            Jobs = (int)Math.Min(parsed.GetValue(jobs) ?? defaults.Jobs, 1024),
            Timeout = parsed.GetValue(timeout) ?? defaults.Timeout,
            MaxMemory = parsed.GetValue(maxMemory) ?? defaults.MaxMemory,
            MaxStates = parsed.GetValue(maxStates) ?? defaults.MaxStates,
            MaxOutput = Math.Min(parsed.GetValue(maxOutput) ?? defaults.MaxOutput, 1L << 30),
            MaxDepth = (int)Math.Min(parsed.GetValue(maxDepth) ?? defaults.MaxDepth, int.MaxValue),
        };
    }

    private Stream OpenInput(string path)
    {
        try
        {
            return path == "-" ? Terminal.Input : File.OpenRead(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Problem.Invalid(
                $"cannot read `{path}` as standard input: {(File.Exists(path) ? "permission denied" : "no such file")}", default).Raise();
        }
    }
}
