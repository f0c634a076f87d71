using System.CommandLine;
using System.Text;
using Cholera.Cli.Commands;
using Cholera.Cli.Streams;
using Cholera.Diagnostics;
using Cholera.Reports;

namespace Cholera.Cli;

/// <summary>Parses a command line and runs its command. No exception gets past it.</summary>
internal static class CommandLine
{
    private const int InternalError = 70;

    /// <summary>EX_IOERR, as <see cref="InternalError"/> is EX_SOFTWARE.</summary>
    private const int OutputError = 74;

    /// <summary>What a shell reports for a process that SIGPIPE ends.</summary>
    private const int ClosedPipe = 141;

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Attempt(arguments, terminal.Guarded());
        }
        catch (OutputException fault) when (fault.IsClosedPipe)
        {
            return ClosedPipe;
        }
        catch (OutputException fault)
        {
            try
            {
                terminal.WriteError($"cannot write the output: {Palette.Safe(fault.Message)}\n");
            }
            catch (IOException)
            {
                // Standard error is what failed, and the exit code is all that can tell of it.
            }

            return OutputError;
        }
    }

    private static int Attempt(string[] arguments, Terminal terminal)
    {
        // What follows `--` belongs to the program under study.
        int split = Array.IndexOf(arguments, "--") is >= 0 and int found ? found : arguments.Length;
        var invocation = new Invocation(terminal, arguments[Math.Min(split + 1, arguments.Length)..]);
        string[] own = [.. arguments[..split].SelectMany(Detach)];
        try
        {
            return DeepStack.Run(() => Dispatch(own, invocation));
        }
        catch (ProblemException fault)
        {
            return terminal.Print(Terminal.ReportOf(fault.Problem), FormatIn(own));
        }
        catch (OutOfMemoryException)
        {
            return terminal.Print(Terminal.ReportOf(Problem.Limit("the machine ran out of memory")), FormatIn(own));
        }
        catch (Exception exception) when (exception is not OutputException)
        {
            terminal.WriteError(
                $"internal error: this is a bug in Cholera, and no verdict on your program. Please report it with the input.\n"
                + $"{Palette.Safe($"{exception.GetType().Name}: {exception.Message}")}\n"
                + (Environment.GetEnvironmentVariable("CHOLERA_DEBUG") is null
                    ? "Set CHOLERA_DEBUG=1 to see where.\n"
                    : $"{exception.StackTrace}\n"));
            return InternalError;
        }
    }

    private static int Dispatch(string[] arguments, Invocation invocation)
    {
        var root = new RootCommand("Follows every order of evaluation that C allows, and reports every outcome or the undefined behaviour.")
        {
            new CheckCommand(invocation),
            new RunCommand(invocation),
            new TraceCommand(invocation),
            new CompareCommand(invocation),
            new GraphCommand(invocation),
            new LintCommand(invocation),
            new BatchCommand(invocation),
            new ExplainCommand(invocation),
            new CompletionCommand(invocation),
            new AnalyzeCommand(invocation),
            new VerifyCommand(invocation),
        };
        Help.AddTo(root);
        ParseResult parsed = root.Parse(Shorthand.Expand(arguments, root), new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var error, ..])
        {
            string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            string message = string.Join(' ', error.Message.TrimEnd('.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            Problem problem = Problem.Invalid(char.ToLowerInvariant(message[0]) + message[1..], default);
            throw (problem with { Help = $"see `cholera {command}--help`" }).Raise();
        }

        using var output = new StreamWriter(invocation.Terminal.Output, new UTF8Encoding(false), leaveOpen: true);
        return parsed.Invoke(
            new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    /// <summary>As for a C compiler, <c>-DNAME</c> is <c>-D NAME</c>.</summary>
    private static string[] Detach(string argument) =>
        argument is ['-', 'D' or 'I' or 'U', _, ..] ? [argument[..2], argument[2..]] : [argument];

    /// <summary>A wrong command line is reported in the format that it asks for.</summary>
    private static string? FormatIn(string[] arguments) =>
        arguments
            .Select((argument, index) => argument == "--format" ? arguments.ElementAtOrDefault(index + 1)
                : argument.Split("--format=") is ["", var format] ? format
                : null)
            .LastOrDefault(format => format is not null);
}

/// <summary>What a command has besides its flags.</summary>
/// <param name="Terminal">The streams.</param>
/// <param name="ProgramArguments">What follows <c>--</c>.</param>
internal sealed record Invocation(Terminal Terminal, string[] ProgramArguments);
