using System.CommandLine;
using System.CommandLine.Completions;

namespace Cholera.Cli.Commands;

/// <summary>Each script is made from the commands themselves and holds all its words, so that a Tab starts no process.</summary>
internal sealed class CompletionCommand : Command
{
    private readonly Argument<string> shell =
        new Argument<string>("SHELL") { Description = "The shell" }.AcceptOnlyFromAmong("bash", "zsh", "fish");

    public CompletionCommand(Invocation invocation)
        : base("completion", "Print a script that completes commands, flags and their values in a shell")
    {
        Add(shell);
        SetAction(parsed =>
        {
            Command[] commands = [.. parsed.RootCommandResult.Command.Subcommands.Where(command => !command.Hidden)];
            Func<Command[], string> script = parsed.GetValue(shell) switch { "bash" => Bash, "zsh" => Zsh, _ => Fish };
            invocation.Terminal.Write(script(commands));
        });
    }

    private static Option[] FlagsOf(Command command) => [.. command.Options.Where(option => !option.Hidden)];

    private static bool TakesValue(Option option) => option.Arity.MinimumNumberOfValues > 0;

    private static bool TakesPath(Option option) => option.HelpName is "FILE" or "FOLDER";

    private static string ValuesOf(Symbol symbol) =>
        string.Join(' ', symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label));

    /// <summary>Empty for a command that takes files.</summary>
    private static string OperandsOf(Command command) => command.Arguments is [var operand, ..] ? ValuesOf(operand) : "";

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));

    private static string Bash(Command[] commands)
    {
        return $$"""
            _cholera() {
              local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words=
              COMPREPLY=()
              if ((COMP_CWORD == 1)); then
                words='{{string.Join(' ', commands.Select(command => command.Name))}} --help --version'
              else
                case "${COMP_WORDS[1]} $previous $current" in
            {{Lines(commands.SelectMany(Cases), line => "      " + line)}}
                esac
              fi
              [[ -z $words ]] || COMPREPLY=($(compgen -W "$words" -- "$current"))
            }
            complete -o default -F _cholera cholera

            """;

        static IEnumerable<string> Cases(Command command) =>
        [
            .. FlagsOf(command).Where(option => TakesValue(option) && ValuesOf(option) != "")
                .Select(option => $"'{command.Name} {option.Name} '*) words='{ValuesOf(option)}' ;;"),
            $"'{command.Name} '*' -'*) words='{string.Join(' ', FlagsOf(command).Select(option => option.Name).Append("--help"))}' ;;",
            $"'{command.Name} '*) words='{OperandsOf(command)}' ;;",
        ];
    }

    private static string Zsh(Command[] commands)
    {
        return $$"""
            #compdef cholera
            _cholera() {
              if ((CURRENT == 2)); then
                local -a commands=(
            {{Lines(commands, command => "      " + Quote($"{command.Name}:{command.Description}"))}}
                )
                _describe command commands
                return
              fi
              shift words
              ((CURRENT--))
              case $words[1] in
            {{Lines(commands, Case)}}
              esac
            }
            if [[ $funcstack[1] == _cholera ]]; then _cholera "$@"; else compdef _cholera cholera; fi

            """;

        static string Case(Command command)
        {
            string operands = OperandsOf(command) is not "" and var values ? $"1:operand:({values})" : "*:file:_files";
            IEnumerable<string> parts = FlagsOf(command).Select(Specification).Append("--help[Show help]").Append(operands).Select(Quote);
            return $"    {command.Name}) _arguments \\\n      {string.Join(" \\\n      ", parts)} ;;";
        }

        static string Specification(Option option) =>
            $"{(option.Arity.MaximumNumberOfValues > 1 ? "*" : "")}{option.Name}"
            + $"[{option.Description?.Replace("]", "\\]", StringComparison.Ordinal)}]"
            + (!TakesValue(option) ? "" : TakesPath(option) ? ":path:_files" : $":value:({ValuesOf(option)})");

        static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    private static string Fish(Command[] commands)
    {
        return Lines(commands.SelectMany(Rules), rule => $"complete -c cholera {rule}") + "\n";

        static IEnumerable<string> Rules(Command command)
        {
            string within = $"-n '__fish_seen_subcommand_from {command.Name}'";
            return
            [
                $"-n __fish_use_subcommand -f -a {command.Name} -d {Quote(command.Description)}",
                .. FlagsOf(command).Select(option => $"{within} {Name(option)}{Value(option)} -d {Quote(option.Description)}"),
                $"{within} -l help -d 'Show help'",
                OperandsOf(command) is not "" and var values ? $"{within} -f -a '{values}'" : $"{within} -F",
            ];
        }

        static string Name(Option option) => option.Name is ['-', '-', .. var name] ? $"-l {name}" : $"-s {option.Name[1..]}";

        static string Value(Option option) => !TakesValue(option) ? "" : TakesPath(option) ? " -r -F" : $" -x -a '{ValuesOf(option)}'";

        static string Quote(string? text) =>
            $"'{text?.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "\\'", StringComparison.Ordinal)}'";
    }
}
