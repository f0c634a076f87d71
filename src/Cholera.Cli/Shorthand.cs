using System.CommandLine;
using Cholera.Diagnostics;

namespace Cholera.Cli;

/// <summary>
/// With no command, <c>cholera prog.c</c> is <c>cholera check prog.c</c>, and <c>cholera 'i++ + i'</c> is <c>check -e</c>.
/// </summary>
internal static class Shorthand
{
    public static string[] Expand(string[] arguments, RootCommand root)
    {
        if (arguments is not [var first, ..])
        {
            return ["--help"];
        }

        // `[suggest]` is the shell's request for completions.
        if (root.Subcommands.Any(command => command.Name == first) || first.StartsWith("[suggest", StringComparison.Ordinal)
            || root.Options.Any(option => option.Name == first || option.Aliases.Contains(first)))
        {
            return arguments;
        }

        if (first.All(char.IsAsciiLetter) && !Path.Exists(first))
        {
            string help = "see `cholera --help`; an expression of one word needs `-e`";
            throw (Problem.Invalid($"there is no command `{first}`", default) with { Help = help }).Raise();
        }

        Command check = root.Subcommands.Single(command => command.Name == "check");
        string[] expanded = ["check", .. arguments];
        ParseResult parsed = root.Parse(expanded, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.GetResult(check.Arguments[0])?.Tokens is [{ Value: var only }]
            && !IsPathOrFlag(only) && Array.IndexOf(expanded, only) is > 0 and int at
            ? [.. expanded[..at], "-e", .. expanded[at..]]
            : expanded;
    }

    /// <summary>A misspelt file or flag must be reported as one, and not be checked as <c>prog.c</c> or <c>--frist</c> could be.</summary>
    private static bool IsPathOrFlag(string word) =>
        Path.Exists(word)
        || (word is ['-', '-', _, _, ..] && word.All(letter => char.IsAsciiLetter(letter) || letter == '-'))
        || (Path.GetExtension(word) is ".c" or ".h" or ".i" or ".cc" or ".cpp" && !word.Any("=*;&|<>?[".Contains)
            && !word.Contains(" + ", StringComparison.Ordinal));
}
