using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Cholera.Reports;

namespace Cholera.Cli;

/// <summary><c>--help</c>, which ends with examples, and <c>--version</c>.</summary>
internal static class Help
{
    private const int Width = 120;

    private const string ExitCodes = "0 defined, 1 undefined, 2 invalid or a wrong command line, 3 unspecified, 4 unknown";

    /// <summary>The root's help has the first example of each command.</summary>
    private static readonly (string Command, string Arguments, string Purpose)[] Examples =
    [
        ("", "'a[i] = i++'", "with no command: check an expression, or files"),
        ("check", "prog.c", "every outcome, or the undefined behaviour"),
        ("check", "-e 'i++ + i'", "the same for an expression"),
        ("check", "a.c b.c -DN=3 --stdin in.txt -- arg", "two files, a macro, input and an argument"),
        ("check", "prog.c --format sarif > prog.sarif", "a report for code scanning"),
        ("check", "prog.c --witness bug.json", "save the order that leads to the fault"),
        ("run", "prog.c -- arg", "one order, as an interpreter"),
        ("run", "--replay bug.json", "the order that a witness has"),
        ("trace", "prog.c", "the steps that lead to the fault"),
        ("trace", "prog.c --outcome 2 --steps 30", "the last 30 steps to the second outcome"),
        ("trace", "--replay bug.json", "the steps of a witness"),
        ("trace", "--interactive -e 'i = i++'", "pick each step"),
        ("compare", "-e 'i = i++'", "under each semantics"),
        ("compare", "prog.c --targets", "on each target"),
        ("graph", "prog.c --function f -o f.svg", "a function's tasks"),
        ("graph", "--states -e 'i++ + i'", "the explored states, as DOT"),
        ("analyze", "sort.c", "purity, and what holds when each loop exits"),
        ("verify", "sort.c", "prove the contracts in its comments"),
        ("verify", "sort.c --function swap --explain", "one function, with its derivation"),
        ("lint", "src/", "sequencing faults in every C file below a folder"),
        ("lint", "build/compile_commands.json --format sarif", "with each file's own flags, for code scanning"),
        ("batch", "programs/ --output results.jsonl", "a folder of programs; run it again to resume"),
        ("batch", "--list paths.txt --shard 2/8 --timeout 10", "the second eighth of a list"),
        ("explain", "signed-overflow", "the rule, an example and its fix"),
        ("explain", "", "every kind of undefined behaviour"),
        ("completion", "bash >> ~/.bashrc", "completion in bash"),
        ("completion", "zsh >> ~/.zshrc", "in zsh, after compinit"),
        ("completion", "fish > ~/.config/fish/completions/cholera.fish", "in fish"),
    ];

    public static void AddTo(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        var usage = new HelpAction { MaxWidth = Width };
        help.Action = new Printing(parsed =>
        {
            usage.Invoke(parsed);
            return parsed.CommandResult.Command == root
                ? Table(Examples.DistinctBy(example => example.Command)) + $"\nExit codes:\n  {ExitCodes}\n"
                : Table(Examples.Where(example => example.Command == parsed.CommandResult.Command.Name));
        });
        root.Options.OfType<VersionOption>().Single().Action = new Printing(_ => $"cholera {Product.Version}\n");
    }

    private static string Table(IEnumerable<(string Command, string Arguments, string Purpose)> examples)
    {
        (string Line, string Purpose)[] rows =
            [.. examples.Select(example => ($"cholera {example.Command}".TrimEnd() + $" {example.Arguments}", example.Purpose))];
        return "Examples:\n"
            + string.Concat(rows.Select(row => $"  {row.Line.PadRight(rows.Max(other => other.Line.Length))}  # {row.Purpose}\n"));
    }

    private sealed class Printing(Func<ParseResult, string> text) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.Write(text(parseResult));
            return 0;
        }
    }
}
